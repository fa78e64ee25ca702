import type { Context } from "../api/context.js";
import { requireActive, takeRecord } from "../api/records.js";
import { allChecked, checked, refuse } from "../api/refusal.js";
import { removeLegCurves, storeCurves, type CurveRow } from "../fleets/curves.js";
import { mergeShips } from "../fleets/ship-store.js";
import { audited, noteCreated } from "../audit/journal.js";
import type { ScenarioImportInput, VersionedInput } from "../generated/graphql.js";
import type { Fleet, Route, Scenario as ScenarioRow } from "../generated/prisma/client.js";
import { parseScenario, readScenario, type Scenario, type Ship } from "../planning/index.js";
import { show, type Path } from "../planning/scenario/problems.js";
import type { Tx } from "../platform/database.js";
import { insertRoute, rewriteRoute, type StoredRoute } from "../routes/route-store.js";
import { teamFor } from "../teams/rights.js";
import { insertScenario, type ShipOnRoute } from "./scenario-store.js";

/** Records that the transaction holds, to be updated in place of making new ones. */
interface Targets {
  fleet?: Fleet;
  routes: Route[];
}

export async function importScenario(context: Context, input: ScenarioImportInput): Promise<ScenarioRow> {
  const teamId = teamFor(context.caller, input.teamId, "plan");
  const { document } = input;
  const scenario = checked(["document"], () =>
    typeof document === "string" ? readScenario(document) : parseScenario(document),
  );
  return audited(context, async (tx) =>
    storeDocument(tx, teamId, scenario, await takeTargets(context, tx, teamId, scenario, input)),
  );
}

async function takeTargets(
  context: Context,
  tx: Tx,
  teamId: string,
  scenario: Scenario,
  input: ScenarioImportInput,
): Promise<Targets> {
  const take = async <K extends "fleet" | "route">(
    kind: K,
    reference: VersionedInput,
    path: Path,
  ): ReturnType<typeof takeRecord<K>> => {
    const record = await takeRecord(context, tx, kind, reference, path);
    if (record.teamId !== teamId) refuse([...path, "id"], "NOT_FOUND", `there is no such ${kind}`);
    requireActive(kind, record, [...path, "id"]);
    return record;
  };
  const targets: Targets = { routes: [] };
  const unmatched = new Set(scenario.routes.map(({ name }) => name));
  const takeRoute = async (reference: VersionedInput, k: number): Promise<void> => {
    const route = await take("route", reference, ["updateRoutes", k]);
    if (!unmatched.delete(route.name))
      refuse(
        ["updateRoutes", k, "id"],
        "NOT_FOUND",
        `the document has no route named ${show(route.name)} to update it from`,
      );
    targets.routes.push(route);
  };
  // The fleet first and then the routes by id: with one order of locks, two imports cannot deadlock.
  const routes = [...(input.updateRoutes ?? []).entries()].sort(([, a], [, b]) => a.id.localeCompare(b.id));
  await allChecked([
    async () =>
      void (targets.fleet = input.updateFleet ? await take("fleet", input.updateFleet, ["updateFleet"]) : undefined),
    ...routes.map(
      ([k, reference]) =>
        () =>
          takeRoute(reference, k),
    ),
  ]);
  return targets;
}

/** Stores a checked document so that the new scenario's export says the same. */
export async function storeDocument(
  tx: Tx,
  teamId: string,
  scenario: Scenario,
  targets: Targets = { routes: [] },
): Promise<ScenarioRow> {
  const routes = new Map<string, StoredRoute>();
  for (const route of scenario.routes) {
    const target = targets.routes.find(({ name }) => name === route.name);
    routes.set(route.name, await (target ? rewriteRoute(tx, target.id, route) : insertRoute(tx, teamId, route)));
  }
  const fleet = targets.fleet ?? (await tx.fleet.create({ data: { teamId, name: scenario.name } }));
  if (!targets.fleet) noteCreated(tx, "fleet", [fleet.id]);
  const shipIds = await mergeShips(tx, fleet, scenario.ships);

  const curves = scenario.ships.flatMap(({ legFuelCurves = [] }, s) =>
    legFuelCurves.map(({ route, leg, ...curve }): CurveRow => ({
      shipId: shipIds[s],
      legId: routes.get(route)!.legIds[leg - 1],
      ...curve,
    })),
  );
  if (targets.fleet)
    await removeLegCurves(
      tx,
      shipIds,
      targets.routes.flatMap(({ name }) => routes.get(name)!.legIds),
      curves,
    );
  await storeCurves(tx, curves);

  const rulesOf = (namesOf: (ship: Ship) => string[]): ShipOnRoute[] =>
    scenario.ships.flatMap((ship, s) =>
      namesOf(ship).map((name) => ({ shipId: shipIds[s], routeId: routes.get(name)!.row.id })),
    );
  const inDocument = new Set(shipIds);
  const allShips = targets.fleet ? await tx.ship.findMany({ where: { fleetId: fleet.id }, select: { id: true } }) : [];
  return insertScenario(tx, teamId, scenario, {
    fleetId: fleet.id,
    pins: rulesOf(({ pinnedRoute }) => (pinnedRoute === undefined ? [] : [pinnedRoute])),
    bars: rulesOf(({ barredRoutes }) => barredRoutes ?? []),
    routeIds: [...routes.values()].map(({ row }) => row.id),
    excludedShipIds: allShips.map(({ id }) => id).filter((id) => !inDocument.has(id)),
  });
}
