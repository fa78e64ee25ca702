// Cells that hold periods: berth windows, and the days on which a ship is away.
import type { Read } from "./columns.js";
import { ANY_DAY, dayText, readDays } from "./days.js";

export interface Span {
  from: string;
  to: string;
}

const DAY = "(mon|tue|wed|thu|fri|sat|sun)(?:day|sday|nesday|rsday|urday)?";
const CLOCK = "([01]?\\d|2[0-3]):?([0-5]\\d)";
const WINDOW = new RegExp(`^${DAY} +${CLOCK}(?: *(?:-|–|to) *(?:${DAY} +)?${CLOCK})?$`, "i");
const DAYS = ["MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"];
const PERIOD = new RegExp(`^(${ANY_DAY})(?: ?(?:[-–—]|to|until) ?(${ANY_DAY}))?$`, "i");

function windowOf(text: string): Span | null {
  const parts = WINDOW.exec(text.toUpperCase());
  if (!parts) return null;
  const [, day, hour, minute, lastDay, lastHour = hour, lastMinute = minute] = parts;
  const opens = `${hour.padStart(2, "0")}:${minute}`;
  const closes = `${lastHour.padStart(2, "0")}:${lastMinute}`;
  const impliedDay = closes < opens ? DAYS[(DAYS.indexOf(day) + 1) % DAYS.length] : day;
  return { from: `${day} ${opens}`, to: `${lastDay ?? impliedDay} ${closes}` };
}

export function readWindows(text: string): Read {
  const windows = text.split(";").map((part) => windowOf(part.trim()));
  if (!windows.includes(null)) return { value: windows };
  return { error: "Enter a window such as Mon 06:00-18:00 or Sat 22:00-Sun 04:00, with ; between several" };
}

export function readPeriods(text: string): Read {
  const periods = text.split(";").map((part) => PERIOD.exec(part.trim().replace(/\s+/g, " ")));
  if (!periods.every((period) => period !== null))
    return { error: "Enter days such as 1 Mar 2027 to 21 Mar 2027, with ; between several" };
  const read = readDays(periods.flatMap(([, from, to = from]) => [from, to]));
  if (read.error !== undefined) return read;
  return { value: periods.map((_, k) => ({ from: read.days[2 * k], to: read.days[2 * k + 1] })) };
}

function windowText({ from, to }: Span): string {
  if (from === to) return from;
  const isWithinDay = from.slice(0, 3) === to.slice(0, 3) && from < to;
  return `${from}-${isWithinDay ? to.slice(4) : to}`;
}

export const windowsText = (windows: readonly Span[] | null): string =>
  (windows ?? [])
    .map(windowText)
    .join("; ")
    .replace(/\B[A-Z]/g, (letter) => letter.toLowerCase());

export const periodsText = (periods: readonly Span[] | null): string =>
  (periods ?? []).map(({ from, to }) => `${dayText(from)} to ${dayText(to)}`).join("; ");
