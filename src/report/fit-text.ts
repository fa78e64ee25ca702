import type { CurveFit } from "../planning/index.js";
import { number, percent } from "./format.js";
import { printable, table } from "./terminal.js";

/** A curve of one ship, or of one ship on one leg. */
export type NamedFit = CurveFit & { ship: string | null; leg: string | null };

export interface FitReport {
  curves: NamedFit[];
  /** Legs with too few reports, on which the ship's own curve holds. */
  fallbacks: { ship: string | null; leg: string; usableReports: number }[];
  dropped: { row: number; ship: string | null; reason: string }[];
  warnings: string[];
}

export const fitName = ({ ship, leg }: { ship: string | null; leg: string | null }): string =>
  [ship ?? "All reports", leg ?? []].flat().join(", ");

export function fitText({ curves, fallbacks, dropped }: FitReport): string {
  const rows = curves.map((curve) => {
    const { alpha, beta, betaFixed, freeBeta, sampleSize, relativeError, minSpeedKnots, maxSpeedKnots } = curve;
    const interval = betaFixed || !freeBeta ? "fixed" : `${number(freeBeta.low, 2)} to ${number(freeBeta.high, 2)}`;
    return [
      fitName(curve),
      alpha.toPrecision(5),
      number(beta, 4),
      interval,
      number(sampleSize),
      percent(relativeError),
      `${number(minSpeedKnots, 1)} to ${number(maxSpeedKnots, 1)}`,
    ];
  });
  return [
    "Tonnes a day = alpha × knots^beta",
    "",
    ...table(["Curve", ">Alpha", ">Beta", "95% interval", ">Reports", ">Error", "Knots seen"], rows),
    ...fallbacks.map((leg) =>
      printable(`  ${fitName(leg)}: ${leg.usableReports} usable reports are too few; the ship's curve holds`),
    ),
    ...(dropped.length > 0 ? ["", `Dropped rows: ${dropped.length}`] : []),
    ...dropped.map(({ row, reason }) => printable(`  row ${row}: ${reason}`)),
    "",
  ].join("\n");
}
