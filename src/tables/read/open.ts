import { csvSheet } from "./csv.js";
import { FILE_LIMITS, unreadable, type ReadOptions, type Sheet, type TableFile } from "./sheet.js";
import { xlsxSheets } from "./xlsx.js";

const startsWith = (bytes: Uint8Array, hex: string): boolean =>
  Buffer.from(bytes.subarray(0, hex.length / 2)).toString("hex") === hex;

export const isWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, "504b0304");

/** A file's sheets. What it is goes by its content, not its name. */
export async function openFile(file: TableFile, options: ReadOptions): Promise<Sheet[]> {
  const { name, bytes } = file;
  if (bytes.length > FILE_LIMITS.bytes)
    throw unreadable(name, `it is larger than ${FILE_LIMITS.bytes / 2 ** 20} MB; split it`);
  if (startsWith(bytes, "d0cf11e0"))
    throw unreadable(name, "it is an old .xls workbook or has a password; save it as .xlsx without one");
  if (startsWith(bytes, "25504446") || startsWith(bytes, "1f8b"))
    throw unreadable(name, "it is a PDF or a compressed file; give CSV, TSV or xlsx");
  return isWorkbook(bytes) ? xlsxSheets(file) : [csvSheet(file, options)];
}
