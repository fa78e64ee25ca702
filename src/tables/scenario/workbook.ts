import type { Readable } from "node:stream";
import type { Scenario } from "../../planning/index.js";
import { loosely } from "../words.js";
import { cleanText } from "../cell/values.js";
import { windowsText } from "../cell/windows.js";
import type { Cell, Table } from "../table.js";
import { xlsxStream } from "../write-xlsx.js";
import { ROW_SETTINGS, KINDS, type TableName } from "../kinds/scenario.js";

/** Columns that are only another way to say what the others say. */
const ALTERNATIVES: Partial<Record<TableName, string[]>> = {
  settings: Object.keys(ROW_SETTINGS),
  ships: [
    "imo",
    "class",
    "quantity",
    "condition",
    "speedRange",
    "speedAndConsumption",
    "tonnesAtSpeed",
    "scrubber",
    "scrubberFuel",
    "unavailableFrom",
    "unavailableTo",
  ],
  legs: [
    "port",
    "distanceToNext",
    "distanceFromPrevious",
    "runningDistance",
    "arrival",
    "berthing",
    "departure",
    "passage",
    "window",
    "windowDay",
    "windowOpens",
    "windowCloses",
    "pilotageHours",
    "dayZero",
  ],
  speedTable: ["condition", "tonnesByColumn"],
  distances: ["distanceByColumn"],
  legCurves: ["from", "to", "designSpeedKnots", "designTonnesPerDay"],
};

/** A workbook to fill in, with every table and column. Its scenario has the usual settings, and needs a bunker price. */
export function templateWorkbook(): Readable {
  const settings = [{ name: "New scenario", fuelAccounting: "WEEKLY", useLegCurves: true }];
  const names = Object.keys(KINDS) as TableName[];
  return xlsxStream(names.map((name) => tableOf(name, name === "settings" ? settings : [])));
}

/** A whole scenario as a workbook that reads back unchanged. */
export function scenarioWorkbook(scenario: Scenario): Readable {
  const { ships, routes } = scenario;
  const rows: Record<Exclude<TableName, "distances">, object[]> = {
    settings: [{ ...scenario, exactText: hasFragileText(scenario) || null }],
    ships: ships.map((ship) => ({ ...ship, ...ship.fuelCurve })),
    routes,
    legs: routes.flatMap(({ name, legs }) =>
      legs.map((leg, i) => ({
        ...leg,
        route: name,
        leg: i + 1,
        berthWindows: windowsText(leg.berthWindows ?? []) || null,
      })),
    ),
    legCurves: ships.flatMap(({ name, legFuelCurves = [] }) =>
      legFuelCurves.map((curve) => ({ ...curve, ship: name })),
    ),
    speedTable: [],
    fuels: scenario.fuels ?? [],
    transitLimits: routes.flatMap(({ name, transitLimits = [] }) =>
      transitLimits.map((limit) => ({ ...limit, route: name })),
    ),
    unavailable: ships.flatMap(({ name, unavailable = [] }) =>
      unavailable.map((period) => ({ ...period, ship: name })),
    ),
    rules: ships.flatMap(({ name: ship, pinnedRoute, barredRoutes = [] }) => [
      ...(pinnedRoute === undefined ? [] : [{ ship, route: pinnedRoute, pinned: true }]),
      ...barredRoutes.map((route) => ({ ship, route, pinned: false })),
    ]),
  };
  const names = (Object.keys(KINDS) as TableName[]).filter((name) => name !== "distances");
  return xlsxStream(names.map((name) => tableOf(name, rows[name])));
}

function tableOf(name: TableName, rows: object[]): Table {
  const { title, fields } = KINDS[name];
  const keys = Object.keys(fields).filter((key) => !ALTERNATIVES[name]?.includes(key));
  const cells = (rows as Record<string, Cell>[]).map((row) => keys.map((key) => row[key] ?? null));
  return { name: title, columns: keys.map((key) => fields[key].header), batches: [cells] };
}

/** Whether the reader's tidying would change a name, or take two routes for one. */
function hasFragileText({ ships, routes, fuels = [] }: Scenario): boolean {
  const texts = [
    ...ships.flatMap(({ name, fuelCurve, legFuelCurves = [] }) => [
      name,
      ...[fuelCurve, ...legFuelCurves].flatMap(({ sourceDetail }) => sourceDetail ?? []),
    ]),
    ...routes.flatMap(({ name, legs }) => [name, ...legs.map(({ from }) => from)]),
    ...fuels.map(({ name }) => name),
  ];
  return (
    texts.some((text) => cleanText(text) !== text || text.startsWith("#")) ||
    new Set(routes.map(({ name }) => loosely(name))).size < routes.length
  );
}
