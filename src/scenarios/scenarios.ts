import type { Context } from "../api/context.js";
import { merged, valid } from "../api/inputs.js";
import { present } from "../api/loaders.js";
import { editRecord, findRecord, requireActive } from "../api/records.js";
import { allChecked, checked, refuse, refuseIfAny, type UserProblem } from "../api/refusal.js";
import { audited } from "../audit/journal.js";
import type { ScenarioCreateInput, ScenarioDuplicateInput, ScenarioUpdateInput } from "../generated/graphql.js";
import type { Scenario } from "../generated/prisma/client.js";
import { parseScenario } from "../planning/index.js";
import { show } from "../planning/scenario/problems.js";
import { LIMITS, scenarioSettingsSchema } from "../planning/scenario/schema.js";
import { isId, type Tx } from "../platform/database.js";
import { requireRight } from "../teams/rights.js";
import { storeDocument } from "./import.js";
import { loadDocument } from "./loaders.js";
import {
  insertScenario,
  partsOf,
  rewriteScenario,
  SCENARIO_COLUMNS,
  type ScenarioParts,
  type ScenarioSettings,
} from "./scenario-store.js";

const validSettings = (...layers: object[]): ScenarioSettings =>
  valid(scenarioSettingsSchema, merged(SCENARIO_COLUMNS, ...layers));

export function createScenario(context: Context, input: ScenarioCreateInput): Promise<Scenario> {
  const parts = { fleetId: input.fleetId, routeIds: input.routeIds, excludedShipIds: input.excludedShipIds ?? [] };
  return audited(context, async (tx) => {
    const [settings, teamId] = await allChecked<[ScenarioSettings, string]>([
      () => validSettings(input),
      async () => {
        const fleet = await findRecord(context, tx, "fleet", input.fleetId, ["fleetId"]);
        requireRight(context.caller, fleet.teamId, "plan", ["fleetId"]);
        await checkParts(tx, fleet.teamId, parts);
        return fleet.teamId;
      },
    ]);
    return insertScenario(tx, teamId, settings, parts);
  });
}

export function updateScenario(context: Context, input: ScenarioUpdateInput): Promise<Scenario> {
  return editRecord(context, "scenario", input, async (tx, stored) => {
    const before = await partsOf(tx, stored);
    const fleetId = input.fleetId ?? before.fleetId;
    const keepsExclusions = input.excludedShipIds === undefined && fleetId === before.fleetId;
    const excludedShipIds = keepsExclusions ? before.excludedShipIds : (input.excludedShipIds ?? []);
    const parts = { fleetId, routeIds: input.routeIds ?? before.routeIds, excludedShipIds };
    const [settings] = await allChecked<[ScenarioSettings, void]>([
      () => validSettings(stored, input),
      () => checkParts(tx, stored.teamId, parts, before),
    ]);
    return rewriteScenario(tx, stored.id, settings, parts);
  });
}

export async function duplicateScenario(context: Context, input: ScenarioDuplicateInput): Promise<Scenario> {
  const { prisma } = context.db;
  const original = await findRecord(context, prisma, "scenario", input.id, ["id"]);
  requireRight(context.caller, original.teamId, "plan", ["id"]);
  const settings = validSettings(original, { name: input.name ?? copyName(original.name) });
  if (!input.copyData)
    return audited(context, async (tx) => insertScenario(tx, original.teamId, settings, await partsOf(tx, original)));

  const { document } = await present(loadDocument(context, original.id));
  const scenario = checked(["id"], () => parseScenario({ ...(JSON.parse(document) as object), name: settings.name }));
  return audited(context, (tx) => storeDocument(tx, original.teamId, scenario));
}

function copyName(name: string): string {
  return `${name.slice(0, 190).replace(/\p{Surrogate}$/u, "")} (copy)`;
}

/** The parts must be the team's own. Archived ones may stay in a scenario, but cannot be added to it. */
async function checkParts(
  tx: Tx,
  teamId: string,
  { fleetId, routeIds, excludedShipIds }: ScenarioParts,
  before?: ScenarioParts,
): Promise<void> {
  if (routeIds.length < 1 || routeIds.length > LIMITS.routes)
    refuse(["routeIds"], "OUT_OF_RANGE", `must have from 1 to ${LIMITS.routes} entries, not ${routeIds.length}`);
  const fleet = isId(fleetId)
    ? await tx.fleet.findFirst({ where: { id: fleetId, teamId }, include: { ships: { select: { id: true } } } })
    : null;
  const routes = await tx.route.findMany({ where: { id: { in: routeIds.filter(isId) }, teamId } });
  const names = new Set<string>();

  const checkFleet = (): void => {
    if (!fleet) refuse(["fleetId"], "NOT_FOUND", "there is no such fleet");
    const ships = new Set(fleet.ships.map(({ id }) => id));
    refuseIfAny(
      excludedShipIds.flatMap((id, k): UserProblem[] =>
        ships.has(id)
          ? []
          : [{ path: ["excludedShipIds", k], code: "NOT_FOUND", message: "the fleet has no such ship" }],
      ),
    );
    if (fleetId !== before?.fleetId) requireActive("fleet", fleet, ["fleetId"]);
  };
  const checkRoute = (id: string, k: number): void => {
    const route =
      routes.find((other) => other.id === id) ?? refuse(["routeIds", k], "NOT_FOUND", "there is no such route");
    if (names.has(route.name))
      refuse(["routeIds", k], "DUPLICATE", `the scenario already has a route named ${show(route.name)}`);
    names.add(route.name);
    if (!before?.routeIds.includes(id)) requireActive("route", route, ["routeIds", k]);
  };
  await allChecked([checkFleet, ...routeIds.map((id, k) => () => checkRoute(id, k))]);
}
