import { z } from "zod";
import type { Context } from "../api/context.js";
import { valid } from "../api/inputs.js";
import { editRecord } from "../records/records.js";
import type { UserProblem } from "../api/refusal.js";
import { audited } from "../audit/journal.js";
import type { ShipCreateInput, ShipUpdateInput } from "../generated/graphql.js";
import type { Ship } from "../generated/prisma/client.js";
import { nameSchema, under } from "../planning/input.js";
import type { Tx } from "../platform/database.js";
import { removeLegCurves, storeCurves } from "./curves.js";
import { nameTakenText, takeFleet } from "./edit-ships.js";
import { draftProblems, legCurveRows, legsOfTeam, noSuchLeg, shipDraft, typedShipSchema } from "./ship-input.js";
import { insertShips, SHIP_COLUMNS } from "./ship-store.js";

export function createShip(context: Context, input: ShipCreateInput): Promise<Ship> {
  return audited(context, async (tx) => {
    const fleet = await takeFleet(context, tx, input.fleetId);
    const draft = shipDraft(input.ship);
    const problems = [
      ...(await nameProblems(tx, fleet.id, draft.name)),
      ...(await draftProblems(tx, fleet.teamId, [draft]))[0],
    ];
    const { ship } = valid(z.object({ ship: typedShipSchema }), { ship: draft }, under(["ship"], problems));
    const [id] = await insertShips(tx, fleet, [ship]);
    await storeCurves(tx, legCurveRows(id, ship));
    return tx.ship.findUniqueOrThrow({ where: { id } });
  });
}

export function updateShip(context: Context, input: ShipUpdateInput): Promise<Ship> {
  return editRecord(context, "ship", input, async (tx, stored) => {
    const { id, teamId, fleetId } = stored;
    const curve = await tx.fuelCurve.findFirstOrThrow({ where: { shipId: id, legId: null } });
    const draft = shipDraft(stored, { fuelCurve: curve }, input);
    const removed = input.removeLegFuelCurves ?? [];
    const legs = await legsOfTeam(tx, teamId, removed);
    const ship = valid(typedShipSchema, draft, [
      ...(draft.name === stored.name ? [] : await nameProblems(tx, fleetId, draft.name)),
      ...(await draftProblems(tx, teamId, [draft], [stored.currentRouteId]))[0],
      ...removed.flatMap((legId, k) => (legs.has(legId) ? [] : [noSuchLeg(["removeLegFuelCurves", k])])),
    ]);
    await removeLegCurves(tx, [id], removed);
    await storeCurves(tx, [{ shipId: id, legId: null, ...ship.fuelCurve }, ...legCurveRows(id, ship)]);
    const { currentRouteId = null } = ship;
    return tx.ship.update({ where: { id }, data: { ...SHIP_COLUMNS.rowOf(ship), currentRouteId } });
  });
}

async function nameProblems(tx: Tx, fleetId: string, given: unknown): Promise<UserProblem[]> {
  const name = nameSchema.safeParse(given).data;
  const other = name === undefined ? null : await tx.ship.findUnique({ where: { fleetId_name: { fleetId, name } } });
  return other ? [{ path: ["name"], code: "DUPLICATE", message: nameTakenText(other) }] : [];
}
