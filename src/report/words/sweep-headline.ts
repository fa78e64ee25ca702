import type { Plan, Setting, Sweep } from "../../planning/index.js";
import { number } from "../format.js";
import { shownAxes } from "../sweep-axes.js";
import { valueText } from "./differences.js";
import { moneyText, periodText, type Currency } from "./money.js";

/** What the words need of a sweep, from the library or from the API. */
interface SweepFigures extends Pick<Sweep, "axes" | "variedFuels" | "complete" | "breakpointGap"> {
  points: readonly (Setting & { totalCost: number | null })[];
  breakpoints: readonly unknown[];
}

/** A sweep's answer, in one sentence. */
export function sweepHeadline(sweep: SweepFigures, accounting: Plan["fuelAccounting"], currency: Currency): string {
  const { complete, points, breakpoints, breakpointGap } = sweep;
  const axes = shownAxes(sweep);
  const axis = axes.at(-1)!;
  const solved = points.filter(({ totalCost }) => totalCost !== null);
  if (solved.length === 0) return `No plan was found at any ${axis.phrase} that was tried.`;
  const isSearched = complete && breakpointGap !== null;
  const values = solved.map(axis.valueAt);
  const shown = (value: number): string => (axis.isPrice && currency ? `${currency}\u00a0` : "") + valueText(value);
  const range = `from ${shown(Math.min(...values))} to ${shown(Math.max(...values))}`;
  const span = `as the ${axis.phrase} goes ${range}${axis.isPrice ? " a tonne" : ""}`;
  const isGrid = axes.length > 1;
  if (breakpoints.length === 0 && !isSearched) {
    const costs = solved.map(({ totalCost }) => totalCost!);
    const [least, most] = [Math.min(...costs), Math.max(...costs)].map((cost) => moneyText(cost, currency));
    return `The plans cost between ${least} and ${most} ${periodText(accounting)} ${isGrid ? "over all the values" : span}.`;
  }
  if (breakpoints.length === 0)
    return `The best ships do not change ${span}${isGrid ? ", with the other values held" : ""}.`;
  const times = breakpoints.length === 1 ? "once" : `${number(breakpoints.length)} times`;
  return `The best ships change ${isSearched ? "" : "at least "}${times} ${span}${isGrid ? ", over all lines" : ""}.`;
}
