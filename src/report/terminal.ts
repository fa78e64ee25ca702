/** A user's text with its control characters spelt out, so that a name cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Aligned columns. A heading that starts with `>` is of a column set to the right. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const cells = [headings.map((heading) => heading.replace(/^>/, "")), ...rows].map((row) => row.map(printable));
  const widths = headings.map((_, column) => cells.reduce((width, row) => Math.max(width, row[column].length), 0));
  const align = (cell: string, column: number): string =>
    headings[column].startsWith(">") ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => `  ${row.map(align).join("  ")}`.trimEnd());
}
