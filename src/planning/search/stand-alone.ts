import { seaTonnes, shipCost } from "../model/cost.js";
import { hoursAvailable, type RouteModel } from "../model/route-model.js";
import { speedBox, type SpeedBox } from "../model/speed-box.js";
import { optimalSpeeds } from "../model/speeds.js";
import { sumOfSmallest } from "./select.js";

/**
 * A ship's stand-alone cost is its cost if it alone set the speeds. In any fleet it costs at least
 * that, so the smallest stand-alone costs add up to a lower bound.
 *
 * Least fuel is convex in the hours available. Each exact figure therefore leaves a tangent that
 * bounds the ship at every other fleet size, and most ships never need a second exact figure.
 */
export class StandAloneCosts {
  /** The widest range that any of the ships allows. */
  readonly floorKnots: number;
  readonly ceilingKnots: number;
  readonly box: SpeedBox;
  private readonly slowestTonnes: Float64Array;
  private readonly tangentIntercept: Float64Array;
  private readonly tangentSlope: Float64Array;

  /** `ships` must be usable on the route, and at least one. */
  constructor(
    private readonly model: RouteModel,
    readonly ships: readonly number[],
  ) {
    this.floorKnots = Math.min(...ships.map((ship) => model.shipMinKnots[ship]));
    this.ceilingKnots = Math.max(...ships.map((ship) => model.shipMaxKnots[ship]));
    this.box = speedBox(model, this.floorKnots, this.ceilingKnots)!;
    this.slowestTonnes = new Float64Array(model.shipCount);
    this.tangentIntercept = new Float64Array(model.shipCount);
    this.tangentSlope = new Float64Array(model.shipCount);
    for (const ship of ships) this.slowestTonnes[ship] = seaTonnes(model, ship, this.box.logMin);
  }

  /** No more than the exact cost in any box, and without solving anything. */
  atLeast(ship: number, size: number): number {
    const hours = Math.min(hoursAvailable(this.model, size), this.box.slowestHours);
    const tonnes = Math.max(this.slowestTonnes[ship], this.tangentIntercept[ship] - this.tangentSlope[ship] * hours);
    return shipCost(this.model, ship, size, tonnes, hours);
  }

  /** A lower bound on any fleet of this size, from what is known so far. */
  fleetAtLeast(size: number): number {
    const costs = new Float64Array(this.ships.length);
    this.ships.forEach((ship, k) => (costs[k] = this.atLeast(ship, size)));
    return sumOfSmallest(costs, size);
  }

  exactly(ship: number, size: number, box: SpeedBox): number {
    const hours = hoursAvailable(this.model, size);
    if (box === this.box && box.slowestHours <= hours) return this.atLeast(ship, size);
    const { logKnots, sailingHours, tonnesPerHour } = optimalSpeeds(this.model, [ship], box, hours);
    const tonnes = seaTonnes(this.model, ship, logKnots);
    if (box === this.box && tonnesPerHour > 0) {
      this.tangentIntercept[ship] = tonnes + tonnesPerHour * sailingHours;
      this.tangentSlope[ship] = tonnesPerHour;
    }
    return shipCost(this.model, ship, size, tonnes, sailingHours);
  }
}

/** A ship with a lower bound on its cost in the part of the search at hand. */
export interface Candidate {
  ship: number;
  cost: number;
}

export function byCost(a: Candidate, b: Candidate): number {
  return a.cost - b.cost || a.ship - b.ship;
}

export function sumOfFirst(candidates: readonly Candidate[], count: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += candidates[k].cost;
  return sum;
}
