import { useMemo, type ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { FleetShipFragment, ShipInput, VersionedInput } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { send, useMutation } from "../../api/use-mutation.js";
import { SHOWN_KNOTS } from "../../format/curves.js";
import { Archived } from "../../grid/archived.js";
import { cellsOf, inCurrencies } from "../../grid/columns.js";
import { nameOf, type Row } from "../../grid/draft.js";
import { RemoveButton } from "../../grid/remove-button.js";
import { saveRows, useLatest, type RowEdits } from "../../grid/save-rows.js";
import { useCurrencies } from "../../grid/scenario-uses.js";
import { SheetCard } from "../../grid/sheet-card.js";
import { useSheet } from "../../grid/use-sheet.js";
import { paths } from "../../paths.js";
import { Empty } from "../../ui/empty.js";
import { RESTORE_SHIP } from "./fleets.js";
import { NEW_SHIP, shipChanges, shipColumns } from "./ship-columns.js";

const EDIT = graphql(`
  mutation FleetShipsEdit($input: FleetEditShipsInput!) {
    fleetEditShips(input: $input) {
      ships {
        ...FleetShip
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

interface ShipsSheetProps {
  fleet: { id: string; team: { id: string }; ships: FleetShipFragment[] };
  services: readonly { id: string; name: string }[];
  canEdit: boolean;
}

export function ShipsSheet({ fleet, services, canEdit }: ShipsSheetProps): ReactElement {
  const [ships, noteSaved] = useLatest(fleet.ships);
  const currencies = useCurrencies(fleet.team.id, fleet.id);
  const columns = useMemo(() => inCurrencies(shipColumns(services), currencies), [services, currencies]);
  const stored = useMemo(
    () => ships.filter(({ archivedAt }) => !archivedAt).map((ship) => ({ id: ship.id, cells: cellsOf(columns, ship) })),
    [ships, columns],
  );
  const sheet = useSheet(columns, stored, NEW_SHIP);
  const restore = useMutation(RESTORE_SHIP);

  async function store({ create, update, archive }: RowEdits): Promise<Problem[]> {
    const byId = new Map(ships.map((ship) => [ship.id, ship]));
    const asRead = ({ id }: Row): VersionedInput => ({ id, version: byId.get(id)!.version });
    const { payload, problems } = await send(EDIT, {
      fleetId: fleet.id,
      create: create.map((row) => shipChanges(columns, row, undefined) as ShipInput),
      update: update.map((row) => ({ ...shipChanges(columns, row, byId.get(row.id)), ...asRead(row) })),
      archive: archive.map(asRead),
    });
    noteSaved(payload?.ships);
    return problems;
  }

  return (
    <>
      <SheetCard
        label="Ships"
        kind="records"
        note={`Type, or paste from a spreadsheet. Hire such as “12500 a day”, or under the header “Daily hire”, becomes a week's. Give consumption at any speed: once saved, it is shown at ${SHOWN_KNOTS} knots.`}
        addLabel="Add a ship"
        findLabel="Find a ship"
        sheet={sheet}
        canEdit={canEdit}
        store={() => saveRows(sheet, "ship", store)}
        empty={
          <Empty title="No ships yet">{canEdit && "Add a ship, then paste as many rows as you like into it."}</Empty>
        }
        lead={{
          header: "Ship",
          width: 68,
          cell: (row, tabIndex) =>
            row.isNew ? (
              "New"
            ) : (
              <Link href={paths.ship(row.id)} tabIndex={tabIndex} aria-label={`Open ${nameOf(row)}`}>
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
      <Archived
        title="Archived ships"
        records={ships.filter(({ archivedAt }) => archivedAt)}
        restore={canEdit ? restore : undefined}
      />
    </>
  );
}
