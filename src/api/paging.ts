import type { PageInfo } from "../generated/graphql.js";
import { isId } from "../platform/database.js";
import { badArgument } from "./refusal.js";

const MAX_PAGE_SIZE = 200;

export interface PageArgs {
  first: number;
  after?: string | null;
}

export interface Connection<Node> {
  nodes: Node[];
  edges: { cursor: string; node: Node }[];
  pageInfo: PageInfo;
}

/** How many rows to fetch: one more than the page, to learn whether another follows. */
export function rowsToFetch({ first }: PageArgs): number {
  if (first < 0 || first > MAX_PAGE_SIZE) throw badArgument(`first must be from 0 to ${MAX_PAGE_SIZE}, not ${first}`);
  return first + 1;
}

/** The position that a cursor holds, if `accept` takes it for one of this list. */
export function positionOf({ after }: PageArgs, accept: (position: string) => boolean): string | undefined {
  if (after === undefined || after === null) return undefined;
  const position = Buffer.from(after, "base64url").toString();
  if (!accept(position)) throw badArgument("after is not a cursor of this list");
  return position;
}

export function connection<Node>(
  rows: Node[],
  { first }: PageArgs,
  position: (node: Node) => string,
): Connection<Node> {
  const nodes = rows.slice(0, first);
  const edges = nodes.map((node) => ({ node, cursor: Buffer.from(position(node)).toString("base64url") }));
  return { nodes, edges, pageInfo: { hasNextPage: rows.length > first, endCursor: edges.at(-1)?.cursor ?? null } };
}

/** A page from newest to oldest. Ids are UUIDv7, which sort by time. */
export async function newestFirst<Node extends { id: string }, Where>(
  args: PageArgs,
  where: Where,
  fetch: (query: { where: Where & { id?: { lt: string } }; orderBy: { id: "desc" }; take: number }) => Promise<Node[]>,
): Promise<Connection<Node>> {
  const lt = positionOf(args, isId);
  const rows = await fetch({
    where: { ...where, id: lt ? { lt } : undefined },
    orderBy: { id: "desc" },
    take: rowsToFetch(args),
  });
  return connection(rows, args, ({ id }) => id);
}
