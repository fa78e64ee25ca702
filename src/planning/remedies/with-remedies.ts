import type { Plan, Remedy } from "../plan/plan.js";
import type { Scenario } from "../scenario/document.js";
import { counted } from "../wording.js";
import type { Feasibility } from "./feasibility.js";
import { findRemedies, type WayOut } from "./find-remedies.js";

/** A reason spells out this many remedies. */
const MOST_TOLD = 5;
/** Limits that call for speed. A fleet that is too slow for one looks too small. */
const HURRYING = ["TRANSIT_LIMIT", "BERTH_WINDOW", "LEG_SPEED"];

/** An infeasible plan with its ways out, and a reason that leads with the limit that blocks it. */
export async function withRemedies(plan: Plan, scenario: Scenario, feasibility: Feasibility): Promise<Plan> {
  const routes = plan.shortage?.routes.map(({ name }) => name);
  const ways = await findRemedies(scenario, feasibility, { routes });
  const blocking = ways.filter(({ changes }) => changes.every(({ kind }) => HURRYING.includes(kind)));
  const cause = blocking.length > 0 && plan.shortage ? blockedText(blocking) : plan.reason;
  return { ...plan, reason: `${cause}${remediesText(ways, feasibility.isSure)}`, remedies: ways.map(remedyOf) };
}

export const remedyOf = ({ text, changes }: WayOut): Remedy => ({ text, changes });

function blockedText(ways: readonly WayOut[]): string {
  const limits = [...new Set(ways.flatMap((way) => way.limits))];
  const named =
    limits.length > MOST_TOLD
      ? [...limits.slice(0, MOST_TOLD), counted(limits.length - MOST_TOLD, "other limit")]
      : limits;
  return `With these ships, no plan keeps ${new Intl.ListFormat("en-GB").format(named)}${limits.length > 1 ? " all at once" : ""}.`;
}

/** Sentences to follow a reason. */
export function remediesText(remedies: readonly Pick<Remedy, "text">[], isComplete: boolean): string {
  const told = remedies.slice(0, MOST_TOLD).map(({ text }) => text);
  const untold = remedies.length - told.length;
  return [
    told.length === 1 ? ` This would give a plan: ${told[0]}.` : "",
    told.length > 1 ? ` Any one of these would give a plan: ${told.join("; or ")}.` : "",
    untold > 0 ? ` Its remedies list ${untold} more.` : "",
    isComplete ? "" : " The search for ways out was stopped before it had tried every limit.",
  ].join("");
}
