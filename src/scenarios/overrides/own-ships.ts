// The ships that only one scenario has. They are ordinary ships, in a fleet that no list or import shows.
import { z } from "zod";
import type { Context } from "../../api/context.js";
import { merged, valid } from "../../api/inputs.js";
import { refuse } from "../../api/refusal.js";
import { noteChanging, noteCreated } from "../../audit/journal.js";
import { CURVE_COLUMNS, storeCurves, type CurveRow } from "../../fleets/curves.js";
import { draftProblems, legCurveRows, shipDraft, typedShipSchema } from "../../fleets/ship-input.js";
import { insertShips, mergeShips, SHIP_COLUMNS } from "../../fleets/ship-store.js";
import type { ScenarioAddShipInput } from "../../generated/graphql.js";
import type { Fleet, Scenario } from "../../generated/prisma/client.js";
import type { Ship } from "../../planning/index.js";
import { show, under } from "../../planning/input.js";
import type { Tx } from "../../platform/database.js";
import { raiseVersion } from "../../records/records.js";
import { editOverrides } from "./edit.js";
import { shipNameProblems } from "./ships.js";

const FLEET_NAME = "A scenario's own ships";

export function addOwnShip(context: Context, input: ScenarioAddShipInput): Promise<Scenario> {
  return editOverrides(context, input, (tx, scenario) => storeOwnShip(tx, scenario, input));
}

export async function storeOwnShip(
  tx: Tx,
  scenario: Scenario,
  input: Pick<ScenarioAddShipInput, "ship">,
): Promise<void> {
  const draft = shipDraft(input.ship);
  const [problems] = await draftProblems(tx, scenario.teamId, [draft]);
  problems.push(...(await shipNameProblems(tx, scenario, draft.name)));
  const { ship } = valid(z.object({ ship: typedShipSchema }), { ship: draft }, under(["ship"], problems));

  const fleet = await takeOwnFleet(tx, scenario);
  await reviveNamesake(tx, fleet, ship.name);
  const [id] = await mergeShips(tx, fleet, [{ ...ship, currentRouteId: ship.currentRouteId ?? null }]);
  await storeCurves(tx, legCurveRows(id, ship));
}

async function takeOwnFleet(tx: Tx, { id, teamId, ownFleetId }: Scenario): Promise<Fleet> {
  if (ownFleetId) return raiseVersion(tx, "fleet", ownFleetId);
  const fleet = await createOwnFleet(tx, teamId);
  await tx.scenario.update({ where: { id }, data: { ownFleetId: fleet.id } });
  return fleet;
}

async function createOwnFleet(tx: Tx, teamId: string): Promise<Fleet> {
  const fleet = await tx.fleet.create({ data: { teamId, name: FLEET_NAME } });
  noteCreated(tx, "fleet", [fleet.id]);
  return fleet;
}

/** A removed ship is only archived, since runs refer to it. Added again, it keeps its id and none of its figures. */
async function reviveNamesake(tx: Tx, { id: fleetId }: Fleet, name: string): Promise<void> {
  const namesake = await tx.ship.findUnique({ where: { fleetId_name: { fleetId, name } } });
  if (!namesake) return;
  if (!namesake.archivedAt)
    refuse(["ship", "name"], "DUPLICATE", `the scenario already has a ship of its own named ${show(name)}`);
  await noteChanging(tx, "ship", [namesake.id]);
  await tx.ship.update({ where: { id: namesake.id }, data: { archivedAt: null } });
  await tx.fuelCurve.deleteMany({ where: { shipId: namesake.id, legId: { not: null } } });
  await forgetShips(tx, [namesake.id]);
}

/** With archived ones. */
export async function ownShipIds(tx: Tx, { ownFleetId }: Scenario): Promise<string[]> {
  if (!ownFleetId) return [];
  const ships = await tx.ship.findMany({ where: { fleetId: ownFleetId }, select: { id: true } });
  return ships.map(({ id }) => id);
}

export async function removeOwnShips(tx: Tx, scenario: Scenario, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await takeOwnFleet(tx, scenario);
  await noteChanging(tx, "ship", ids);
  const now = new Date();
  await tx.ship.updateMany({
    where: { id: { in: ids }, archivedAt: null },
    data: { archivedAt: now, updatedAt: now, version: { increment: 1 } },
  });
  await forgetShips(tx, ids);
}

/** Only their own scenario can refer to these ships. */
async function forgetShips(tx: Tx, ids: string[]): Promise<void> {
  await tx.scenarioRule.deleteMany({ where: { shipId: { in: ids } } });
  await tx.scenarioExclusion.deleteMany({ where: { shipId: { in: ids } } });
  await tx.scenarioOverride.deleteMany({ where: { subjectId: { in: ids } } });
}

/** Copies a scenario's own ships for a branch. Returns their fleet, and each copy's id by its original's. */
export async function copyOwnShips(
  tx: Tx,
  { teamId, ownFleetId }: Scenario,
): Promise<{ ownFleetId: string | null; copyIds: Map<string, string> }> {
  const originals = !ownFleetId
    ? []
    : await tx.ship.findMany({
        where: { fleetId: ownFleetId, archivedAt: null },
        include: { curves: true },
        orderBy: { position: "asc" },
      });
  if (originals.length === 0) return { ownFleetId: null, copyIds: new Map() };
  const fleet = await createOwnFleet(tx, teamId);
  const ships = originals.map((ship) => ({
    ...merged([...SHIP_COLUMNS.names, "currentRouteId"], ship),
    fuelCurve: merged(
      CURVE_COLUMNS.names,
      ship.curves.find(({ legId }) => legId === null)!,
    ),
  }));
  const ids = await insertShips(tx, fleet, ships as Ship[]);
  const curves = originals.flatMap((ship, s) => ship.curves.map((curve) => ({ ...curve, shipId: ids[s] })));
  await storeCurves(tx, curves as CurveRow[]);
  return { ownFleetId: fleet.id, copyIds: new Map(originals.map(({ id }, s) => [id, ids[s]])) };
}
