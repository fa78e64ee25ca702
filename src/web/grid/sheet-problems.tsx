import type { ReactElement } from "react";
import { counted } from "../format/words.js";
import { Button } from "../ui/button.js";
import { Notice } from "../ui/notice.js";
import { nameOf, type CellChange, type Place } from "./draft.js";
import type { Sheet } from "./use-sheet.js";

const SHOWN = 8;

const quoted = (text: string): string => (text === "" ? "nothing" : `“${text}”`);

/** What stands in the way of saving: colleagues' changes to the same cells, and errors. */
export function SheetProblems({ sheet, onGoal }: { sheet: Sheet; onGoal: (goal: Place) => void }): ReactElement {
  const { rows, columns, orphans } = sheet;
  const headerOf = (key: string): string | undefined => columns.find((column) => column.key === key)?.header;
  const clashes = rows.flatMap((row) => Object.entries(row.theirs).map(([key, theirs]) => ({ row, key, theirs })));
  const mine = clashes.map(({ row, key }): CellChange => ({ id: row.id, key, text: row.cells[key] }));
  const others = clashes.map(({ row, key, theirs }): CellChange => ({ id: row.id, key, text: theirs }));
  const clashing = new Set(clashes.map(({ row }) => row.id));
  const errors = sheet.errors.filter(({ id }) => !clashing.has(id));
  return (
    <>
      {clashes.length + orphans.length > 0 && (
        <div role="alert">
          <Notice tone="warning" title="A colleague changed the same cells. Choose before you save.">
            <ul className="grid-problems">
              {clashes.slice(0, SHOWN).map(({ row, key, theirs }, k) => (
                <li key={row.id + key} className="row">
                  <span>
                    {nameOf(row)}, {headerOf(key)}: yours is {quoted(row.cells[key])}, theirs is {quoted(theirs)}.
                  </span>
                  <Button isSmall onClick={() => sheet.settle([mine[k]])}>
                    Keep mine
                  </Button>
                  <Button isSmall onClick={() => sheet.settle([others[k]])}>
                    Take theirs
                  </Button>
                </li>
              ))}
              {clashes.length > SHOWN && <li>And {counted(clashes.length - SHOWN, "more cell")}.</li>}
              {clashes.length > 1 && (
                <li className="row">
                  <Button isSmall onClick={() => sheet.settle(mine)}>
                    Keep all mine
                  </Button>
                  <Button isSmall onClick={() => sheet.settle(others)}>
                    Take all theirs
                  </Button>
                </li>
              )}
              {orphans.map(([id, { name, cells }]) => (
                <li key={id} className="row">
                  <span>
                    {name} was taken out. You had entered{" "}
                    {Object.entries(cells)
                      .map(([key, { text }]) => `${quoted(text)} for ${headerOf(key)}`)
                      .join(", ")}
                    .
                  </span>
                  <Button isSmall onClick={() => sheet.forget(id)}>
                    Drop my changes
                  </Button>
                </li>
              ))}
            </ul>
          </Notice>
        </div>
      )}
      {errors.length > 0 && (
        <Notice
          tone="bad"
          title={errors.some(({ isUnanswered }) => isUnanswered) ? "The save was not confirmed" : "Not saved"}
        >
          <ul className="grid-problems">
            {errors.slice(0, SHOWN).map(({ id, key, message }, k) => {
              const row = rows.find((other) => other.id === id);
              return (
                <li key={k}>
                  {row && (
                    <button
                      type="button"
                      className="grid-place"
                      onClick={() => onGoal({ id, key: key || columns[0].key })}
                    >
                      {[nameOf(row), headerOf(key)].filter(Boolean).join(", ")}:
                    </button>
                  )}{" "}
                  {message}
                </li>
              );
            })}
            {errors.length > SHOWN && <li>And {counted(errors.length - SHOWN, "more problem")}.</li>}
          </ul>
        </Notice>
      )}
    </>
  );
}
