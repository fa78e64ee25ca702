import { InputError, parseScenario, type Leg, type Route, type Scenario, type Ship } from "../../planning/index.js";
import { parseParts } from "../../planning/scenario/parse.js";
import type { Records } from "../read/records.js";
import type { ReadOptions } from "../read/sheet.js";
import { filled, Index, isSameName, Origins, type Draft } from "./drafts.js";
import { CURVE_FIELDS } from "./kinds.js";
import type { Tables } from "./read-tables.js";
import { rotationsOf } from "./rotations.js";

export interface Assembly {
  /** These take the place of the Scenario sheet's. */
  name?: string;
  bunkerPricePerTonne?: number;
  settings?: Draft;
  /** The route of a legs table without a route column. */
  routeName?: string;
  /** Stored records, without leg curves. They supply what the tables have no column for. */
  stored?: { ships: Ship[]; routes: Route[] };
  /** Whether the tables may describe less than a scenario. */
  partial?: boolean;
}

/** `isWhole` is false if there are no ships, no routes or no price; the price is then 0. */
export type Assembled = { scenario: Scenario; isWhole: boolean };

export const DEFAULT_ROUTE_NAME = "Route 1";

const STAND_INS = {
  ships: [{ name: "-", weeklyCost: 0, minSpeedKnots: 1, maxSpeedKnots: 1, fuelCurve: { alpha: 1, beta: 1 } }],
  routes: [{ name: "-", legs: [{ from: "-", to: "-", distanceNm: 1, berthHours: 0 }] }],
};

/** Puts tables together as a checked scenario. @throws InputError whose problems name their cells. */
export function assemble(tables: Tables, assembly: Assembly, options: ReadOptions): Assembled {
  const builder = new Builder(tables, assembly, options);
  const document = builder.document();
  const { origins } = builder;
  const gaps = (["ships", "routes"] as const).filter((list) => document[list].length === 0);
  for (const records of [tables.ships, tables.legs])
    if (records?.length === 0) origins.report(records.label, "it has no rows under its header", "REQUIRED");
  const hasPrice = document.bunkerPricePerTonne !== undefined;
  const completed = {
    ...(assembly.partial && { bunkerPricePerTonne: 0 }),
    ...document,
    ...Object.fromEntries(gaps.map((list) => [list, STAND_INS[list]])),
  };
  if (!assembly.partial && origins.problems.length === 0)
    for (const list of gaps)
      origins.report("The tables", `there are no ${list === "ships" ? "ships" : "legs"}`, "REQUIRED");
  try {
    const scenario = (assembly.partial && (!hasPrice || gaps.length > 0) ? parseParts : parseScenario)(completed);
    if (origins.problems.length === 0)
      return {
        scenario: { ...scenario, ...Object.fromEntries(gaps.map((list) => [list, []])) },
        isWhole: hasPrice && gaps.length === 0,
      };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const spellColumn = (field: string): string => options.spell("columns", `${field}=HEADER`);
    const located = error.problems.slice(0, 1000).map((problem) => origins.located(document, problem, spellColumn));
    // A column that is missing is missing in every row.
    const once = new Map(
      located.map((problem) => [
        problem.message.includes("no column gives") ? problem.message.replace(/row \d+/, "") : problem,
        problem,
      ]),
    );
    throw new InputError([...origins.problems, ...once.values()]);
  }
  throw new InputError(origins.problems);
}

type ShipDraft = Draft & { legFuelCurves?: Draft[]; barredRoutes?: unknown[] };
type RouteDraft = Draft & { legs: Draft[] };

class Builder {
  readonly origins = new Origins();
  private readonly ships: ShipDraft[] = [];
  private readonly routes: RouteDraft[] = [];

  constructor(
    private readonly tables: Tables,
    private readonly assembly: Assembly,
    private readonly options: ReadOptions,
  ) {}

  document(): Draft & { ships: Draft[]; routes: Draft[] } {
    const { settings, ships, legs, routes, speedTable, legCurves, rules, transitLimits, unavailable } = this.tables;
    if (ships) this.addShips(ships);
    if (legs) this.addLegs(legs);
    const shipOf = this.finder("ship", this.ships, this.assembly.stored?.ships ?? []);
    const routeOf = this.finder("route", this.routes, this.assembly.stored?.routes ?? []);
    routes?.objects().forEach(({ name, ...values }, row) => {
      const route = routeOf(routes, row, name, "name");
      for (const [field, value] of route ? Object.entries(values) : []) route![field] = value ?? undefined;
      if (route) this.origins.note(route, routes, row);
    });
    if (speedTable) this.addSpeedTables(speedTable, shipOf);
    if (legCurves) this.addLegCurves(legCurves, shipOf, routeOf);
    if (transitLimits)
      this.addLists(transitLimits, "route", "transitLimits", (row, name) =>
        routeOf(transitLimits, row, name ?? this.assembly.routeName),
      );
    if (unavailable) this.addLists(unavailable, "ship", "unavailable", (row, name) => shipOf(unavailable, row, name));
    rules?.objects().forEach((values, row) => {
      const [ship, route] = [shipOf(rules, row, values.ship), routeOf(rules, row, values.route)];
      if (values.pinned === null) this.origins.report(rules.place(row, "pinned"), "must be yes or no", "REQUIRED");
      if (values.pinned && ship?.pinnedRoute)
        this.origins.report(rules.place(row, "ship"), "the ship is already pinned", "DUPLICATE");
      if (ship && route && values.pinned) ship.pinnedRoute = route.name;
      else if (ship && route) (ship.barredRoutes ??= []).push(route.name);
    });

    const [{ exactText, ...given } = {}, extra] = settings?.objects() ?? [];
    if (extra) this.origins.report(settings!.place(1), "the scenario takes one row");

    const { name, bunkerPricePerTonne } = this.assembly;
    const document = {
      format: 1,
      name: "Scenario",
      ...filled(given, this.assembly.settings, filled({ name, bunkerPricePerTonne })),
      ships: this.ships,
      routes: this.routes,
    };
    return settings?.length ? this.origins.note(document, settings, 0) : document;
  }

  /** Finds what a cell names among the drafts, or else among the stored records, which then join the drafts. */
  private finder<T extends Draft>(kind: string, drafts: T[], stored: readonly { name: string }[]): Finder<T> {
    const listed = new Set(drafts.map(({ name }) => name));
    const index = new Index(
      [...drafts, ...stored.map((record) => structuredClone(record) as unknown as T)].map((draft) => [
        draft.name,
        draft,
      ]),
    );
    const reported = new Set<unknown>();
    return (records, row, name, field = kind) => {
      const found = name === undefined && drafts.length === 1 ? drafts[0] : index.get(name);
      if (found && !listed.has(found.name)) listed.add(drafts[drafts.push(found) - 1].name);
      if (!found && !reported.has(name))
        this.origins.report(
          records.place(row, field),
          name === undefined ? `a column must name the ${kind}` : index.whyMissing(kind, name),
          "NOT_FOUND",
        );
      if (!found) reported.add(name);
      return found;
    };
  }

  private addShips(records: Records): void {
    const stored = new Index((this.assembly.stored?.ships ?? []).map((ship) => [ship.name, ship]));
    records.objects().forEach((values, row) => {
      const { curve, rest } = splitCurve(values);
      const before = stored.get(rest.name);
      const fuelCurve = Object.keys(curve).length > 0 ? this.origins.note(curve, records, row) : before?.fuelCurve;
      this.ships.push(
        this.origins.note(filled(before, rest, before && { name: before.name }, { fuelCurve }), records, row),
      );
    });
  }

  private addLegs(records: Records): void {
    const stored = new Index((this.assembly.stored?.routes ?? []).map((route) => [route.name, route]));
    for (const [name = this.assembly.routeName ?? DEFAULT_ROUTE_NAME, legs] of rotationsOf(
      records,
      this.origins,
      this.options,
    )) {
      if (legs.length === 0) continue;
      const before = stored.get(name);
      const unclaimed = [...(before?.legs ?? [])];
      const drafts = legs.map(({ row, values, sources }) => {
        const place = unclaimed.findIndex(({ from, to }) => isSameName(from, values.from) && isSameName(to, values.to));
        const storedLeg: Leg | undefined = place < 0 ? undefined : unclaimed.splice(place, 1)[0];
        return this.origins.note(filled(storedLeg, values), records, row, sources);
      });
      // A stored port keeps its spelling, so that its legs keep their curves.
      const ports = new Index((before?.legs ?? []).map(({ from }) => [from, from]));
      for (const leg of drafts) for (const end of ["from", "to"]) leg[end] &&= ports.get(leg[end]) ?? leg[end];
      this.routes.push(
        this.origins.note({ name, ...before, legs: drafts }, records, legs[0].row, { name: [legs[0].row, "route"] }),
      );
    }
  }

  /** Gives each owner that the table names its rows as a list, in place of any stored one. */
  private addLists(
    records: Records,
    ownerField: string,
    listField: string,
    ownerOf: (row: number, name: unknown) => Draft | undefined,
  ): void {
    const lists = new Map<Draft, Draft[]>();
    records.objects().forEach(({ [ownerField]: name, ...values }, row) => {
      const owner = ownerOf(row, name);
      if (owner && !lists.has(owner)) owner[listField] = lists.set(owner, []).get(owner);
      if (owner) lists.get(owner)!.push(this.origins.note(filled(values), records, row));
    });
  }

  private addSpeedTables(records: Records, shipOf: Finder<ShipDraft>): void {
    const points = new Map<ShipDraft, Draft[]>();
    records.objects().forEach(({ ship: name, ...point }, row) => {
      const ship = shipOf(records, row, name);
      if (!ship) return;
      if (!points.has(ship)) {
        if (ship.fuelCurve && this.origins.has(ship.fuelCurve as object))
          this.origins.report(
            records.place(row, "ship"),
            "the ships table also gives this ship a curve; empty one of the two",
            "DUPLICATE",
          );
        ship.fuelCurve = this.origins.note({ points: points.set(ship, []).get(ship) }, records, row);
      }
      points.get(ship)!.push(this.origins.note(filled(point), records, row));
    });
  }

  private addLegCurves(records: Records, shipOf: Finder<ShipDraft>, routeOf: Finder<RouteDraft>): void {
    records.objects().forEach((values, row) => {
      const { curve, rest } = splitCurve(values);
      const [ship, route] = [
        shipOf(records, row, rest.ship),
        routeOf(records, row, rest.route ?? this.assembly.routeName),
      ];
      if (!ship || !route) return;
      const hasPorts = Boolean(rest.from ?? rest.to);
      const runsBetween = ({ from, to }: Draft): boolean =>
        isSameName(from, rest.from ?? from) && isSameName(to, rest.to ?? to);
      const matches = hasPorts
        ? [...route.legs.keys()].filter((i) => runsBetween(route.legs[i])).map((i) => i + 1)
        : [];
      const leg = rest.leg ?? (matches.length === 1 ? matches[0] : undefined);
      if (hasPorts && !matches.includes(leg as number)) {
        const cause =
          matches.length === 0
            ? "the route has no leg between these ports"
            : `these are the ports of leg ${matches.join(" and ")}; give that number`;
        return this.origins.report(records.place(row, "from"), cause, "NOT_FOUND");
      }
      (ship.legFuelCurves ??= []).push(this.origins.note({ route: route.name, leg, ...curve }, records, row));
    });
  }
}

type Finder<T> = (records: Records, row: number, name: unknown, field?: string) => T | undefined;

function splitCurve(values: Draft): { curve: Draft; rest: Draft } {
  const parts: { curve: Draft; rest: Draft } = { curve: {}, rest: {} };
  for (const field in values) {
    if (!(field in CURVE_FIELDS)) parts.rest[field] = values[field];
    else if (values[field] !== null) parts.curve[field] = values[field];
  }
  return parts;
}
