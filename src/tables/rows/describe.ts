// A table's part of the reader's account.
import { show } from "../../planning/input.js";
import type { ColumnAccount, FieldAccount, TableAccount, UnusedCells } from "../account.js";
import type { UnitUse } from "./column-reader.js";
import { isQuantity, isWindSpeed, measureOf, unitName, type Quantity } from "../cell/units.js";
import { columnLetter, columnRange, rowNames, rowRanges } from "../file/places.js";
import type { UnusedColumn } from "../header/column.js";
import { labelOf } from "../kind.js";
import { listed } from "../wording.js";
import { fuelNotes } from "./fuel-notes.js";
import type { Grid, LeftOut, Track } from "./grid.js";

const MAX_RANGES = 10_000;

/** What a note calls the rows that were left out. Titles, and rows that have their own question, get none. */
const ROW_NOTES: Partial<Record<LeftOut["reason"], string>> = {
  TOTAL: "totals",
  REMARK: "remarks",
  REPEATED_HEADER: "repeated headers",
  HEADING: "headings",
  NO_VALUES: "empty in the columns read",
  HIDDEN: "hidden",
  STRUCK_OUT: "struck out",
  ON_REQUEST: "asked",
};

export function describeTable(grid: Grid): TableAccount {
  const { sheet, table, header } = grid;
  const fields = new Set([...grid.tracks.map(({ column }) => column.field), ...grid.steps.keys()]);
  const columns = unusedColumns(grid).map(({ index, header: text, reason, message }): UnusedCells => ({
    ranges: [columnRange(sheet, index)],
    text: text || null,
    reason,
    message,
  }));
  const rows = [...grid.leftOut.values()].map(({ rowNumbers, column, text, reason, message }): UnusedCells => {
    const ranges = rowRanges(sheet, sorted(rowNumbers), column?.index);
    const more = ranges.length > MAX_RANGES ? `; so do ${ranges.length - MAX_RANGES} more ranges` : "";
    const shown = column?.header ?? (rowNumbers.length === 1 ? text : "");
    return { ranges: ranges.slice(0, MAX_RANGES), text: shown.slice(0, 200) || null, reason, message: message + more };
  });
  return {
    table: table.table,
    file: sheet.file,
    sheet: sheet.name,
    headerRows: header.rows.map(({ number }) => number),
    rowsRead: grid.length,
    fields: [...fields].map((field) => describeField(grid, field)),
    unused: [...columns, ...rows],
  };
}

export function noteUnused(grid: Grid): void {
  const { sheet, table } = grid;
  const filled = unusedColumns(grid).filter(({ reason }) => reason !== "NO_VALUES" && reason !== "TITLE");
  const columns = filled.map((column) => grid.header.nameOf(column));
  const more = columns.length > 20 ? ` and ${columns.length - 20} more` : "";
  if (columns.length > 0)
    table.reading.note(
      sheet.label,
      `${sheet.turned ? "rows" : "columns"} not used: ${columns.slice(0, 20).join(", ")}${more}`,
    );
  const kept = new Set(grid.tracks.some(({ reader }) => reader.nilRows.length > 0) ? grid.rowNumbers : []);
  for (const { column, reader } of grid.tracks) {
    for (const text of fuelNotes(reader, table.bunkerFuel)) table.reading.note(grid.header.place(column), text);
    const numbers = reader.nilRows.filter((number) => kept.has(number));
    if (numbers.length > 0)
      table.reading.note(
        `${sheet.label}, ${rowNames(sheet, numbers)}`,
        `${show(column.header)} has no figure, and is read as 0`,
      );
  }
  for (const { reason, rowNumbers, text, column } of grid.leftOut.values()) {
    const place = `${sheet.label}, ${rowNames(sheet, sorted(rowNumbers))}`;
    const first = rowNumbers.length === 1 && text ? ` (${show(text)})` : "";
    if (column?.key === undefined && column && reason === "UNREADABLE")
      table.reading.note(place, `${show(column.header)} cannot be read there, and counts as empty`);
    else if (!column && ROW_NOTES[reason])
      table.reading.note(`${place}${first}`, `passed over as ${ROW_NOTES[reason]}`);
  }
}

const sorted = (numbers: number[]): number[] => numbers.sort((a, b) => a - b);

function unusedColumns({ header, strayColumns }: Grid): UnusedColumn[] {
  const strays = [...strayColumns].map((index): UnusedColumn => ({
    index,
    header: "",
    reason: "NO_HEADER",
    message: "it has no header",
  }));
  return [...header.unused, ...strays].sort((a, b) => a.index - b.index);
}

function describeField(grid: Grid, field: string): FieldAccount {
  const description = grid.table.kind.fields[field];
  const { type, summed } = description;
  const tracks = grid.tracks.filter(({ column }) => column.field === field && column.index >= 0);
  const quantity = isQuantity(type) ? type : null;
  const columns = tracks.map((track) => describeColumn(grid, track, quantity));
  const unitColumns = new Map(
    tracks.flatMap(({ column }) => column.unitColumns ?? []).map(({ index, header }) => [index, header]),
  );
  const ofUnits = [...unitColumns].map(([index, header]) => ({
    letter: columnLetter(grid.sheet, index),
    header,
    units: [],
  }));
  const uses = tracks.flatMap(({ reader }) => reader.unitsUsed);
  const isRate = type === "fuel" && tracks[0]?.reader.rates === "all";
  const base = type === "zone" ? "h" : quantity && measureOf(quantity).base;
  const unit = isRate ? "t per day" : base;
  const steps = [
    ...(summed && columns.length > 1 ? [`added up ${listed(columns.map(({ letter }) => letter))}`] : []),
    ...(quantity ? uses.flatMap((use) => conversionOf(use, quantity, unit)) : []),
    ...tracks.flatMap(({ reader }) => fuelNotes(reader, grid.table.bunkerFuel)),
    ...tracks.flatMap(({ reader }) => [...reader.steps].slice(0, 20)),
    ...(grid.steps.get(field) ?? []),
  ];
  return {
    field,
    label: labelOf(description),
    columns: [...columns, ...ofUnits],
    unit,
    steps: [...new Set(steps)],
  };
}

function describeColumn({ sheet }: Grid, { column, reader }: Track, quantity: Quantity | null): ColumnAccount {
  const uses =
    reader.unitsUsed.length > 0 ? reader.unitsUsed : [{ unit: column.unit.parts, source: column.unit.source }];
  const units = quantity ? uses.map(({ unit, source }) => ({ unit: unitName(unit, quantity), source })) : [];
  const distinct = new Map(
    units.filter(({ unit }) => unit !== "").map((entry) => [`${entry.unit} ${entry.source}`, entry]),
  );
  return { letter: columnLetter(sheet, column.index), header: column.header, units: [...distinct.values()] };
}

function conversionOf({ unit, factor }: UnitUse, quantity: Quantity, base: string | null): string[] {
  const from = unitName(unit, quantity);
  if (quantity === "wind") return isWindSpeed(unit) ? [`converted ${from} to Beaufort`] : [];
  return factor === 1 ? [] : [`converted ${from}${base ? ` to ${base}` : ""} (× ${Number(factor.toPrecision(6))})`];
}
