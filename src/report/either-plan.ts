// A run has its best plan, and may have a plan that it was given to price. Comparisons and workbooks take either.
import type { Plan, PricedPlan } from "../planning/index.js";

/** A priced plan does not store its accounting, which is its run's. */
export type EitherPlan = Plan | (PricedPlan & Pick<Plan, "fuelAccounting">);

export const isPriced = (plan: Plan | PricedPlan): plan is PricedPlan => "breaches" in plan;

export const breachesOf = (plan: EitherPlan): string[] => (isPriced(plan) ? plan.breaches : []);

/** What `isWithinGaps` means: the bound of the dearer plan's search is no more than the cheaper plan's cost. */
export const OPEN_DIFFERENCE = "A longer search for the dearer plan might close that difference.";

export const INPUTS_DIFFER = "Their inputs differ, so the difference need not come from the choice of ships.";

/** A plan that breaks limits may owe its low cost to that. `subject` begins the sentence. */
export function breachCountText(subject: string, count: number): string {
  return `${subject} breaks ${count === 1 ? "a limit" : `${count.toLocaleString("en-US")} limits`}.`;
}
