import { cellsOf, type Columns } from "./format.js";
import { printable, table } from "./terminal.js";

/** A part of an answer, which a terminal and a page both show. */
export interface Section {
  title: string;
  notes: string[];
  table?: [headings: string[], rows: string[][]];
}

export function section<Row>(
  title: string,
  notes: (string | false | null)[],
  columns: Columns<Row> = {},
  rows: readonly Row[] = [],
): Section {
  return {
    title,
    notes: notes.filter((note) => typeof note === "string"),
    ...(rows.length > 0 && { table: cellsOf(columns, rows) }),
  };
}

export function sectionsText(sections: readonly Section[]): string {
  const lines = sections.flatMap(({ title, notes, table: cells }) => [
    printable(title),
    ...notes.map((note) => `  ${printable(note)}`),
    ...(cells ? table(...cells) : []),
    "",
  ]);
  return lines.join("\n");
}
