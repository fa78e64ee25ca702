// As in a spreadsheet, rows are sorted once. They do not jump about while the sorted column is edited.
import { compareValues } from "../format/order.js";
import { readCell, type GridColumn } from "./columns.js";
import type { StoredRow } from "./draft.js";

export interface Sorting {
  key: string;
  direction: "ascending" | "descending";
  /** Each row's place, by its id. */
  ranks: ReadonlyMap<string, number>;
}

/** Null for a cell that is empty, or for a figure that cannot be read. Those come last either way. */
function sortValue(column: GridColumn, text: string): string | number | null {
  if (!column.isFigure && !column.sortBy) return text.trim() || null;
  const { value = null } = readCell(column, text);
  return value === null ? null : (column.sortBy?.(value) ?? (value as number));
}

/** A column's header sorts upwards, then downwards, and then not at all. */
export function nextSorting(last: Sorting | null, column: GridColumn, rows: readonly StoredRow[]): Sorting | null {
  const { key } = column;
  if (last?.key === key && last.direction === "descending") return null;
  const direction = last?.key === key ? "descending" : "ascending";
  const entries = inOrder(rows, last).map(({ id, cells }) => ({ id, value: sortValue(column, cells[key]) }));
  entries.sort((one, other) => compareValues(one.value, other.value, direction));
  return { key, direction, ranks: new Map(entries.map(({ id }, rank) => [id, rank])) };
}

/** Rows that have come since the sorting stand at the end. */
export function inOrder<Shown extends StoredRow>(rows: readonly Shown[], sorting: Sorting | null): readonly Shown[] {
  if (!sorting) return rows;
  const rankOf = ({ id }: Shown): number => sorting.ranks.get(id) ?? sorting.ranks.size;
  return rows.toSorted((one, other) => rankOf(one) - rankOf(other));
}
