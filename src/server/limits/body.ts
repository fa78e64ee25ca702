import express, { type RequestHandler } from "express";
import { sendError } from "../errors.js";

const MEGABYTE = 1024 * 1024;
const MAX_DEPTH = 64;
/** A body of nothing but tiny values would take twenty times its size once parsed. */
const BYTES_PER_VALUE = 12;
const VALUES_PER_CONTAINER = 4;

/** Reads a JSON body within its limits. Large ones together hold no more than twice the limit for one. */
export function jsonBody(megabytes: number): RequestHandler[] {
  const limit = megabytes * MEGABYTE;
  let held = 0;
  const reserve: RequestHandler = (request, response, next) => {
    const {
      "content-length": length,
      "transfer-encoding": chunked,
      "content-encoding": packing = "identity",
    } = request.headers;
    if (Number(length) > limit)
      return sendError(response, 413, "TOO_LARGE", `The request is larger than ${limit} bytes.`);
    if (packing !== "identity") return sendError(response, 415, "BAD_REQUEST", "Send the request without compression.");
    let reserved = 0;
    const take = (bytes: number): boolean => {
      if (bytes <= MEGABYTE) return true;
      if (held - reserved + bytes > 2 * limit) return false;
      held += bytes - reserved;
      reserved = bytes;
      return true;
    };
    response.once("close", () => (held -= reserved));
    const refuse = (): void =>
      sendError(
        response.set("Retry-After", "5"),
        429,
        "TOO_MANY_REQUESTS",
        "Other large requests are being read. Try again shortly.",
      );
    if (!take(Number(length ?? 0))) return refuse();
    next();
    // A body of unknown length is counted as it comes.
    let received = 0;
    if (chunked)
      request.on("data", ({ length: bytes }: Buffer) => {
        if (response.headersSent || take(Math.min(limit, (received += bytes)))) return;
        refuse();
        response.once("finish", () => request.destroy());
      });
  };
  const verify = (_request: unknown, _response: unknown, bytes: Buffer, encoding: string): void => {
    const fault = encoding === "utf-8" ? jsonFault(bytes, limit) : "must be in UTF-8";
    if (fault) throw Object.assign(new Error(`The request ${fault}.`), { status: 400 });
  };
  return [reserve, express.json({ limit, verify })];
}

/** Why JSON of an allowed size is still too much to parse, or null. */
function jsonFault(bytes: Buffer, limit: number): string | null {
  let [depth, values] = [0, 0];
  for (let k = 0; k < bytes.length; k++)
    switch (bytes[k]) {
      case 0x22: // a string
        for (k++; k < bytes.length && bytes[k] !== 0x22; k++) if (bytes[k] === 0x5c) k++;
        break;
      case 0x5b: // [ and {
      case 0x7b:
        if (++depth > MAX_DEPTH) return `is nested more than ${MAX_DEPTH} levels deep`;
        values += VALUES_PER_CONTAINER;
        break;
      case 0x5d: // ] and }
      case 0x7d:
        depth--;
        break;
      case 0x2c: // a comma
        values++;
    }
  return values > limit / BYTES_PER_VALUE ? `holds too many values for the limit of ${limit} bytes` : null;
}
