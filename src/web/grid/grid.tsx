import { useCallback, useEffect, useId, useRef, useState } from "react";
import type { ChangeEvent, FocusEvent, MouseEvent, ReactElement, ReactNode, SyntheticEvent } from "react";
import { classes } from "../ui/classes.js";
import { readCell, type GridColumn } from "./columns.js";
import { nameOf, type Place, type Row } from "./draft.js";
import { followDrag, placeOf } from "./drag.js";
import { GridCell } from "./grid-cell.js";
import { GridFoot } from "./grid-foot.js";
import { GridHead, type GridHeadProps } from "./grid-head.js";
import { onCellCopy, onCellKey, onCellPaste, type Goal, type Situation } from "./handlers.js";
import { isOneCell, isSamePlace, rangeOf } from "./range.js";
import { useMoreColumns } from "./use-more-columns.js";
import { ROW_HEIGHT, useRowsInView } from "./use-rows-in-view.js";
import "./grid.css";

export interface GridProps extends Omit<GridHeadProps, "columns">, Pick<Situation, "sheet" | "kind" | "canAdd"> {
  label: string;
  /** Those of the sheet's rows that are shown, in their order. */
  rows: readonly Row[];
  canEdit: boolean;
  /** Each new value moves the focus there. */
  goal: Goal | null;
  onGoal: (goal: Goal | null) => void;
}

export function Grid({ label, sheet, rows, kind, canEdit, canAdd, goal, onGoal, ...head }: GridProps): ReactElement {
  const { columns } = sheet;
  const { lead, trail } = head;
  const gridId = useId();
  const frame = useRef<HTMLDivElement>(null);
  const inView = useRowsInView(rows.length);
  const hasMore = useMoreColumns(frame);
  const [focusedId, setFocusedId] = useState<string>();
  // The row with the focus stays drawn when it is scrolled away, and a row that is to be scrolled to is drawn first.
  const held = [focusedId, goal?.id, goal?.to?.id];
  const view = { rows, columns };
  const selected = goal?.to ? rangeOf(view, goal) : null;
  const marked = selected && !isOneCell(selected) ? selected : null;
  const isLocked = !canEdit || sheet.isSaving;
  const errors = new Map(sheet.errors.map(({ id, key, message }) => [id + key, message]));

  useEffect(() => {
    if (!goal) return;
    const inputAt = ({ id, key }: Place): HTMLInputElement | null =>
      document.getElementById(gridId + id + key) as HTMLInputElement | null;
    inputAt(goal)?.focus({ preventScroll: true });
    inputAt(goal)?.select();
    const shown = goal.shows === "corner" ? goal.to : (goal.shows === "focus" || !goal.to) && goal;
    if (shown) inputAt(shown)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [goal, gridId]);

  // The cells keep one handler for good, so that a key draws only its own cell again.
  const latestSheet = useRef(sheet);
  useEffect(() => {
    latestSheet.current = sheet;
  });
  const onChange = useCallback(
    ({ target }: ChangeEvent<HTMLInputElement>) => {
      latestSheet.current.type({ ...placeOf(target)!, text: target.value });
      onGoal(null);
    },
    [onGoal],
  );

  function inCell<Happening extends SyntheticEvent>(handle: (event: Happening, situation: Situation) => void) {
    return (event: Happening): void => {
      const place = placeOf(event.target);
      const selection = goal && isSamePlace(goal, place) ? goal : place;
      const range = selection && rangeOf(view, selection);
      if (range) handle(event, { sheet, view, selection, range, isLocked, canAdd, kind, onGoal });
    };
  }

  function onFocus({ target }: FocusEvent): void {
    const place = placeOf(target);
    setFocusedId(target.closest("tr")?.dataset.id);
    if (place) (target as HTMLInputElement).select();
    if (!isSamePlace(goal, place)) onGoal(null);
  }

  /** The first click selects a cell, and the next puts the caret in its text. */
  function onMouseDown(event: MouseEvent): void {
    const place = placeOf(event.target);
    if (!place || event.button !== 0) return;
    const focused = frame.current!.contains(document.activeElement) ? placeOf(document.activeElement) : null;
    const from = (event.shiftKey && focused) || place;
    if (marked || !isSamePlace(focused, place)) {
      event.preventDefault();
      onGoal({ ...from, to: place });
    }
    followDrag(frame.current!, place, (to) => onGoal({ ...from, to }));
  }

  function cell(row: Row, r: number, column: GridColumn, c: number, tabIndex: number): ReactElement {
    const { id } = row;
    const { key } = column;
    const isChanged = row.changed.includes(key);
    const isClash = key in row.theirs;
    const isMarked = marked !== null && r >= marked.top && r <= marked.bottom && c >= marked.left && c <= marked.right;
    return (
      <GridCell
        key={key}
        elementId={gridId + id + key}
        rowId={id}
        columnKey={key}
        label={`${column.header}, ${nameOf(row)}`}
        text={row.cells[key]}
        className={classes(
          column.isFigure && "figure",
          isChanged && "grid-changed",
          isClash && "grid-clash",
          isMarked && "grid-selected",
        )}
        error={errors.get(id + key) ?? (isChanged ? readCell(column, row.cells[key]).error : undefined)}
        clash={isClash ? `A colleague has saved “${row.theirs[key]}”` : undefined}
        listId={column.choices && !isLocked && id === focusedId ? gridId + key : undefined}
        hasInput={inView.hasInputs(r) || held.includes(id)}
        tabIndex={tabIndex}
        isReadOnly={isLocked || row.isRemoved}
        onChange={onChange}
      />
    );
  }

  const drawn = rows.flatMap(({ id }, r) => (inView.isDrawn(r) || held.includes(id) ? [r] : []));
  const entryRow = drawn.find((r) => rows[r].id === focusedId) ?? drawn[0];
  const gap = (key: string, count: number): ReactNode =>
    count > 0 && <tr key={key} aria-hidden="true" style={{ height: count * ROW_HEIGHT }} />;
  const width = [lead, ...columns].reduce((sum, column) => sum + column.width, trail ? trail.width : 0);

  return (
    <>
      <div ref={frame} className={classes("grid", hasMore && "grid-more")} onScroll={inView.onScroll}>
        <table aria-label={label} aria-rowcount={rows.length + 1} style={{ width }}>
          <GridHead columns={columns} {...head} />
          <tbody
            onFocus={onFocus}
            onBlur={() => sheet.endTyping()}
            onMouseDown={onMouseDown}
            onKeyDown={inCell(onCellKey)}
            onCopy={inCell(onCellCopy)}
            onCut={inCell(onCellCopy)}
            onPaste={inCell(onCellPaste)}
          >
            {drawn.flatMap((r, k) => {
              const row = rows[r];
              const tabIndex = r === entryRow ? 0 : -1;
              return [
                gap(`gap-${row.id}`, r - (drawn[k - 1] ?? -1) - 1),
                <tr
                  key={row.id}
                  data-id={row.id}
                  aria-rowindex={r + 2}
                  className={classes(row.isRemoved && "grid-removed")}
                >
                  <td className={classes("grid-margin", row.isMoved && "grid-changed")}>{lead.cell(row, tabIndex)}</td>
                  {columns.map((column, c) => cell(row, r, column, c, tabIndex))}
                  {trail && <td className="grid-margin grid-trail">{trail.cell(row, tabIndex)}</td>}
                </tr>,
              ];
            })}
            {gap("end", rows.length - (drawn.at(-1) ?? -1) - 1)}
          </tbody>
        </table>
        {columns.map(
          ({ key, choices }) =>
            choices && (
              <datalist key={key} id={gridId + key}>
                {choices.map((choice) => (
                  <option key={choice} value={choice} />
                ))}
              </datalist>
            ),
        )}
      </div>
      <GridFoot range={marked} canEdit={canEdit} kind={kind} />
    </>
  );
}
