// The days in dock or off hire that a fleet list gives beside its ships.
import type { Ship } from "../../planning/index.js";
import { show } from "../../planning/input.js";
import type { UnusedColumn } from "../header/column.js";
import { patternOf } from "../header/mapped-columns.js";
import { mergeAnswers, type Answers } from "../layout.js";
import type { Records } from "../rows/records.js";
import { listed } from "../wording.js";
import { wordsOf } from "../words.js";
import { filled, placeOf, type Draft, type Entry } from "./drafts.js";
import type { Origins } from "./origins.js";

type DateRange = NonNullable<Ship["unavailable"]>[number];

const FIELDS = ["unavailableFrom", "unavailableTo"];
const AWAY =
  /\b(dry ?dock(ing)?|dock(ing)?|dd|off ?hire|(ship)?yard|repairs?|unavailab(le|ility)|not available|out of service|laid up|lay ?up)\b/;
/** A past docking, a price or a length is no period to plan round. */
const OTHER_MATTER = /\b(last(?! day)|previous|prev|costs?|budget|rate|days|built|builder)\b/;
const START = /\b(from|start(s|ing)?|begin(s|ning)?|in|entry|commence(s|ment)?|first)\b/;
const END = /\b(to|end(s|ing)?|until|till|out(?! of)|exit|finish|completion|last)\b/;

const textOf = ({ header }: UnusedColumn): string => wordsOf(header).join(" ");
const subjectOf = (column: UnusedColumn): string | undefined => AWAY.exec(textOf(column))?.[0];

/** Gives each ship its row's period, in place of stored ones that it overlaps. Others may have been entered by hand. */
export function addDockings(rows: ReadonlyMap<Draft, Entry>, origins: Origins): void {
  for (const [ship, entry] of rows) {
    if (!FIELDS.some((field) => entry.records.has(field))) continue;
    const period = filled({ from: entry.values.unavailableFrom, to: entry.values.unavailableTo });
    const overlaps = ({ from, to }: DateRange): boolean =>
      from <= (period.to as string) && to >= (period.from as string);
    const others = ((ship.unavailable ?? []) as DateRange[]).filter((other) => origins.has(other) || !overlaps(other));
    const stored = others.filter((other) => !origins.has(other)).map(({ from, to }) => `${from} to ${to}`);
    if (stored.length > 0)
      entry.records.table.reading.note(placeOf(entry), `${show(ship.name)} stays unavailable ${listed(stored)}`);
    if (Object.keys(period).length === 0) continue;
    const cells = { from: { ...entry, column: FIELDS[0] }, to: { ...entry, column: FIELDS[1] } };
    if (period.from && period.to) ship.unavailable = [...others, origins.note(period, entry, cells)];
    else
      origins.report(
        placeOf(period.from ? cells.to : cells.from),
        "a ship that is unavailable needs both a first and a last day",
        "REQUIRED",
      );
  }
  for (const records of new Set([...rows.values()].map((entry) => entry.records))) askAboutDockings(records);
}

/** Such columns are read only on request: they may hold a survey's window, and a scenario then needs a planning date. */
function askAboutDockings({ header, table }: Records): void {
  const unknown = header.unused.filter(({ reason }) => reason === "UNKNOWN_HEADER");
  const columns = unknown.filter((column) => subjectOf(column) && !OTHER_MATTER.test(textOf(column)));
  const pairs = columns
    .filter((column) => START.test(textOf(column)))
    .flatMap((start) => {
      const isEnd = (other: UnusedColumn): boolean =>
        other !== start &&
        END.test(textOf(other)) &&
        (subjectOf(other) === subjectOf(start) ||
          (other.index === start.index + 1 && wordsOf(other.header).length < 3));
      const end = unknown.find((other) => other.index > start.index && isEnd(other)) ?? unknown.find(isEnd);
      return end ? [[start, end]] : [];
    });
  const all = [...new Set([...columns, ...pairs.flat()])];
  // A layout whose columns have gone is no answer.
  const isAnswered = FIELDS.some(
    (field) =>
      header.columns.some((column) => column.field === field) ||
      table.entries("columns", field).some((entry) => entry.header === ""),
  );
  for (const column of all) {
    column.reason = isAnswered ? "ON_REQUEST" : "NOT_NEEDED";
    column.message = "it was not chosen for the days on which a ship is unavailable";
  }
  const hasValues = all.some(({ index }) => header.band.headings[index].samples.length > 0);
  if (all.length === 0 || isAnswered || (pairs.length === 0 && !hasValues)) return;

  const choose = (patterns: string[]): Answers =>
    mergeAnswers(table.column(FIELDS[0], patterns[0]), table.column(FIELDS[1], patterns[1]));
  const names = (some: UnusedColumn[]): string[] => some.map((column) => header.nameOf(column));
  const answers = pairs.map((pair) => ({
    label: `ships are unavailable from ${names(pair).join(" to ")}`,
    options: choose(pair.map(({ index }) => patternOf(header.band.headings[index], header.band))),
  }));
  const unread = `${listed(names(all))} ${all.length > 1 ? "are" : "is"} not read, so a ship in dock or off hire counts as available`;
  table.reading.assume({
    topic: "COLUMN",
    place: header.place(all[0]),
    text: pairs.length > 0 ? unread : `${unread}; that takes one column for its first day and one for its last`,
    answers: [...answers, { label: "leave these days out", options: choose(["", ""]), assumed: true }],
    ...(pairs.length === 0 && { advice: "" }),
  });
}
