import type { ReactElement } from "react";
import { counted } from "../format/words.js";
import type { Situation } from "./handlers.js";
import { heightOf, isOneCell, widthOf, type Range } from "./range.js";

interface GridFootProps extends Pick<Situation, "kind"> {
  range: Range | null;
  canEdit: boolean;
}

/** What is selected, and the keys. */
export function GridFoot({ range, canEdit, kind }: GridFootProps): ReactElement {
  const keys = [
    ["Shift + arrows", "Select cells"],
    ["Ctrl + A", "Select all"],
    ["Ctrl + C", "Copy"],
    canEdit && ["Ctrl + X, V", "Cut, paste"],
    canEdit && ["Ctrl + D", "Fill down"],
    canEdit && ["Ctrl + Z, Y", "Undo, redo"],
    canEdit && ["F2", "Edit within a cell"],
    canEdit && kind === "rotation" && ["Alt + Up, Down", "Move a call"],
    canEdit && ["Ctrl + S", "Save"],
  ].filter((entry) => entry !== false);
  return (
    <div className="grid-foot quiet">
      <details>
        <summary>Keyboard shortcuts</summary>
        <dl>
          {keys.map(([press, effect]) => (
            <div key={press}>
              <dt>{press}</dt>
              <dd>{effect}</dd>
            </div>
          ))}
        </dl>
      </details>
      <span role="status">
        {range &&
          !isOneCell(range) &&
          `${counted(heightOf(range), "row")} by ${counted(widthOf(range), "column")} selected`}
      </span>
    </div>
  );
}
