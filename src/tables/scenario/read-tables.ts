import { InputError, show, type Problem } from "../../planning/scenario/problems.js";
import { nearest } from "../../planning/scenario/shape.js";
import { isNamed } from "../read/find-header.js";
import { openFile } from "../read/open.js";
import { Records } from "../read/records.js";
import { unreadable, type ReadOptions, type TableFile } from "../read/sheet.js";
import { KINDS, type TableName } from "./kinds.js";

/** A workbook with a sheet for each table, single tables, or both. A single one takes the place of its sheet. */
export type ScenarioFiles = Partial<Record<TableName | "workbook", TableFile>>;

export type Tables = Partial<Record<TableName, Records>> & { notes: string[] };

/** @throws InputError with the problems of all the files. */
export async function readTables(files: ScenarioFiles, options: ReadOptions): Promise<Tables> {
  const tables: Tables = { notes: [] };
  const names = Object.keys(KINDS) as TableName[];
  checkFieldNames(
    options,
    names.flatMap((name) => Object.keys(KINDS[name].fields).flatMap((field) => [field, `${name}.${field}`])),
  );
  const sheets = files.workbook ? await openFile(files.workbook, options) : [];
  const unused = sheets.filter((sheet) => !names.some((name) => isNamed(sheet, KINDS[name])));
  if (files.workbook && unused.length === sheets.length)
    throw unreadable(
      files.workbook.name,
      `it is not a workbook with sheets named ${names.map((name) => show(KINDS[name].title)).join(", ")}`,
    );
  if (unused.length > 0)
    tables.notes.push(`${files.workbook!.name}: sheets not used: ${unused.map(({ name }) => show(name)).join(", ")}.`);

  let problems: Problem[] = [];
  const currencies = new Set<string>();
  for (const name of names) {
    const file = files[name];
    try {
      const source = file ? await openFile(file, options) : sheets.filter((sheet) => isNamed(sheet, KINDS[name]));
      if (!file && source.length === 0) continue;
      const exactText = !file && tables.settings?.getter("exactText")(0) === true;
      const records = await Records.read(
        source,
        KINDS[name],
        { ...optionsFor(name, options, files), ...(!file && { sheet: undefined }) },
        { exactText: exactText || name === "settings" },
      );
      tables[name] = records;
      tables.notes.push(...records.notes);
      for (const currency of records.currencies) currencies.add(currency);
      if (currencies.size > 1)
        throw unreadable(
          records.label,
          `the tables mix ${[...currencies].join(" and ")}; put all money in one currency`,
        );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems = problems.concat(error.problems);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return tables;
}

/** An option for `table.field` is that table's. One for a bare `field` goes to the first table at hand that has it. */
function optionsFor(name: TableName, options: ReadOptions, files: ScenarioFiles): ReadOptions {
  const order = (["ships", "legs", ...Object.keys(KINDS)] as TableName[]).filter(
    (table) => files[table] ?? files.workbook,
  );
  const own = <T extends { field: string }>(entries: T[] = []): T[] =>
    entries.flatMap((entry) => {
      const [field, table = order.find((other) => Object.hasOwn(KINDS[other].fields, field))] = entry.field
        .split(".")
        .reverse();
      return table === name ? [{ ...entry, field }] : [];
    });
  return { ...options, columns: own(options.columns), units: own(options.units) };
}

export function checkFieldNames({ columns = [], units = [], spell }: ReadOptions, known: readonly string[]): void {
  for (const [option, entries] of [
    ["columns", columns],
    ["units", units],
  ] as const)
    for (const { field } of entries)
      if (!known.includes(field))
        throw unreadable(
          spell(option, `${field}=…`),
          `there is no field ${show(field)}; did you mean ${show(nearest(field, known))}?`,
        );
}
