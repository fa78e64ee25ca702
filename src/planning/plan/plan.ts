import type { Algorithm } from "../options.js";
import type { FuelAccounting } from "../scenario/document.js";

/**
 * `OPTIMAL`: proven within 1e-6. `FEASIBLE`: a plan with a larger gap. `INFEASIBLE`: no plan exists.
 * `UNKNOWN`: stopped before finding one.
 */
export type PlanStatus = "OPTIMAL" | "FEASIBLE" | "INFEASIBLE" | "UNKNOWN";

/** Fuel and its cost are counted as `fuelAccounting` says. No number is rounded. */
export interface Plan {
  status: PlanStatus;
  /** With no plan: why, and what would give one. */
  reason: string | null;
  algorithm: Algorithm;
  fuelAccounting: FuelAccounting;
  totalCost: number | null;
  fuelCost: number | null;
  operatingCost: number | null;
  /** No plan costs less. Null if none exists. */
  lowerBound: number | null;
  /** `(totalCost - lowerBound) / totalCost`. */
  gap: number | null;
  /** The solver's time, including its check of the plan. */
  solveMs: number;
  warnings: PlanWarning[];
  /** With several routes and too few ships: how many are missing, and where. */
  shortage: Shortage | null;
  /** With several routes and a plan: what planning them together saves. */
  oneByOne: OneByOne | null;
  /** In the document's order. Empty with no plan. */
  routes: RoutePlan[];
}

/** A reason to trust the plan less. */
export interface PlanWarning {
  code: "OUTSIDE_FITTED_SPEEDS";
  message: string;
}

export interface Shortage {
  /** The fewest further ships that would give a plan. */
  ships: number;
  /** The routes that want the same ships, each with the number that it needs. */
  routes: { name: string; shipsNeeded: number }[];
}

/** The routes planned in the document's order, each taking the best ships left but leaving the later ones their minimum number. */
export interface OneByOne {
  /** Null if that leaves a route without suitable ships. */
  totalCost: number | null;
  /** `totalCost` less the joint plan's. */
  saving: number | null;
  /** The first route left without. */
  strandedRoute: string | null;
}

export interface RoutePlan {
  name: string;
  /** The names of the ships that sail it, in the document's order. */
  ships: string[];
  totalCost: number;
  fuelCost: number;
  operatingCost: number;
  seaFuelTonnes: number;
  idleFuelTonnes: number;
  /** Sailing, berth and waiting hours of one round trip add up to 168 for each ship. */
  sailingHours: number;
  berthHours: number;
  waitingHours: number;
  legs: LegPlan[];
  /** One for each of `ships`. */
  shipPlans: ShipPlan[];
  /** The best plan for each number of ships, ascending. With several routes: for sizes near the chosen one, from its own and unused ships. */
  fleetSizes: FleetSizePlan[];
}

export interface LegPlan {
  /** Counts from 1. */
  number: number;
  from: string;
  to: string;
  distanceNm: number;
  speedKnots: number;
  sailingHours: number;
  berthHours: number;
  /** Sea fuel of all the route's ships. */
  fuelTonnes: number;
  fuelCost: number;
}

export interface ShipPlan {
  name: string;
  seaFuelTonnes: number;
  idleFuelTonnes: number;
  fuelCost: number;
  operatingCost: number;
  totalCost: number;
}

export interface FleetSizePlan {
  shipCount: number;
  status: PlanStatus;
  /** With no plan of this size: why. */
  reason: string | null;
  ships: string[];
  totalCost: number | null;
  lowerBound: number | null;
  /** One for each leg. */
  speedsKnots: number[];
  /** Distance over sailing hours. */
  averageSpeedKnots: number | null;
  waitingHours: number | null;
}
