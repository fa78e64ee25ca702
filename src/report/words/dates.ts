// Moments are shown in the reader's own time zone, with the month in letters so that no order can be mistaken.
const DATE = { day: "numeric", month: "short", year: "numeric" } as const;
const CLOCK = { hour: "2-digit", minute: "2-digit" } as const;

/** British English alone has four letters for September. */
const withShortMonth = (text: string): string => text.replace("Sept", "Sep");

/** "1 Mar 2027", of a moment or of a plain day such as `2027-03-01`, which is the same day everywhere. */
export function dateText(iso: string): string {
  const timeZone = iso.includes("T") ? undefined : "UTC";
  return withShortMonth(new Date(iso).toLocaleDateString("en-GB", { ...DATE, timeZone }));
}

/** "1 Mar 2027, 14:05". */
export const dateTimeText = (iso: string): string =>
  withShortMonth(new Date(iso).toLocaleString("en-GB", { ...DATE, ...CLOCK }));
