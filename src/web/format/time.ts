import { dateText, dateTimeText } from "../../report/words/dates.js";

export { dateText, dateTimeText };

const MINUTE_MS = 60_000;

/** "5 min ago" or "3 h ago". After a day, "on 1 Mar 2027". */
export function agoText(iso: string, now: number): string {
  const minutes = Math.trunc((now - Date.parse(iso)) / MINUTE_MS);
  // The server's clock may be a little ahead.
  if (minutes < -5 || minutes >= 24 * 60) return `on ${dateText(iso)}`;
  if (minutes < 1) return "just now";
  return minutes < 60 ? `${minutes} min ago` : `${Math.floor(minutes / 60)} h ago`;
}

/** "Mon 06:00", for `MON 06:00`. */
export const weekTimeText = (time: string): string => time[0] + time.slice(1).toLowerCase();
