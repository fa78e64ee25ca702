// What each key means in a cell. A key that means nothing here is left to the browser, and edits the cell's text.

/** As many rows as are in view. */
export const PAGE_ROWS = 18;

export type Command =
  | { kind: "move" | "extend"; rows: number; columns: number }
  | { kind: "select"; part: "all" | "column" | "row" }
  | { kind: "moveRow"; by: 1 | -1 }
  | { kind: "edit" | "cancel" | "clear" | "fillDown" | "undo" | "redo" };

export type KeyPress = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

export interface Caret {
  /** All the cell's text is selected, as it is until the planner types or presses F2. */
  isWhole: boolean;
  isAtStart: boolean;
  isAtEnd: boolean;
}

export function commandOf(press: KeyPress, { isWhole, isAtStart, isAtEnd }: Caret, isRange: boolean): Command | null {
  const { key, shiftKey, altKey } = press;
  if (altKey)
    return key === "ArrowUp" || key === "ArrowDown" ? { kind: "moveRow", by: key === "ArrowUp" ? -1 : 1 } : null;
  const isControl = press.ctrlKey || press.metaKey;
  const step = isControl ? Infinity : 1;
  const go = (rows: number, columns: number): Command => ({ kind: shiftKey ? "extend" : "move", rows, columns });
  const commands: Record<string, Command | false> = {
    ArrowUp: go(-step, 0),
    ArrowDown: go(step, 0),
    ArrowLeft: (isWhole || (isAtStart && !shiftKey)) && go(0, -step),
    ArrowRight: (isWhole || (isAtEnd && !shiftKey)) && go(0, step),
    PageUp: !isControl && go(-PAGE_ROWS, 0),
    PageDown: !isControl && go(PAGE_ROWS, 0),
    Home: isControl && go(-Infinity, -Infinity),
    End: isControl && go(Infinity, Infinity),
    Enter: { kind: "move", rows: shiftKey ? -1 : 1, columns: 0 },
    F2: { kind: "edit" },
    Escape: { kind: "cancel" },
    Delete: isRange && { kind: "clear" },
    Backspace: isRange && { kind: "clear" },
    " ": isWhole && (isControl || shiftKey) && { kind: "select", part: isControl ? "column" : "row" },
    a: isControl && isWhole && { kind: "select", part: "all" },
    d: isControl && { kind: "fillDown" },
    y: isControl && { kind: "redo" },
    z: isControl && { kind: shiftKey ? "redo" : "undo" },
  };
  return commands[key.length === 1 ? key.toLowerCase() : key] || null;
}
