import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { show } from "../../planning/scenario/problems.js";
import { unreadable, type ReadOptions, type TableFile } from "./sheet.js";

const MARKS = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
  ["efbbbf", "utf-8"],
];

/** A text file as UTF-8, with a note if its encoding had to be assumed. */
export function toUtf8({ name, bytes }: TableFile, options: ReadOptions): { utf8: Buffer; notes: string[] } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = buffer.subarray(0, 4).toString("hex");
  const declared = MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? options.encoding ?? unmarkedUtf16(buffer);
  if (declared !== undefined && !iconv.encodingExists(declared))
    throw unreadable(name, `there is no encoding ${show(declared)}`);
  const encoding = declared ?? (isUtf8(buffer) ? "utf-8" : "windows-1252");
  const refuse = (text: string, index: number, cause: string): Error => {
    const line = text.slice(0, index).split("\n").length;
    return unreadable(
      `${name}, line ${line}`,
      `${cause}; save it as UTF-8, or name its encoding, as in ${options.spell("encoding", "windows-1251")}`,
    );
  };

  if (encoding === "utf-8" && isUtf8(buffer))
    return { utf8: head.startsWith("efbbbf") ? buffer.subarray(3) : buffer, notes: [] };
  const text = iconv.decode(buffer, encoding);
  if (text.includes("\uFFFD")) throw refuse(text, text.indexOf("\uFFFD"), `it is not valid ${encoding}`);
  if (declared) return { utf8: Buffer.from(text), notes: [] };

  // Western text has an accent here and there. Other code pages, and UTF-8 with a damaged byte, come out as runs.
  const odd = /[^\0-\x7f\xa0]{3}|[ÂÃ][\x80-\xbf]/.exec(text);
  if (odd)
    throw refuse(
      text,
      odd.index,
      `it is not UTF-8, and as Windows-1252 it would read ${show(text.slice(odd.index, odd.index + 8))}`,
    );
  return {
    utf8: Buffer.from(text),
    notes: [`${name}: read as Windows-1252. If its accents are wrong, use ${options.spell("encoding", "NAME")}.`],
  };
}

function unmarkedUtf16(buffer: Buffer): string | undefined {
  const zeros = [0, 0];
  const sample = buffer.subarray(0, 400);
  sample.forEach((byte, k) => byte === 0 && zeros[k % 2]++);
  return zeros[1] > sample.length / 5 ? "utf-16le" : zeros[0] > sample.length / 5 ? "utf-16be" : undefined;
}
