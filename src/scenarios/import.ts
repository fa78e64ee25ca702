import { z } from "zod";
import type { Context } from "../api/context.js";
import { valid } from "../api/inputs.js";
import { requireActive, takeRecord } from "../records/records.js";
import { allChecked, checked, refuse } from "../api/refusal.js";
import { removeLegCurves, storeCurves, type CurveRow } from "../fleets/curves.js";
import { mergeShips } from "../fleets/ship-store.js";
import { audited, noteCreated } from "../audit/journal.js";
import type { ScenarioImportInput, VersionedInput } from "../generated/graphql.js";
import type { Fleet, Route, Scenario as ScenarioRow } from "../generated/prisma/client.js";
import { nameSchema, parseScenario, readScenario, show, type Path } from "../planning/input.js";
import type { Scenario, Ship } from "../planning/index.js";
import type { Tx } from "../platform/database.js";
import { turnToParse } from "../platform/heavy-steps.js";
import { insertRoute, rewriteRoute, type StoredRoute } from "../routes/route-store.js";
import { teamFor } from "../teams/rights.js";
import { insertScenario, type ShipOnRoute } from "./scenario-store.js";

/** Records that the transaction holds, to be updated in place of making new ones. */
export interface Targets {
  fleet?: Fleet;
  routes: Route[];
  /** For a new fleet. By default the document's. */
  fleetName?: string;
  /** Whether leg curves that the document does not have stay. */
  keepLegCurves?: boolean;
  /** Whether a route keeps its transit limits if the document gives it none. */
  keepLimits?: boolean;
  /**
   * By name, for ships that the document puts on none of its routes: the id of another route, or null. Any other ship
   * stays where it is. By default those on a route that is updated leave it.
   */
  otherCurrentRoutes?: Map<string, string | null>;
}

export async function importScenario(context: Context, input: ScenarioImportInput): Promise<ScenarioRow> {
  const teamId = teamFor(context.caller, input.teamId, "plan");
  const { document } = input;
  await turnToParse(context.bodyLength ?? 0);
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
    const holdsOwnShips = (await tx.scenario.count({ where: { ownFleetId: record.id } })) > 0;
    if (record.teamId !== teamId || holdsOwnShips) refuse([...path, "id"], "NOT_FOUND", `there is no such ${kind}`);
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

export interface StoredParts {
  /** Null if there were no ships. */
  fleet: Fleet | null;
  routes: Route[];
  shipIds: string[];
}

/** Stores the ships, curves and routes of a checked document. */
export async function storeParts(tx: Tx, teamId: string, scenario: Scenario, targets: Targets): Promise<StoredParts> {
  const routes = new Map<string, StoredRoute>();
  for (const route of scenario.routes) {
    const target = targets.routes.find(({ name }) => name === route.name);
    routes.set(
      route.name,
      await (target
        ? rewriteRoute(tx, target.id, route, targets.keepLimits === true && !route.transitLimits)
        : insertRoute(tx, teamId, route)),
    );
  }
  const rows = [...routes.values()].map(({ row }) => row);
  if (scenario.ships.length === 0) return { fleet: null, routes: rows, shipIds: [] };

  const { fleetName: name } = valid(z.object({ fleetName: nameSchema }), {
    fleetName: targets.fleetName ?? scenario.name,
  });
  const fleet = targets.fleet ?? (await tx.fleet.create({ data: { teamId, name } }));
  if (!targets.fleet) noteCreated(tx, "fleet", [fleet.id]);
  const others = targets.otherCurrentRoutes ?? (await leavingRoutes(tx, targets));
  const ships = scenario.ships.map((ship) => ({
    ...ship,
    currentRouteId: ship.currentRoute === undefined ? others.get(ship.name) : routes.get(ship.currentRoute)!.row.id,
  }));
  const shipIds = await mergeShips(tx, fleet, ships);
  const curves = scenario.ships.flatMap(({ legFuelCurves = [] }, s) =>
    legFuelCurves.map(({ route, leg, ...curve }): CurveRow => ({
      shipId: shipIds[s],
      legId: routes.get(route)!.legIds[leg - 1],
      ...curve,
    })),
  );
  if (targets.fleet && !targets.keepLegCurves)
    await removeLegCurves(
      tx,
      shipIds,
      targets.routes.flatMap((route) => routes.get(route.name)?.legIds ?? []),
      curves,
    );
  await storeCurves(tx, curves);
  return { fleet, routes: rows, shipIds };
}

async function leavingRoutes(tx: Tx, { fleet, routes }: Targets): Promise<Map<string, null>> {
  if (!fleet) return new Map();
  const where = { fleetId: fleet.id, currentRouteId: { in: routes.map(({ id }) => id) } };
  const ships = await tx.ship.findMany({ where, select: { name: true } });
  return new Map(ships.map(({ name }) => [name, null]));
}

/** Stores a checked document so that the new scenario's export says the same. */
export async function storeDocument(
  tx: Tx,
  teamId: string,
  scenario: Scenario,
  targets: Targets = { routes: [] },
): Promise<ScenarioRow> {
  const { routes, shipIds, ...parts } = await storeParts(tx, teamId, scenario, targets);
  const fleet = parts.fleet!;
  const routeIds = new Map(routes.map(({ name, id }) => [name, id]));
  const rulesOf = (namesOf: (ship: Ship) => string[]): ShipOnRoute[] =>
    scenario.ships.flatMap((ship, s) =>
      namesOf(ship).map((name) => ({ shipId: shipIds[s], routeId: routeIds.get(name)! })),
    );
  const inDocument = new Set(shipIds);
  const allShips = targets.fleet ? await tx.ship.findMany({ where: { fleetId: fleet.id }, select: { id: true } }) : [];
  return insertScenario(tx, teamId, scenario, {
    fleetId: fleet.id,
    pins: rulesOf(({ pinnedRoute }) => (pinnedRoute === undefined ? [] : [pinnedRoute])),
    bars: rulesOf(({ barredRoutes }) => barredRoutes ?? []),
    routeIds: [...routeIds.values()],
    excludedShipIds: allShips.map(({ id }) => id).filter((id) => !inDocument.has(id)),
  });
}
