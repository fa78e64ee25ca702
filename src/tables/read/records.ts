// The one reader behind every table, on the command line and in the API.
import { InputError, show, type Problem } from "../../planning/scenario/problems.js";
import { columnLetters } from "../write-xlsx.js";
import { findHeader, isBlank, type Header, type TableKind } from "./find-header.js";
import { isQuantity, type Column } from "./headers.js";
import { FILE_LIMITS, type ReadOptions, type Row, type Sheet } from "./sheet.js";
import { currencyOf } from "./units.js";
import { Doubt, Fault, ValueReader, type Value } from "./values.js";

const MAX_PROBLEMS = 200;
const TOTAL =
  /^((grand|sub|fleet|route|round ?trip)[ -]?)?(totals?|sum|summe|gesamt|totale?s?|average|avg|mean)\b[\s:.]*$/i;
const REMARK =
  /^(#|\*|\/\/|(source|notes?|remarks?|generated|printed|exported|created|prepared|page|end of)\b|\(?\d+ (rows?|records?)\b)/i;

export interface Leniency {
  /** Leave a cell that cannot be read as a `Fault`, instead of refusing the table. Ambiguous ones are still refused. */
  keepFaults?: boolean;
  /** Do not refuse a date that could be read two ways, where it only has to be told from other dates. */
  anyDateOrder?: boolean;
  /** Keep text exactly as it is. */
  exactText?: boolean;
}

/** A table's data rows, held by column. */
export class Records {
  rowNumbers: number[] = [];
  readonly notes: string[];
  readonly currencies = new Set<string>();
  private values: (Value | Fault | Doubt)[][];

  private constructor(
    private readonly header: Header,
    readonly exactText: boolean,
  ) {
    this.values = header.columns.map(() => []);
    const unused = header.row.cells.filter(
      (cell, k) => cell !== null && String(cell).trim() !== "" && !header.columns.some(({ index }) => index === k),
    );
    this.notes = [
      ...header.sheet.notes,
      ...(unused.length > 0 ? [`${header.sheet.label}: columns not used: ${unused.map(show).join(", ")}.`] : []),
    ];
  }

  /** @throws InputError with each cell that is unreadable or ambiguous. */
  static async read(
    sheets: readonly Sheet[],
    kind: TableKind,
    options: ReadOptions,
    leniency: Leniency = {},
  ): Promise<Records> {
    const records = new Records(await findHeader(sheets, kind, options), leniency.exactText ?? false);
    await records.fill(kind, options, leniency);
    return records;
  }

  get length(): number {
    return this.rowNumbers.length;
  }

  get label(): string {
    return this.header.sheet.label;
  }

  column(field: string): Column | undefined {
    return this.header.columns.find((column) => column.field === field);
  }

  /** Gives a field's value in a row: undefined if the table has no such column, and the sum if it has several. */
  getter(field: string): (row: number) => Value | Fault | undefined {
    const lists = this.values.filter((_, c) => this.header.columns[c].field === field) as (Value | Fault)[][];
    if (lists.length <= 1) return (row) => lists[0]?.[row];
    return (row) => {
      const parts = lists.map((list) => list[row]).filter((part) => part !== null);
      return (
        parts.find((part) => part instanceof Fault) ??
        (parts.length === 0 ? null : (parts as number[]).reduce((sum, part) => sum + part))
      );
    };
  }

  /** Each row as an object, with a key for every field that has a column. */
  objects(): Record<string, Value>[] {
    const getters = this.header.columns.map(({ field }) => [field, this.getter(field)] as const);
    return this.rowNumbers.map((_, row) =>
      Object.fromEntries(getters.map(([field, get]) => [field, get(row) as Value])),
    );
  }

  /** Where a row, or one of its fields, is in the file. */
  place(row: number, field?: string | Column): string {
    const column = typeof field === "string" ? this.column(field) : field;
    return `${this.label}, row ${this.rowNumbers[row]}${column ? `, column ${columnLetters(column.index)} (${show(column.header)})` : ""}`;
  }

  private async fill(kind: TableKind, options: ReadOptions, { keepFaults, anyDateOrder }: Leniency): Promise<void> {
    const { sheet, columns, endsAt, row: headerRow } = this.header;
    const reader = new ValueReader(options, sheet.separator, this.exactText);
    const problems: Problem[] = [];
    const report = (place: string, cause: string): void => {
      if (problems.push({ path: [], code: "INVALID", message: `${place}: ${cause}` }) >= MAX_PROBLEMS)
        throw new InputError(problems);
    };
    const skipped: number[] = [];
    const labelled = new Set<number>();
    for await (const rows of sheet.rows())
      for (const row of rows) {
        const { number, cells } = row;
        if (number <= endsAt || isBlank(row)) continue;
        const first = String(cells.find((cell) => cell !== null && cell !== "")).trim();
        const isEmpty = columns.every(({ index }) => /^[\s-]*$/.test(String(cells[index] ?? "")));
        if (
          isEmpty ||
          columns.every(({ index }) => cells[index] === headerRow.cells[index]) ||
          (REMARK.test(first) && isLone(row))
        ) {
          skipped.push(number);
          continue;
        }
        if (
          sheet.separator &&
          cells.length > headerRow.cells.length &&
          !isBlank({ number, cells: cells.slice(headerRow.cells.length) })
        )
          report(
            `${sheet.label}, row ${number}`,
            `it has more cells than the header, so one may hold an unquoted ${show(sheet.separator)}`,
          );
        if (
          cells.some(
            (cell) =>
              typeof cell === "string" && cell.length < 20 && /^\s*[a-z]/i.test(cell) && TOTAL.test(cell.trim()),
          )
        )
          labelled.add(this.length);
        columns.forEach((column, c) => {
          const cell = cells[column.index];
          const value =
            typeof cell === "string" && cell.length > FILE_LIMITS.cellLength
              ? new Fault("it is far too long")
              : reader.read(cell, column, kind.fields[column.field]);
          const previous = this.values[c].at(-1);
          // A name that repeats down a column is kept once.
          this.values[c].push(value === previous ? previous : value);
        });
        this.rowNumbers.push(number);
      }

    const ambiguous = new Set<Fault>();
    this.values.forEach((list, c) =>
      list.forEach((value, row) => {
        if (!(value instanceof Doubt)) return;
        const settled = reader.settle(value, columns[c]);
        list[row] = settled instanceof Fault && anyDateOrder ? (value.readings.dmy ?? settled) : settled;
        if (list[row] instanceof Fault) ambiguous.add(list[row]);
      }),
    );
    columns.forEach(({ field }, c) => {
      const length = { day: 10, instant: 24 }[kind.fields[field].type as string];
      if (length)
        this.values[c] = this.values[c].map((value) =>
          typeof value === "number" ? new Date(value).toISOString().slice(0, length) : value,
        );
    });
    this.drop(this.totalsRows(kind, labelled), skipped);
    for (let row = 0; row < this.length; row++)
      this.values.forEach((list, c) => {
        const value = list[row];
        if (value instanceof Fault && (!keepFaults || ambiguous.has(value)))
          report(this.place(row, columns[c]), value.cause);
      });
    if (problems.length > 0) throw new InputError(problems);
    for (const currency of [...reader.currencies, ...columns.map(({ unit }) => currencyOf(unit))])
      if (currency) this.currencies.add(currency);
  }

  /** A row labelled as a total is one unless it is a whole record in its own right. An unlabelled last row is one if it adds up. */
  private totalsRows({ fields, missing }: TableKind, labelled: Set<number>): Set<number> {
    const { columns } = this.header;
    const last = this.length - 1;
    const sums = this.values.map((list) =>
      list.reduce(
        (sum: number, value, row) =>
          typeof value === "number" && row < last && !labelled.has(row) ? sum + value : sum,
        0,
      ),
    );
    const count = last - [...labelled].filter((row) => row < last).length;
    const addsUp = (row: number, divisor: number): boolean =>
      count > 1 &&
      columns.some(
        ({ field }, c) =>
          isQuantity(fields[field].type) &&
          sums[c] > 0 &&
          Math.abs(Number(this.values[c][row]) / (sums[c] / divisor) - 1) < 1e-3,
      );
    const isFilled = (row: number, c: number): boolean =>
      this.values[c][row] !== null && !(this.values[c][row] instanceof Fault);
    const isWhole = (row: number): boolean =>
      !this.values.some((list) => list[row] instanceof Fault) &&
      missing((field) => columns.some((column, c) => column.field === field && isFilled(row, c))).length === 0;
    const isMean = (row: number): boolean =>
      this.values.some((list) => /^(av|mean)/i.test(String(list[row])) && addsUp(row, count));
    const totals = new Set(
      [...labelled].filter((row) => !isWhole(row) || (row >= last - 1 && (addsUp(row, 1) || isMean(row)))),
    );
    const named = columns.filter(({ field }) => !isQuantity(fields[field].type));
    if (
      last > 0 &&
      named.length > 0 &&
      named.every((column) => !isFilled(last, columns.indexOf(column))) &&
      addsUp(last, 1)
    )
      totals.add(last);
    return totals;
  }

  private drop(rows: Set<number>, alreadySkipped: number[]): void {
    const numbers = [...alreadySkipped, ...[...rows].map((row) => this.rowNumbers[row])].sort((a, b) => a - b);
    if (numbers.length > 0)
      this.notes.push(
        `${this.label}: rows passed over as totals, remarks or repeated headers: ${numbers.slice(0, 50).join(", ")}${numbers.length > 50 ? " and more" : ""}.`,
      );
    if (rows.size === 0) return;
    this.rowNumbers = this.rowNumbers.filter((_, row) => !rows.has(row));
    this.values = this.values.map((list) => list.filter((_, row) => !rows.has(row)));
  }
}

function isLone({ cells }: Row): boolean {
  return cells.filter((cell) => cell !== null && cell !== "").length === 1;
}
