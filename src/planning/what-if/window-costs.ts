import { ANY_TIME, windowedCalls } from "../given/best-effort.js";
import { exchanged, shipsOf } from "../given/fleets.js";
import { serviceChanges, type ServiceChange } from "../plan/moves.js";
import { gapBetween, OPTIMALITY_GAP } from "../plan/outcome.js";
import type { Plan, PlanStatus } from "../plan/plan.js";
import type { Scenario } from "../scenario/document.js";
import type { Inquiry, Part } from "./inquiry.js";
import type { Variants } from "./variants.js";

/** What a call's berth windows cost: the best plan in which it may berth at any time, and all else is planned anew. */
export interface WindowCost {
  /** The port is this leg's `to`. */
  leg: number;
  port: string;
  /** Of that plan. `UNKNOWN` if the study was stopped first. */
  status: PlanStatus;
  /** What it saves on the chosen plan. A saving within the plans' own gaps counts as none. */
  saving: number | null;
  /** When it berths there, in local time. Null if that saves nothing. */
  betterTime: string | null;
  /** The ships that were unused and now sail, and the reverse, on whichever route. */
  shipsIn: string[];
  shipsOut: string[];
  /** Each ship whose place differs from that in the chosen plan. Null only in a stored run that did not record them. */
  serviceChanges: ServiceChange[] | null;
}

export function askWindowCosts(
  scenario: Scenario,
  plan: Plan,
  r: number,
  variants: Variants,
  inquiry: Inquiry,
): Part<WindowCost>[] {
  const { legs } = scenario.routes[r];
  return windowedCalls(scenario.routes[r]).map((i) => {
    const trial = variants.withLegs(r, legs.with(i, { ...legs[i], berthWindows: ANY_TIME }));
    return inquiry.ask(async (): Promise<WindowCost> => {
      const freed = await trial();
      const none = { leg: i + 1, port: legs[i].to, betterTime: null, shipsIn: [], shipsOut: [], serviceChanges: [] };
      if (!freed || freed.totalCost === null) return { ...none, status: "UNKNOWN", saving: null };
      if (gapBetween(plan.totalCost!, freed.totalCost) <= Math.max(plan.gap!, OPTIMALITY_GAP / 100))
        return { ...none, status: freed.status, saving: 0 };
      return {
        ...none,
        status: freed.status,
        saving: plan.totalCost! - freed.totalCost,
        betterTime: freed.callsOf(r)[i].berthing.local,
        ...exchanged(shipsOf(plan.routes), shipsOf(freed.routes)),
        serviceChanges: serviceChanges(plan.routes, freed.routes),
      };
    });
  });
}
