import { useMemo, useState } from "react";
import { announce } from "../api/changes.js";
import { useUnsaved } from "../ui/use-unsaved.js";
import { tidied, type Cells, type GridColumn } from "./columns.js";
import { isUnsaved, newRowId, rowsOf, unreadCells, withChanges, withMove, withoutRow, withRows } from "./draft.js";
import type { CellChange, CellError, Draft, Place, Row, StoredRow } from "./draft.js";
import { NO_HISTORY, recorded, redone, typed, undone, type History } from "./history.js";

/** The state of a grid that is being edited. Each change is one step to undo. */
export interface Sheet {
  columns: readonly GridColumn[];
  rows: Row[];
  errors: CellError[];
  /** Edits to rows that a colleague has since taken out. */
  orphans: [id: string, edits: Draft["edits"][string]][];
  unsavedCount: number;
  isSaving: boolean;
  canUndo: boolean;
  canRedo: boolean;
  /** `added` are the ids of new rows that the changes need. Rows that are to be removed stay as they are. */
  change: (changes: readonly CellChange[], added?: readonly string[]) => void;
  /** Chooses what cells that clash with a colleague's are to hold. */
  settle: (changes: readonly CellChange[]) => void;
  type: (change: CellChange) => void;
  /** Writes a typed figure out as it was understood. */
  endTyping: () => void;
  cancelTyping: () => void;
  /** Gives the new row's id. */
  add: (before?: string) => string;
  move: (place: Place, by: 1 | -1) => void;
  toggleRemoved: (row: Row) => void;
  forget: (id: string) => void;
  /** These give the place of the step. */
  undo: () => Place | undefined;
  redo: () => Place | undefined;
  discard: () => void;
  /** Runs `store` if every cell can be read and no clash is open. It gives what was refused, and then nothing is saved. */
  save: (store: () => Promise<CellError[]>) => Promise<void>;
}

export function useSheet(columns: readonly GridColumn[], stored: readonly StoredRow[], defaults?: Cells): Sheet {
  const [history, setHistory] = useState(NO_HISTORY);
  const [errors, setErrors] = useState<CellError[]>([]);
  const [isSaving, setIsSaving] = useState(false);
  const { draft, past, future } = history;
  const blank = useMemo(
    () => Object.fromEntries(columns.map(({ key }) => [key, defaults?.[key] ?? ""])),
    [columns, defaults],
  );
  const rows = useMemo(() => rowsOf(stored, draft, blank), [stored, draft, blank]);
  const byId = useMemo(() => new Map(rows.map((row) => [row.id, row])), [rows]);
  const orphans = Object.entries(draft.edits).filter(([id]) => !byId.has(id));
  const unsavedCount = rows.filter(isUnsaved).length + orphans.length;
  useUnsaved(unsavedCount > 0);

  const startOf = (id: string): Place => ({ id, key: columns[0].key });

  function step({ id, key }: Place, next: (last: Draft) => Draft): void {
    // What is saved is the draft as it was sent, so nothing may be added to it meanwhile.
    if (!isSaving) setHistory((last) => recorded(last, next(last.draft), { id, key }));
  }

  function clearErrors(places: readonly Place[]): void {
    const touched = new Set(places.flatMap(({ id, key }) => [id, id + key]));
    setErrors((last) => (last.length === 0 ? last : last.filter(({ id, key }) => !touched.has(id + key))));
  }

  function change(given: readonly CellChange[], added: readonly string[] = []): void {
    const changes = given.filter(({ id, key, text }) => !byId.get(id)?.isRemoved && text !== byId.get(id)?.cells[key]);
    if (changes.length === 0) return;
    step(changes[0], (last) => withChanges(withRows(last, added), stored, blank, changes));
    clearErrors(changes);
  }

  function settle(changes: readonly CellChange[]): void {
    step(changes[0], (last) => withChanges(last, stored, blank, changes, true));
    clearErrors(changes);
  }

  function type({ id, key, text }: CellChange): void {
    setHistory((last) => typed(last, withChanges(last.draft, stored, blank, [{ id, key, text }]), { id, key }));
    clearErrors([{ id, key }]);
  }

  function afterTyping(last: History): History {
    const { typingIn, ...rest } = last;
    if (!typingIn) return last;
    const edit = last.draft.edits[typingIn.id]?.cells[typingIn.key];
    const column = columns.find(({ key }) => key === typingIn.key)!;
    const changes = edit && byId.has(typingIn.id) ? [{ ...typingIn, text: tidied(column, edit.text) }] : [];
    return { ...rest, draft: withChanges(last.draft, stored, blank, changes) };
  }

  function add(before?: string): string {
    const id = newRowId();
    step(startOf(id), (last) => withRows(last, [id], before));
    return id;
  }

  function move(place: Place, by: 1 | -1): void {
    const neighbour = rows[rows.findIndex(({ id }) => id === place.id) + by];
    if (neighbour) step(place, (last) => withMove(last, rows, place.id, neighbour.id));
  }

  function forget(id: string): void {
    step(startOf(id), (last) => withoutRow(last, id));
    setErrors((last) => last.filter((error) => error.id !== id));
  }

  function toggleRemoved({ id, isNew, isRemoved }: Row): void {
    if (isNew) return forget(id);
    step(startOf(id), (last) => ({
      ...last,
      removed: isRemoved ? last.removed.filter((other) => other !== id) : [...last.removed, id],
    }));
  }

  function travel(way: (last: History) => History, steps: History["past"]): Place | undefined {
    setHistory(way);
    setErrors([]);
    return steps.at(-1)?.place;
  }

  function discard(): void {
    setHistory(NO_HISTORY);
    setErrors([]);
  }

  async function save(store: () => Promise<CellError[]>): Promise<void> {
    const unread = unreadCells(columns, rows);
    setErrors(unread);
    if (unread.length > 0 || hasClashes({ rows, orphans })) return;
    setIsSaving(true);
    const refused = await store();
    if (refused.length === 0) setHistory(NO_HISTORY);
    setErrors(refused);
    setIsSaving(false);
    announce("anything");
  }

  return {
    columns,
    rows,
    errors,
    orphans,
    unsavedCount,
    isSaving,
    canUndo: past.length > 0,
    canRedo: future.length > 0,
    change,
    settle,
    type,
    endTyping: () => setHistory(afterTyping),
    cancelTyping: () => setHistory((last) => (last.typingIn ? undone(last) : last)),
    add,
    move,
    toggleRemoved,
    forget,
    undo: () => travel(undone, past),
    redo: () => travel(redone, future),
    discard,
    save,
  };
}

const hasClashes = ({ rows, orphans }: Pick<Sheet, "rows" | "orphans">): boolean =>
  orphans.length > 0 || rows.some(({ theirs }) => Object.keys(theirs).length > 0);
