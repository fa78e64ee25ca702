import { useMemo, type ReactElement } from "react";
import type { ServiceRotationFragment, TransitLimitInput } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { cellsOf, countColumn, figureColumn, type GridColumn } from "../../grid/columns.js";
import { changedValues, keptRows, type CellError, type Row } from "../../grid/draft.js";
import { errorInLists } from "../../grid/errors.js";
import { RemoveButton } from "../../grid/remove-button.js";
import { SheetCard } from "../../grid/sheet-card.js";
import { useSheet } from "../../grid/use-sheet.js";

const COLUMNS: GridColumn<TransitLimitInput>[] = [
  { ...countColumn("fromLeg", "First leg", "its number"), isRequired: true },
  { ...countColumn("toLeg", "Last leg", "its number"), isRequired: true },
  figureColumn("maxHours", "At most", "hours", { isRequired: true }),
];

interface TransitSheetProps {
  service: ServiceRotationFragment;
  canEdit: boolean;
  onSave: (limits: TransitLimitInput[]) => Promise<Problem[]>;
}

export function TransitSheet({ service, canEdit, onSave }: TransitSheetProps): ReactElement {
  const { legs, transitLimits } = service;
  // A limit has no id, so it is known by its legs, and by its turn among those that share them.
  const stored = useMemo(() => {
    const spans = (transitLimits ?? []).map(({ fromLeg, toLeg }) => `${legs[fromLeg - 1].id}-${legs[toLeg - 1].id}`);
    const idOf = (k: number): string => `${spans[k]}-${spans.slice(0, k).filter((span) => span === spans[k]).length}-`;
    return (transitLimits ?? []).map((limit, k) => ({ id: idOf(k), cells: cellsOf(COLUMNS, limit), limit }));
  }, [legs, transitLimits]);
  const sheet = useSheet(COLUMNS, stored);

  async function store(): Promise<CellError[]> {
    const rows = keptRows(sheet.rows);
    const limitOf = (row: Row): TransitLimitInput =>
      ({ ...stored.find(({ id }) => id === row.id)?.limit, ...changedValues(COLUMNS, row) }) as TransitLimitInput;
    const problems = await onSave(rows.map(limitOf));
    return problems.map((problem) => errorInLists(COLUMNS, { transitLimits: rows }, problem));
  }

  const portsOf = ({ cells }: Row): string =>
    `${legs[Number(cells.fromLeg) - 1]?.from ?? "…"} to ${legs[Number(cells.toLeg) - 1]?.to ?? "…"}`;

  return (
    <SheetCard
      label="Promised transit times"
      kind="list"
      note="From the start of one leg to the end of another, with the stays between."
      addLabel="Add a limit"
      saveLabel="Save limits"
      sheet={sheet}
      canEdit={canEdit}
      store={store}
      empty={<p className="quiet">None are promised.</p>}
      lead={{ header: "Between", width: 240, cell: portsOf }}
      trail={
        canEdit && {
          header: "Change",
          width: 96,
          cell: (row, tabIndex) => (
            <RemoveButton row={row} verb="Remove" tabIndex={tabIndex} onClick={sheet.toggleRemoved} />
          ),
        }
      }
    />
  );
}
