import { InputError } from "../../planning/scenario/problems.js";
import type { Cell } from "../table.js";

/** Well above what people bring: a thousand ships reporting daily for five years are under two million rows. */
export const FILE_LIMITS = {
  bytes: 200 * 2 ** 20,
  unpackedBytes: 1024 * 2 ** 20,
  rows: 2_000_000,
  columns: 1000,
  cellLength: 32_767,
} as const;

export interface TableFile {
  name: string;
  bytes: Uint8Array;
}

/** How to read what a file leaves open. */
export interface ReadOptions {
  /** The header of a field. Several are added up, where the field allows it. */
  columns?: { field: string; header: string }[];
  /** The unit of a field whose header names none, or an unknown one. */
  units?: { field: string; unit: string }[];
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";
  /** In a table of port calls, whether a distance is to the next port or from the previous one. */
  distanceTo?: "next" | "previous";
  encoding?: string;
  sheet?: string;
  /** Writes an option with a value as the user would give it, for messages. */
  spell(option: Exclude<keyof ReadOptions, "spell">, value: string): string;
}

export interface Row {
  /** As a spreadsheet would show it, from 1. */
  number: number;
  cells: Cell[];
}

/** A CSV file, or one sheet of a workbook. */
export interface Sheet {
  /** Null for CSV. */
  name: string | null;
  /** The file and the sheet, for messages. */
  label: string;
  /** Null for a workbook. */
  separator: string | null;
  /** What had to be assumed to read it. */
  notes: string[];
  rows(): AsyncIterable<Row[]>;
}

export function unreadable(place: string, cause: string): InputError {
  return new InputError([{ path: [], code: "INVALID", message: `${place}: ${cause}` }]);
}

export function checkSize(label: string, rows: number, columns: number): void {
  if (rows > FILE_LIMITS.rows) throw unreadable(label, `it has more than ${FILE_LIMITS.rows} rows; split it`);
  if (columns > FILE_LIMITS.columns)
    throw unreadable(`${label}, row ${rows}`, `it has more than ${FILE_LIMITS.columns} columns`);
}
