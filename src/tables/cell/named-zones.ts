// Time zones that are named after a place, such as Europe/Berlin.
import { LRUCache } from "lru-cache";
import { parseUtcOffset } from "./zones.js";

const MONTHS = Array.from({ length: 12 }, (_, month) => month);

/** A place's hours ahead of UTC in the present year. */
export interface Clocks {
  january: number;
  july: number;
  changes: boolean;
}

const known = new LRUCache<string, Clocks | false>({ max: 1000 });

/** Undefined for an unknown place, and for a name such as `CST`, which several zones share. */
export function clocksOf(name: string): Clocks | undefined {
  if (!name.includes("/")) return undefined;
  const year = new Date().getUTCFullYear();
  const key = `${year} ${name}`;
  if (!known.has(key)) known.set(key, lookUp(name.replace(/ ?\/ ?/g, "/").replaceAll(" ", "_"), year));
  return known.get(key) || undefined;
}

function lookUp(timeZone: string, year: number): Clocks | false {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
  const offsets = MONTHS.map((month) => {
    const parts = format.formatToParts(Date.UTC(year, month, 15));
    return parseUtcOffset(parts.find(({ type }) => type === "timeZoneName")!.value);
  });
  if (offsets.includes(null)) return false;
  return { january: offsets[0]!, july: offsets[6]!, changes: new Set(offsets).size > 1 };
}
