import type { Problem } from "../planning/input.js";

/** How `placeOf` begins a message: the sheet, and then the row. */
const PLACE = /^(.*?), rows? (\d+)\b/;

/** Each sheet's problems from its top down, in the positions that they had among the others. */
export function inRowOrder(problems: readonly Problem[]): Problem[] {
  const sheets = new Map<string, { position: number; row: number }[]>();
  problems.forEach(({ message }, position) => {
    const [, sheet, row] = PLACE.exec(message) ?? [];
    if (sheet === undefined) return;
    if (!sheets.has(sheet)) sheets.set(sheet, []);
    sheets.get(sheet)!.push({ position, row: Number(row) });
  });
  const ordered = [...problems];
  for (const found of sheets.values()) {
    const byRow = found.toSorted((a, b) => a.row - b.row);
    found.forEach(({ position }, k) => (ordered[position] = problems[byRow[k].position]));
  }
  return ordered;
}
