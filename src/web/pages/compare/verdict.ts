// The sentences that a comparison leads with.
import { breachCountText, INPUTS_DIFFER, OPEN_DIFFERENCE } from "../../../report/either-plan.js";
import { HALF_CENT } from "../../../report/format.js";
import type { Comparison } from "./comparison.js";
import { sideNames, sideOf } from "./sides.js";

export const baselineOf = (comparison: Comparison): string => `the ${sideNames(comparison)[0].toLowerCase()}`;

/** The answer where there is no difference in cost to tell. Otherwise null. */
export function withoutDifference(comparison: Comparison): string | null {
  const { base, other, totalCost, sameAccounting, sameCurrency } = comparison;
  const baseline = baselineOf(comparison);
  if (!base.finishedAt || !other.finishedAt) return "Until both runs have ended, their costs cannot be compared.";
  if (totalCost.base === null && totalCost.other === null) return "Neither side has a plan.";
  if (totalCost.base === null) return "The baseline has no plan to compare with.";
  if (totalCost.other === null) return `There is no plan to compare with ${baseline}.`;
  if (!sameAccounting) return "The two count fuel differently, so their costs cannot be compared.";
  if (!sameCurrency)
    return `One is in ${base.currency} and the other in ${other.currency}, so their costs cannot be compared.`;
  return Math.abs(totalCost.change!) < HALF_CENT ? `This plan costs the same as ${baseline}.` : null;
}

/** Reasons not to take the answer at its face value. */
export function caveatsOf(comparison: Comparison): string[] {
  const differs = withoutDifference(comparison) === null;
  const baseCount = sideOf(comparison, "base").breaches.length;
  const otherCount = sideOf(comparison, "other").breaches.length;
  const caveats = [
    otherCount > 0 && breachCountText("This plan", otherCount),
    baseCount > 0 && breachCountText(`The ${sideNames(comparison)[0].toLowerCase()}`, baseCount),
    differs && comparison.isWithinGaps && OPEN_DIFFERENCE,
    differs && comparison.inputChangeCount > 0 && INPUTS_DIFFER,
  ];
  return caveats.filter((caveat) => caveat !== false);
}
