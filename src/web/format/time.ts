// Moments are shown in the reader's own time zone, with the month in letters so that no order can be mistaken.
const MINUTE_MS = 60_000;
const DATE = { day: "numeric", month: "short", year: "numeric" } as const;
const CLOCK = { hour: "2-digit", minute: "2-digit" } as const;

/** "1 Mar 2027", of a moment or of a plain day such as `2027-03-01`, which is the same day everywhere. */
export function dateText(iso: string): string {
  const timeZone = iso.includes("T") ? undefined : "UTC";
  return new Date(iso).toLocaleDateString("en-GB", { ...DATE, timeZone });
}

/** "1 Mar 2027, 14:05". */
export const dateTimeText = (iso: string): string => new Date(iso).toLocaleString("en-GB", { ...DATE, ...CLOCK });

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
