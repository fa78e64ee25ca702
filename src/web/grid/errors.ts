// Puts the server's refusals at their cells.
import { inWords, problemText, type Problem } from "../api/problems.js";
import type { GridColumn } from "./columns.js";
import type { CellError, Row } from "./draft.js";

const CHANGED_MEANWHILE = "A colleague changed this in the meantime. Look over the values now shown, and save again";

/** For rows that were sent in lists, each under its name. A problem's path is then such as `legs.2.distanceNm`. */
export function errorInLists(
  columns: readonly GridColumn[],
  lists: Readonly<Record<string, readonly Row[]>>,
  problem: Problem,
): CellError {
  const [, list, index, inner] = /^(\w+)\.(\d+)\.?(.*)/.exec(problem.path) ?? [];
  const id = lists[list]?.[Number(index)]?.id ?? "";
  const path = id ? inner : problem.path;
  if (problem.code === "CONFLICT" && path === "version") return { id, key: "", message: CHANGED_MEANWHILE };
  if (problem.code === "FAILED") return { id, key: "", message: problemText(problem), isUnanswered: true };
  const column = id ? columns.find(({ key }) => `${path}.`.startsWith(`${key}.`)) : undefined;
  const message = column ? inWords(problem).message : problemText({ ...problem, path });
  return { id, key: column?.key ?? "", message };
}
