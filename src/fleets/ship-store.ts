import { v7 as uuid } from "uuid";
import { refuse, refuseIfAny } from "../api/refusal.js";
import { noteChanging, noteCreated } from "../audit/journal.js";
import type { Fleet } from "../generated/prisma/client.js";
import type { Ship } from "../planning/index.js";
import { LIMITS, shipSchema, show } from "../planning/input.js";
import { chunks, columnOf, type Tx } from "../platform/database.js";
import { Columns } from "../records/columns.js";
import { storeCurves } from "./curves.js";

/** A stored ship keeps its current route unless this gives one, or null. */
type OwnFields = Omit<Ship, "legFuelCurves"> & { currentRouteId?: string | null };

/** The fields of a ship that are columns of its row. */
export const SHIP_COLUMNS = new Columns(
  shipSchema.omit({ fuelCurve: true, legFuelCurves: true, pinnedRoute: true, barredRoutes: true, currentRoute: true }),
);

/** Adds checked ships, with their own curves, to a fleet that the transaction holds. Returns their ids. */
export async function insertShips(
  tx: Tx,
  { id: fleetId, teamId }: Fleet,
  ships: readonly OwnFields[],
): Promise<string[]> {
  const count = await tx.ship.count({ where: { fleetId } });
  if (count + ships.length > LIMITS.ships)
    refuse([], "OUT_OF_RANGE", `a fleet holds at most ${LIMITS.ships} ships, archived ones included`);
  const rows = ships.map((ship, k) => ({
    id: uuid(),
    teamId,
    fleetId,
    position: count + k,
    currentRouteId: ship.currentRouteId,
    ...SHIP_COLUMNS.rowOf(ship),
  }));
  for (const data of chunks(rows, 500)) await tx.ship.createMany({ data });
  await storeCurves(
    tx,
    ships.map((ship, k) => ({ shipId: rows[k].id, legId: null, ...ship.fuelCurve })),
  );
  const ids = rows.map(({ id }) => id);
  noteCreated(tx, "ship", ids);
  return ids;
}

/** Overwrites ships that the transaction holds, with their own curves. One without a current route then has none. */
export async function rewriteShips(tx: Tx, ships: readonly (OwnFields & { id: string })[]): Promise<void> {
  const fields = [...SHIP_COLUMNS.names, "currentRouteId" as const];
  const columns = fields.map(columnOf);
  const rows = JSON.stringify(
    ships.map((ship) => ({ id: ship.id, ...Object.fromEntries(fields.map((field, k) => [columns[k], ship[field]])) })),
  );
  const given = "FROM json_populate_recordset(NULL::ships, $1::text::json) given WHERE stored.id = given.id";
  // Names are checked row by row, so those that change first step aside, to a text that is too long to be a name.
  await tx.$executeRawUnsafe(
    `UPDATE ships stored SET name = repeat(stored.id::text, 6) ${given} AND stored.name <> given.name`,
    rows,
  );
  await tx.$executeRawUnsafe(
    `UPDATE ships stored SET ${columns.map((column) => `${column} = given.${column}`).join(", ")} ${given}`,
    rows,
  );
  await storeCurves(
    tx,
    ships.map(({ id, fuelCurve }) => ({ ...fuelCurve, shipId: id, legId: null })),
  );
}

/** Updates the fleet's ships that have these names, and adds the rest. Returns all their ids. */
export async function mergeShips(tx: Tx, fleet: Fleet, ships: readonly OwnFields[]): Promise<string[]> {
  const stored = await tx.ship.findMany({
    where: { fleetId: fleet.id },
    select: { id: true, name: true, archivedAt: true },
  });
  const ids = new Map(stored.map(({ name, id }) => [name, id]));
  const known = ships.filter(({ name }) => ids.has(name));
  // Restoring a ship would put it back into every scenario of the fleet, which an import should not do unasked.
  const archived = new Set(stored.filter(({ archivedAt }) => archivedAt).map(({ name }) => name));
  refuseIfAny(
    known
      .filter(({ name }) => archived.has(name))
      .map(({ name }) => ({
        path: [],
        code: "ARCHIVED",
        message: `the fleet's ship ${show(name)} is archived; restore it first, or leave it out`,
      })),
  );
  await noteChanging(
    tx,
    "ship",
    known.map(({ name }) => ids.get(name)!),
  );
  for (const ship of known) {
    const { currentRouteId } = ship;
    const data = { ...SHIP_COLUMNS.rowOf(ship), currentRouteId, version: { increment: 1 }, updatedAt: new Date() };
    await tx.ship.updateMany({ where: { id: ids.get(ship.name) }, data });
  }
  await storeCurves(
    tx,
    known.map((ship) => ({ shipId: ids.get(ship.name)!, legId: null, ...ship.fuelCurve })),
  );
  const added = ships.filter(({ name }) => !ids.has(name));
  (await insertShips(tx, fleet, added)).forEach((id, k) => ids.set(added[k].name, id));
  return ships.map(({ name }) => ids.get(name)!);
}
