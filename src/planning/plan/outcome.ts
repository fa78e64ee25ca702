import type { SizeResult } from "../model/fleet-sizes.js";
import type { Deployment } from "../model/route-model.js";
import type { Progress } from "../options.js";
import type { OneByOne, PlanStatus, Shortage } from "./plan.js";
import type { CostedRoute } from "./route-plan.js";

/** The relative gap within which a plan is called optimal. */
export const OPTIMALITY_GAP = 1e-6;

/** The cheapest deployment of any size. Of equals, the one with fewer ships. */
export function bestOf(results: readonly SizeResult[]): Deployment | null {
  let best: Deployment | null = null;
  for (const { best: other } of results)
    if (other && (!best || (other.cost - best.cost || other.ships.length - best.ships.length) < 0)) best = other;
  return best;
}

export function progressOf(results: readonly SizeResult[]): Progress {
  const bestCost = bestOf(results)?.cost ?? null;
  return {
    bestCost,
    lowerBound: results.reduce((bound, result) => Math.min(bound, result.lowerBound), bestCost ?? Infinity),
  };
}

export function gapBetween(cost: number, lowerBound: number): number {
  return cost > lowerBound ? (cost - lowerBound) / Math.max(1, Math.abs(cost)) : 0;
}

export function statusOf(cost: number, lowerBound: number): PlanStatus {
  return gapBetween(cost, lowerBound) <= OPTIMALITY_GAP ? "OPTIMAL" : "FEASIBLE";
}

/** What a search ends with: plans for all routes, or the reason for having none. A null bound proves that none exists. */
export type Outcome =
  | { routes: CostedRoute[]; lowerBound: number; oneByOne?: OneByOne }
  | { reason: string; lowerBound: number | null; shortage?: Shortage };

export const STOPPED_EARLY = "The search was stopped before it found a plan. Allow it more time.";
