// Puts a route's windows in the local time of their ports, as a document has them.
import type { Leg } from "../../planning/index.js";
import { show, weekTime } from "../../planning/input.js";
import { clocksOf } from "../cell/named-zones.js";
import type { Slot } from "../cell/windows.js";
import { notAnOffset, offsetText } from "../cell/zones.js";
import { placeOf, type Source } from "./drafts.js";
import type { Origins } from "./origins.js";
import type { LegDraft } from "./rotations.js";
import { askForSeason } from "./seasons.js";

const slotsOf = ({ values }: LegDraft): Slot[] => (values.berthWindows ?? []) as Slot[];
const isLocal = ({ zone, exported }: Slot): boolean => typeof zone !== "number" && !exported;
const cellOf = (leg: LegDraft, column: string): Source => leg.sources[column] ?? { ...leg, column };

/** `stored` has what each leg keeps, whose time zone and windows hold where the table has none. */
export function localiseWindows(legs: readonly LegDraft[], stored: readonly Partial<Leg>[], origins: Origins): void {
  const needsZones = legs.some((leg, i) => hasWindows(leg, stored[i]));
  if (needsZones) for (const leg of legs) takeSteadyZone(leg);
  const named = legs.filter(({ values }) => typeof values.utcOffsetHours === "string");
  for (const leg of named) dropZoneName(leg, stored[legs.indexOf(leg)], needsZones, origins);
  const offsets = legs.map(({ values }, i) =>
    values.utcOffsetHours === undefined ? stored[i].utcOffsetHours : (values.utcOffsetHours as number | null),
  );
  const unzoned = legs.filter((leg, i) => typeof offsets[i] !== "number" && slotsOf(leg).some(isLocal));
  const hasZones = offsets.some((offset) => typeof offset === "number");
  if (unzoned.length > 0 && named.length === 0) {
    if (hasZones) for (const leg of unzoned) reportMissingZone(leg, origins);
    else askForZones(unzoned, origins);
  }
  askIfWindowsAreStays(legs);
  legs.forEach((leg, i) => {
    if (leg.values.berthWindows) leg.values.berthWindows = slotsOf(leg).map((slot) => windowOf(slot, offsets[i], leg));
  });
}

function windowOf(slot: Slot, offset: number | null | undefined, { records }: LegDraft): { from: string; to: string } {
  if (slot.exported) return slot.exported;
  let { opens } = slot;
  if (typeof slot.zone === "number") {
    opens += (offset ?? 0) - slot.zone;
    const step =
      typeof offset === "number" ? "converted to each port's local time" : "in UTC, where a port has no time zone";
    records.step("berthWindows", step);
  }
  return { from: weekTime(opens), to: weekTime(opens + slot.hours) };
}

/** A window that could not be read counts too. */
function hasWindows(leg: LegDraft, stored: Partial<Leg>): boolean {
  if (leg.values.berthWindows === undefined) return Boolean(stored.berthWindows?.length);
  const isWritten = (field: string): boolean => leg.records.tracks(field).some(({ values }) => values[leg.row]);
  return slotsOf(leg).length > 0 || ["berthWindows", "windowOpens"].some(isWritten);
}

/** A place that never changes its clocks leaves nothing to ask. */
function takeSteadyZone({ values, records }: LegDraft): void {
  const name = values.utcOffsetHours;
  const clocks = typeof name === "string" ? clocksOf(name) : undefined;
  if (!clocks || clocks.changes) return;
  values.utcOffsetHours = clocks.january;
  records.step("utcOffsetHours", `read ${show(name)} as ${offsetText(clocks.january)}`);
}

function dropZoneName(leg: LegDraft, stored: Partial<Leg>, isNeeded: boolean, origins: Origins): void {
  const cell = cellOf(leg, "utcOffsetHours");
  const column = cell.records.column("utcOffsetHours");
  const name = String(leg.values.utcOffsetHours);
  const isSeasonal = clocksOf(name) && cell.records.tracks("utcOffsetHours")[0]?.values.includes(name);
  const cause = "it is the name of a time zone, and not its hours from UTC";
  if (isNeeded && isSeasonal) askForSeason(cell.records, origins);
  else if (isNeeded || !column) origins.report(placeOf(cell), notAnOffset(name));
  else if (typeof stored.utcOffsetHours === "number")
    cell.records.table.reading.note(
      placeOf(cell),
      `${cause}, so the stored ${offsetText(stored.utcOffsetHours)} stays`,
    );
  else cell.records.leave(cell.row, "UNREADABLE", cause, column);
  leg.values.utcOffsetHours = undefined;
}

function reportMissingZone(leg: LegDraft, origins: Origins): void {
  const cause = `${show(String(leg.values.to))} has a window in local time, so it needs a time zone like the other ports`;
  origins.report(placeOf(cellOf(leg, "utcOffsetHours")), cause, "REQUIRED");
}

/** Windows that the table states are read with a question. None are made from times until it is answered. */
function askForZones(legs: readonly LegDraft[], origins: Origins): void {
  const { table, header } = legs[0].records;
  const oneZone = table.value("utcOffsetHours", "0");
  const question = { topic: "VALUE" as const, field: "utcOffsetHours", place: header.place() };
  const advice = `; add a column "Time zone", or give ${table.reading.spell(oneZone)} if all the times are on one clock`;
  const label = "all times are UTC, or in one zone";
  if (legs.some((leg) => slotsOf(leg).some(({ isFromTimes }) => isFromTimes))) {
    const text = "the ports have no time zones, so their times would make wrong windows on a route that crosses zones";
    if (!origins.problems.some(({ message }) => message.includes(text)))
      origins.add(table.reading.ask({ ...question, text, advice, answers: [{ label, options: oneZone }] }, "REQUIRED"));
    return;
  }
  const text =
    "the ports have no time zones, so their windows are taken as UTC, which is wrong on a route that crosses zones";
  table.reading.assume({ ...question, text, advice, answers: [{ label, options: oneZone, assumed: true }] });
}

/** A terminal's "window" can also be the whole time alongside, which leaves no choice of when to berth. */
function askIfWindowsAreStays(legs: readonly LegDraft[]): void {
  const { records } = legs[0];
  const { table } = records;
  const column = records.column("berthWindows");
  const windowed = legs.filter((leg) => slotsOf(leg).length > 0);
  const isStay = (leg: LegDraft): boolean =>
    slotsOf(leg).every(({ hours, isFromTimes }) => !isFromTimes && hours > 0 && hours === leg.values.berthHours);
  if (!column || table.isVerbatim || table.entries("columns", "berthWindows").length > 0) return;
  if (windowed.length < 2 || !windowed.every(isStay)) return;
  table.reading.assume({
    topic: "COLUMN",
    field: "berthWindows",
    place: records.header.place(column),
    text: "each window is as long as its stay, but is read as the time within which the stay may begin",
    answers: [
      { label: "the stay begins within it", options: table.column("berthWindows", column.header), assumed: true },
      { label: "it is the stay itself", options: { ...table.column("window", column.header), windowsFromTimes: 0 } },
    ],
  });
}
