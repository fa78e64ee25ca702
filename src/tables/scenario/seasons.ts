// The question of which season's clocks a rotation keeps, where it names its time zones after places.
import { show } from "../../planning/input.js";
import { clocksOf } from "../cell/named-zones.js";
import { offsetText } from "../cell/zones.js";
import type { Records } from "../rows/records.js";
import type { Origins } from "./origins.js";

const SEASONS = [
  { month: "january", label: "those of January, which is winter time in the north" },
  { month: "july", label: "those of July, which is summer time in the north" },
] as const;

/** Asks once for a whole table. Each answer renames all its zones that change, as their hours from UTC. */
export function askForSeason(records: Records, origins: Origins): void {
  const [{ column, values }] = records.tracks("utcOffsetHours");
  const place = records.header.place(column);
  if (origins.problems.some(({ message }) => message.startsWith(`${place}: `))) return;
  const names = [...new Set(values)].filter(
    (value): value is string => typeof value === "string" && clocksOf(value)?.changes === true,
  );
  const answers = SEASONS.map(({ month, label }) => ({
    label,
    options: { renames: names.map((from) => ({ from, to: offsetText(clocksOf(from)![month]) })) },
  }));
  const zones = `${show(names[0])}${names.length > 1 ? " and other zones" : ""}`;
  const text = `the clocks of ${zones} change with the season, and berth windows need to know which to keep`;
  origins.add(records.table.reading.ask({ topic: "NAME", field: "utcOffsetHours", place, text, answers }));
}
