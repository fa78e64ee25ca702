import { idleRate, runningTonnes, shipCost } from "../model/cost.js";
import { bestSpeeds, timelySpeeds } from "../model/deploy.js";
import { hoursAvailable, type RouteModel } from "../model/route-model.js";
import { speedBox, type SpeedBox } from "../model/speed-box.js";
import { optimalSpeeds, type Speeds } from "../model/speeds.js";
import { sumOfSmallest } from "./select.js";

/** Each ship's best speeds with all the time in the world and no CO2 limit, and its running tonnes at them. */
interface Unhurried {
  speeds: Speeds[];
  running: Float64Array;
}

/**
 * A ship's stand-alone cost is its cost if it alone set the speeds. In any fleet it costs at least
 * that, so the smallest stand-alone costs add up to a lower bound.
 *
 * On a plain route the least running cost is convex in the hours available. Each exact figure therefore
 * leaves a tangent that bounds the ship at every other fleet size, and most ships never need a second one.
 */
export class StandAloneCosts {
  /** The widest range that any of the ships allows. */
  readonly floorKnots: number;
  readonly ceilingKnots: number;
  readonly box: SpeedBox;
  private readonly unhurriedBySize = new Map<number, Unhurried>();
  private readonly tangentIntercept: Float64Array;
  private readonly tangentSlope: Float64Array;
  /** Exact running tonnes in the widest box, for sizes that are searched again and again. */
  private readonly tables = new Map<number, Float64Array>();

  /** `ships` must be usable on the route, and some of them fast enough for its transit limits. */
  constructor(
    private readonly model: RouteModel,
    readonly ships: readonly number[],
  ) {
    this.floorKnots = Math.min(...ships.map((ship) => model.shipMinKnots[ship]));
    this.ceilingKnots = Math.max(...ships.map((ship) => model.shipMaxKnots[ship]));
    this.box = speedBox(model, this.floorKnots, this.ceilingKnots)!;
    this.tangentIntercept = new Float64Array(model.shipCount).fill(-Infinity);
    this.tangentSlope = new Float64Array(model.shipCount);
  }

  /** For each ship, no more than its exact cost in any box, without solving anything for this size. */
  atLeast(size: number, ships = this.ships): Float64Array {
    const { model, tangentIntercept, tangentSlope } = this;
    const running = this.tables.get(size) ?? this.unhurried(size).running;
    const hours = hoursAvailable(model, size);
    const costs = new Float64Array(ships.length);
    for (let k = 0; k < ships.length; k++) {
      const ship = ships[k];
      costs[k] = shipCost(
        model,
        ship,
        size,
        Math.max(running[ship], tangentIntercept[ship] - tangentSlope[ship] * hours),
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
    const table = new Float64Array(this.model.shipCount);
    for (const ship of this.ships) table[ship] = this.running(ship, size, this.box);
    this.tables.set(size, table);
  }

  /** Infinity if the ship cannot keep its CO2 limit. The box must keep time. */
  exactly(ship: number, size: number, box: SpeedBox): number {
    const running = (box === this.box ? this.tables.get(size)?.[ship] : undefined) ?? this.running(ship, size, box);
    return running === Infinity ? running : shipCost(this.model, ship, size, running);
  }

  private running(ship: number, size: number, box: SpeedBox): number {
    const { model } = this;
    const hours = hoursAvailable(model, size);
    const unhurried = box === this.box ? this.unhurried(size) : undefined;
    const easy = unhurried && unhurried.speeds[ship].sailingHours <= hours ? unhurried.speeds[ship] : undefined;
    const speeds = model.isPlain
      ? (easy ?? optimalSpeeds(model, [ship], box, hours))
      : bestSpeeds(model, [ship], size, box, easy);
    if (!speeds) return Infinity;
    if (speeds === easy) return unhurried!.running[ship];
    const running = runningTonnes(model, ship, size, speeds);
    if (unhurried && model.isPlain && speeds.tonnesPerHour > 0) {
      this.tangentSlope[ship] = speeds.tonnesPerHour + idleRate(model, ship);
      this.tangentIntercept[ship] = running + this.tangentSlope[ship] * hours;
    }
    return running;
  }

  private unhurried(size: number): Unhurried {
    const { model, box } = this;
    // Only a round trip's fuel against a week's cargo makes the best speeds depend on the size.
    const key = model.cargoCostPerHour && model.fuelAccounting !== "WEEKLY" ? size : 0;
    let found = this.unhurriedBySize.get(key);
    if (found) return found;
    found = { speeds: new Array<Speeds>(model.shipCount), running: new Float64Array(model.shipCount) };
    for (const ship of this.ships) {
      found.speeds[ship] = timelySpeeds(model, [ship], size, box, Infinity);
      found.running[ship] = runningTonnes(model, ship, size, found.speeds[ship]);
    }
    this.unhurriedBySize.set(key, found);
    return found;
  }
}
