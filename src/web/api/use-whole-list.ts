import { useCallback } from "react";
import type { CombinedError, TypedDocumentNode } from "urql";
import { client } from "./client.js";
import { useReading, type QueryState } from "./use-query.js";

interface Paged<Node> {
  list: { nodes: Node[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
}

/** Every page of one of a team's lists. The query takes `$teamId` and `$after`, and calls its connection `list`. */
export function useWholeList<Node>(
  query: TypedDocumentNode<Paged<Node>, { teamId: string; after?: string | null }>,
  teamId: string,
): QueryState<Node[]> {
  const request = useCallback(
    async (id: string): Promise<{ data?: Node[]; error?: CombinedError }> => {
      const nodes: Node[] = [];
      let after: string | null = null;
      for (;;) {
        const { data, error }: { data?: Paged<Node>; error?: CombinedError } = await client.query(query, {
          teamId: id,
          after,
        });
        if (error || !data) return { error };
        nodes.push(...data.list.nodes);
        if (!data.list.pageInfo.hasNextPage) return { data: nodes };
        after = data.list.pageInfo.endCursor;
      }
    },
    [query],
  );
  return useReading(request, teamId);
}
