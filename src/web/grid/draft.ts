// Unsaved work is kept apart from the stored rows, and laid over the latest of them. So a colleague's change to
// another cell simply shows, and one to the same cell is a clash that the planner settles.
import { readCell, type Cells, type GridColumn } from "./columns.js";

export interface StoredRow {
  id: string;
  cells: Cells;
}

interface Edit {
  /** What the cell held when its editing began. */
  base: string;
  text: string;
}

export interface Draft {
  edits: Readonly<Record<string, { name: string; cells: Record<string, Edit> }>>;
  /** Each stands above the row `before`, or else at the end. */
  added: readonly { id: string; before?: string }[];
  removed: readonly string[];
  /** The ids of all rows, as they stood after the last move. */
  order?: readonly string[];
}

export interface Row extends StoredRow {
  isNew: boolean;
  isRemoved: boolean;
  /** It has another place among the stored rows. */
  isMoved: boolean;
  /** The keys of the cells that differ from the stored ones. */
  changed: string[];
  /** What a colleague has stored in those cells since. */
  theirs: Cells;
}

export interface Place {
  id: string;
  key: string;
}

export interface CellChange extends Place {
  text: string;
}

export interface CellError {
  id: string;
  /** Empty if it is about the whole row. */
  key: string;
  message: string;
  /** No proper answer came, so the save may have been made after all. */
  isUnanswered?: boolean;
}

export const NO_DRAFT: Draft = { edits: {}, added: [], removed: [] };

/** The first cell names a row. */
export const nameOf = ({ cells }: StoredRow): string => Object.values(cells)[0] || "New row";

export const isUnsaved = (row: Row): boolean => row.isRemoved || row.isMoved || row.changed.length > 0;

/** It was added and left empty. */
export const isBlank = (row: Row): boolean => row.isNew && row.changed.length === 0;

let lastNewId = 0;

export const newRowId = (): string => `new-${++lastNewId}-`;

/** The rows that a whole list is saved with. */
export const keptRows = (rows: readonly Row[]): Row[] => rows.filter((row) => !row.isRemoved && !isBlank(row));

/** The rows' ids. A row that has come since the last move, the planner's or a colleague's, stands above its successor. */
function orderOf(stored: readonly StoredRow[], { added, order }: Draft): string[] {
  const storedIds = stored.map(({ id }) => id);
  const present = new Set([...storedIds, ...added.map(({ id }) => id)]);
  const ids = order?.filter((id) => present.has(id)) ?? storedIds;
  const placed = new Set(ids);
  const theirs = storedIds.flatMap((id, k) => (placed.has(id) ? [] : [{ id, before: storedIds.at(k + 1) }]));
  for (const { id, before } of [...theirs.reverse(), ...added.filter(({ id }) => !placed.has(id))]) {
    const place = before === undefined ? -1 : ids.indexOf(before);
    ids.splice(place < 0 ? ids.length : place, 0, id);
  }
  return ids;
}

export function rowsOf(stored: readonly StoredRow[], draft: Draft, blank: Cells): Row[] {
  const cellsById = new Map(stored.map(({ id, cells }) => [id, cells]));
  const ids = orderOf(stored, draft);
  const moved = new Set(ids.filter((id) => cellsById.has(id)).filter((id, k) => id !== stored[k].id));
  const removed = new Set(draft.removed);
  return ids.map((id) => {
    const cells = cellsById.get(id) ?? blank;
    const edits = Object.entries(draft.edits[id]?.cells ?? {}).filter(([key, { text }]) => text !== cells[key]);
    const clashes = edits.filter(([key, { base }]) => base !== cells[key]);
    const texts = Object.fromEntries(edits.map(([key, { text }]) => [key, text]));
    return {
      id,
      cells: edits.length === 0 ? cells : { ...cells, ...texts },
      isNew: !cellsById.has(id),
      isRemoved: removed.has(id),
      isMoved: moved.has(id),
      changed: edits.map(([key]) => key),
      theirs: Object.fromEntries(clashes.map(([key]) => [key, cells[key]])),
    };
  });
}

export function withRows(draft: Draft, ids: readonly string[], before?: string): Draft {
  return { ...draft, added: [...draft.added, ...ids.map((id) => ({ id, before }))] };
}

/** Two of `rows` change places. */
export function withMove(draft: Draft, rows: readonly Row[], oneId: string, otherId: string): Draft {
  const swapped: Record<string, string | undefined> = { [oneId]: otherId, [otherId]: oneId };
  return { ...draft, order: rows.map(({ id }) => swapped[id] ?? id) };
}

/** With `settles`, the changes are made in the knowledge of what is now stored, which ends their clashes. */
export function withChanges(
  draft: Draft,
  stored: readonly StoredRow[],
  blank: Cells,
  changes: readonly CellChange[],
  settles = false,
): Draft {
  const byId = new Map(stored.map((row) => [row.id, row]));
  const edits = { ...draft.edits };
  for (const { id, key, text } of changes) {
    const row = byId.get(id) ?? { id, cells: blank };
    const { [key]: earlier, ...cells } = edits[id]?.cells ?? {};
    const base = earlier && !settles ? earlier.base : row.cells[key];
    if (text !== row.cells[key]) cells[key] = { base, text };
    if (Object.keys(cells).length > 0) edits[id] = { name: nameOf(row), cells };
    else delete edits[id];
  }
  return { ...draft, edits };
}

export function withoutRow({ edits, added, removed, order }: Draft, id: string): Draft {
  const { [id]: _, ...others } = edits;
  const before = added.find((row) => row.id === id)?.before;
  return {
    order,
    edits: others,
    added: added.filter((row) => row.id !== id).map((row) => (row.before === id ? { ...row, before } : row)),
    removed: removed.filter((other) => other !== id),
  };
}

/** The cells that are about to be sent and cannot be read. */
export function unreadCells(columns: readonly GridColumn[], rows: readonly Row[]): CellError[] {
  return rows
    .filter((row) => row.changed.length > 0 && !row.isRemoved)
    .flatMap(({ id, cells, isNew, changed }) =>
      columns.flatMap((column) => {
        const message = (isNew || changed.includes(column.key)) && readCell(column, cells[column.key]).error;
        return message ? [{ id, key: column.key, message }] : [];
      }),
    );
}

/** The values of a row's changed cells, or of all those of a new row. */
export function changedValues(columns: readonly GridColumn[], row: Row): Record<string, unknown> {
  const sent = columns.filter(({ key }) => row.isNew || row.changed.includes(key));
  return Object.fromEntries(sent.map((column) => [column.key, readCell(column, row.cells[column.key]).value]));
}
