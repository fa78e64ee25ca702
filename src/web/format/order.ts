type SortValue = string | number | null;

/** Puts "Ship 2" before "Ship 10". */
export const compareNames: (one: string, other: string) => number = new Intl.Collator("en", { numeric: true }).compare;

/** Figures go by size and texts as names. Null comes last in either direction. */
export function compareValues(a: SortValue, b: SortValue, direction: "ascending" | "descending"): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const sign = direction === "ascending" ? 1 : -1;
  return sign * (typeof a === "number" && typeof b === "number" ? a - b : compareNames(String(a), String(b)));
}
