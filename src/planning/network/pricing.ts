import type { Control } from "../control.js";
import { canKeepTime, deploy } from "../model/deploy.js";
import type { Deployment, RouteModel } from "../model/route-model.js";
import { speedBox } from "../model/speed-box.js";
import { SizeSearch } from "../search/one-size.js";
import { StandAloneCosts } from "../search/stand-alone.js";
import type { Network } from "./network.js";
import type { Room } from "./restrictions.js";

/** A fleet for one route, as the ships' classes with repeats, and its cost without their weekly costs. */
export interface Column {
  route: number;
  classes: number[];
  cost: number;
  speedsKnots: number[];
}

export function pricedCost({ classes, cost }: Column, prices: ArrayLike<number>): number {
  return classes.reduce((sum, k) => sum + prices[k], cost);
}

const NEIGHBOURS = { out: 3, in: 3 };

/** The one-route search, with each ship at its class's price instead of its weekly cost. */
export class Pricing {
  /** For each route, the fleet sizes that the best schedule can have. */
  readonly sizes: number[][];
  /** Steps that one search may take. One that is cut short still gives a valid bound. */
  work = 2e6;
  private readonly shipPrices: number[];
  private readonly models: RouteModel[];
  private readonly standAlone: StandAloneCosts[];

  constructor(
    private readonly network: Network,
    private readonly control: Control,
  ) {
    const spare = network.sizes.reduce((left, { workable }) => left - workable[0], network.weeklyCost.length);
    this.sizes = network.sizes.map(({ contenders }) => contenders.filter((size) => size <= contenders[0] + spare));
    this.shipPrices = network.weeklyCost.map(() => 0);
    this.models = network.models.map((model) => ({ ...model, weeklyCost: this.shipPrices }));
    this.standAlone = this.models.map((model, r) => new StandAloneCosts(model, network.sizes[r].usableShips));
  }

  /** Each usable ship's stand-alone cost within its own speed range, at no price. Call it before `setPrices`. */
  fuelCosts(r: number, size: number): Float64Array {
    const model = this.models[r];
    const standAlone = this.standAlone[r];
    standAlone.tabulate(size);
    return Float64Array.from(standAlone.ships, (ship) => {
      const [floor, ceiling] = [model.shipMinKnots[ship], model.shipMaxKnots[ship]];
      const box =
        floor === standAlone.floorKnots && ceiling === standAlone.ceilingKnots
          ? standAlone.box
          : speedBox(model, floor, ceiling)!;
      return canKeepTime(model, box, size) ? standAlone.exactly(ship, size, box) : Infinity;
    });
  }

  setPrices(prices: ArrayLike<number>): void {
    this.network.classOf.forEach((k, ship) => (this.shipPrices[ship] = prices[k]));
  }

  /** A bound on the route's priced cost, and fleets worth adding: any found under `known`, and those a ship away from the best. */
  price(r: number, room: Room, known: Column | undefined, knownCost: number): { bound: number; columns: Column[] } {
    const search = {
      model: this.models[r],
      standAlone: this.standAlone[r],
      control: this.control,
      forced: room.forced,
      open: room.open,
    };
    const found: Deployment[] = [];
    let limit = knownCost;
    let bound = knownCost;
    const usual = known?.classes.length ?? this.sizes[r].at(-1)!;
    for (const size of this.sizes[r]
      .filter((m) => m >= room.minSize && m <= room.maxSize)
      .sort((a, b) => Math.abs(a - usual) - Math.abs(b - usual))) {
      // A route with no fleet at all needs one, however long that takes.
      const { best, lowerBound } = new SizeSearch(
        search,
        size,
        limit,
        limit < Infinity ? this.work : 50 * this.work,
      ).run();
      bound = Math.min(bound, lowerBound);
      if (best) limit = found[found.push(best) - 1].cost;
    }
    if (found.length > 0) found.push(...this.neighbours(r, room, found[found.length - 1].ships));
    return { bound, columns: found.map((deployment) => this.column(r, deployment, this.shipPrices)) };
  }

  /** `weeklyCost` is what the deployment's cost counts for each ship. */
  column(route: number, { ships, cost, speedsKnots }: Deployment, weeklyCost: readonly number[]): Column {
    const classes = ships.map((ship) => this.network.classOf[ship]).sort((a, b) => a - b);
    return { route, classes, speedsKnots, cost: ships.reduce((rest, ship) => rest - weeklyCost[ship], cost) };
  }

  /** Fleets that the LP is likely to want as prices move, which saves many rounds. */
  private neighbours(r: number, { open }: Room, ships: number[]): Deployment[] {
    const costs = this.standAlone[r].atLeast(ships.length, open);
    const ranked = [...open.keys()].sort((a, b) => costs[a] - costs[b]).map((k) => open[k]);
    const leaving = ranked.filter((ship) => ships.includes(ship)).slice(-NEIGHBOURS.out);
    const joining = ranked.filter((ship) => !ships.includes(ship)).slice(0, NEIGHBOURS.in);
    return leaving.flatMap((a) =>
      joining.flatMap(
        (b) =>
          deploy(
            this.models[r],
            ships.map((ship) => (ship === a ? b : ship)),
          ) ?? [],
      ),
    );
  }
}
