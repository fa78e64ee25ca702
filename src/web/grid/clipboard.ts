// Cells as spreadsheets put them on the clipboard: tabs between them, and a line for each row.
import { readNumber, writeNumber } from "../format/typed-number.js";
import { titleOf, type GridColumn } from "./columns.js";
import type { View } from "./range.js";

const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;

/** A spreadsheet takes such text for a formula. A copy puts one more apostrophe before it, and a paste takes one off. */
const FORMULA = /^['\s]*[=+\-@＝＋－＠]/;

/** A spreadsheet quotes a cell that has several lines, which are joined here. */
export function pastedRows(clipboard: string): string[][] {
  const text = clipboard.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.matchAll(CELL)) {
    const cell = (plain ?? quoted.replaceAll('""', '"').replaceAll("\n", "; ")).trim();
    rows.at(-1)!.push(FORMULA.test(cell) ? cell.replace(/^'/, "") : cell);
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/** Without its thousands separators, which a spreadsheet in another language would take for a decimal mark. */
function ungrouped(value: number): string {
  const hasDecimalComma = writeNumber(0.5).includes(",");
  return hasDecimalComma ? writeNumber(value) : String(value);
}

function copiedCell({ isFigure }: GridColumn, text: string): string {
  const figure = isFigure ? readNumber(text).value : undefined;
  if (typeof figure === "number") return ungrouped(figure);
  const disarmed = FORMULA.test(text) ? `'${text}` : text;
  return /["\t\r\n]/.test(disarmed) ? `"${disarmed.replaceAll('"', '""')}"` : disarmed;
}

export function copiedText({ rows, columns }: View, withHeaders = false): string {
  const lines = rows.map(({ cells }) => columns.map((column) => copiedCell(column, cells[column.key])));
  if (withHeaders) lines.unshift(columns.map(titleOf));
  return lines.map((line) => `${line.join("\t")}\r\n`).join("");
}
