// Cells that hold a date with a time of day, such as "31 Jan 2027 08:00 UTC+8".
import type { Read } from "./columns.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const DATE = /^(?:(\d{4})-(\d\d)-(\d\d)|(\d\d?)[ -]([a-z]{3,})[ -](\d{4}))/i;
const CLOCK = /^(?:T|,? +)([01]?\d|2[0-3]):?([0-5]\d)(:[0-5]\d(?:\.\d+)?)?/i;
const ZONE = /^(?:Z|UTC|GMT|(?:UTC|GMT)? *([+-])(0?\d|1[0-4])(?::?([0-5]\d))?)$/i;
const STORED = /^(\d{4})-(\d\d)-(\d\d)T(\d\d:\d\d)(:[\d.]+)?(?:Z|([+-])(\d\d):(\d\d))$/;
const HINT = "Enter a time such as 31 Jan 2027 08:00, with UTC+8 after it for another clock than the port's";

const twoDigits = (value: string | number): string => String(value).padStart(2, "0");

/** Null for a day that does not exist. A date all in figures is read only with its year first, which leaves no doubt. */
function isoDate([, isoYear, isoMonth, isoDay, day, monthName, year]: RegExpExecArray): string | null {
  const month = isoMonth ?? MONTHS.findIndex((name) => name.toLowerCase().startsWith(monthName.toLowerCase())) + 1;
  const date = `${isoYear ?? year}-${twoDigits(month)}-${twoDigits(isoDay ?? day)}`;
  return new Date(date).toJSON()?.startsWith(date) ? date : null;
}

/** Gives ISO text, which has a zone only if one was typed. */
export function readMoment(typed: string): Read {
  const text = typed.replaceAll("−", "-");
  const day = DATE.exec(text);
  const clock = day && CLOCK.exec(text.slice(day[0].length));
  if (!day || !clock) return { error: HINT };
  const date = isoDate(day);
  if (!date) return { error: "There is no such day" };
  const local = `${date}T${twoDigits(clock[1])}:${clock[2]}${clock[3] ?? ":00"}`;
  const rest = text.slice(day[0].length + clock[0].length).trim();
  if (rest === "") return { value: local };
  const zone = ZONE.exec(rest);
  if (!zone) return { error: HINT };
  const [, sign, hours, minutes = "00"] = zone;
  return { value: sign ? `${local}${sign}${twoDigits(hours)}:${minutes}` : `${local}Z` };
}

/** A time from `readMoment`, on the clock that is so many hours ahead of UTC unless it names its own. */
export function withZone(moment: string, utcOffsetHours: number): string {
  if (STORED.test(moment)) return moment;
  const minutes = Math.round(60 * Math.abs(utcOffsetHours));
  return `${moment}${utcOffsetHours < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

export function momentText(moment: string | null): string {
  const parts = STORED.exec(moment ?? "");
  if (!parts) return moment ?? "";
  const [, year, month, day, clock, seconds = "", sign, hours = "00", minutes = "00"] = parts;
  const offset = hours + minutes === "0000" ? "" : `${sign}${Number(hours)}${minutes === "00" ? "" : `:${minutes}`}`;
  const time = /[1-9]/.test(seconds) ? clock + seconds : clock;
  return `${Number(day)} ${MONTHS[Number(month) - 1].slice(0, 3)} ${year} ${time} UTC${offset}`;
}
