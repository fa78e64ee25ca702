import type { NoonReport } from "../planning/index.js";
import type { TableKind } from "./read/find-header.js";
import { openFile } from "./read/open.js";
import { Records, type Leniency } from "./read/records.js";
import { unreadable, type ReadOptions, type TableFile } from "./read/sheet.js";
import { Fault } from "./read/values.js";
import { FROM, LEG_NUMBER, ROUTE, SHIP, TO } from "./scenario/kinds.js";
import { checkFieldNames } from "./scenario/read-tables.js";

/** A report with its place in the file. */
export interface NoonRow extends Required<NoonReport> {
  row: number;
  ship: string | null;
  /** Milliseconds UTC. */
  at: number | null;
  route: string | null;
  leg: number | null;
  from: string | null;
  to: string | null;
}

const NOON_REPORTS: TableKind = {
  title: "Noon reports",
  aliases: "reports|noon",
  fields: {
    ship: SHIP,
    date: {
      header: "Date",
      type: "date",
      aliases: "report date|date time|datetime|noon date|date utc|timestamp|report time",
    },
    hours: {
      header: "Steaming hours",
      type: "hours",
      aliases:
        "|steaming time|steam time|sailing|sailing time|underway|time underway|at sea|time at sea|running|run time|duration|time elapsed",
    },
    speed: {
      header: "Speed (kn)",
      type: "speed",
      aliases:
        "|avg speed|average speed|mean speed|observed speed|obs speed|sog|speed over ground|stw|speed through water|log speed|ship speed|vessel speed",
    },
    distance: {
      header: "Distance (nm)",
      type: "distance",
      aliases: "observed distance|distance sailed|distance run|dist",
    },
    fuel: {
      header: "Fuel (t)",
      type: "fuel",
      summed: true,
      aliases:
        "consumption|fuel consumption|fuel consumed|fuel used|fuel cons|cons|foc|me consumption|me cons|me fuel|me foc|me fuel consumption|main engine consumption|main engine fuel|total consumption|total fuel|bunker consumption",
    },
    wind: { header: "Wind (Bf)", type: "wind", aliases: "|wind force|wind speed|weather" },
    draft: { header: "Draft (m)", type: "metres", aliases: "draught|mean draft|mean draught|avg draft|average draft" },
    route: ROUTE,
    leg: LEG_NUMBER,
    from: FROM,
    to: TO,
  },
  missing: (has) => [
    ...(has("speed") || (has("distance") && has("hours")) ? [] : ["speed"]),
    ...(has("fuel") ? [] : ["fuel"]),
  ],
};

/** The highest wind speed of each Beaufort force, in knots. */
const BEAUFORT = [1, 3.5, 6.5, 10.5, 16.5, 21.5, 27.5, 33.5, 40.5, 47.5, 55.5, 63.5];

export interface NoonFile {
  reports: NoonRow[];
  notes: string[];
  /** Which of the optional fields it has. */
  has(field: string): boolean;
}

/** A figure that cannot be read spoils only its own report. One that reads two ways refuses the file. */
export async function readNoonReports(
  file: TableFile,
  options: ReadOptions,
  leniency: Pick<Leniency, "anyDateOrder"> = {},
): Promise<NoonFile> {
  checkFieldNames(options, Object.keys(NOON_REPORTS.fields));
  const records = await Records.read(await openFile(file, options), NOON_REPORTS, options, {
    ...leniency,
    keepFaults: true,
  });
  if (records.length === 0) throw unreadable(records.label, "it has no rows under its header");
  const has = (field: string): boolean => records.column(field) !== undefined;
  const isRate = records.column("fuel")!.unit.parts.period !== undefined;
  const windIsSpeed = records.column("wind")?.unit.parts.speed !== undefined;
  const notes = [...records.notes];
  if (!has("hours") && !isRate)
    notes.push(
      `${records.label}: no column gives steaming hours, so each row is taken as a full day. Name one with ${options.spell("columns", "hours=HEADER")}.`,
    );

  const getters = Object.fromEntries(Object.keys(NOON_REPORTS.fields).map((field) => [field, records.getter(field)]));
  const reports = records.rowNumbers.map((row, k): NoonRow => {
    let fault: string | null = null;
    const get = <T extends string | number>(field: string, isNeeded = false): T | null => {
      const value = getters[field](k) ?? null;
      if (value instanceof Fault && isNeeded) fault ??= `${field}: ${value.cause}`;
      return value instanceof Fault ? null : (value as T | null);
    };
    const steamingHours = has("hours") ? get<number>("hours", true) : 24;
    const [distance, fuel, wind] = [get<number>("distance"), get<number>("fuel", true), get<number>("wind")];
    const speedKnots = has("speed")
      ? get<number>("speed", true)
      : distance && steamingHours
        ? distance / steamingHours
        : null;
    return {
      row,
      ship: get("ship"),
      at: get("date"),
      route: get("route"),
      leg: get("leg"),
      from: get("from"),
      to: get("to"),
      steamingHours,
      speedKnots,
      fuelTonnes: isRate && fuel !== null ? (fuel * (steamingHours ?? 0)) / 24 : fuel,
      windBeaufort: wind !== null && windIsSpeed ? BEAUFORT.filter((top) => wind >= top).length : wind,
      draftMetres: get("draft"),
      fault,
    };
  });
  return { reports, notes, has };
}

/** What makes two of a ship's reports the same report. Dates alone do not: an arrival and a departure can share one. */
export function reportKey({ at, steamingHours, speedKnots, fuelTonnes }: NoonRow): string {
  return `${at} ${steamingHours} ${speedKnots} ${fuelTonnes}`;
}
