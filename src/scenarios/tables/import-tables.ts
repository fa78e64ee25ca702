import type { Context } from "../../api/context.js";
import { checkedFiles, fileOf } from "../../api/files.js";
import { merged } from "../../api/inputs.js";
import { takeRecord } from "../../records/records.js";
import { refuse } from "../../api/refusal.js";
import { rehearsable, type Change } from "../../audit/journal.js";
import { CURVE_COLUMNS } from "../../fleets/curves.js";
import { SHIP_COLUMNS } from "../../fleets/ship-store.js";
import type { CurveChange, TablesImportInput } from "../../generated/graphql.js";
import type { Fleet, Route as RouteRow, Scenario as ScenarioRow } from "../../generated/prisma/client.js";
import type { StartReading } from "../../layouts/import-payload.js";
import type { PlanWarning, Route, Scenario, Ship } from "../../planning/index.js";
import { inputWarnings } from "../../planning/preflight.js";
import { show } from "../../planning/input.js";
import type { Tx } from "../../platform/database.js";
import { turnToParse } from "../../platform/heavy-steps.js";
import { LEG_COLUMNS, ROUTE_COLUMNS } from "../../routes/route-store.js";
import { isSameName } from "../../tables/name-index.js";
import { assemble } from "../../tables/scenario/assemble.js";
import { DEFAULT_ROUTE_NAME } from "../../tables/scenario/builder.js";
import type { NamedRoute } from "../../tables/scenario/current-routes.js";
import { entriesOf } from "../../tables/scenario/drafts.js";
import { readTables, rowCount, type ScenarioFiles, type Tables } from "../../tables/scenario/read-tables.js";
import { teamFor } from "../../teams/rights.js";
import { fleetsToName, routesToName } from "../copies.js";
import { storeDocument, storeParts, type Targets } from "../import.js";
import { curveChanges, FittedCurves } from "./fitted-curves.js";
import { archiveShips, shipsMissingFrom } from "./missing-ships.js";

const FILES = [
  "workbook",
  "ships",
  "legs",
  "legCurves",
  "speedTable",
  "routes",
  "transitLimits",
  "unavailable",
  "settings",
  "distances",
  "fuels",
] as const;

export interface TablesImport {
  fleet: Fleet | null;
  routes: RouteRow[];
  scenario: ScenarioRow | null;
  changes: Change[];
  warnings: PlanWarning[];
  fingerprint: string;
  fittedShipNames: string[];
  missingShipNames: string[];
  curveChanges: CurveChange[];
}

type Stored = Pick<TablesImport, "fleet" | "routes" | "scenario">;

export async function importTables(
  context: Context,
  input: TablesImportInput,
  startReading: StartReading,
): Promise<TablesImport> {
  const teamId = teamFor(context.caller, input.teamId, "plan");
  const files: ScenarioFiles = Object.fromEntries(
    FILES.flatMap((name) => (input[name] ? [[name, fileOf(input[name], [name])]] : [])),
  );
  if (Object.keys(files).length === 0) refuse([], "REQUIRED", `give at least one of ${FILES.join(", ")}`);
  const reading = await startReading(teamId);
  await turnToParse(context.bodyLength ?? 0);
  const tables = await checkedFiles(() => readTables(files, reading));
  const name = input.name ?? undefined;

  const { result, changes } = await rehearsable(context, input.preview === true, async (tx) => {
    const found = input.update ? await takeByName(context, tx, teamId, input, tables) : { routes: [] };
    const fingerprint =
      [found.fleet ?? [], found.routes]
        .flat()
        .map(({ id, version }) => `${id}@${version - 1}`)
        .join() || "new";
    if (typeof input.fingerprint === "string" && input.fingerprint !== fingerprint)
      refuse(["fingerprint"], "CONFLICT", "the fleet or a route has changed since the preview; preview again");
    const assembly = {
      name,
      bunkerPricePerTonne: input.bunkerPricePerTonne ?? undefined,
      routeName: input.routeName ?? undefined,
      stored: await storedParts(tx, found),
      otherRoutes: await routesToSail(tx, teamId, found.fleet),
      partial: true,
      spellTable: (table: string) => `the input's ${table}`,
    };
    await turnToParse(context.bodyLength ?? 0);
    const { scenario, isWhole, otherCurrentRoutes } = await checkedFiles(async () =>
      assemble(tables, assembly, reading),
    );
    const fitted = new FittedCurves(input.keepFittedCurves === true, reading);
    fitted.settleOwn(scenario.ships, assembly.stored.ships);
    // A changed ship is judged beside those of the fleet that the tables leave alone.
    const listed = new Set(scenario.ships.map((ship) => ship.name));
    const others = assembly.stored.ships.filter((ship) => !listed.has(ship.name));
    const warnings = inputWarnings({ ...scenario, ships: [...scenario.ships, ...others] });
    if (!isWhole && rowCount(tables.rules) > 0)
      refuse([], "INVALID", "pins and bars belong to a scenario, which needs ships, legs and a bunker price");
    if (!isWhole && files.fuels)
      refuse(["fuels"], "INVALID", "fuels belong to a scenario, which needs ships, legs and a bunker price");
    if (!isWhole && rowCount(tables.fuels) > 0)
      reading.note(tables.fuels![0].sheet.label, "its fuels are not stored, since the tables make no scenario");
    if (!isWhole && files.settings)
      reading.note(files.settings.name, "its settings are not stored, since the tables make no scenario");

    const targets = {
      ...found,
      otherCurrentRoutes,
      fleetName: input.fleetName ?? undefined,
      keepLegCurves: !(files.workbook && tables.legCurves),
      keepLimits: !(files.workbook && tables.transitLimits),
    };
    const { fleet } = found;
    const missing = fleet && rowCount(tables.ships) > 0 ? await shipsMissingFrom(tx, fleet.id, listed) : [];
    if (input.archiveMissingShips) await archiveShips(tx, missing);
    if (fleet && tables.legCurves) await fitted.rememberLegs(tx, fleet.id);
    const records: Stored = isWhole
      ? await storeWhole(tx, teamId, scenario, targets)
      : { ...(await storeParts(tx, teamId, scenario, targets)), scenario: null };
    if (fleet) await fitted.settleLegs(tx, fleet.id);
    return {
      records,
      fingerprint,
      warnings,
      fittedShipNames: fitted.shipNames,
      missingShipNames: missing.map((ship) => ship.name),
      curveChanges: curveChanges(scenario.ships, assembly.stored.ships),
    };
  });
  const { records, ...report } = result;
  const { fleet, routes, scenario } = input.preview ? { fleet: null, routes: [], scenario: null } : records;
  return { fleet, routes, scenario, changes, ...report };
}

async function storeWhole(tx: Tx, teamId: string, scenario: Scenario, targets: Targets): Promise<Stored> {
  const stored = await storeDocument(tx, teamId, scenario, targets);
  const links = await tx.scenarioRoute.findMany({
    where: { scenarioId: stored.id },
    include: { route: true },
    orderBy: { position: "asc" },
  });
  return {
    fleet: await tx.fleet.findUnique({ where: { id: stored.fleetId } }),
    routes: links.map(({ route }) => route),
    scenario: stored,
  };
}

/** Locks the fleet that the input names, and the team's routes that the tables name. */
async function takeByName(
  context: Context,
  tx: Tx,
  teamId: string,
  { fleetName, routeName }: TablesImportInput,
  tables: Tables,
): Promise<{ fleet?: Fleet; routes: RouteRow[] }> {
  const only = <T extends { name: string }>(records: T[], name: unknown, kind: string): T | undefined => {
    const exact = records.filter((record) => record.name === name);
    const matches = exact.length > 0 ? exact : records.filter((record) => isSameName(record.name, name));
    return matches.length > 1
      ? refuse(
          ["update"],
          "DUPLICATE",
          `the team has ${matches.length} ${kind}s named ${show(name)}; rename or archive all but one`,
        )
      : matches[0];
  };
  const fleets = await fleetsToName(tx, teamId);
  let fleet: Fleet | undefined;
  if ([tables.ships, tables.legCurves, tables.speedTable, tables.unavailable].some((sheets) => rowCount(sheets) > 0)) {
    if (typeof fleetName !== "string") refuse(["fleetName"], "REQUIRED", "is required to update a fleet");
    const { id } =
      only(fleets, fleetName, "fleet") ??
      refuse(["fleetName"], "NOT_FOUND", `the team has no fleet named ${show(fleetName)}`);
    fleet = await takeRecord(context, tx, "fleet", { id });
  }

  const names = new Set<unknown>();
  for (const [sheets, field] of [
    [tables.legs, "route"],
    [tables.legCurves, "route"],
    [tables.transitLimits, "route"],
    [tables.routes, "name"],
  ] as const)
    for (const { values } of entriesOf(sheets))
      if (names.size < 1000) names.add(values[field] ?? routeName ?? DEFAULT_ROUTE_NAME);
  const candidates = await routesToName(tx, teamId, fleet ?? fleets.find(({ name }) => isSameName(name, fleetName)));
  const routes: RouteRow[] = [];
  for (const id of [...new Set([...names].flatMap((name) => only(candidates, name, "route")?.id ?? []))].sort())
    routes.push(await takeRecord(context, tx, "route", { id }));
  return { fleet, routes };
}

/** The team's routes that a fleet list can name. Of several with one name, those in the fleet's own scenarios are meant. */
async function routesToSail(tx: Tx, teamId: string, fleet?: Fleet): Promise<NamedRoute[]> {
  const select = { id: true, name: true };
  const where = { teamId, archivedAt: null };
  const all = await routesToName(tx, teamId, fleet);
  if (!fleet) return all;
  const scenarios = { some: { scenario: { fleetId: fleet.id, archivedAt: null } } };
  const own = await tx.route.findMany({ where: { ...where, scenarios }, select });
  const ownNames = new Set(own.map(({ name }) => name));
  return [...own, ...all.filter(({ name }) => !ownNames.has(name))];
}

async function storedParts(
  tx: Tx,
  { fleet, routes }: { fleet?: Fleet; routes: RouteRow[] },
): Promise<{ ships: Ship[]; routes: Route[] }> {
  const ships = fleet
    ? await tx.ship.findMany({ where: { fleetId: fleet.id }, include: { curves: { where: { legId: null } } } })
    : [];
  const legs = await tx.leg.findMany({
    where: { routeId: { in: routes.map(({ id }) => id) }, number: { not: null } },
    orderBy: { number: "asc" },
  });
  return {
    ships: ships.map(
      (ship) =>
        ({
          ...merged(SHIP_COLUMNS.names, ship),
          fuelCurve: merged(CURVE_COLUMNS.names, ship.curves[0]),
        }) as unknown as Ship,
    ),
    routes: routes.map(
      (route) =>
        ({
          ...merged(ROUTE_COLUMNS.names, route, { transitLimits: null }),
          legs: legs.filter(({ routeId }) => routeId === route.id).map((leg) => merged(LEG_COLUMNS.names, leg)),
        }) as unknown as Route,
    ),
  };
}
