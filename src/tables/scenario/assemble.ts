import { InputError, parseParts, parseScenario, show } from "../../planning/input.js";
import type { Problem, Scenario } from "../../planning/index.js";
import { currencyCode } from "../cell/currencies.js";
import { filledColumns, textOf } from "../file/sheet.js";
import type { Reading } from "../reading.js";
import { inRowOrder } from "../row-order.js";
import { Builder, type Building } from "./builder.js";
import { followSeaFuel } from "./changed-fuels.js";
import { placeShips, type NamedRoute } from "./current-routes.js";
import { entriesOf, filled, placeOf, type Draft, type Entry } from "./drafts.js";
import { ROW_SETTINGS, KINDS, type TableName } from "../kinds/scenario.js";
import { checkAuxiliaries, checkSeaMargins } from "./fuel-doubts.js";
import { fuelsOf } from "./named-fuels.js";
import { atItsCell, type Located, type Origins } from "./origins.js";
import { rowCount, type Tables } from "./read-tables.js";
import { giveShipsTheirFuels } from "./ship-fuels.js";
import { noteUnnamedConsumption } from "./unnamed-consumption.js";

export interface Assembly extends Building {
  /** These take the place of the Scenario sheet's. */
  name?: string;
  bunkerPricePerTonne?: number;
  /** Whether the tables may describe less than a scenario. */
  partial?: boolean;
  /** Routes besides the tables' own that a ship can be on today. */
  otherRoutes?: NamedRoute[];
  /** What the user calls the option that gives a table, for messages. */
  spellTable(table: TableName): string;
}

export interface Assembled {
  scenario: Scenario;
  /** False if there are no ships, no routes or no price; the price is then 0. */
  isWhole: boolean;
  /** With `otherRoutes`: by name, for the ships that their rows put on none of the scenario's routes, one's id or null. */
  otherCurrentRoutes?: Map<string, string | null>;
}

const STAND_INS = {
  ships: [{ name: "-", weeklyCost: 0, minSpeedKnots: 1, maxSpeedKnots: 1, fuelCurve: { alpha: 1, beta: 1 } }],
  routes: [{ name: "-", legs: [{ from: "-", to: "-", distanceNm: 1, berthHours: 0 }] }],
};

/** What a question offers for a fleet list without them. */
const USUAL_VALUES: Record<string, string[] | undefined> = {
  minSpeedKnots: ["8", "10", "12"],
  maxSpeedKnots: ["18", "20", "22", "25"],
};

/** Puts tables together as a checked scenario. @throws InputError whose problems name their cells. */
export function assemble(tables: Tables, assembly: Assembly, reading: Reading): Assembled {
  const { origins, ships, routes, fleet } = new Builder(tables, assembly);
  const document = settingsOf(tables, assembly, reading, origins);
  const fuels = fuelsOf(tables.fuels, origins);
  Object.assign(document, { ships, routes }, fuels.length > 0 && { fuels });
  const gaps = (["ships", "routes"] as const).filter((list) => ({ ships, routes })[list].length === 0);
  for (const sheets of [tables.ships, tables.legs])
    if (sheets && rowCount(sheets) === 0)
      origins.report(sheets[0].sheet.label, "it has no rows under its header", "REQUIRED");
  const hasPrice = document.bunkerPricePerTonne !== undefined;
  const isWhole = hasPrice && gaps.length === 0;
  const fuelsTable = assembly.spellTable("fuels");
  giveShipsTheirFuels(fleet.rows, { settings: document, fuels, isWhole, fuelsTable }, origins);
  followSeaFuel(fleet.rows, assembly.stored?.ships ?? []);
  const otherCurrentRoutes = placeShips(fleet.rows, routes, assembly.otherRoutes ?? [], origins);
  noteUnnamedConsumption(ships, fuels, origins);
  checkAuxiliaries(tables.ships, origins);
  checkSeaMargins([...(tables.settings ?? []), ...(tables.legs ?? [])], origins);
  const completed = {
    ...(assembly.partial && { bunkerPricePerTonne: 0 }),
    ...document,
    ...Object.fromEntries(gaps.map((list) => [list, STAND_INS[list]])),
  };
  if (!assembly.partial && origins.problems.length === 0)
    for (const list of gaps) origins.add(askForSheet(list === "ships" ? "ships" : "legs", reading));
  try {
    const scenario = (assembly.partial && !isWhole ? parseParts : parseScenario)(completed);
    if (origins.problems.length === 0)
      return {
        scenario: { ...scenario, ...Object.fromEntries(gaps.map((list) => [list, []])) },
        isWhole,
        ...(assembly.otherRoutes && { otherCurrentRoutes }),
      };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const explain = explainer(tables, assembly, reading);
    const problems = error.problems
      .slice(0, 1000)
      .flatMap((problem) => explain(problem, origins.locate(document, problem)));
    // The ships of a class share one row.
    const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
    throw new InputError(inRowOrder([...origins.problems, ...distinct.values()]));
  }
  throw new InputError(inRowOrder(origins.problems));
}

function askForSheet(table: TableName, reading: Reading): Problem {
  const answers = reading.account.unusedSheets.map(({ sheet }) => ({
    label: sheet,
    options: { sheets: [{ table, sheet }] },
  }));
  const advice = answers.length > 0 ? `; if a sheet holds them, give ${reading.offer(answers)}` : "";
  return reading.ask(
    { topic: "SHEET", place: "The tables", text: `there are no ${table}`, answers, advice },
    "REQUIRED",
  );
}

function settingsOf(tables: Tables, assembly: Assembly, reading: Reading, origins: Origins): Draft {
  const [entry, extra] = entriesOf(tables.settings);
  if (extra) origins.add(askWhichSettings(extra, reading));
  const { exactText, minSpeedKnots, maxSpeedKnots, scrubberFuel, seaMargin, ...written } = entry?.values ?? {};
  if (typeof written.currency === "string") written.currency = currencyOf(written.currency, entry, reading);
  const { name, bunkerPricePerTonne } = assembly;
  const settings = {
    format: 1,
    name: "Scenario",
    ...filled(written, settingsIn(reading), filled({ name, bunkerPricePerTonne })),
  };
  return entry ? origins.note(settings, entry) : settings;
}

/** It is only a label, so text that names no one currency, such as "$" or "USD thousand", is left out. */
function currencyOf(text: string, entry: Entry, reading: Reading): string | null {
  const code = currencyCode(text);
  if (code === null) reading.note(placeOf(entry, "currency"), `${show(text)} is not used: give a code such as USD`);
  return code;
}

/** Settings may have a column for each case or year. */
function askWhichSettings(extra: Entry, reading: Reading): Problem {
  const { header, rowNumbers } = extra.records;
  const rows = header.band.below.filter(({ number }) => rowNumbers.includes(number));
  const names = rows.map((row) => textOf(row.cells[filledColumns(row, 1)[0]]));
  const isNamed =
    new Set(names).size === names.length && header.unused.some(({ index }) => index === filledColumns(rows[0], 1)[0]);
  const answers = isNamed
    ? names.map((label) => ({ label, options: { skipRows: names.filter((name) => name !== label) } }))
    : [];
  const text = "the scenario takes one value for each setting";
  return reading.ask({
    topic: "ROW",
    place: placeOf(extra),
    text,
    answers,
    advice: isNamed ? undefined : "; remove the others",
  });
}

/** The options' values for fields of the scenario, which take the place of its table's. */
function settingsIn({ options: { values = [] } }: Reading): Draft {
  const { fields } = KINDS.settings;
  const valueOf = (field: string, text: string): unknown =>
    field !== "name" && /^(-?(0|[1-9]\d*)(\.\d+)?|true|false)$/.test(text) ? JSON.parse(text) : text;
  const own = values
    .map(({ field, value }) => ({ field: field.replace(/^settings\./, ""), value }))
    .filter(({ field }) => Object.hasOwn(fields, field) && !Object.hasOwn(ROW_SETTINGS, field));
  return Object.fromEntries(own.map(({ field, value }) => [field, valueOf(field, value)]));
}

/** Turns the document's problems into the tables'. A column that is missing is missing in every row, and is reported once. */
function explainer(
  tables: Tables,
  assembly: Assembly,
  reading: Reading,
): (problem: Problem, located?: Located) => Problem[] {
  const reported = new Set<string>();
  return (problem, located) => {
    const isRequired = problem.code === "REQUIRED";
    if (isRequired && problem.path.length === 1 && !located?.hasColumn) {
      const option = reading.spell({ values: [{ field: String(problem.path[0]), value: "VALUE" }] });
      return [{ ...problem, message: `${problem.message}; give it with ${option}` }];
    }
    if (!located) return [problem];
    const { source, name, hasColumn } = located;
    const { header, table, sheet } = source.records;
    if (!isRequired || hasColumn) return [atItsCell(located)];
    const hasOtherCurves =
      rowCount(tables.speedTable) > 0 ||
      ["alpha", "designTonnesPerDay", "tonnesAtSpeed"].some((field) => source.records.has(field));
    if (name === "fuelCurve" && hasOtherCurves)
      return [
        {
          ...problem,
          path: [],
          message: `${placeOf(source)}: the ship has no fuel curve, in this row or in a speed table`,
        },
      ];
    const field = name === "fuelCurve" ? "designTonnesPerDay" : name;
    if (!Object.hasOwn(table.kind.fields, field)) return [atItsCell(located)];
    if (reported.has(`${sheet.label} ${name}`)) return [];
    reported.add(`${sheet.label} ${name}`);

    if (name === "fuelCurve") {
      const speed = reading.spell(table.column("designSpeedKnots", "HEADER"));
      const advice = ` and its speed with ${speed}, or give columns of alpha and beta, a column for each speed, or ${assembly.spellTable("speedTable")}`;
      return [
        header.questions.askForColumn(
          field,
          "the ships need a fuel curve, and no column gives a design consumption",
          "REQUIRED",
          { answers: [], advice },
        ),
      ];
    }
    const answers = (USUAL_VALUES[field] ?? []).map((knots) => ({
      label: `${knots} knots for all ships`,
      options: table.value(field, knots),
    }));
    const advice = `, or give one value for all rows with ${reading.spell(table.value(field, "VALUE"))}`;
    return [
      header.questions.askForColumn(field, `${field} ${problem.message}, and no column gives it`, "REQUIRED", {
        answers,
        advice,
      }),
    ];
  };
}
