import type { Context } from "../api/context.js";
import { merged, valid } from "../api/inputs.js";
import { present } from "../api/loaders.js";
import { editRecord, findRecord } from "../records/records.js";
import { allChecked, checked, refuse } from "../api/refusal.js";
import { audited } from "../audit/journal.js";
import type { ScenarioCreateInput, ScenarioDuplicateInput, ScenarioUpdateInput } from "../generated/graphql.js";
import type { Scenario } from "../generated/prisma/client.js";
import { parseScenario, scenarioSettingsSchema, settingRuleProblems } from "../planning/input.js";
import { turnToParse } from "../platform/heavy-steps.js";
import { requireRight } from "../teams/rights.js";
import { branchScenario } from "./branch.js";
import { checkParts } from "./check-parts.js";
import { checkPoolPrice, checkSettingNeeds } from "./check-settings.js";
import { storeCopy } from "./copies.js";
import { loadDocument } from "./loaders.js";
import { ownShipIds } from "./overrides/own-ships.js";
import { refuseIfStale } from "./overrides/stale.js";
import {
  insertScenario,
  partsOf,
  rewriteScenario,
  SCENARIO_COLUMNS,
  type ShipOnRoute,
  type ScenarioSettings,
} from "./scenario-store.js";

/** The fuels that its ships name are checked at a solve, since the fleet can change until then. */
export function validSettings(...layers: object[]): ScenarioSettings {
  const draft = merged(SCENARIO_COLUMNS.names, ...layers);
  return valid(scenarioSettingsSchema, draft, settingRuleProblems(draft));
}

function solvableSettings(...layers: object[]): ScenarioSettings {
  const settings = validSettings(...layers);
  checkSettingNeeds(settings);
  return settings;
}

export function createScenario(context: Context, input: ScenarioCreateInput): Promise<Scenario> {
  const parts = {
    fleetId: input.fleetId,
    routeIds: input.routeIds,
    excludedShipIds: input.excludedShipIds ?? [],
    pins: input.pins ?? [],
    bars: input.bars ?? [],
  };
  return audited(context, async (tx) => {
    const [settings, teamId] = await allChecked<[ScenarioSettings, string]>([
      () => solvableSettings(input),
      async () => {
        const fleet = await findRecord(context, tx, "fleet", input.fleetId, ["fleetId"]);
        requireRight(context.caller, fleet.teamId, "plan", ["fleetId"]);
        await checkParts(tx, fleet.teamId, parts);
        return fleet.teamId;
      },
    ]);
    const scenario = await insertScenario(tx, teamId, settings, parts);
    await checkPoolPrice(tx, scenario);
    return scenario;
  });
}

export function updateScenario(context: Context, input: ScenarioUpdateInput): Promise<Scenario> {
  return editRecord(context, "scenario", input, async (tx, stored) => {
    // Null here would mean the default, and quietly changing the accounting changes every cost.
    for (const { name, presence } of SCENARIO_COLUMNS.fields)
      if (presence === "defaulted" && input[name] === null)
        refuse([name], "REQUIRED", "cannot be null; leave it out to keep it");
    const before = await partsOf(tx, stored);
    const fleetId = input.fleetId ?? before.fleetId;
    const ownIds = await ownShipIds(tx, stored);
    const stays = (shipId: string): boolean => fleetId === before.fleetId || ownIds.includes(shipId);
    const excludedShipIds =
      input.excludedShipIds === undefined ? before.excludedShipIds.filter(stays) : (input.excludedShipIds ?? []);
    const routeIds = input.routeIds ?? before.routeIds;
    const rules = (list: "pins" | "bars"): ShipOnRoute[] =>
      input[list] === undefined
        ? before[list].filter(({ shipId, routeId }) => stays(shipId) && routeIds.includes(routeId))
        : (input[list] ?? []);
    const parts = { fleetId, routeIds, excludedShipIds, pins: rules("pins"), bars: rules("bars") };
    // A scenario that cannot be solved as it is can still be renamed, or given other parts.
    const setsFigures = SCENARIO_COLUMNS.names.some((name) => name !== "name" && input[name] !== undefined);
    const [settings] = await allChecked<[ScenarioSettings, void]>([
      () => (setsFigures ? solvableSettings(stored, input) : validSettings(stored, input)),
      () => checkParts(tx, stored.teamId, parts, before, ownIds),
    ]);
    const scenario = await rewriteScenario(tx, stored.id, settings, parts);
    if (setsFigures) await checkPoolPrice(tx, scenario);
    return scenario;
  });
}

export async function duplicateScenario(context: Context, input: ScenarioDuplicateInput): Promise<Scenario> {
  const { prisma } = context.db;
  const original = await findRecord(context, prisma, "scenario", input.id, ["id"]);
  requireRight(context.caller, original.teamId, "plan", ["id"]);
  const settingsOf = (parent: Scenario): ScenarioSettings =>
    validSettings(parent, { name: input.name ?? copyName(parent.name) });
  if (!input.copyData) return audited(context, (tx) => branchScenario(tx, original.id, settingsOf));

  const settings = settingsOf(original);
  const { document } = await present(loadDocument(context, original.id));
  refuseIfStale(document, ["id"]);
  await turnToParse(document.length);
  const scenario = checked(["id"], () => parseScenario({ ...(JSON.parse(document) as object), name: settings.name }));
  return audited(context, (tx) => storeCopy(tx, original.teamId, scenario, original.id));
}

function copyName(name: string): string {
  return `${name.slice(0, 190).replace(/\p{Surrogate}$/u, "")} (copy)`;
}
