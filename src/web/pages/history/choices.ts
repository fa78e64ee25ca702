// What the filters offer. Archived records are among them, since their runs are still history.
import { graphql } from "../../../generated/web/gql.js";
import { useQuery } from "../../api/use-query.js";
import { useWholeList } from "../../api/use-whole-list.js";
import { useViewer } from "../../api/viewer.js";
import { compareNames } from "../../format/order.js";
import { dateTimeText } from "../../format/time.js";

const MEMBERS = graphql(`
  query HistoryMembers($teamId: ID!) {
    team(id: $teamId) {
      members {
        user {
          id
          name
        }
      }
    }
  }
`);

const SCENARIOS = graphql(`
  query HistoryScenarios($teamId: ID!, $after: String) {
    list: scenarios(teamId: $teamId, includeArchived: true, first: 200, after: $after) {
      nodes {
        id
        name
        createdAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const SERVICES = graphql(`
  query HistoryServices($teamId: ID!, $after: String) {
    list: routes(teamId: $teamId, includeArchived: true, first: 200, after: $after) {
      nodes {
        id
        name
        createdAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const FLEETS = graphql(`
  query HistoryFleets($teamId: ID!, $after: String) {
    list: fleets(teamId: $teamId, includeArchived: true, first: 5, after: $after) {
      nodes {
        name
        createdAt
        ships(includeArchived: true) {
          id
          name
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export interface Option {
  value: string;
  label: string;
}

interface Choices extends Record<"people" | "scenarios" | "services" | "ships", Option[]> {
  isLoading: boolean;
  error: string | undefined;
  reload: () => void;
}

/** In the order of their names. Those that share a name are told apart by `origin`. */
function optionsOf(records: readonly { id: string; name: string; origin?: string }[] = []): Option[] {
  const counts = new Map<string, number>();
  for (const { name } of records) counts.set(name, (counts.get(name) ?? 0) + 1);
  return records
    .toSorted((a, b) => compareNames(a.name, b.name))
    .map(({ id, name, origin }) => ({
      value: id,
      label: origin && counts.get(name)! > 1 ? `${name} (${origin})` : name,
    }));
}

function dated<Dated extends { createdAt: string }>(record: Dated): Dated & { origin: string } {
  return { ...record, origin: `made ${dateTimeText(record.createdAt)}` };
}

export function useChoices(): Choices {
  const { team } = useViewer();
  const members = useQuery(MEMBERS, { teamId: team.id });
  const scenarios = useWholeList(SCENARIOS, team.id);
  const services = useWholeList(SERVICES, team.id);
  const fleets = useWholeList(FLEETS, team.id);
  const queries = [members, scenarios, services, fleets];
  const ships = fleets.data
    ?.map(dated)
    .flatMap((fleet) => fleet.ships.map((ship) => ({ ...ship, origin: `${fleet.name}, ${fleet.origin}` })));
  return {
    people: optionsOf(members.data?.team?.members.map(({ user }) => user)),
    scenarios: optionsOf(scenarios.data?.map(dated)),
    services: optionsOf(services.data?.map(dated)),
    ships: optionsOf(ships),
    isLoading: queries.some(({ data, error }) => !data && !error),
    error: queries.find(({ error }) => error)?.error,
    reload: () => queries.forEach(({ reload }) => reload()),
  };
}
