export type Cell = string | number | boolean | Date | null;

/** A table to write. Its rows come in batches, so that it need not fit in memory. */
export interface Table {
  name: string;
  columns: readonly string[];
  batches: AsyncIterable<Cell[][]> | Iterable<Cell[][]>;
}
