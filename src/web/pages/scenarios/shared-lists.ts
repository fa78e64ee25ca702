// The team's fleets and services, to choose from.
import { graphql } from "../../../generated/web/gql.js";
import type { Choice } from "../../ui/choice-field.js";

export const FLEETS = graphql(`
  query FleetsToChoose($teamId: ID!, $after: String) {
    list: fleets(teamId: $teamId, first: 200, after: $after) {
      nodes {
        id
        name
        copiedAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export const SERVICES = graphql(`
  query ServicesToChoose($teamId: ID!, $after: String) {
    list: routes(teamId: $teamId, first: 200, after: $after) {
      nodes {
        id
        name
        copiedAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export interface Shared extends Choice {
  copiedAt: string | null;
}

export const choiceOf = ({ id, name, copiedAt }: Shared): Choice => ({
  id,
  name: copiedAt ? `${name} (a copy)` : name,
});

export const originals = (records: readonly Shared[]): Shared[] => records.filter(({ copiedAt }) => !copiedAt);

/** A scenario cannot have two services of one name, and which is meant is the planner's to say. */
export function unambiguous(services: readonly Shared[]): Shared[] {
  const own = originals(services);
  return own.filter((service) => !own.some((other) => other !== service && other.name === service.name));
}
