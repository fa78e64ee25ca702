import { createReadStream } from "node:fs";
import { causeOf, SetupError } from "../platform/setup-error.js";

const MAX_FILE_BYTES = 256 * 1024 * 1024;
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(path: string): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  try {
    for await (const part of (path === "-"
      ? process.stdin
      : createReadStream(path, { highWaterMark: 1 << 20 })) as AsyncIterable<Buffer>) {
      if ((size += part.length) > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
      parts.push(part);
    }
  } catch (error) {
    throw new SetupError(
      `Cannot read ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? causeOf(error)}.`,
    );
  }
  return Buffer.concat(parts);
}
