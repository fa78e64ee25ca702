import { show } from "../../planning/scenario/problems.js";
import type { Cell } from "../table.js";
import { parseDate } from "./dates.js";
import { isQuantity, type Column, type Field } from "./headers.js";
import { isMissing, parseNumber } from "./numbers.js";
import type { ReadOptions } from "./sheet.js";
import { currencyOf, parseUnit, unitOf, type Quantity } from "./units.js";
import { UNCALCULATED } from "./xlsx.js";

/** Dates are milliseconds UTC. Null is an empty cell. */
export type Value = string | number | boolean | null;

/** A cell that cannot be read, with why. */
export class Fault {
  constructor(readonly cause: string) {}
}

/** A cell that reads two ways, until the rest of the table says which: `1.415`, or `01/02/2025`. */
export class Doubt {
  constructor(
    readonly text: string,
    readonly readings: Partial<Record<string, number>>,
  ) {}
}

const CONVENTIONS = { decimal: ["point", "comma"], dateOrder: ["dmy", "mdy"] } as const;
type Convention = keyof typeof CONVENTIONS;

/** Reads the cells of one sheet, and learns from the clear ones how it writes numbers and dates. */
export class ValueReader {
  readonly currencies = new Set<string>();
  /** The conventions that some cell proves, in the whole sheet and by column. */
  private readonly proven = new Map<Column | null, Set<string>>([[null, new Set()]]);

  constructor(
    private readonly options: ReadOptions,
    private readonly separator: string | null,
    private readonly exactText: boolean,
  ) {}

  read(cell: Cell | undefined, column: Column, { type }: Field): Value | Fault | Doubt {
    if (cell === null || cell === undefined) return null;
    if (cell instanceof Date)
      return !isQuantity(type) && type !== "text"
        ? cell.getTime()
        : new Fault(`it is the date ${cell.toISOString().slice(0, 10)}; Excel may have converted what was typed`);
    if (typeof cell === "number" && isQuantity(type)) return scaled(cell, column.unit.factor);
    if (type === "text" && this.exactText) return String(cell);
    const text = cleanText(String(cell));
    if (text === UNCALCULATED)
      return new Fault("its formula has no saved result; open the workbook in a spreadsheet program and save it");
    if (type === "text")
      return /^#([A-Z/0]+[!?]|N\/A)$/.test(text) ? new Fault(`it is the error ${text}`) : text || null;
    if (isMissing(text)) return null;
    if (type === "flag")
      return (
        /^(true|yes|y|x|1)$/i.test(text) ||
        (/^(false|no|n|0)$/i.test(text) ? false : new Fault(`${show(text)} is neither yes nor no`))
      );
    if (type === "keyword") return text.toUpperCase().replace(/\W+/g, "_");
    if (isQuantity(type)) return this.readNumber(text, column, type);
    // A time that is already as a document has it keeps its own zone.
    if (type === "instant" && /^\d{4}-\d\d-\d\dT[\d:.]{8,}(Z|[+-]\d\d:\d\d)$/.test(text)) return text;
    const date = parseDate(text);
    return date ? this.choose("dateOrder", text, date, column) : new Fault(`${show(text)} is not a date`);
  }

  /** Call it once every cell has been read. */
  settle({ text, readings }: Doubt, column: Column): number | Fault {
    const convention: Convention = "dmy" in readings ? "dateOrder" : "decimal";
    const [first, second] = CONVENTIONS[convention];
    const provenIn = (scope: Column | null): string[] =>
      CONVENTIONS[convention].filter((way) => this.proven.get(scope)?.has(way));
    const ways = provenIn(column).length > 0 ? provenIn(column) : provenIn(null);
    // Where commas separate cells, decimals are points unless some cell shows otherwise.
    const usual = ways.length === 0 && convention === "decimal" && this.separator === "," ? "point" : null;
    // One option serves several files, so it settles only what a table leaves open.
    const way = ways.length === 1 ? ways[0] : (this.options[convention] ?? usual);
    if (way) return readings[way]!;
    const written = (value: number): string =>
      convention === "decimal" ? String(value) : new Date(value).toISOString().slice(0, 10);
    const choice = (name: string): string => `${written(readings[name]!)} (${this.options.spell(convention, name)})`;
    return new Fault(
      `${show(text)} could be ${choice(first)} or ${choice(second)}, and nothing else in the table says which`,
    );
  }

  private readNumber(text: string, column: Column, quantity: Quantity): number | Fault | Doubt {
    const number = parseNumber(text);
    if (!number) return new Fault(`${show(text)} is not a number`);
    let { unit } = column;
    if (number.label) {
      const own = parseUnit(number.label, quantity);
      if (!own || Object.keys(own.parts).length === 0)
        return new Fault(`${show(text)} is not a number in a unit that this can be converted from`);
      if (own.parts.currency) this.currencies.add(currencyOf(own)!);
      // Only the header can say whether a wind is a speed or a fuel figure a rate.
      if (
        (quantity === "wind" || quantity === "fuel") &&
        ["speed", "period"].some((part) => own.parts[part] && !unit.parts[part])
      )
        return new Fault(`${show(text)} has a unit that its header lacks; add it to the header`);
      unit = unitOf({ ...unit.parts, ...own.parts }, quantity);
    }
    const { point, comma } = number;
    return this.choose(
      "decimal",
      text,
      { point: point && scaled(point, unit.factor), comma: comma && scaled(comma, unit.factor) },
      column,
    );
  }

  private choose(
    convention: Convention,
    text: string,
    readings: Partial<Record<string, number>>,
    column: Column,
  ): number | Fault | Doubt {
    const [first, second] = CONVENTIONS[convention];
    if (readings[first] === readings[second]) return readings[first]!;
    if (readings[first] !== undefined && readings[second] !== undefined) return new Doubt(text, readings);
    const way = readings[first] === undefined ? second : first;
    if (!this.proven.has(column)) this.proven.set(column, new Set());
    // A number in exponent form is a program's, and says nothing of how people typed the rest.
    if (this.separator !== null || !/\de/i.test(text))
      for (const scope of [null, column]) this.proven.get(scope)!.add(way);
    return readings[way]!;
  }
}

/** Without the invisible differences that copying and pasting bring. */
export function cleanText(text: string): string {
  return /^[ -~]*$/.test(text)
    ? text.trim()
    : text
        .replace(/[\u00a0\u202f]/g, " ")
        .replace(/[\u200b\ufeff]/g, "")
        .trim()
        .normalize("NFC");
}

/** A converted figure is rounded to 15 digits, so that 0.75 days is 18 hours and not a hair off. */
function scaled(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}
