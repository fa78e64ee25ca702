import { fitShip, noonFitOptionsSchema } from "../planning/curves/noon-reports.js";
import { shapeProblems } from "../planning/scenario/shape.js";
import { SetupError } from "../platform/setup-error.js";
import { fitName, fitText, type FitReport } from "../report/fit-text.js";
import { printable } from "../report/terminal.js";
import { readNoonReports, reportKey, type NoonRow } from "../tables/noon-reports.js";
import { loosely } from "../tables/read/headers.js";
import { refuseFlags } from "./exit.js";
import { readInput } from "./files.js";
import { readOptions, type TableFlags } from "./table-flags.js";

interface Flags extends TableFlags {
  json?: boolean;
  beta?: number;
  maxWind?: number;
  minDraft?: number;
  maxDraft?: number;
  minLegReports?: number;
}

export async function fitCommand(file: string, flags: Flags): Promise<void> {
  const options = {
    beta: flags.beta,
    maxWindBeaufort: flags.maxWind,
    minDraftMetres: flags.minDraft,
    maxDraftMetres: flags.maxDraft,
    minLegReports: flags.minLegReports,
  };
  refuseFlags(shapeProblems(noonFitOptionsSchema, options));
  const { reports, notes, has } = await readNoonReports(
    { name: file, bytes: await readInput(file) },
    readOptions(flags),
    { anyDateOrder: true },
  );
  for (const [field, isNeeded] of Object.entries({ wind: flags.maxWind, draft: flags.minDraft ?? flags.maxDraft }))
    if (isNeeded !== undefined && !has(field))
      throw new SetupError(
        `${file}: no column gives the ${field} to filter by; name one with --column ${field}=HEADER`,
      );

  const result: FitReport = { curves: [], fallbacks: [], dropped: [], warnings: notes };
  const legName = firstSpelling();
  for (const [ship, own] of byShip(reports, has("ship"))) {
    const legOf = ({ route, leg, from, to }: NoonRow): string[] =>
      from && to ? [legName(`${from} to ${to}`)] : leg ? [legName(`${route ?? ""} leg ${leg}`.trim())] : [];
    const { curve, legs, dropped } = fitShip(own, legOf, options);
    if (curve) result.curves.push({ ship, leg: null, ...curve });
    else if (ship !== null) result.warnings.push(`${ship}: no report is usable, so it has no curve.`);
    for (const { leg, curve: legCurve, usableReports } of legs)
      if (legCurve) result.curves.push({ ship, leg, ...legCurve });
      else result.fallbacks.push({ ship, leg, usableReports });
    for (const { report, reason } of dropped) result.dropped.push({ row: report.row, ship, reason });
  }
  result.dropped.sort((a, b) => a.row - b.row);
  result.warnings.push(
    ...result.curves.flatMap((curve) => curve.warnings.map((warning) => `${fitName(curve)}: ${warning}`)),
  );
  if (result.curves.length === 0)
    throw new SetupError(
      printable(
        `${file}: no report is usable. ${result.dropped
          .slice(0, 5)
          .map(({ row, reason }) => `Row ${row}: ${reason}.`)
          .join(" ")}`,
      ),
    );
  for (const warning of result.warnings) console.error(printable(warning));
  process.stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : fitText(result));
}

/** Gives every spelling of a name the first one seen. */
function firstSpelling(): (name: string) => string {
  const [exact, loose] = [new Map<string, string>(), new Map<string, string>()];
  return (name) => {
    if (!exact.has(name))
      exact.set(name, loose.get(loosely(name)) ?? loose.set(loosely(name), name).get(loosely(name))!);
    return exact.get(name)!;
  };
}

/** Also marks the reports that repeat an earlier one, or name no ship. */
function byShip(reports: NoonRow[], hasShips: boolean): Map<string | null, NoonRow[]> {
  const shipName = firstSpelling();
  const ships = new Map<string | null, NoonRow[]>();
  for (const report of reports) {
    const ship = report.ship && shipName(report.ship);
    if (ship === null && hasShips) report.fault = "it names no ship";
    (ships.get(ship) ?? ships.set(ship, []).get(ship)!).push(report);
  }
  for (const own of ships.values()) {
    const firstRows = new Map<string, number>();
    for (const report of own.filter(({ at }) => at !== null)) {
      const key = reportKey(report);
      if (firstRows.has(key)) report.fault ??= `it repeats row ${firstRows.get(key)}`;
      else firstRows.set(key, report.row);
    }
  }
  return ships;
}
