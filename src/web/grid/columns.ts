// A grid's cells are text. A column says how a stored value is written, and how typed text is read.
import { readMoney, type MoneyKind } from "../format/typed-money.js";
import { readNumber, writeNumber } from "../format/typed-number.js";

export type Read = { value: unknown; error?: undefined } | { value?: undefined; error: string };
export type Cells = Record<string, string>;

export interface GridColumn<Stored = never> {
  /** Its path within the mutation's input, so that a refusal stands at its cell. */
  key: string;
  header: string;
  unit?: string;
  /** Other headers that name it in a pasted block. Each must mean the same unit. */
  also?: readonly string[];
  /** In pixels. */
  width: number;
  isFigure?: boolean;
  /** Set if its figures are money. */
  money?: MoneyKind;
  isRequired?: boolean;
  /** Offered while typing. */
  choices?: readonly string[];
  /** What a value that was read is sorted by, if not the cell's figure or text. */
  sortBy?: (value: unknown) => number;
  /** How a value that was read is written back into its cell, if not as a plain figure. */
  rewrite?: (value: never) => string;
  write: (record: Stored) => string;
  /** Given text that is trimmed and not empty. */
  read: (text: string) => Read;
}

type Look = Partial<Pick<GridColumn, "width" | "isRequired" | "unit" | "also">>;

export function textColumn<Key extends string>(
  key: Key,
  header: string,
  look: Look = {},
): GridColumn<Record<Key, string | null>> {
  return { key, header, width: 120, write: (record) => record[key] ?? "", read: (value) => ({ value }), ...look };
}

export function figureColumn<Key extends string>(
  key: Key,
  header: string,
  unit: string,
  look: Look = {},
): GridColumn<Record<Key, number | null>> {
  return {
    key,
    header,
    unit,
    width: 96,
    isFigure: true,
    write: (record) => writeNumber(record[key]),
    read: readNumber,
    ...look,
  };
}

/** With the unit "a week", it also takes money for a day. */
export function moneyColumn<Key extends string>(
  key: Key,
  header: string,
  unit: string,
  look: Look = {},
): GridColumn<Record<Key, number | null>> {
  return withMoney(figureColumn(key, header, unit, look), { isWeekly: unit === "a week" });
}

function withMoney<Stored>(column: GridColumn<Stored>, money: MoneyKind): GridColumn<Stored> {
  return { ...column, money, read: (text) => readMoney(text, money), rewrite: writeNumber };
}

/** The columns, with those of money refusing any other currency. */
export function inCurrencies<Stored>(
  columns: readonly GridColumn<Stored>[],
  currencies: readonly string[],
): GridColumn<Stored>[] {
  return columns.map((column) => (column.money ? withMoney(column, { ...column.money, currencies }) : column));
}

export function countColumn<Key extends string>(
  key: Key,
  header: string,
  unit: string,
): GridColumn<Record<Key, number | null>> {
  function read(text: string): Read {
    const figure = readNumber(text);
    return figure.error || /^\d{1,9}$/.test(String(figure.value)) ? figure : { error: "Enter a whole number" };
  }
  return { ...figureColumn(key, header, unit), read };
}

const withoutNoise = (value: number): number => Number(value.toPrecision(15));

/** Stored as a fraction, and shown as a percentage. */
export function shareColumn<Key extends string>(key: Key, header: string): GridColumn<Record<Key, number | null>> {
  function read(text: string): Read {
    const figure = readNumber(text.replace(/%$/, ""));
    if (figure.error !== undefined) return figure;
    return figure.value === null
      ? { error: "Enter a percentage, such as 15" }
      : { value: withoutNoise(figure.value / 100) };
  }
  const write = (share: number | null): string => writeNumber(share === null ? null : withoutNoise(100 * share));
  return { ...figureColumn(key, header, "%"), write: (record) => write(record[key]), read };
}

export function choiceColumn<Key extends string, Value>(
  key: Key,
  header: string,
  meanings: [string, Value][],
  look: Look = {},
): GridColumn<Record<Key, Value | null>> {
  const choices = meanings.map(([word]) => word);
  function read(text: string): Read {
    const meaning = meanings.find(([word]) => word.toLowerCase() === text.toLowerCase());
    return meaning ? { value: meaning[1] } : { error: `Enter ${choices.join(" or ")}, or nothing` };
  }
  const write = (record: Record<Key, Value | null>): string =>
    meanings.find(([, value]) => value === record[key])?.[0] ?? "";
  return { key, header, width: 104, choices, write, read, ...look };
}

export function readCell(column: GridColumn, text: string): Read {
  if (text.trim() !== "") return column.read(text.trim());
  return column.isRequired ? { error: "Is required" } : { value: null };
}

/** A figure or a date as the app writes it, so that the planner sees how it was understood. Any other text stays. */
export function tidied({ isFigure, read, rewrite }: GridColumn, text: string): string {
  if (rewrite && text.trim() !== "") {
    const { value } = read(text.trim());
    return value === undefined ? text : rewrite(value as never);
  }
  const value = isFigure ? readNumber(text).value : undefined;
  return value === undefined ? text : writeNumber(value);
}

/** "Hire (a week)". */
export const titleOf = ({ header, unit }: Pick<GridColumn, "header" | "unit">): string =>
  unit ? `${header} (${unit})` : header;

export function cellsOf<Stored>(columns: readonly GridColumn<Stored>[], record: Stored): Cells {
  return Object.fromEntries(columns.map(({ key, write }) => [key, write(record)]));
}
