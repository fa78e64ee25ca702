import { useMemo, type ReactElement } from "react";
import type { LegInput, ServiceRotationFragment } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { cellsOf, inCurrencies } from "../../grid/columns.js";
import { keptRows, nameOf, type CellError, type Row } from "../../grid/draft.js";
import { errorInLists } from "../../grid/errors.js";
import { RemoveButton } from "../../grid/remove-button.js";
import { SheetCard } from "../../grid/sheet-card.js";
import { useSheet } from "../../grid/use-sheet.js";
import { Button } from "../../ui/button.js";
import { Empty } from "../../ui/empty.js";
import { LEG_COLUMNS, legInputs, outdatedDistances } from "./rotation.js";

interface RotationSheetProps {
  legs: ServiceRotationFragment["legs"];
  /** Those of the scenarios that sail it. */
  currencies?: readonly string[];
  canEdit: boolean;
  onSave: (legs: LegInput[]) => Promise<Problem[]>;
}

export function RotationSheet({ legs, currencies, canEdit, onSave }: RotationSheetProps): ReactElement {
  const stored = useMemo(() => legs.map((leg) => ({ id: leg.id, cells: cellsOf(LEG_COLUMNS, leg) })), [legs]);
  const columns = useMemo(() => inCurrencies(LEG_COLUMNS, currencies ?? []), [currencies]);
  const sheet = useSheet(columns, stored);
  const calls = keptRows(sheet.rows);
  const portBefore = (row: Row): string => (calls.includes(row) ? calls.at(calls.indexOf(row) - 1)!.cells.to : "");

  async function store(): Promise<CellError[]> {
    const doubts = outdatedDistances(calls, legs).map((row) => ({
      id: row.id,
      key: "distanceNm",
      message: `This leg is now from ${portBefore(row)} to ${row.cells.to}. Enter its distance, or save again if it is the same`,
    }));
    const isShown = (doubt: CellError): boolean =>
      sheet.errors.some(({ id, message }) => id === doubt.id && message === doubt.message);
    if (!doubts.every(isShown)) return doubts;
    const problems = await onSave(legInputs(calls, legs));
    return problems.map((problem) => errorInLists(LEG_COLUMNS, { legs: calls }, problem));
  }

  const mover = (row: Row, tabIndex: number, by: 1 | -1): ReactElement => (
    <Button
      variant="quiet"
      isSmall
      tabIndex={tabIndex}
      aria-label={`Move ${nameOf(row)} ${by < 0 ? "up" : "down"}`}
      aria-disabled={row === sheet.rows.at(by < 0 ? 0 : -1)}
      onClick={() => sheet.move({ id: row.id, key: "to" }, by)}
    >
      {by < 0 ? "↑" : "↓"}
    </Button>
  );
  const buttons = (row: Row, tabIndex: number): ReactElement => (
    <>
      {mover(row, tabIndex, -1)}
      {mover(row, tabIndex, 1)}
      <Button
        variant="quiet"
        isSmall
        tabIndex={tabIndex}
        aria-label={`Insert above ${nameOf(row)}`}
        onClick={() => sheet.add(row.id)}
      >
        Insert above
      </Button>
      <RemoveButton row={row} verb="Remove" tabIndex={tabIndex} onClick={sheet.toggleRemoved} />
    </>
  );

  return (
    <SheetCard
      label="Rotation"
      kind="rotation"
      note="A row is a call, with the leg that leads to it. Type, or paste from a spreadsheet."
      addLabel="Add a call"
      sheet={sheet}
      canEdit={canEdit}
      store={store}
      empty={
        <Empty title="No calls yet">Add a call, then paste the ports with their distances and stays into it.</Empty>
      }
      lead={{
        header: "Leg, from",
        width: 128,
        cell: (row) => calls.includes(row) && `${calls.indexOf(row) + 1}. ${portBefore(row)}`,
      }}
      trail={canEdit && { header: "Change", width: 244, cell: buttons }}
    />
  );
}
