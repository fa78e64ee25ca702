// Tells a pasted row of headers from a row of values.
import { readNumber } from "../format/typed-number.js";
import { titleOf, type GridColumn } from "./columns.js";

function plain(header: string): string {
  const text = header.toLowerCase().replace(/\b(kn|kts?)\b/g, "knots");
  return text.replace(/\/|\bper\b/g, "a").replace(/[^\p{L}\p{N}%]/gu, "");
}

/** A header with any other unit than the column's does not name it, since nothing here converts figures. */
function isNamedBy(column: GridColumn, text: string): boolean {
  const headers = [column.header, ...(column.also ?? [])];
  return headers.some((header) => [header, titleOf({ ...column, header })].map(plain).includes(plain(text)));
}

const isNumber = (text = ""): boolean => typeof readNumber(text).value === "number";

/**
 * If the block begins with headers, the column that each names, or undefined for one that names none. Otherwise null.
 * `left` is the column at which it is pasted.
 */
export function headerColumns(
  block: readonly string[][],
  columns: readonly GridColumn[],
  left: number,
): (GridColumn | undefined)[] | null {
  const [first, second = []] = block;
  const texts = first.filter((text) => text !== "");
  if (texts.length === 0 || block.flat().length === 1 || texts.some(isNumber)) return null;
  const named = first.map((text) => columns.find((column) => isNamedBy(column, text)));
  const areKnown = 2 * named.filter(Boolean).length >= texts.length;
  const standOverFigures = first.some((text, c) => text !== "" && columns[left + c]?.isFigure && isNumber(second[c]));
  return areKnown || standOverFigures ? named : null;
}
