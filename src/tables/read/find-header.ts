import { InputError, show, type Problem } from "../../planning/scenario/problems.js";
import { columnLetters } from "../write-xlsx.js";
import { isQuantity, loosely, matchHeaders, type Column, type Fields } from "./headers.js";
import { unreadable, type ReadOptions, type Row, type Sheet } from "./sheet.js";
import { parseUnit } from "./units.js";

/** A kind of table. */
export interface TableKind {
  /** What an export calls its sheet. */
  title: string;
  /** Other usual names of that sheet, between bars. */
  aliases?: string;
  fields: Fields;
  /** The fields that it lacks, given those that it has. */
  missing(has: (field: string) => boolean): string[];
}

export interface Header {
  sheet: Sheet;
  row: Row;
  /** The last row before the data: the header, or a row of units under it. */
  endsAt: number;
  columns: Column[];
}

const ROWS_SEARCHED = 40;

export const isBlank = ({ cells }: Row): boolean =>
  cells.every((cell) => cell === null || (typeof cell === "string" && cell.trim() === ""));

export function isNamed({ name }: Sheet, { title, aliases = "" }: TableKind): boolean {
  return (
    name !== null && `${title}|${aliases}`.split("|").some((alias) => alias !== "" && loosely(alias) === loosely(name))
  );
}

/** The sheet that holds a table of this kind, and its header. */
export async function findHeader(sheets: readonly Sheet[], kind: TableKind, options: ReadOptions): Promise<Header> {
  const isWorkbook = sheets.some(({ name }) => name !== null);
  const named = sheets.filter((sheet) =>
    isWorkbook && options.sheet !== undefined ? loosely(sheet.name!) === loosely(options.sheet) : isNamed(sheet, kind),
  );
  if (sheets.length === 0) throw unreadable("The workbook", "it has no sheets");
  if (isWorkbook && options.sheet !== undefined && named.length === 0)
    throw unreadable(
      sheets[0].label,
      `there is no sheet ${show(options.sheet)}; there are ${sheets.map(({ name }) => show(name)).join(", ")}`,
    );

  const headers: Header[] = [];
  for (const sheet of named.length > 0 ? named : sheets.slice(0, 100))
    headers.push(await headerOf(sheet, kind, options));
  const complete = headers.filter(
    ({ columns }) => kind.missing((field) => columns.some((column) => column.field === field)).length === 0,
  );
  if (complete.length > 1)
    throw unreadable(
      complete[0].sheet.label,
      `the sheet ${show(complete[1].sheet.name)} could also hold the ${kind.title.toLowerCase()}; choose with ${options.spell("sheet", "NAME")}`,
    );
  const header = complete[0] ?? headers.reduce((a, b) => (b.columns.length > a.columns.length ? b : a));
  const problems = headerProblems(header, kind, options);
  if (problems.length > 0) throw new InputError(problems);
  return header;
}

/** The row near the top that names the most fields. */
async function headerOf(sheet: Sheet, { fields }: TableKind, options: ReadOptions): Promise<Header> {
  const top: Row[] = [];
  for await (const rows of sheet.rows())
    if (top.push(...rows.filter((row) => !isBlank(row)).slice(0, ROWS_SEARCHED)) >= ROWS_SEARCHED) break;
  const matches = top.map(({ cells }) => matchHeaders(cells, fields, options));
  const scores = matches.map(
    (columns, k) =>
      1000 * new Set(columns.map(({ field }) => field)).size +
      top[k].cells.filter((cell) => typeof cell === "string" && /^\D+$/.test(cell)).length,
  );
  const best = scores.indexOf(Math.max(...scores));
  const [row = { number: 1, cells: [] }, next] = top.slice(best);
  const columns = matches[best] ?? [];

  const under = columns.flatMap(({ field, index }) => {
    const [{ type }, cell] = [fields[field], next?.cells[index] ?? ""];
    return cell === ""
      ? []
      : [
          isQuantity(type) && typeof cell === "string" && !/[1-9]/.test(cell)
            ? (parseUnit(cell, type)?.parts ?? {})
            : null,
        ];
  });
  if (under.includes(null) || !under.some((parts) => Object.keys(parts!).length > 0))
    return { sheet, row, endsAt: row.number, columns };
  const withUnits = row.cells.map((cell, k) =>
    next.cells[k] && next.cells[k] !== "-" ? `${cell ?? ""} (${String(next.cells[k]).replace(/[()[\]]/g, "")})` : cell,
  );
  const mapping = columns.map(({ field, index }) => ({ field, header: String(withUnits[index]) }));
  return {
    sheet,
    row,
    endsAt: next.number,
    columns: matchHeaders(withUnits, fields, { ...options, columns: mapping }),
  };
}

function headerProblems(
  { sheet, row, columns }: Header,
  { fields, missing }: TableKind,
  options: ReadOptions,
): Problem[] {
  const problem = (code: Problem["code"], place: string, cause: string): Problem => ({
    path: [],
    code,
    message: `${sheet.label}, row ${row.number}${place}: ${cause}`,
  });
  if (isBlank(row)) return [{ path: [], code: "REQUIRED", message: `${sheet.label}: it is empty` }];
  const at = ({ index, header }: Column): string => `, column ${columnLetters(index)} (${show(header)})`;
  const has = (field: string): boolean => columns.some((column) => column.field === field);
  const spare =
    row.cells
      .filter((cell, k) => cell && !columns.some(({ index }) => index === k))
      .slice(0, 20)
      .map(show)
      .join(", ") || "none";
  const mapped = (options.columns ?? []).filter(({ field }) => Object.hasOwn(fields, field));
  const unmatched = mapped.filter((entry) =>
    matchHeaders(row.cells, fields, { ...options, columns: [entry] }).every(({ field }) => field !== entry.field),
  );
  return [
    ...unmatched.map(({ field, header }) =>
      problem("NOT_FOUND", "", `there is no column ${show(header)} for ${field}; the unused ones are ${spare}`),
    ),
    ...missing(has)
      .filter((field) => !mapped.some((entry) => entry.field === field))
      .map((field) =>
        problem(
          "REQUIRED",
          "",
          `no column gives ${show(fields[field].header)}; name one with ${options.spell("columns", `${field}=HEADER`)}. The unused ones are ${spare}`,
        ),
      ),
    ...columns.flatMap((column) => {
      const { field, fault } = column;
      const first = columns.find((other) => other.field === field)!;
      const isSum = fields[field].summed && mapped.some((entry) => entry.field === field);
      const twice = `it and ${show(first.header)} could both give ${field}; choose ${fields[field].summed ? "one, or several to add up," : "one"} with ${options.spell("columns", `${field}=HEADER`)}`;
      if (first !== column && !isSum) return [problem("DUPLICATE", at(column), twice)];
      if (first !== column && !first.unit.parts.period !== !column.unit.parts.period)
        return [problem("INVALID", at(column), `a rate and an amount cannot be added up`)];
      return fault ? [problem("INVALID", at(column), fault)] : [];
    }),
  ];
}
