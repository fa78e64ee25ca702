import { useMemo, type ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { RouteUpdateInput, ServiceRowFragment as Service } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { send } from "../../api/use-mutation.js";
import { useViewer } from "../../api/viewer.js";
import { cellsOf, countColumn, figureColumn, textColumn, type GridColumn } from "../../grid/columns.js";
import { changedValues, nameOf, type Row } from "../../grid/draft.js";
import { momentText, readMoment, withZone } from "../../grid/moments.js";
import { RemoveButton } from "../../grid/remove-button.js";
import { saveRows, type RowEdits } from "../../grid/save-rows.js";
import { InUseWarning } from "../../grid/scenario-uses.js";
import { SheetCard } from "../../grid/sheet-card.js";
import { useSheet } from "../../grid/use-sheet.js";
import { paths } from "../../paths.js";

const EDIT = graphql(`
  mutation ServiceRowsEdit($input: RoutesEditInput!) {
    routesEdit(input: $input) {
      routes {
        ...ServiceRow
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const COLUMNS: GridColumn<Service>[] = [
  textColumn("name", "Name", { width: 190, isRequired: true, also: ["Service", "Route"] }),
  { ...countColumn("minShips", "Fewest", "ships"), also: ["Min ships"] },
  { ...countColumn("maxShips", "Most", "ships"), also: ["Max ships"] },
  figureColumn("requiredCapacityTeu", "Smallest ship", "TEU", { width: 112, also: ["Required capacity"] }),
  figureColumn("bufferHours", "Buffer", "hours"),
  {
    key: "firstDeparture",
    header: "First departure",
    unit: "local time, as 31 Jan 2027 08:00",
    width: 230,
    write: ({ firstDeparture }) => momentText(firstDeparture),
    read: readMoment,
    rewrite: momentText,
    sortBy: (moment) => Date.parse(withZone(moment as string, 0)),
  },
];

/** A departure without a zone is on the clock of the first port, which the last leg leads to. */
function changesOf(row: Row, { id, version, legs }: Service): RouteUpdateInput {
  const changes: Partial<RouteUpdateInput> = changedValues(COLUMNS, row);
  const firstDeparture = changes.firstDeparture && withZone(changes.firstDeparture, legs.at(-1)!.utcOffsetHours ?? 0);
  return { ...changes, firstDeparture, id, version };
}

interface LimitsSheetProps {
  services: readonly Service[];
  canEdit: boolean;
  onSaved: (services: Service[] | null | undefined) => void;
}

export function LimitsSheet({ services, canEdit, onSaved }: LimitsSheetProps): ReactElement {
  const stored = useMemo(
    () => services.map((service) => ({ id: service.id, cells: cellsOf(COLUMNS, service) })),
    [services],
  );
  const sheet = useSheet(COLUMNS, stored);
  const { team } = useViewer();
  const toArchive = sheet.rows.filter(({ isRemoved }) => isRemoved).map(({ id }) => id);
  const serviceOf = (row: Row): Service => services.find(({ id }) => id === row.id)!;

  async function store({ update, archive }: RowEdits): Promise<Problem[]> {
    const { payload, problems } = await send(EDIT, {
      update: update.map((row) => changesOf(row, serviceOf(row))),
      archive: archive.map((row) => ({ id: row.id, version: serviceOf(row).version })),
    });
    onSaved(payload?.routes);
    return problems;
  }

  return (
    <SheetCard
      label="Limits and departures"
      kind="records"
      note="An empty cell sets no limit. Type, or paste from a spreadsheet."
      findLabel="Find a service"
      sheet={sheet}
      canEdit={canEdit}
      store={() => saveRows(sheet, "service", store)}
      warning={toArchive.length > 0 && <InUseWarning teamId={team.id} ids={toArchive} />}
      empty={null}
      lead={{
        header: "Service",
        width: 76,
        cell: (row, tabIndex) => (
          <Link href={paths.service(row.id)} tabIndex={tabIndex} aria-label={`Open ${nameOf(row)}`}>
            Open
          </Link>
        ),
      }}
      trail={
        canEdit && {
          header: "Change",
          width: 88,
          cell: (row, tabIndex) => (
            <RemoveButton row={row} verb="Archive" tabIndex={tabIndex} onClick={sheet.toggleRemoved} />
          ),
        }
      }
    />
  );
}
