import { graphql } from "../../../generated/web/gql.js";
import type { BerthWindow, DateRange, InputOfRunQuery } from "../../../generated/web/graphql.js";
import { useQuery, type QueryState } from "../../api/use-query.js";

const INPUT = graphql(`
  query InputOfRun($id: ID!) {
    run(id: $id) {
      input
    }
  }
`);

/** What the page reads of a scenario document. */
export interface Input extends Record<string, unknown> {
  fuels?: { name: string; pricePerTonne: number }[];
  ships: { name: string; pinnedRoute?: string; barredRoutes?: string[]; unavailable?: DateRange[] }[];
  routes: { name: string; legs: { berthWindows?: BerthWindow[] }[] }[];
}

/** It can be large, so only the tabs that need it read it. */
export function useInput(id: string): QueryState<Input> {
  const query: QueryState<InputOfRunQuery> = useQuery(INPUT, { id });
  return { ...query, data: query.data?.run?.input as Input | undefined };
}
