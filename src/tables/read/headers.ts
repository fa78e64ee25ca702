import { show } from "../../planning/scenario/problems.js";
import type { Cell } from "../table.js";
import type { ReadOptions } from "./sheet.js";
import { looksLikeUnit, parseUnit, splitUnit, wordsOf, type Quantity, type Unit } from "./units.js";

const OTHER_TYPES = ["text", "keyword", "flag", "date", "day", "instant"] as const;

export interface Field {
  /** What an export calls it. */
  header: string;
  /** A `date` becomes milliseconds, and a `day` or an `instant` ISO text. A `keyword` is put in capitals. */
  type: Quantity | (typeof OTHER_TYPES)[number];
  /** Other usual names, without units, between bars. */
  aliases?: string;
  /** Whether several columns can be added up. */
  summed?: boolean;
}

export type Fields = Record<string, Field>;

/** A column that holds a field. With `fault`, it cannot be read as it is. */
export interface Column {
  field: string;
  index: number;
  header: string;
  unit: Unit;
  fault?: string;
}

const NO_UNIT: Unit = { factor: 1, parts: {} };
const BRACKETS = /[([]([^)\]]*)[)\]]?/g;

export const isQuantity = (type: Field["type"]): type is Quantity => !(OTHER_TYPES as readonly string[]).includes(type);

/** Text with case, accents, spaces and punctuation taken out, for comparing names. */
export const loosely = (text: string): string => wordsOf(text).join("");

function nameOf(text: string, { type }: Field): string {
  const words = wordsOf(text.replace(BRACKETS, " "));
  const name = (isQuantity(type) ? splitUnit(words, type).rest : words).filter(
    (word) => !/^(in|of|the|at)$/.test(word),
  );
  // A name such as "Year" is not its own unit.
  return (name.length > 1 ? name.filter((word) => !looksLikeUnit(word)) : name).join("");
}

const namesByField = new WeakMap<Field, Set<string>>();

function namesOf(key: string, field: Field): Set<string> {
  if (!namesByField.has(field))
    namesByField.set(
      field,
      new Set([key, field.header, ...(field.aliases?.split("|") ?? [])].map((name) => nameOf(name, field))),
    );
  return namesByField.get(field)!;
}

/** The columns that a row would give if it were the header. */
export function matchHeaders(cells: readonly Cell[], fields: Fields, options: ReadOptions): Column[] {
  const headers = cells.map((cell) => (typeof cell === "string" ? cell.trim() : ""));
  const mapped = (options.columns ?? []).filter(({ field }) => Object.hasOwn(fields, field));
  const indicesOf = (pattern: string): number[] => {
    const exact = [...headers.keys()].filter((k) => headers[k] === pattern.trim());
    const loose = [...headers.keys()].filter(
      (k) => loosely(headers[k]) !== "" && matchesWildcard(loosely(headers[k]), pattern.split("*").map(loosely)),
    );
    const parts = pattern.includes("+") && exact.length === 0 ? pattern.split("+").map(indicesOf) : [];
    return exact.length > 0
      ? exact
      : parts.length > 0 && parts.every(({ length }) => length > 0)
        ? parts.flat()
        : loose;
  };
  const chosen = mapped.flatMap(({ field, header }) => indicesOf(header).map((index) => ({ field, index })));
  const recognised = headers.flatMap((header, index) => {
    if (loosely(header) === "" || chosen.some((column) => column.index === index)) return [];
    const field = Object.keys(fields).find(
      (key) =>
        !mapped.some((entry) => entry.field === key) && namesOf(key, fields[key]).has(nameOf(header, fields[key])),
    );
    return field ? [{ field, index }] : [];
  });
  const unique = [
    ...new Map([...chosen, ...recognised].map((column) => [`${column.field} ${column.index}`, column])).values(),
  ];
  return unique.map(({ field, index }) => ({
    field,
    index,
    header: headers[index],
    ...unitOfHeader(headers[index], field, fields[field], options),
  }));
}

function matchesWildcard(text: string, pieces: readonly string[]): boolean {
  if (pieces.length === 1) return text === pieces[0];
  let from = 0;
  return (
    text.startsWith(pieces[0]) &&
    text.endsWith(pieces[pieces.length - 1]) &&
    pieces.every((piece) => (from = text.indexOf(piece, from)) >= 0 && (from += piece.length) >= 0)
  );
}

function unitOfHeader(header: string, key: string, field: Field, options: ReadOptions): { unit: Unit; fault?: string } {
  const { type } = field;
  if (!isQuantity(type)) return { unit: NO_UNIT };
  const fault = (cause: string, example = "UNIT"): { unit: Unit; fault: string } => ({
    unit: NO_UNIT,
    fault: `${cause}; say which with ${options.spell("units", `${key}=${example}`)}`,
  });
  const given = options.units?.find((entry) => entry.field === key)?.unit;
  const { unit, rest } = splitUnit(wordsOf(given ?? header), type);
  if (given !== undefined)
    return unit && rest.length === 0 ? { unit } : fault(`${show(given)} is not a unit that this can be converted from`);

  const isOwnLabel = loosely(header) === loosely(field.header);
  const unknown =
    [...header.matchAll(BRACKETS)]
      .map(([, text]) => text)
      .find((text) => !parseUnit(text, type) && !namesOf(key, field).has(nameOf(text, field))) ??
    rest.find(looksLikeUnit);
  if (unknown !== undefined && !isOwnLabel)
    return fault(`${show(unknown)} is not a unit that this can be converted from; if the figures are in another`);
  if (!unit) return fault("it names two different units");
  if (type === "hourlyMoney" && !unit.parts.period) return fault("it could be per hour or per day", "hourly");
  return type === "weeklyMoney" && !unit.parts.period ? fault("it could be per day or per week", "week") : { unit };
}
