// Windows and names of time zones are judged once a route is put together. A table that is refused before then
// still lists those that are wrong whatever the route, so that one round of corrections is enough.
import { clocksOf } from "../cell/named-zones.js";
import { Fault } from "../cell/values.js";
import { exportedSlots, parseWindows } from "../cell/windows.js";
import { notAnOffset } from "../cell/zones.js";
import type { Grid } from "./grid.js";

const WEEKDAYS = [0, 1, 2, 3, 4, 5, 6];

export function reportTimetableFaults(grid: Grid): void {
  const [windows, opens, zones, routes] = ["berthWindows", "windowOpens", "utcOffsetHours", "route"].map((field) =>
    grid.track(field),
  );
  if (!windows && !opens) return;
  const rows = [...grid.rowNumbers.keys()];
  const withWindows = new Set(
    rows.filter((row) => windows?.values[row] ?? opens?.values[row]).map((row) => routes?.values[row]),
  );
  for (const row of rows) {
    const [zone, text] = [zones?.values[row], windows?.values[row]];
    if (typeof zone === "string" && !clocksOf(zone) && withWindows.has(routes?.values[row]))
      grid.reportAt(grid.place(row, zones!.column), notAnOffset(zone));
    const fault = typeof text === "string" ? faultOf(text, grid) : undefined;
    if (fault) grid.reportAt(grid.place(row, windows!.column), fault.cause);
  }
}

/** Beside a column of days, a window is wrong for certain only if no day suits it. */
function faultOf(text: string, grid: Grid): Fault | undefined {
  if (grid.table.isVerbatim && exportedSlots(text)) return undefined;
  const readings = (grid.track("windowDay") ? WEEKDAYS : [undefined]).map((weekday) => parseWindows(text, weekday));
  return readings.every((reading) => reading instanceof Fault) ? readings[0] : undefined;
}
