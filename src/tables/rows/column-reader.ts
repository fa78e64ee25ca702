import { show } from "../../planning/input.js";
import type { UnitSource } from "../account.js";
import { FILE_LIMITS, Formatted, UNCALCULATED, type SheetCell } from "../file/sheet.js";
import type { Column } from "../header/column.js";
import type { Field } from "../kind.js";
import type { TableReading } from "../table-reading.js";
import type { Conventions, Doubt, Doubter } from "./conventions.js";
import {
  bunkerTonnesPerTonne,
  fuelNamedIn,
  isConsumption,
  namesOtherThanOil,
  type BurntFuel,
} from "../cell/burnt-fuel.js";
import { parseDate } from "../cell/dates.js";
import { parseMoment } from "../cell/moments.js";
import { clocksOf } from "../cell/named-zones.js";
import { isMissing, isNil, parseNumber } from "../cell/numbers.js";
import { meantBy } from "../cell/spellings.js";
import {
  factorOf,
  isQuantity,
  isRate,
  isWindSpeed,
  looksLikeUnit,
  parseUnit,
  type Quantity,
  type Unit,
} from "../cell/units.js";
import { cleanText, Fault, isDitto, scaled, type Value } from "../cell/values.js";
import { beaufortOf, windStrength } from "../cell/wind.js";
import { notAnOffset, offsetText, parseUtcOffset, readZone } from "../cell/zones.js";
import { wordsOf } from "../words.js";

export type Read = Value | Fault | Doubt;

/** A unit in which some of a column's figures are. */
export interface UnitUse {
  unit: Unit;
  source: UnitSource;
  factor: number;
  /** The fuel that a consumption is stated in. */
  fuel?: BurntFuel;
  /** Whether it settles what the header leaves open. */
  isSettled: boolean;
  /** How many figures, zeros apart. */
  count: number;
  /** That of the first. */
  rowNumber?: number;
}

const ERROR_VALUE = /^#[A-Z/0]+[!?]$/;
const GRADES_ADDED = /^\d[^+]*[a-z]\s*\+\s*\d[^+]*[a-z]/i;
/** As in a charter party's "52 mt + 3 mt MDO". */
const GENERATORS = /\s*(?:\+|plus)\s*(?:abt\.? *)?[\d.,]+ *(?:m?ts?)? *(?:ls)?(?:mgo|mdo|do|go)\b.*$/i;
const OF_GENERATORS = ["idleTonnesPerDay", "auxTonnesPerDayAtSea"];
const NO_STAY = /^(transit|passage|pass(ing)?|no (stay|call))$/i;

/** Reads the cells of one column, from the top down, and remembers how. */
export class ColumnReader implements Doubter {
  readonly least: number | undefined;
  readonly hasNoThousandths: boolean;
  /** By the label that cells have. */
  readonly uses = new Map<string, UnitUse | null>();
  /** The rows of figures whose unit is still open. */
  readonly unsettledRows: number[] = [];
  readonly dittoRows = new Set<number>();
  /** The rows in which a dash or the like was taken for 0. */
  readonly nilRows: number[] = [];
  /** The rows with a daily consumption that names no fuel. */
  readonly rowsWithoutFuel = new Set<number>();
  /** What was made of cells that are no plain values. */
  readonly steps = new Set<string>();
  private readonly field: Field;
  private previous: Read = null;
  private rowUnit = "";

  constructor(
    readonly column: Column,
    private readonly table: TableReading,
    private readonly conventions: Conventions,
  ) {
    this.field = table.kind.fields[column.field];
    this.hasNoThousandths = this.field.type !== "distance";
    this.least = column.unit.parts.scale ? undefined : this.field.least;
  }

  /** `rowUnit` is what the row's unit columns say. */
  read(cell: SheetCell | undefined, rowNumber: number, rowUnit = ""): Read {
    if (cell === null || cell === undefined || cell === "") return null;
    this.rowUnit = rowUnit;
    const value = this.valueOf(cell, rowNumber);
    // A name that repeats down a column is kept once.
    if (value !== null && value !== this.previous) this.previous = value;
    return value === null ? null : this.previous;
  }

  private valueOf(cell: NonNullable<SheetCell>, rowNumber: number): Read {
    const { type } = this.field;
    const { piece } = this.column;
    if (typeof cell === "string" && cell.length > FILE_LIMITS.cellLength) return new Fault("it is far too long");
    if (cell instanceof Date && type !== "moment")
      return isQuantity(type) || type === "text" || type === "zone"
        ? new Fault(`it is the date ${cell.toISOString().slice(0, 10)}; Excel may have converted what was typed`)
        : cell.getTime();
    if (isQuantity(type) && !piece) {
      if (typeof cell === "number" && this.column.unit.parts.time === "hhdotmm")
        return this.readNumber(cell < 100 ? cell.toFixed(2) : String(cell), type, rowNumber);
      if (typeof cell === "number") {
        const use = this.useOf("", type, "CELL_TEXT");
        return use ? this.inUnit(cell, use, rowNumber) : this.unknownUnit(String(cell));
      }
      if (cell instanceof Formatted) return this.readFormatted(cell, type, rowNumber);
    }
    if (type === "zone" && typeof cell === "number" && this.table.isVerbatim) return cell;
    if (type === "text" && this.table.leniency.exactText) return String(cell);

    const whole = cleanText(String(cell));
    if (whole === UNCALCULATED)
      return new Fault("its formula has no saved result; open the workbook in a spreadsheet program and save it");
    if (this.previous !== null && !this.table.isVerbatim && isDitto(whole)) {
      this.dittoRows.add(rowNumber);
      this.steps.add("took a ditto mark for the value above it");
      return this.previous;
    }
    const text = piece && !isMissing(whole) ? piece(whole) : whole;
    if (text === null) return new Fault(`${show(whole)} does not have two parts like the other cells`);
    if (ERROR_VALUE.test(text) || (type === "text" && text === "#N/A")) return new Fault(`it is the error ${text}`);
    if (type === "text") return this.readText(text);
    if (this.field.nilIsZero && (isNil(text) || NO_STAY.test(text))) {
      this.steps.add(`read ${show(text)} as 0`);
      this.nilRows.push(rowNumber);
      return 0;
    }
    if (isMissing(text)) return null;
    const meant = this.field.spellings && meantBy(text, this.field.spellings);
    if (meant !== undefined) return meant;
    if (type === "flag") return readFlag(text);
    if (type === "keyword") return text.toUpperCase().replace(/\W+/g, "_");
    if (type === "zone") return this.readZone(text);
    if (type === "windows") return text;
    if (type === "moment") return this.readMoment(cell, text);
    if (type === "fuel" && GRADES_ADDED.test(text)) return this.readGrades(text, rowNumber);
    if (type === "fuelRate" && !OF_GENERATORS.includes(this.column.field) && GENERATORS.test(text)) {
      this.steps.add("left out the diesel or gas oil after a +, which is the generators'");
      return this.readNumber(text.replace(GENERATORS, ""), type, rowNumber);
    }
    if (isQuantity(type)) return this.readNumber(text, type, rowNumber);
    // A time that is already as a document has it keeps its own zone.
    if (type === "instant" && /^\d{4}-\d\d-\d\dT[\d:.]{8,}(Z|[+-]\d\d:\d\d)$/.test(text)) return text;
    const date = parseDate(text);
    return date ? this.conventions.choose("dateOrder", text, date, this) : new Fault(`${show(text)} is not a date`);
  }

  private readText(text: string): string | null {
    const renamed = this.table.reading.renamed(text);
    if (renamed !== text) this.steps.add(`read ${show(text)} as ${show(renamed)}`);
    return renamed || null;
  }

  /** The options can give a zone's name its hours from UTC. */
  private readZone(text: string): Read {
    const zone = readZone(text) ?? new Fault(notAnOffset(text));
    const offset = typeof zone === "string" ? parseUtcOffset(this.table.reading.renamed(zone)) : null;
    if (offset === null) return zone;
    this.steps.add(
      `read ${show(text)} as ${offsetText(offset)}${clocksOf(text)?.changes ? ", which holds for part of the year" : ""}`,
    );
    return offset;
  }

  private readMoment(cell: SheetCell, text: string): Read {
    const holdsDay = wordsOf(this.column.header).some((word) => /^(days?|d|date|weekday)$/.test(word));
    const isClockNumber = !holdsDay && this.column.hasClockNumbers && /^\d+$/.test(text);
    const moment = parseMoment(
      isClockNumber ? text.padStart(4, "0") : typeof cell === "string" ? text : cell,
      holdsDay ? "day" : "time",
    );
    return moment
      ? this.conventions.choose("dateOrder", text, moment, this)
      : new Fault(`${show(text)} is not a day or a time, such as Mon 08:00 or 2027-01-31 08:00`);
  }

  /** `11.6 HFO + 5 MGO` */
  private readGrades(text: string, rowNumber: number): Read {
    const terms = text.split("+").map((term) => this.readNumber(term.trim(), "fuel", rowNumber));
    if (!terms.every((term) => typeof term === "number")) return new Fault(`${show(text)} is not a sum of figures`);
    this.steps.add("added up the grades within a cell");
    return terms.reduce((sum, term) => sum + term);
  }

  private unknownUnit(text: string): Fault {
    return new Fault(
      `${show(`${text} ${this.rowUnit}`.trim())} is not a number in a unit that this can be converted from`,
    );
  }

  private readNumber(text: string, quantity: Quantity, rowNumber: number): Read {
    const clock = this.column.unit.parts.time === "hhdotmm" ? text.replace(/^(\d{1,3})[.,]?([0-5]\d)$/, "$1:$2") : text;
    const number = parseNumber(quantity === "wind" ? windStrength(text) : clock);
    if (!number) return new Fault(`${show(text)} is not a number`);
    const label = quantity === "hours" && number.label === "m" ? "min" : number.label;
    const use = this.useOf(label, quantity, "CELL_TEXT", number.isClock, text);
    if (!use) return this.unknownUnit(text);
    if (number.point === number.comma || number.comma === undefined) {
      const value = this.inUnit(number.point!, use, rowNumber);
      return number.point === number.comma ? value : this.conventions.choose("decimal", text, { point: value }, this);
    }
    const comma = this.inUnit(number.comma, use, rowNumber);
    const point = number.point === undefined ? undefined : this.converted(number.point, use);
    return this.conventions.choose("decimal", text, { point, comma }, this);
  }

  private readFormatted({ value, kind, label, divisor }: Formatted, quantity: Quantity, rowNumber: number): Read {
    let use = this.useOf(label, quantity, "NUMBER_FORMAT");
    // A format may have been meant for another column, or show any word at all.
    if (
      !use &&
      kind === "labelled" &&
      !wordsOf(label).some(looksLikeUnit) &&
      !(isConsumption(quantity) && namesOtherThanOil(label))
    ) {
      this.steps.add(`passed over ${show(label)} in the number format`);
      use = this.useOf("", quantity, "CELL_TEXT");
    }
    if (!use)
      return new Fault(
        `its number format shows it as ${show(`${value} ${label}`)}, which this cannot be converted from`,
      );
    if (divisor === 1 || !use.unit.scale) return this.inUnit(value, use, rowNumber);
    this.steps.add("took the figures as the number format shows them, so that they are not scaled twice");
    return this.inUnit(value / divisor, use, rowNumber);
  }

  /** The unit of a cell with this label beside its figure: the header's, with what the label says in its place. */
  private useOf(label: string, quantity: Quantity, source: UnitSource, isClock = false, text = label): UnitUse | null {
    const ownFuel = isConsumption(quantity) ? (fuelNamedIn(text) ?? fuelNamedIn(this.rowUnit)) : undefined;
    if (ownFuel === "UNCLEAR") return null;
    const isBare = label === "" && this.rowUnit === "" && !ownFuel;
    const key = isBare ? "" : `${source} ${isClock} ${label} ${this.rowUnit} ${ownFuel}`;
    let use = this.uses.get(key);
    if (use !== undefined) return use;
    const header = this.column.unit;
    const [ofRow, ofCell] = [parseUnit(this.rowUnit, quantity), parseUnit(label, quantity)];
    const own: Unit | null = ofRow &&
      ofCell && { ...ofRow, ...ofCell, ...(ofRow.currency && { currency: ofRow.currency }) };
    const unit = { ...header.parts, ...own };
    const says = (parts: Unit | null): boolean => Object.keys(parts ?? {}).length > 0;
    const otherSource = says(ofRow) ? "UNIT_COLUMN" : header.source;
    const fuel = ownFuel ?? header.fuel;
    const { open } = header;
    const hasOpenPart = !open || open.part === "fuel" || (!isClock && own?.[open.part] !== undefined);
    use = own && {
      unit,
      source: says(ofCell) ? source : otherSource,
      factor: factorOf(unit, quantity),
      fuel,
      isSettled: hasOpenPart && fuel !== "UNCLEAR",
      count: 0,
    };
    if (this.uses.size < 1000 || use) this.uses.set(key, use);
    return use;
  }

  private inUnit(figure: number, use: UnitUse, rowNumber: number): number {
    use.rowNumber ??= rowNumber;
    if (figure !== 0) use.count++;
    if (figure !== 0 && !use.isSettled) this.unsettledRows.push(rowNumber);
    if (figure !== 0 && !use.fuel && this.field.type === "fuelRate") this.rowsWithoutFuel.add(rowNumber);
    return this.converted(figure, use);
  }

  private converted(figure: number, { unit, factor, fuel }: UnitUse): number {
    const value = scaled(figure, factor * bunkerTonnesPerTonne(fuel, this.table.bunkerFuel));
    return this.field.type === "wind" && isWindSpeed(unit) ? beaufortOf(value) : value;
  }

  /** The units that its figures were in. */
  get unitsUsed(): UnitUse[] {
    return [...this.uses.values()].filter((use): use is UnitUse => use !== null && use.count > 0);
  }

  /** Whether its fuel figures are per day: all of them, none, or only some. */
  get rates(): "all" | "none" | "some" {
    const kinds = new Set(this.unitsUsed.map(({ unit }) => isRate(unit)));
    if (kinds.size === 0) kinds.add(isRate(this.column.unit.parts));
    return kinds.size > 1 ? "some" : kinds.has(true) ? "all" : "none";
  }
}

function readFlag(text: string): boolean | Fault {
  if (/^(true|yes|y|x|1)$/i.test(text)) return true;
  return /^(false|no|n|0)$/i.test(text) ? false : new Fault(`${show(text)} is neither yes nor no`);
}
