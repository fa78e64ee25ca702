import { setImmediate as breathe } from "node:timers/promises";
import { CsvError, parse, type Options } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { toUtf8 } from "./decode.js";
import { checkSize, FILE_LIMITS, unreadable, type ReadOptions, type Row, type Sheet, type TableFile } from "./sheet.js";

const SEPARATORS = ["\t", ";", "|", ","];
const CHUNK_BYTES = 1 << 16;
const PARSING: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: 1 << 20,
};

export function csvSheet(file: TableFile, options: ReadOptions): Sheet {
  const { utf8, notes } = toUtf8(file, options);
  const label = file.name;
  checkSize(label, countLines(utf8), 0);
  // Old DOS programs end a file with Ctrl-Z.
  const text = utf8.at(-1) === 0x1a ? utf8.subarray(0, -1) : utf8;
  const separator =
    /^"?sep=(.)/i.exec(text.toString("utf8", 0, 12))?.[1] ?? likeliestSeparator(text.subarray(0, CHUNK_BYTES));

  async function* rows(): AsyncGenerator<Row[]> {
    let number = 0;
    let batch: Row[] = [];
    const onRecord = (cells: string[]): null => {
      batch.push({ number: ++number, cells });
      return null;
    };
    // A space before a quote would otherwise make the quote part of the cell.
    const parser = parse({ ...PARSING, delimiter: separator, ltrim: separator !== "\t", on_record: onRecord }).on(
      "error",
      () => undefined,
    );
    for (let start = 0; start <= text.length; start += CHUNK_BYTES) {
      const isLast = start + CHUNK_BYTES > text.length;
      const chunk = text.subarray(start, start + CHUNK_BYTES);
      const error = await new Promise<unknown>((resolve) =>
        isLast ? parser.end(chunk, resolve as () => void) : parser.write(chunk, resolve),
      );
      if (error)
        throw unreadable(
          `${label}, row ${number + 1}`,
          error instanceof CsvError && /QUOTE_NOT|MAX_RECORD/.test(error.code)
            ? "a quotation mark is never closed, or the row is far too long"
            : "it is not valid CSV",
        );
      for (const row of batch) checkSize(label, row.number, row.cells.length);
      yield batch;
      batch = [];
      await breathe();
    }
  }
  return { name: null, label, separator, notes, rows };
}

function countLines(text: Buffer): number {
  let count = 0;
  for (let at = text.indexOf(10); at >= 0 && count <= FILE_LIMITS.rows; at = text.indexOf(10, at + 1)) count++;
  return count;
}

/** The one that gives the most rows the same number of cells, at least two. Of equals, the rarer in ordinary text. */
function likeliestSeparator(sample: Buffer): string {
  const scores = SEPARATORS.map((delimiter) => {
    const counts = new Map<number, number>();
    const onRecord = ({ length }: string[]): null => {
      if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
      return null;
    };
    try {
      parseAll(sample, { ...PARSING, delimiter, to_line: 200, on_record: onRecord });
    } catch {
      // The sample may end inside a quotation. The rows before that have been counted.
    }
    const rows = [...counts.values()];
    return Math.max(0, ...rows) + rows.reduce((sum, count) => sum + count, 0);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}
