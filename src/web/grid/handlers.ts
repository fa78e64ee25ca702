// Carries out keys and the clipboard's events in the cell that has the focus.
import type { ClipboardEvent, KeyboardEvent } from "react";
import { toast } from "../ui/toast.js";
import { copiedText, pastedRows } from "./clipboard.js";
import type { CellChange, Place, Row } from "./draft.js";
import { commandOf, type Caret, type Command } from "./keys.js";
import { pasteOf } from "./paste.js";
import { cleared, filledDown, indicesOf, isOneCell, placeAt, within } from "./range.js";
import type { Range, Selection, View } from "./range.js";
import type { Sheet } from "./use-sheet.js";

/** A selection to make. */
export interface Goal extends Selection {
  /** Which corner of a range to scroll to, if either. A single cell is always scrolled to. */
  shows?: "focus" | "corner";
}

export interface Situation {
  sheet: Sheet;
  view: View<Row>;
  selection: Selection;
  range: Range;
  isLocked: boolean;
  canAdd: boolean;
  /** Whether the rows are one list, whose order counts, or records that are known by their names. */
  kind: "rotation" | "list" | "records";
  onGoal: (goal: Goal) => void;
}

function caretOf({ selectionStart, selectionEnd, value }: HTMLInputElement): Caret {
  return {
    isWhole: selectionStart === 0 && selectionEnd === value.length,
    isAtStart: selectionEnd === 0,
    isAtEnd: selectionStart === value.length,
  };
}

export function onCellKey(event: KeyboardEvent, situation: Situation): void {
  const input = event.target as HTMLInputElement;
  const command = commandOf(event, caretOf(input), !isOneCell(situation.range));
  if (!command || event.nativeEvent.isComposing) return;
  // Elsewhere, Alt and Down opens a cell's choices.
  if (command.kind === "moveRow" && situation.kind !== "rotation") return;
  event.preventDefault();
  if (command.kind === "edit") input.setSelectionRange(input.value.length, input.value.length);
  else carryOut(command, situation);
}

function carryOut(command: Command, situation: Situation): void {
  const { sheet, view, selection, range, isLocked, onGoal } = situation;
  const here = { id: selection.id, key: selection.key };
  const stepFrom = (place: Place, by: { rows: number; columns: number }): Place => {
    const [row, column] = indicesOf(view, place);
    return placeAt(view, row + by.rows, column + by.columns);
  };
  switch (command.kind) {
    case "move":
      return onGoal(stepFrom(here, command));
    case "extend":
      return onGoal({ ...here, to: stepFrom(selection.to ?? here, command), shows: "corner" });
    case "select": {
      const [top, bottom] = command.part === "row" ? [range.top, range.bottom] : [0, Infinity];
      const [left, right] = command.part === "column" ? [range.left, range.right] : [0, Infinity];
      return onGoal({ ...placeAt(view, top, left), to: placeAt(view, bottom, right) });
    }
    case "cancel":
      if (!isLocked) sheet.cancelTyping();
      return onGoal(here);
    case "clear":
      return change(cleared(view, range), situation);
    case "fillDown":
      return change(filledDown(view, range), situation);
    case "undo":
    case "redo":
      return isLocked ? undefined : onGoal(sheet[command.kind]() ?? here);
    case "moveRow":
      if (!isLocked) sheet.move(here, command.by);
      return onGoal(here);
  }
}

function change(changes: readonly CellChange[], { sheet, selection, isLocked, onGoal }: Situation): void {
  if (isLocked) return;
  sheet.change(changes);
  onGoal({ id: selection.id, key: selection.key, to: selection.to });
}

const isWithinText = (event: ClipboardEvent, { range }: Situation): boolean =>
  isOneCell(range) && !caretOf(event.target as HTMLInputElement).isWhole;

export function onCellCopy(event: ClipboardEvent, situation: Situation): void {
  const { view, range } = situation;
  const { selectionStart, selectionEnd } = event.target as HTMLInputElement;
  const isPartOfText = isWithinText(event, situation) && selectionStart !== selectionEnd;
  if (isPartOfText) return;
  event.preventDefault();
  event.clipboardData.setData("text/plain", copiedText(within(view, range)));
  if (event.type === "cut") change(cleared(view, range), situation);
}

export function onCellPaste(event: ClipboardEvent, situation: Situation): void {
  const { sheet, view, range, isLocked, canAdd, kind, onGoal } = situation;
  const text = event.clipboardData.getData("text/plain");
  const block = pastedRows(text);
  if (isLocked || text === "" || (block.flat().length === 1 && isWithinText(event, situation))) return;
  event.preventDefault();
  const paste = pasteOf(block, { ...view, range, canAdd, named: kind === "records" ? sheet.rows : undefined });
  if ("refusal" in paste) return toast(`Nothing was pasted: ${paste.refusal}`, "bad");
  sheet.change(paste.changes, paste.added);
  onGoal({ ...paste.selection, shows: "focus" });
  if (paste.remark) toast(paste.remark);
}
