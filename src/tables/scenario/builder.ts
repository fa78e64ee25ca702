// Puts the rows of all the tables together as a document, which has yet to be checked.
import type { Route, Ship } from "../../planning/index.js";
import { isSameName, NameIndex } from "../name-index.js";
import { curveThrough, speedTablePoints, splitCurve } from "./curves.js";
import { Distances } from "./distances.js";
import { addDockings } from "./dockings.js";
import { entriesOf, filled, placeOf, type Draft, type Entry, type Source } from "./drafts.js";
import { Fleet, type ShipDraft } from "./fleet.js";
import { localiseWindows } from "./local-windows.js";
import { Origins } from "./origins.js";
import type { Tables } from "./read-tables.js";
import { rotationsOf } from "./rotations.js";
import { checkPartsOfFixedHours } from "./stored-hours.js";
import { keptOfStored } from "./stored-legs.js";
import { rezoneStoredWindows } from "./stored-windows.js";

export interface Building {
  /** The route of a legs table without a route column. */
  routeName?: string;
  /** Stored records, without leg curves. They supply what the tables have no column for. */
  stored?: { ships: Ship[]; routes: Route[] };
}

export const DEFAULT_ROUTE_NAME = "Route 1";

type RouteDraft = Draft & { legs: Draft[] };

/** Gives what a cell names, or reports that there is no such thing. */
type Finder<T> = (name: unknown, cell: Source) => T[];

export class Builder {
  readonly origins = new Origins();
  readonly ships: ShipDraft[];
  readonly routes: RouteDraft[] = [];
  readonly fleet: Fleet;
  private readonly shipsOf: Finder<ShipDraft>;
  private readonly routesOf: Finder<RouteDraft>;

  constructor(
    private readonly tables: Tables,
    private readonly building: Building,
  ) {
    const { ships = [], routes = [] } = building.stored ?? {};
    this.fleet = new Fleet(tables.ships ?? [], ships, this.origins);
    this.ships = this.fleet.ships;
    this.addLegs();
    this.shipsOf = this.finder("ship", this.ships, ships, (name) => this.fleet.group(name));
    this.routesOf = this.finder("route", this.routes, routes);
    this.addRouteFields();
    this.addSpeedTables();
    this.addLegCurves();
    this.addLists(entriesOf(tables.transitLimits), "route", "transitLimits", (name, cell) =>
      this.routesOf(name ?? building.routeName, cell),
    );
    this.addLists(entriesOf(tables.unavailable), "ship", "unavailable", this.shipsOf);
    addDockings(this.fleet.rows, this.origins);
    this.addRules();
    this.fleet.leaveUnused();
  }

  /** Looks among the drafts, and then among the stored records, which join the drafts when they are found. */
  private finder<T extends Draft>(
    kind: "ship" | "route",
    drafts: T[],
    stored: readonly { name: string }[],
    groupOf: (name: string) => T[] | undefined = () => undefined,
  ): Finder<T> {
    const listed = new Set(drafts.map(({ name }) => name));
    const all = [...drafts, ...stored.map((record) => structuredClone(record) as unknown as T)];
    const index = new NameIndex(
      kind,
      all.map((draft) => [draft.name, draft]),
    );
    const reported = new Set<unknown>();
    return (name, cell) => {
      const one = name === undefined && drafts.length === 1 ? drafts[0] : index.get(name);
      if (one && !listed.has(one.name)) {
        listed.add(one.name);
        drafts.push(one);
      }
      const found = one ? [one] : typeof name === "string" ? groupOf(name) : undefined;
      if (found || reported.has(name)) return found ?? [];
      reported.add(name);
      const { header, table } = cell.records;
      if (typeof name === "string") this.origins.add(index.askAbout(name, placeOf(cell), table.reading));
      else if (name === null) this.origins.report(placeOf(cell), "is required", "REQUIRED");
      else {
        const advice = `, or give it for all rows with ${table.reading.spell(table.value(kind, "NAME"))}`;
        this.origins.add(
          header.questions.askForColumn(kind, `a column must name the ${kind}`, "NOT_FOUND", { answers: [], advice }),
        );
      }
      return [];
    };
  }

  private addLegs(): void {
    const { tables, origins, building } = this;
    const stored = new NameIndex(
      "route",
      (building.stored?.routes ?? []).map((route) => [route.name, route]),
    );
    const distances = tables.distances && new Distances(tables.distances, origins);
    const rotations = rotationsOf(entriesOf(tables.legs), distances, origins);
    distances?.leaveUnused();
    for (const [name = building.routeName ?? DEFAULT_ROUTE_NAME, legs] of rotations) {
      if (legs.length === 0) continue;
      const before = stored.get(name);
      const storedLegs = keptOfStored(legs, before?.legs ?? []);
      localiseWindows(legs, storedLegs, origins);
      legs.forEach((leg, i) => rezoneStoredWindows(leg, storedLegs[i]));
      checkPartsOfFixedHours(legs, storedLegs, origins);
      const drafts = legs.map((leg, i) => {
        const given = Object.entries(leg.values).filter(([, value]) => value !== undefined);
        return origins.note(filled(storedLegs[i], Object.fromEntries(given)), leg, leg.sources);
      });
      // A stored port keeps its spelling, so that its legs keep their curves.
      const ports = new NameIndex(
        "port",
        (before?.legs ?? []).map(({ from }) => [from, from]),
      );
      for (const leg of drafts) for (const end of ["from", "to"]) leg[end] &&= ports.get(leg[end]) ?? leg[end];
      this.routes.push(
        origins.note({ name, ...before, legs: drafts }, legs[0], { name: { ...legs[0], column: "route" } }),
      );
    }
  }

  private addRouteFields(): void {
    for (const entry of entriesOf(this.tables.routes)) {
      const { name, ...values } = entry.values;
      for (const route of this.routesOf(name, { ...entry, column: "name" })) {
        for (const [field, value] of Object.entries(values)) route[field] = value ?? undefined;
        this.origins.note(route, entry);
      }
    }
  }

  /** Gives each owner that the table names its rows as a list, in place of any stored one. */
  private addLists(entries: Entry[], ownerField: string, listField: string, ownersOf: Finder<Draft>): void {
    const begun = new Set<Draft>();
    for (const entry of entries) {
      const { [ownerField]: name, ...values } = entry.values;
      for (const owner of ownersOf(name, { ...entry, column: ownerField })) {
        if (!begun.has(owner)) owner[listField] = [];
        begun.add(owner);
        (owner[listField] as Draft[]).push(this.origins.note(filled(values), entry));
      }
    }
  }

  private addSpeedTables(): void {
    const { origins, fleet } = this;
    const known = new NameIndex(
      "ship",
      [...this.ships, ...(this.building.stored?.ships ?? [])].map(({ name }) => [name, true]),
    );
    const isShip = (name: string): boolean => known.has(name) || fleet.group(name) !== undefined;
    const tables = new Map<ShipDraft, { points: Draft[]; source: Source }>();
    for (const { ship: name, shipSource, draft } of speedTablePoints(this.tables.speedTable ?? [], isShip, origins))
      for (const ship of this.shipsOf(name, shipSource)) {
        if (!tables.has(ship)) tables.set(ship, { points: [], source: shipSource });
        tables.get(ship)!.points.push(draft);
      }
    for (const [ship, { points, source }] of tables) {
      const own = ship.fuelCurve as object | undefined;
      if (own && origins.has(own) && !fleet.curvesAcross.has(own))
        origins.report(
          placeOf(source),
          "the ships table also gives this ship a curve; empty one of the two",
          "DUPLICATE",
        );
      if (own && fleet.curvesAcross.has(own))
        source.records.table.reading.note(
          source.records.sheet.label,
          "its curves take the place of those in the ships table",
        );
      ship.fuelCurve = curveThrough(points, { records: source.records, row: source.row }, origins);
    }
  }

  private addLegCurves(): void {
    for (const entry of entriesOf(this.tables.legCurves)) {
      const { curve, rest } = splitCurve(entry.values);
      const ships = this.shipsOf(rest.ship, { ...entry, column: "ship" });
      const [route] = this.routesOf(rest.route ?? this.building.routeName, { ...entry, column: "route" });
      if (ships.length === 0 || !route) continue;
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
        this.origins.report(placeOf(entry, "from"), cause, "NOT_FOUND");
        continue;
      }
      for (const ship of ships)
        (ship.legFuelCurves ??= []).push(this.origins.note({ route: route.name, leg, ...curve }, entry));
    }
  }

  private addRules(): void {
    for (const entry of entriesOf(this.tables.rules)) {
      const { values } = entry;
      const ships = this.shipsOf(values.ship, { ...entry, column: "ship" });
      const [route] = this.routesOf(values.route, { ...entry, column: "route" });
      if (values.pinned === null) this.origins.report(placeOf(entry, "pinned"), "must be yes or no", "REQUIRED");
      for (const ship of route ? ships : []) {
        if (values.pinned && ship.pinnedRoute)
          this.origins.report(placeOf(entry, "ship"), "the ship is already pinned", "DUPLICATE");
        if (values.pinned) ship.pinnedRoute = route.name;
        else (ship.barredRoutes ??= []).push(route.name);
      }
    }
  }
}
