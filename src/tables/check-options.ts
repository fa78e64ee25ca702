import { nearest, show } from "../planning/input.js";
import { unreadable } from "./file/sheet.js";
import { labelOf, type TableKind } from "./kind.js";
import type { Answers } from "./layout.js";
import { NOON_REPORTS } from "./kinds/noon-reports.js";
import type { Reading } from "./reading.js";
import { KINDS } from "./kinds/scenario.js";

type Kinds = Record<string, TableKind>;

const ALL_KINDS: Kinds = { ...KINDS, noonReports: NOON_REPORTS };

const NAMES = {
  table: (kinds: Kinds): string[] => Object.keys(kinds),
  field: (kinds: Kinds): string[] =>
    Object.entries(kinds).flatMap(([table, { fields }]) =>
      Object.keys(fields).flatMap((field) => [field, `${table}.${field}`]),
    ),
};

/** The fields of a table for which an option can name a column. */
export function possibleFields(table: string): { field: string; label: string }[] {
  const { fields, spread } = ALL_KINDS[table];
  const named = Object.entries(fields).filter(([field]) => field !== spread?.field);
  return named.map(([field, description]) => ({ field, label: labelOf(description) }));
}

/** Refuses an option that names no field or table of these kinds. A layout may also hold answers for the other kinds. */
export function checkOptions(reading: Reading, kinds: Kinds): void {
  const check = (entry: object, option: Answers, what: keyof typeof NAMES, name: string): void => {
    const isSaved = reading.isSaved(entry);
    const known = NAMES[what](isSaved ? ALL_KINDS : kinds);
    if (known.includes(name)) return;
    const place = `${isSaved ? "The layout's " : ""}${reading.spell(option)}`;
    throw unreadable(place, `there is no ${what} ${show(name)}; did you mean ${show(nearest(name, known))}?`);
  };
  const { columns = [], units = [], values = [], sheets = [] } = reading.options;
  for (const entry of columns) check(entry, { columns: [entry] }, "field", entry.field);
  for (const entry of units) check(entry, { units: [entry] }, "field", entry.field);
  for (const entry of values) check(entry, { values: [entry] }, "field", entry.field);
  for (const entry of sheets) check(entry, { sheets: [entry] }, "table", entry.table);
}
