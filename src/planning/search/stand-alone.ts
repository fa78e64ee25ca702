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

  /** Exact tonnes in the widest box, for sizes that are searched again and again. */
  private readonly tables = new Map<number, Float64Array>();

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

  /** For each ship, no more than its exact cost in any box, without solving anything. */
  atLeast(size: number, ships = this.ships): Float64Array {
    const table = this.tables.get(size);
    const { model, slowestTonnes, tangentIntercept, tangentSlope } = this;
    const hours = Math.min(hoursAvailable(model, size), this.box.slowestHours);
    const costs = new Float64Array(ships.length);
    for (let k = 0; k < ships.length; k++) {
      const ship = ships[k];
      costs[k] = shipCost(
        model,
        ship,
        size,
        table ? table[ship] : Math.max(slowestTonnes[ship], tangentIntercept[ship] - tangentSlope[ship] * hours),
        hours,
      );
    }
    return costs;
  }

  /** A lower bound on any fleet of this size, from what is known so far. */
  fleetAtLeast(size: number): number {
    return sumOfSmallest(this.atLeast(size), size);
  }

  /** Works out every ship's figure for one size, once. It holds whatever the ships' weekly costs become. */
  tabulate(size: number): void {
    const { model, box } = this;
    const hours = hoursAvailable(model, size);
    if (box.slowestHours <= hours) return;
    const table = new Float64Array(model.shipCount);
    for (const ship of this.ships)
      table[ship] = seaTonnes(model, ship, optimalSpeeds(model, [ship], box, hours).logKnots);
    this.tables.set(size, table);
  }

  exactly(ship: number, size: number, box: SpeedBox): number {
    const hours = hoursAvailable(this.model, size);
    if (box === this.box && box.slowestHours <= hours)
      return shipCost(this.model, ship, size, this.slowestTonnes[ship], box.slowestHours);
    const table = box === this.box ? this.tables.get(size) : undefined;
    if (table) return shipCost(this.model, ship, size, table[ship], hours);
    const { logKnots, sailingHours, tonnesPerHour } = optimalSpeeds(this.model, [ship], box, hours);
    const tonnes = seaTonnes(this.model, ship, logKnots);
    if (box === this.box && tonnesPerHour > 0) {
      this.tangentIntercept[ship] = tonnes + tonnesPerHour * sailingHours;
      this.tangentSlope[ship] = tonnesPerHour;
    }
    return shipCost(this.model, ship, size, tonnes, sailingHours);
  }
}
