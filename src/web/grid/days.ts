// Days as people type them and as spreadsheets format them. One that could mean two things is refused.

const MONTHS = "January February March April May June July August September October November December".split(" ");
const YEAR_FIRST = /(\d{4})[-/.](\d\d?)[-/.](\d\d?)/;
const DAY_AND_NAME = /(\d\d?)(?:st|nd|rd|th|\.)?[ -]?([a-z]{3,9})[.,]?(?:[ -]?(\d{4})|-(\d\d))/;
const NAME_AND_DAY = /([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})/;
const YEAR_LAST = /(\d\d?)([-/.])(\d\d?)[-/.](\d{4})/;

/** The source of a pattern, without groups, for a day in any of these forms. It needs the flag `i`. */
export const ANY_DAY = [YEAR_FIRST, DAY_AND_NAME, NAME_AND_DAY, YEAR_LAST]
  .map(({ source }) => source.replace(/\((?!\?)/g, "(?:"))
  .join("|");

export const twoDigits = (value: string | number): string => String(value).padStart(2, "0");

const monthOf = (name: string): number => MONTHS.findIndex((month) => month.toLowerCase().startsWith(name)) + 1;

/** Null for a day that does not exist. */
function isoDay(year: string, month: string | number, day: string): string | null {
  const date = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  return new Date(date).toJSON()?.startsWith(date) ? date : null;
}

function dayOf(text: string, isMonthFirst: boolean): string | null {
  const partsOf = ({ source }: RegExp): string[] | null => new RegExp(`^${source}$`).exec(text.toLowerCase());
  const yearFirst = partsOf(YEAR_FIRST);
  if (yearFirst) return isoDay(yearFirst[1], yearFirst[2], yearFirst[3]);
  const dayFirst = partsOf(DAY_AND_NAME);
  if (dayFirst) return isoDay(dayFirst[3] ?? `20${dayFirst[4]}`, monthOf(dayFirst[2]), dayFirst[1]);
  const nameFirst = partsOf(NAME_AND_DAY);
  if (nameFirst) return isoDay(nameFirst[3], monthOf(nameFirst[1]), nameFirst[2]);
  const [, first, separator, second, year] = partsOf(YEAR_LAST)!;
  // Where dates are written with points, the day comes first.
  return isMonthFirst && separator !== "." ? isoDay(year, first, second) : isoDay(year, second, first);
}

/** Texts that match `ANY_DAY`, as ISO days. They share one order of day and month, so 15/12/2026 settles 10/02/2027. */
export function readDays(texts: readonly string[]): { days: string[]; error?: undefined } | { error: string } {
  const [days, others] = [false, true]
    .map((isMonthFirst) => texts.map((text) => dayOf(text, isMonthFirst)))
    .filter((reading): reading is string[] => !reading.includes(null));
  if (!days) return { error: "There is no such day" };
  const k = others ? days.findIndex((day, index) => day !== others[index]) : -1;
  if (k < 0) return { days };
  return { error: `${texts[k]} could mean two things. Enter ${dayText(days[k])} or ${dayText(others[k])}` };
}

/** "3 Mar 2027", for `2027-03-03`. */
export function dayText(iso: string): string {
  const [year, month, day] = iso.split("-");
  return `${Number(day)} ${MONTHS[Number(month) - 1].slice(0, 3)} ${year}`;
}
