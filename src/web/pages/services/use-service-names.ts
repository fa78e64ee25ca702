import { graphql } from "../../../generated/web/gql.js";
import type { QueryState } from "../../api/use-query.js";
import { useWholeList } from "../../api/use-whole-list.js";

const NAMES = graphql(`
  query AllServiceNames($teamId: ID!, $after: String) {
    list: routes(teamId: $teamId, first: 200, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
      }
    }
  }
`);

/** All of a team's services that are not archived. */
export function useServiceNames(teamId: string): QueryState<{ id: string; name: string }[]> {
  return useWholeList(NAMES, teamId);
}
