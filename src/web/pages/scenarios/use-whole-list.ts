import { useEffect, useState } from "react";
import type { TypedDocumentNode } from "urql";
import { client, errorText } from "../../api/client.js";
import type { QueryState } from "../../api/use-query.js";

interface Page<Node> {
  list: { nodes: Node[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
}

/** All the pages of a team's list, which the document calls `list`. It is read once, for a choice or a search. */
export function useWholeList<Node>(
  document: TypedDocumentNode<Page<Node>, { teamId: string; after?: string | null }>,
  teamId: string,
): QueryState<Node[]> {
  const [answer, setAnswer] = useState<{ data?: Node[]; error?: string }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isWanted = true;
    async function read(before: Node[], after: string | null): Promise<void> {
      const { data, error } = await client.query(document, { teamId, after });
      if (!isWanted) return;
      if (error) return setAnswer({ error: errorText(error) });
      const { nodes, pageInfo } = data!.list;
      const all = [...before, ...nodes];
      return pageInfo.hasNextPage ? read(all, pageInfo.endCursor) : setAnswer({ data: all });
    }
    void read([], null);
    return () => {
      isWanted = false;
    };
  }, [document, teamId, attempt]);
  return { data: answer.data, error: answer.error, isOutdated: false, reload: () => setAttempt(attempt + 1) };
}
