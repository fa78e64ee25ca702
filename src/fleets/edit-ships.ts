// Many changes to one fleet's ships, all or nothing. They are judged together, so two ships can swap names.
import { z } from "zod";
import type { Context } from "../api/context.js";
import { valid } from "../api/inputs.js";
import { refuseIfAny, type UserProblem } from "../api/refusal.js";
import { audited, noteChanging } from "../audit/journal.js";
import type { FleetEditShipsInput, ShipUpdateInput } from "../generated/graphql.js";
import type { Fleet, Ship } from "../generated/prisma/client.js";
import { duplicateProblems, LIMITS, nameSchema, show, under, type Path } from "../planning/input.js";
import type { Tx } from "../platform/database.js";
import { archivedProblems, raiseVersion, findRecord, requireActive, versionProblems } from "../records/records.js";
import { requireRight } from "../teams/rights.js";
import { removeLegCurves, storeCurves } from "./curves.js";
import { draftProblems, legCurveRows, legsOfTeam, noSuchLeg, shipDraft, typedShipSchema } from "./ship-input.js";
import { insertShips, rewriteShips } from "./ship-store.js";

const shipsSchema = z.array(typedShipSchema).max(LIMITS.ships);
const editsSchema = z.object({ create: shipsSchema, update: shipsSchema });

type Draft = Record<string, unknown>;

/** Returns the ships that were updated, archived or created, in the fleet's order. */
export function editShips(context: Context, input: FleetEditShipsInput): Promise<Ship[]> {
  const changes = input.update ?? [];
  const archived = input.archive ?? [];
  return audited(context, async (tx) => {
    const fleet = await takeFleet(context, tx, input.fleetId);
    const ships = await tx.ship.findMany({ where: { fleetId: fleet.id } });
    const stored = new Map(ships.map((ship) => [ship.id, ship]));
    refuseIfAny([
      ...under(["update"], referenceProblems(changes, stored)),
      ...under(["archive"], referenceProblems(archived, stored)),
    ]);
    const { create, update } = await checkedEdits(tx, fleet, stored, input);

    const ids = [...new Set([...changes, ...archived].map(({ id }) => id))];
    await noteChanging(tx, "ship", ids);
    const now = new Date();
    await tx.ship.updateMany({ where: { id: { in: ids } }, data: { version: { increment: 1 }, updatedAt: now } });
    await tx.ship.updateMany({ where: { id: { in: archived.map(({ id }) => id) } }, data: { archivedAt: now } });
    for (const { id, removeLegFuelCurves } of changes) await removeLegCurves(tx, [id], removeLegFuelCurves ?? []);
    const updated = update.map((ship, k) => ({ ...ship, id: changes[k].id }));
    await rewriteShips(tx, updated);
    const newIds = await insertShips(tx, fleet, create);
    await storeCurves(tx, [
      ...updated.flatMap((ship) => legCurveRows(ship.id, ship)),
      ...create.flatMap((ship, k) => legCurveRows(newIds[k], ship)),
    ]);
    return tx.ship.findMany({ where: { id: { in: [...ids, ...newIds] } }, orderBy: { position: "asc" } });
  });
}

/** Every change to a ship takes its fleet first, so from here on none of them can change. */
export async function takeFleet(context: Context, tx: Tx, fleetId: string): Promise<Fleet> {
  const { teamId } = await findRecord(context, tx, "fleet", fleetId, ["fleetId"]);
  requireRight(context.caller, teamId, "plan", ["fleetId"]);
  const fleet = await raiseVersion(tx, "fleet", fleetId);
  requireActive("fleet", fleet, ["fleetId"]);
  return fleet;
}

function referenceProblems(
  references: readonly { id: string; version: number }[],
  stored: ReadonlyMap<string, Ship>,
): UserProblem[] {
  const problems = references.flatMap(({ id, version }, k): UserProblem[] => {
    const ship = stored.get(id);
    if (!ship) return [{ path: [k, "id"], code: "NOT_FOUND", message: "the fleet has no such ship" }];
    const conflicts = versionProblems("ship", ship.version, version, [k, "version"]);
    return conflicts.length > 0 ? conflicts : archivedProblems("ship", ship, [k, "id"]);
  });
  return [...problems, ...duplicateProblems(references, "id")];
}

/** The new ships, and the updated ones in full. */
async function checkedEdits(
  tx: Tx,
  { id: fleetId, teamId }: Fleet,
  stored: ReadonlyMap<string, Ship>,
  input: FleetEditShipsInput,
): Promise<z.output<typeof editsSchema>> {
  const changes = input.update ?? [];
  const curves = await tx.fuelCurve.findMany({ where: { ship: { fleetId }, legId: null } });
  const curveOf = new Map(curves.map((curve) => [curve.shipId, curve]));
  const before = changes.map(({ id }) => stored.get(id)!);
  const update = changes.map((change, k) => shipDraft(before[k], { fuelCurve: curveOf.get(change.id) }, change));
  const create = (input.create ?? []).map((ship) => shipDraft(ship));
  const keptRouteIds = before.map(({ currentRouteId }) => currentRouteId);
  const ofUpdated = await draftProblems(tx, teamId, update, keptRouteIds);
  const ofCreated = await draftProblems(tx, teamId, create);
  return valid(editsSchema, { create, update }, [
    ...nameProblems([...stored.values()], before, update, create),
    ...ofUpdated.flatMap((problems, k) => under(["update", k], problems)),
    ...ofCreated.flatMap((problems, k) => under(["create", k], problems)),
    ...(await removedCurveProblems(tx, teamId, changes)),
  ]);
}

/** A name stays with the ship that has it now, or else goes to the first that asks for it. */
function nameProblems(
  ships: readonly Ship[],
  before: readonly Ship[],
  update: readonly Draft[],
  create: readonly Draft[],
): UserProblem[] {
  const renamed = new Set(before.filter(({ name }, k) => update[k].name !== name));
  const holders = new Map<string, Ship | null>(
    ships.filter((ship) => !renamed.has(ship)).map((ship) => [ship.name, ship]),
  );
  function claim({ name: given }: Draft, path: Path): UserProblem[] {
    const name = nameSchema.safeParse(given).data;
    if (name === undefined) return [];
    const holder = holders.get(name);
    if (holder === undefined) {
      holders.set(name, null);
      return [];
    }
    const message = holder ? nameTakenText(holder) : `another of these ships is also named ${show(name)}`;
    return [{ path: [...path, "name"], code: "DUPLICATE", message }];
  }
  return [
    ...update.flatMap((draft, k) => (renamed.has(before[k]) ? claim(draft, ["update", k]) : [])),
    ...create.flatMap((draft, k) => claim(draft, ["create", k])),
  ];
}

export const nameTakenText = ({ name, archivedAt }: Ship): string =>
  `the fleet already has ${archivedAt ? "an archived" : "a"} ship named ${show(name)}`;

async function removedCurveProblems(
  tx: Tx,
  teamId: string,
  changes: readonly ShipUpdateInput[],
): Promise<UserProblem[]> {
  const removed = changes.map(({ removeLegFuelCurves }) => removeLegFuelCurves ?? []);
  const legs = await legsOfTeam(tx, teamId, removed.flat());
  return removed.flatMap((legIds, k) =>
    legIds.flatMap((legId, c) => (legs.has(legId) ? [] : [noSuchLeg(["update", k, "removeLegFuelCurves", c])])),
  );
}
