import { exchanged, shipsOf } from "../given/fleets.js";
import { serviceChanges, type ServiceChange } from "../plan/moves.js";
import { areWithinGaps } from "../plan/outcome.js";
import type { Plan, PlanStatus } from "../plan/plan.js";
import type { Brief } from "./variants.js";

/** The best plan under one more condition. */
export interface Alternative extends Pick<Plan, "status" | "reason" | "totalCost" | "gap"> {
  /** Over the chosen plan. */
  extraCost: number | null;
  /** Whether the two plans' gaps leave open which is the cheaper. */
  isWithinGaps: boolean;
  /** The ships that were unused and now sail, and the reverse, on whichever route. */
  shipsIn: string[];
  shipsOut: string[];
  /** Each ship whose place differs from that in the chosen plan. Null only in a stored run that did not record them. */
  serviceChanges: ServiceChange[] | null;
}

export function noAlternative(status: PlanStatus, reason: string | null): Alternative {
  return {
    status,
    reason,
    totalCost: null,
    gap: null,
    extraCost: null,
    isWithinGaps: false,
    shipsIn: [],
    shipsOut: [],
    serviceChanges: [],
  };
}

export function alternativeTo(plan: Plan, other: Brief | null): Alternative {
  if (!other) return noAlternative("UNKNOWN", "The study was stopped before it came to this.");
  const { status, reason, totalCost, gap } = other;
  if (totalCost === null) return noAlternative(status, reason);
  return {
    status,
    reason,
    totalCost,
    gap,
    extraCost: totalCost - plan.totalCost!,
    isWithinGaps: areWithinGaps(plan, other),
    ...exchanged(shipsOf(plan.routes), shipsOf(other.routes)),
    serviceChanges: serviceChanges(plan.routes, other.routes),
  };
}
