import { z } from "zod";
import type { Context } from "../../api/context.js";
import { valid } from "../../api/inputs.js";
import { refuse, refuseIfAny, type UserProblem } from "../../api/refusal.js";
import { draftProblems, shipDraft, typedShipSchema } from "../../fleets/ship-input.js";
import { SHIP_COLUMNS } from "../../fleets/ship-store.js";
import type { ScenarioOverrideShipInput } from "../../generated/graphql.js";
import type { Scenario, Ship } from "../../generated/prisma/client.js";
import { show, under } from "../../planning/input.js";
import { isId, type Tx } from "../../platform/database.js";
import { requireActive } from "../../records/records.js";
import { editOverrides } from "./edit.js";
import { givenIn, overriddenNames, overridesOf, storeOverrides, type Fields, type Override } from "./store.js";

const SHIP_INPUTS = [...SHIP_COLUMNS.names, "fuelCurve", "legFuelCurves", "currentRouteId"];

/** The declared field that an input sets. */
export const fieldOfInput = (name: string): string => (name === "currentRouteId" ? "currentRoute" : name);

/** The condition for the ships of a scenario's fleet and its own. */
export function inFleetsOf({ fleetId, ownFleetId }: Scenario): { fleetId: { in: string[] } } {
  return { fleetId: { in: ownFleetId ? [fleetId, ownFleetId] : [fleetId] } };
}

export function overrideShip(context: Context, input: ScenarioOverrideShipInput): Promise<Scenario> {
  return editOverrides(context, input, (tx, scenario) => storeShipOverride(tx, scenario, input));
}

export async function storeShipOverride(
  tx: Tx,
  scenario: Scenario,
  input: Pick<ScenarioOverrideShipInput, "shipId" | "fields">,
): Promise<void> {
  const stored = await findShip(tx, scenario, input.shipId);
  const given = givenIn(input.fields, SHIP_INPUTS);
  if (given.length === 0) refuse(["fields"], "REQUIRED", "give at least one field");

  const fuelCurve = await tx.fuelCurve.findFirstOrThrow({ where: { shipId: stored.id, legId: null } });
  const own = await overridesOf(tx, scenario.id, stored.id);
  const earlier = { ...own, currentRouteId: undefined, legFuelCurves: undefined };
  const draft = shipDraft({ ...stored, fuelCurve, currentRouteId: undefined }, earlier, input.fields);
  const [problems] = await draftProblems(tx, scenario.teamId, [draft]);
  if (given.includes("name")) problems.push(...(await shipNameProblems(tx, scenario, draft.name, stored.id)));
  const { fields } = valid(z.object({ fields: typedShipSchema }), { fields: draft }, under(["fields"], problems));
  refuseIfAny(await currentRouteProblems(tx, scenario, fields.currentRouteId));

  const overrides = given.map((name): Override => ({
    kind: "SHIP",
    subjectId: stored.id,
    field: fieldOfInput(name),
    value: (fields as Fields)[name],
  }));
  await storeOverrides(tx, scenario.id, overrides);
}

async function findShip(tx: Tx, scenario: Scenario, id: string): Promise<Ship> {
  const ship = isId(id) ? await tx.ship.findFirst({ where: { id, ...inFleetsOf(scenario) } }) : null;
  if (!ship) refuse(["shipId"], "NOT_FOUND", "the scenario has no such ship");
  requireActive("ship", ship, ["shipId"]);
  return ship;
}

/** To the scenario, a ship on any other route would be on none. */
async function currentRouteProblems(tx: Tx, scenario: Scenario, routeId?: string): Promise<UserProblem[]> {
  if (routeId === undefined) return [];
  const links = await tx.scenarioRoute.count({ where: { scenarioId: scenario.id, routeId } });
  const message = "the scenario has no such route; give null for a ship that is on none of its routes";
  return links > 0 ? [] : [{ path: ["fields", "currentRouteId"], code: "NOT_FOUND", message }];
}

/** Whether a ship of the scenario, other than `shipId`, goes by this name there. */
export async function shipNameProblems(
  tx: Tx,
  scenario: Scenario,
  name: unknown,
  shipId?: string,
): Promise<UserProblem[]> {
  const names = await overriddenNames(tx, scenario.id);
  const ships = await tx.ship.findMany({
    where: { ...inFleetsOf(scenario), archivedAt: null, exclusions: { none: { scenarioId: scenario.id } } },
    select: { id: true, name: true },
  });
  const isTaken = ships.some((ship) => ship.id !== shipId && (names.get(ship.id) ?? ship.name) === name);
  const message = `the scenario already has a ship named ${show(name)}`;
  return isTaken ? [{ path: ["name"], code: "DUPLICATE", message }] : [];
}
