import type { Records } from "../read/records.js";
import type { ReadOptions } from "../read/sheet.js";
import { isSameName, type Draft, type Origins } from "./drafts.js";

interface Entry {
  row: number;
  values: Draft;
}

/** A leg with the row and column of each field that is not simply in its own row. */
export interface LegDraft extends Entry {
  sources: Record<string, [number, string]>;
}

/** In a table of port calls, these are of the row's own port, and so of the leg that arrives there. */
const AT_PORT = ["berthHours", "portStatus", "portFee", "maxDraftMetres"];
const DISTANCES = ["distanceNm", "distanceToNext", "distanceFromPrevious"];

/** The legs of each route in a table that has a row per leg or a row per port call. The key is undefined without a route column. */
export function rotationsOf(records: Records, origins: Origins, options: ReadOptions): Map<unknown, LegDraft[]> {
  const routes = new Map<unknown, Entry[]>();
  const spellings = new Map<unknown, unknown>();
  records.objects().forEach(({ route, ...values }, row) => {
    if (route === null) return origins.report(records.place(row, "route"), "is required in every row", "REQUIRED");
    if (!spellings.has(route))
      spellings.set(
        route,
        [...routes.keys()].slice(0, 1000).find((name) => !records.exactText && isSameName(name, route)) ?? route,
      );
    const name = spellings.get(route);
    (routes.get(name) ?? routes.set(name, []).get(name)!).push({ row, values });
  });
  const [distance, second] = DISTANCES.filter((field) => records.column(field));
  if (second) origins.report(records.place(0, second), "two columns give distances; remove one");
  const byPort = records.column("port") && !(records.column("from") && records.column("to"));

  return new Map(
    [...routes].map(([name, rows]) => {
      if (rows.every(({ values }) => typeof values.leg === "number"))
        rows.sort((a, b) => (a.values.leg as number) - (b.values.leg as number));
      const legs = byPort
        ? legsBetweenCalls(rows, distance, records, origins, options)
        : rows.map((entry) => legOf(entry, entry, entry, distance));
      // "XIAMEN" closes a loop that began at "Xiamen".
      legs.forEach(({ values }, i) => {
        const { from } = legs[(i + 1) % legs.length].values;
        if (isSameName(values.to, from)) values.to = from;
      });
      return [name, legs];
    }),
  );
}

/** `passage` is the row with the leg's distance and limits, `departure` and `arrival` those with its ports. */
function legOf(passage: Entry, departure: Entry, arrival: Entry, distance: string): LegDraft {
  const { leg, port, distanceToNext, distanceFromPrevious, ...values } = passage.values;
  const ports =
    departure === arrival && values.from !== undefined ? {} : { from: departure.values.port, to: arrival.values.port };
  const atArrival = AT_PORT.filter((field) => field in values);
  return {
    row: passage.row,
    values: {
      ...values,
      ...ports,
      distanceNm: passage.values[distance],
      ...Object.fromEntries(atArrival.map((field) => [field, arrival.values[field]])),
    },
    sources: {
      distanceNm: [passage.row, distance],
      ...Object.fromEntries(atArrival.map((field) => [field, [arrival.row, field]])),
      ...("from" in ports && { from: [departure.row, "port"], to: [arrival.row, "port"] }),
    },
  };
}

/** The hours of a row are spent at its own port. The first port may be repeated in the last row. */
function legsBetweenCalls(
  rows: Entry[],
  distance: string,
  records: Records,
  origins: Origins,
  options: ReadOptions,
): LegDraft[] {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const closes = rows.length > 1 && isSameName(first.values.port, last.values.port);
  const lacksDistance = ({ values }: Entry): boolean => !values[distance];
  const shown =
    closes && lacksDistance(first) !== lacksDistance(last) ? (lacksDistance(last) ? "next" : "previous") : undefined;
  const way =
    distance === "distanceNm" ? (options.distanceTo ?? shown) : distance === "distanceToNext" ? "next" : "previous";
  if (!way) {
    const choices = `${options.spell("distanceTo", "next")} or ${options.spell("distanceTo", "previous")}`;
    origins.report(
      records.place(first.row, distance),
      `${String(first.values[distance])} could be the distance to the next port or from the previous one; say which with ${choices}`,
    );
    return [];
  }
  const calls = closes ? rows.slice(0, -1) : rows;
  let home = first;
  if (closes) {
    const [spare, used] = way === "next" ? [last, first] : [first, last];
    if (!lacksDistance(spare) && spare.values[distance] !== used.values[distance])
      origins.report(
        records.place(spare.row, distance),
        "the first port is repeated at the end, so this distance belongs to no leg; empty it",
      );
    home = { row: first.row, values: { ...first.values } };
    for (const field of AT_PORT.filter((name) => name in first.values)) {
      const [opening, closing] = [first.values[field], last.values[field]];
      if (opening && closing && opening !== closing)
        origins.report(
          records.place(last.row, field),
          `the first port has ${field === "berthHours" ? "other hours" : "another value"} in row ${records.rowNumbers[first.row]}; give it in one of the two`,
        );
      home.values[field] = opening || (closing ?? opening);
    }
  }
  return calls.map((departure, i) => {
    const arrival = calls[i + 1] ?? home;
    return legOf(way === "next" ? departure : (rows[i + 1] ?? first), departure, arrival, distance);
  });
}
