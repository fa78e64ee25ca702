// Cells that hold a date with a time of day, such as "31 Jan 2027 08:00 UTC+8".
import type { Read } from "./columns.js";
import { ANY_DAY, dayText, readDays, twoDigits } from "./days.js";

const DATE = new RegExp(`^(?:${ANY_DAY})`, "i");
const CLOCK = /^(?:T|,? +)([01]?\d|2[0-3]):?([0-5]\d)(:[0-5]\d(?:\.\d+)?)?(?: ?([ap])m\b)?/i;
const ZONE = /^(?:Z|UTC|GMT|(?:UTC|GMT)? *([+-])(0?\d|1[0-4])(?::?([0-5]\d))?)$/i;
const ISO = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d)(:[\d.]+)?(Z|([+-])(\d\d):(\d\d))?$/;
const HINT = "Enter a time such as 31 Jan 2027 08:00, with UTC+8 after it for another clock than the port's";

/** Null for one such as 13 am. */
function hourOf(hour: number, half: string | undefined): number | null {
  if (!half) return hour;
  if (hour < 1 || hour > 12) return null;
  return (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
}

/** Gives ISO text, which has a zone only if one was typed. */
export function readMoment(typed: string): Read {
  const text = typed.replaceAll("−", "-").replace(/\s+/g, " ");
  const day = DATE.exec(text);
  const clock = day && CLOCK.exec(text.slice(day[0].length));
  const hour = clock && hourOf(Number(clock[1]), clock[4]);
  if (!day || !clock || hour === null) return { error: HINT };
  const date = readDays([day[0]]);
  if (date.error !== undefined) return date;
  const local = `${date.days[0]}T${twoDigits(hour)}:${clock[2]}${clock[3] ?? ":00"}`;
  const rest = text.slice(day[0].length + clock[0].length).trim();
  if (rest === "") return { value: local };
  const zone = ZONE.exec(rest);
  if (!zone) return { error: HINT };
  const [, sign, hours, minutes = "00"] = zone;
  return { value: sign ? `${local}${sign}${twoDigits(hours)}:${minutes}` : `${local}Z` };
}

/** A time from `readMoment`, on the clock that is so many hours ahead of UTC unless it names its own. */
export function withZone(moment: string, utcOffsetHours: number): string {
  if (ISO.exec(moment)?.[4]) return moment;
  const minutes = Math.round(60 * Math.abs(utcOffsetHours));
  return `${moment}${utcOffsetHours < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

export function momentText(moment: string | null): string {
  const parts = ISO.exec(moment ?? "");
  if (!parts) return moment ?? "";
  const [, day, clock, seconds = "", zone, sign, hours = "00", minutes = "00"] = parts;
  const offset = hours + minutes === "0000" ? "" : `${sign}${Number(hours)}${minutes === "00" ? "" : `:${minutes}`}`;
  const time = /[1-9]/.test(seconds) ? clock + seconds : clock;
  return `${dayText(day)} ${time}${zone ? ` UTC${offset}` : ""}`;
}
