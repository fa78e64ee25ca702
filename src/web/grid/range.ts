// A rectangle of cells, among the rows as they are shown.
import type { GridColumn } from "./columns.js";
import type { CellChange, Place, StoredRow } from "./draft.js";

/** The cell with the focus, and the opposite corner if more is selected. */
export interface Selection extends Place {
  to?: Place;
}

/** The rows in the order in which they are shown, and their columns. */
export interface View<Shown extends StoredRow = StoredRow> {
  rows: readonly Shown[];
  columns: readonly GridColumn[];
}

/** Indices, all included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export const isSamePlace = (one: Place | null | undefined, other: Place | null | undefined): boolean =>
  one?.id === other?.id && one?.key === other?.key;

export const heightOf = ({ top, bottom }: Range): number => bottom - top + 1;
export const widthOf = ({ left, right }: Range): number => right - left + 1;
export const isOneCell = (range: Range): boolean => heightOf(range) * widthOf(range) === 1;

/** The row's is -1 if it is not shown. */
export function indicesOf({ rows, columns }: View, { id, key }: Place): [row: number, column: number] {
  return [rows.findIndex((row) => row.id === id), columns.findIndex((column) => column.key === key)];
}

const nearest = <Item>(items: readonly Item[], index: number): Item =>
  items[Math.max(0, Math.min(items.length - 1, index))];

/** Indices beyond an edge give the cell at that edge. */
export function placeAt({ rows, columns }: View, row: number, column: number): Place {
  return { id: nearest(rows, row).id, key: nearest(columns, column).key };
}

/** Null if the cell with the focus is no longer shown. If only the other corner has gone, it is that cell alone. */
export function rangeOf(view: View, selection: Selection): Range | null {
  const from = indicesOf(view, selection);
  if (from[0] < 0) return null;
  const corner = indicesOf(view, selection.to ?? selection);
  const to = corner[0] < 0 ? from : corner;
  return {
    top: Math.min(from[0], to[0]),
    bottom: Math.max(from[0], to[0]),
    left: Math.min(from[1], to[1]),
    right: Math.max(from[1], to[1]),
  };
}

export function within({ rows, columns }: View, { top, bottom, left, right }: Range): View {
  return { rows: rows.slice(top, bottom + 1), columns: columns.slice(left, right + 1) };
}

function filled({ rows, columns }: View, textOf: (key: string) => string): CellChange[] {
  return rows.flatMap(({ id }) => columns.map(({ key }) => ({ id, key, text: textOf(key) })));
}

export const cleared = (view: View, range: Range): CellChange[] => filled(within(view, range), () => "");

/** The range's first row is repeated below. A range of one row takes the row above it. */
export function filledDown(view: View, range: Range): CellChange[] {
  const source = heightOf(range) === 1 ? range.top - 1 : range.top;
  if (source < 0) return [];
  return filled(within(view, { ...range, top: source + 1 }), (key) => view.rows[source].cells[key]);
}
