// Reads the cells of an xlsx workbook as a stream. The xlsx libraries for Node hold a whole sheet in
// memory, or do not bound what they unpack.
import { posix } from "node:path";
import { show } from "../../planning/scenario/problems.js";
import type { Cell } from "../table.js";
import { checkSize, unreadable, type Row, type Sheet, type TableFile } from "./sheet.js";
import { XmlArchive, type XmlHandlers } from "./zip-xml.js";

/** Stands for a formula that was saved without its result, in the form of Excel's own error values. */
export const UNCALCULATED = "#UNCALCULATED!";

type Style = "date" | "duration" | "percent" | undefined;

interface Workbook {
  archive: XmlArchive;
  strings: string[];
  styles: Style[];
  /** The serial number of 1 January 1970. */
  epoch: number;
}

export async function xlsxSheets(file: TableFile): Promise<Sheet[]> {
  const archive = await XmlArchive.open(file);
  if (!archive.has("xl/workbook.xml"))
    throw unreadable(file.name, "it is a zip file but not an xlsx workbook; save it as .xlsx");
  const paths = new Map<string, string>();
  await archive.read("xl/_rels/workbook.xml.rels", {
    open(_, { Id, Target = "", Type = "" }) {
      const path = posix.resolve("/xl", Target).slice(1);
      paths.set(Type.endsWith("/worksheet") ? Id : posix.basename(Type), path);
    },
  });
  const workbook: Workbook = {
    archive,
    epoch: 25_569,
    strings: await readStrings(archive, paths.get("sharedStrings")),
    styles: await readStyles(archive, paths.get("styles")),
  };
  const sheets: Sheet[] = [];
  await archive.read("xl/workbook.xml", {
    open(tag, attributes) {
      if (tag === "workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? "")) workbook.epoch = 24_107;
      const path =
        tag === "sheet"
          ? paths.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "")
          : undefined;
      if (!path) return;
      const { name = "" } = attributes;
      const label = `${file.name}, sheet ${show(name)}`;
      sheets.push({ name, label, separator: null, notes: [], rows: () => readRows(workbook, path, label) });
    },
  });
  return sheets;
}

const unescaped = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;

/** Collects the text of `t` and `v` elements, leaving out phonetic guides. */
class TextCollector {
  value: string | null = null;
  private inside = false;
  private phonetic = false;
  readonly text = (text: string): void => void (this.inside && (this.value = (this.value ?? "") + text));

  mark(tag: string, isOpen: boolean): void {
    if (tag === "rPh") this.phonetic = isOpen;
    else if (tag === "t" || tag === "v") this.inside = isOpen && !this.phonetic;
  }

  take(): string | null {
    const { value } = this;
    this.value = null;
    return value;
  }
}

async function readStrings(archive: XmlArchive, path = ""): Promise<string[]> {
  const strings: string[] = [];
  const collector = new TextCollector();
  await archive.read(path, {
    open: (tag) => collector.mark(tag, true),
    text: collector.text,
    close(tag) {
      collector.mark(tag, false);
      if (tag === "si" && strings.push(unescaped(collector.take() ?? "")) > 1e7)
        throw new Error("it has too many strings");
    },
  });
  return strings;
}

async function readStyles(archive: XmlArchive, path = ""): Promise<Style[]> {
  const codes = new Map<number, string>();
  const styles: Style[] = [];
  let inCells = false;
  const styleOf = (id: number): Style => {
    const code = codes.get(id)?.replace(/"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
    if (code !== undefined)
      return /[dy]/i.test(code)
        ? "date"
        : /h|m+\]?:s/i.test(code)
          ? "duration"
          : code.includes("%")
            ? "percent"
            : undefined;
    if ((id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31)) return "date";
    return (id >= 18 && id <= 21) || (id >= 45 && id <= 47)
      ? "duration"
      : id === 9 || id === 10
        ? "percent"
        : undefined;
  };
  await archive.read(path, {
    open(tag, { numFmtId, formatCode }) {
      if (tag === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (tag === "cellXfs") inCells = true;
      if (tag === "xf" && inCells && styles.push(styleOf(Number(numFmtId))) > 1e5)
        throw new Error("it has too many styles");
    },
    close: (tag) => void (tag === "cellXfs" && (inCells = false)),
  });
  return styles;
}

async function* readRows(workbook: Workbook, path: string, label: string): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let cell: Record<string, string> = {};
  let column = -1;
  let hasFormula = false;
  let rowCount = 0;
  const collector = new TextCollector();
  const handlers: XmlHandlers = {
    open(tag, attributes) {
      collector.mark(tag, true);
      if (tag === "f") hasFormula = true;
      else if (tag === "c")
        [cell, hasFormula, column] = [attributes, false, attributes.r ? columnIndex(attributes.r) : column + 1];
      else if (tag === "row") [row, column] = [{ number: Number(attributes.r) || row.number + 1, cells: [] }, -1];
    },
    text: collector.text,
    close(tag) {
      collector.mark(tag, false);
      if (tag === "row") checkSize(label, ++rowCount, 0);
      if (tag === "row" && row.cells.length > 0) batch.push(row);
      const value = tag === "c" ? cellValue(workbook, cell, collector.take(), hasFormula) : null;
      if (value === null) return;
      checkSize(label, row.number, column + 1);
      while (row.cells.length < column) row.cells.push(null);
      row.cells[column] = value;
    },
  };
  for await (const _ of workbook.archive.stream(path, handlers)) {
    yield batch;
    batch = [];
  }
}

function columnIndex(reference: string): number {
  let index = 0;
  for (let k = 0; reference.charCodeAt(k) >= 65; k++) index = 26 * index + (reference.charCodeAt(k) & 31);
  return Math.max(0, index - 1);
}

function cellValue(
  { strings, styles, epoch }: Workbook,
  { t: type, s: style }: Record<string, string>,
  text: string | null,
  hasFormula: boolean,
): Cell {
  if (text === null) return hasFormula && type !== "str" ? UNCALCULATED : null;
  if (type === "s") return strings[Number(text)] ?? "#REF!";
  if (type === "b") return text === "1";
  const value = Number(text);
  if ((type && type !== "n") || !Number.isFinite(value)) return unescaped(text);
  // A time is stored in days and a percentage as a share, whatever the header says, so each keeps its unit.
  const format = styles[Number(style ?? 0)];
  if (format === "duration") return `${(24 * value).toExponential(12)} h`;
  if (format === "percent") return `${(100 * value).toExponential(13)}%`;
  return format === "date" && Math.abs(value) < 1e6 ? new Date(1000 * Math.round((value - epoch) * 86_400)) : value;
}
