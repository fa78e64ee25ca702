import DataLoader from "dataloader";
import { isId } from "../platform/database.js";
import type { Context } from "./context.js";
import { costOfText, requireBudget } from "./cost.js";

type Fetch<Row> = (context: Context, ids: string[]) => Promise<Row[]>;

/**
 * A function that gives the rows for one id, and fetches for all ids of one tick at once. Nothing is
 * cached, so neither a second mutation in a request nor a long subscription sees stale rows.
 */
export function listLoader<Row>(
  fetch: Fetch<Row>,
  idOf: (row: Row) => string,
): (context: Context, id: string) => Promise<Row[]> {
  const loaders = new WeakMap<Context, DataLoader<string, Row[]>>();
  const load = async (context: Context, ids: readonly string[]): Promise<Row[][]> => {
    const groups = new Map(ids.map((id): [string, Row[]] => [id, []]));
    const wanted = [...groups.keys()].filter(isId);
    for (let start = 0; start < wanted.length; start += 5000)
      for (const row of await fetch(context, wanted.slice(start, start + 5000))) groups.get(idOf(row))?.push(row);
    return ids.map((id) => groups.get(id)!);
  };
  return (context, id) => {
    if (!loaders.has(context)) loaders.set(context, new DataLoader((ids) => load(context, ids), { cache: false }));
    return loaders.get(context)!.load(id);
  };
}

/** Like `listLoader`, for at most one row. */
export function loader<Row>(
  fetch: Fetch<Row>,
  idOf: (row: Row) => string,
): (context: Context, id: string) => Promise<Row | null> {
  const load = listLoader(fetch, idOf);
  return async (context, id) => (await load(context, id))[0] ?? null;
}

/** Like `loader`, for rows that hold a long text. It fetches a few first, and no more than the operation can afford. */
export function textLoader<Row extends { id: string }>(
  fetch: Fetch<Row>,
  textOf: (row: Row) => string,
): ReturnType<typeof loader<Row>> {
  return loader(async (context, ids) => {
    const rows: Row[] = [];
    for (let start = 0, count = 4; start < ids.length;) {
      rows.push(...(await fetch(context, ids.slice(start, (start += count)))));
      const cost = rows.reduce((sum, row) => sum + costOfText(textOf(row)), 0);
      requireBudget(context, cost);
      count = Math.min(200, Math.ceil((context.settings.maxQueryCost / 8) * (start / cost)));
    }
    return rows;
  }, byId);
}

export const byId = ({ id }: { id: string }): string => id;

/** For a row that a foreign key guarantees. */
export async function present<Row>(row: Promise<Row | null>): Promise<Row> {
  const found = await row;
  if (found === null) throw new Error("A related record is missing");
  return found;
}
