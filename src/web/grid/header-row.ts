// Tells a pasted row of headers from a row of values.
import { isByTheDay, readMoney, splitAtCurrency } from "../format/typed-money.js";
import { titleOf, type GridColumn } from "./columns.js";

const DAILY = /\bdaily\b|(?:\/ ?|\b(?:per|a) )(?:day|d)\b|\bp[./]?d\b/gi;

function plain(header: string): string {
  const text = header.toLowerCase().replace(/\b(kn|kts?)\b/g, "knots");
  return text.replace(/\/|\bper\b/g, "a").replace(/[^\p{L}\p{N}%]/gu, "");
}

/** It heads a weekly column with figures for a day, as "Daily hire" and "Hire (USD/day)" do. */
export const isDailyHeader = ({ money }: GridColumn, text: string): boolean =>
  Boolean(money?.isWeekly) && text.search(DAILY) >= 0;

/** A cell under such a header. It says so itself, so that one that has to be corrected is still for a day. */
export const asDaily = (text: string): string => (text === "" || isByTheDay(text) ? text : `${text} a day`);

/** Apart from money for a day, a header with any other unit than the column's does not name it. */
function isNamedBy(column: GridColumn, text: string): boolean {
  const headers = [column.header, ...(column.also ?? [])];
  const { before, after } = splitAtCurrency(text);
  const words = column.money ? `${before} ${after}` : text;
  if (isDailyHeader(column, text))
    return headers.some((header) => plain(header.replace(/^Weekly /, "")) === plain(words.replace(DAILY, "")));
  return headers.some((header) => [header, titleOf({ ...column, header })].map(plain).includes(plain(words)));
}

const isFigure = (text = ""): boolean => typeof readMoney(text, { isWeekly: true }).value === "number";

/** Such as "15%", or a figure that is mistyped and so has its error at its cell. */
const isLikeFigure = (text = ""): boolean => /\d/.test(text) || isFigure(text);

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
  if (texts.length === 0 || block.flat().length === 1 || texts.some(isFigure)) return null;
  const named = first.map((text) => columns.find((column) => isNamedBy(column, text)));
  const areKnown = 2 * named.filter(Boolean).length >= texts.length;
  const standOverFigures = first.some(
    (text, c) => text !== "" && !isLikeFigure(text) && columns[left + c]?.isFigure && isLikeFigure(second[c]),
  );
  return areKnown || standOverFigures ? named : null;
}
