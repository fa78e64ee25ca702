import type { Fuel } from "../../planning/index.js";
import { FUELS, InputError, show, type Problem } from "../../planning/input.js";
import { areMixed, CURRENCY_WORDS, currencyName } from "../cell/currencies.js";
import { checkOptions } from "../check-options.js";
import { openFile } from "../file/open.js";
import { unreadable, type Sheet, type TableFile } from "../file/sheet.js";
import { isNamed } from "../header/find-header.js";
import { Header } from "../header/header.js";
import { locateHeader } from "../header/locate.js";
import { isSameName } from "../name-index.js";
import type { Reading } from "../reading.js";
import { inRowOrder } from "../row-order.js";
import { Records } from "../rows/records.js";
import { TableReading } from "../table-reading.js";
import { listed } from "../wording.js";
import { wordsOf } from "../words.js";
import { ROW_SETTINGS, KINDS, type TableName } from "../kinds/scenario.js";
import { FUEL_NAMES } from "../kinds/fuels.js";
import { DISTANCE_FIELDS, LEGS_BESIDE_DISTANCES } from "../kinds/routes.js";

/** A workbook with a sheet for each table, single tables, or both. A single one takes the place of its sheet. */
export type ScenarioFiles = Partial<Record<TableName | "workbook", TableFile>>;

/** The records of each sheet that holds a table. */
export type Tables = Partial<Record<TableName, Records[]>>;

const NAMES = Object.keys(KINDS) as TableName[];

/** Ships have fields of these names too, but saved layouts mean the scenario's by them. */
const SETTINGS_BEFORE_SHIPS = ["ecaFuel", "methaneSlip"];

export const rowCount = (sheets: readonly Records[] = []): number =>
  sheets.reduce((sum, { length }) => sum + length, 0);

/**
 * `needsPrice` says that only the tables can give the bunker price.
 * @throws InputError with the problems of all the files.
 */
export async function readTables(files: ScenarioFiles, reading: Reading, { needsPrice = false } = {}): Promise<Tables> {
  checkOptions(reading, KINDS);
  const workbook = files.workbook ? await openWorkbook(files.workbook, reading) : [];
  const tableOf = tableFinder(files);
  const tables: Tables = {};
  const sheetsOf = (name: TableName): Sheet[] =>
    sheetsFor(name, workbook, reading, isLacking(name, tables, needsPrice));
  let problems: Problem[] = [];
  for (const name of NAMES) {
    const file = files[name];
    if (!file && (sheetsOf(name).length === 0 || (name === "distances" && !lacksDistances(tables.legs)))) continue;
    const hasDistances = files.distances !== undefined || sheetsOf("distances").length > 0;
    const kind = name === "legs" && hasDistances ? LEGS_BESIDE_DISTANCES : KINDS[name];
    const exactText = name === "settings" || (!file && tables.settings?.[0].getter("exactText")(0) === true);
    try {
      const sheets = file ? await openFile(file, reading) : sheetsOf(name);
      const table = new TableReading(reading, name, kind, { exactText, inWorkbook: !file }, tableOf);
      table.bunkerFuel = bunkerFuelOf(tables, reading);
      if (name === "fuels" && !file && !(await areFuelsMeant(sheets[0], table, tables.ships))) continue;
      tables[name] = await Records.read(sheets, table);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems = problems.concat(error.problems);
    }
  }
  giveRowSettings(tables);
  problems = problems.concat(currencyProblems(tables));
  if (problems.length > 0) throw new InputError(inRowOrder(problems));
  return tables;
}

/** The settings are read first, and an option takes their place. A type that does not exist is refused later. */
function bunkerFuelOf({ settings }: Tables, { options }: Reading): Fuel {
  const given = options.values?.findLast(({ field }) => /^(settings\.)?bunkerFuel$/.test(field))?.value;
  const type = String(given ?? settings?.[0].getter("bunkerFuel")(0));
  return FUELS.find((fuel) => fuel === type) ?? "HFO";
}

async function openWorkbook(file: TableFile, reading: Reading): Promise<Sheet[]> {
  const sheets = await openFile(file, reading);
  const isTable = (sheet: Sheet): boolean =>
    NAMES.some((name) => sheetsFor(name, sheets, reading, true).includes(sheet));
  if (!sheets.some(isTable))
    throw unreadable(
      file.name,
      `it is not a workbook with sheets named ${NAMES.map((name) => show(KINDS[name].title)).join(", ")}; name the sheet of each table, as in ${reading.spell({ sheets: [{ table: "ships", sheet: "NAME" }] })}`,
    );
  for (const sheet of sheets) reading.leaveSheet(sheet, isTable(sheet) ? "it is not needed" : "its name is no table's");
  return sheets;
}

/** A workbook's sheets for a table: the one that the options name, those of its name, or if it `isNeeded` those of a like name. */
function sheetsFor(name: TableName, workbook: readonly Sheet[], { options }: Reading, isNeeded: boolean): Sheet[] {
  const wanted = options.sheets?.find(({ table }) => table === name)?.sheet;
  const chosen = workbook.filter((sheet) => isSameName(sheet.name, wanted));
  const named = workbook.filter((sheet) => isNamed(sheet, KINDS[name]));
  const alike = workbook.filter(
    (sheet) => isNeeded && KINDS[name].also?.split("|").some((other) => isSameName(sheet.name, other)),
  );
  return [chosen, named, alike].find(({ length }) => length > 0) ?? [];
}

/** Whether the tables read so far make no scenario without this one. */
function isLacking(name: TableName, { ships = [] }: Tables, needsPrice: boolean): boolean {
  const hasCurves = (records: Records): boolean =>
    ["alpha", "designTonnesPerDay", "tonnesAtSpeed"].some((field) => records.has(field));
  if (name === "speedTable") return ships.length > 0 && !ships.some(hasCurves);
  if (name === "fuels") return namesFuels(ships);
  return name !== "settings" || needsPrice;
}

function namesFuels(ships: readonly Records[]): boolean {
  const fields = [...Object.keys(FUEL_NAMES), "scrubber"];
  const isGiven = (records: Records, field: string): boolean =>
    Boolean(records.defaults[field]) || records.tracks(field).some(({ values }) => values.some(Boolean));
  return ships.some((records) => fields.some((field) => isGiven(records, field)));
}

/** A workbook may have a sheet "Fuels" for its own purposes. It is read if the ships need it, or it has our headers. */
async function areFuelsMeant(sheet: Sheet, table: TableReading, ships: readonly Records[] = []): Promise<boolean> {
  if (namesFuels(ships) || table.options.sheets?.some((entry) => entry.table === "fuels")) return true;
  const header = new Header(await locateHeader(sheet, table), table);
  return header.isExport && header.columns.some(({ field }) => field === "pricePerTonne");
}

/** A speed range among the settings is that of every ship that has none, and a sea margin that of every leg. */
function giveRowSettings({ settings = [], ships = [], legs = [] }: Tables): void {
  const owners = { minSpeedKnots: ships, maxSpeedKnots: ships, scrubberFuel: ships, seaMargin: legs };
  for (const [field, sheets] of Object.entries(owners)) {
    const value = settings[0]?.length > 0 ? settings[0].values(0)[field] : undefined;
    for (const records of sheets.filter(({ defaults }) => value && defaults[field] === undefined)) {
      records.defaults[field] = value!;
      records.step(field, `took it from ${settings[0].sheet.label}, where nothing else gives it`);
    }
  }
}

function lacksDistances(legs: readonly Records[] = []): boolean {
  return legs.some((records) => {
    const getters = DISTANCE_FIELDS.map((field) => records.getter(field));
    return records.rowNumbers.some((_, row) => getters.every((get) => !get(row)));
  });
}

/** An option for a bare field goes to the first table at hand that has it. A value goes to the scenario before any table. */
function tableFinder(files: ScenarioFiles): (field: string, option: string) => TableName | undefined {
  const atHand = (["ships", "legs", ...NAMES] as TableName[]).filter((table) => files[table] ?? files.workbook);
  return (field, option) => {
    const isSetting =
      option === "values"
        ? !Object.hasOwn(ROW_SETTINGS, field)
        : SETTINGS_BEFORE_SHIPS.includes(field) && atHand.includes("settings");
    const order: TableName[] = isSetting ? ["settings", ...atHand] : atHand;
    return order.find((table) => Object.hasOwn(KINDS[table].fields, field));
  };
}

function currencyProblems(tables: Tables): Problem[] {
  const places = new Map<string, string>();
  for (const records of Object.values(tables).flat())
    for (const { word, place } of records.currencies) if (!places.has(word)) places.set(word, place);
  for (const records of (tables.settings ?? []).filter(({ length }) => length > 0)) {
    const stated = wordsOf(String(records.getter("currency")(0) ?? ""));
    for (const word of stated.filter((word) => CURRENCY_WORDS.includes(word) && !places.has(word)))
      places.set(word, records.place(0, "currency"));
  }
  const words = [...places.keys()];
  const odd = words.find((_, k) => areMixed(words.slice(0, k + 1)));
  if (odd === undefined) return [];
  const names = listed([...new Set(words.map(currencyName))]);
  const cause = `the tables mix ${names}: this is in ${currencyName(odd)}, and ${places.get(words[0])} in ${currencyName(words[0])}`;
  return [...unreadable(places.get(odd)!, `${cause}; put all money in one currency`).problems];
}
