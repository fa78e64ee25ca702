import type { Control } from "../control.js";
import { fleetCost } from "../model/cost.js";
import { bestSpeeds, canKeepTime, deploy, timelySpeeds } from "../model/deploy.js";
import { paceFor, type FleetSizes, type Pace, type SizeResult } from "../model/fleet-sizes.js";
import type { Deployment, RouteModel } from "../model/route-model.js";
import { speedBox, type SpeedBox } from "../model/speed-box.js";
import { toKnots, type Speeds } from "../model/speeds.js";
import { pairBound } from "./pair-bound.js";
import { Pool, totalCost } from "./pool.js";
import { splitRange, type RangeNode } from "./speed-ranges.js";
import { StandAloneCosts } from "./stand-alone.js";
import { SubsetSearch } from "./subsets.js";

/** Without it, ties and rounding would keep a search going. */
export const SEARCH_TOLERANCE = 1e-10;

export interface RouteSearch {
  model: RouteModel;
  standAlone: StandAloneCosts;
  control: Control;
  /** Ships that every fleet has, and those that may join them. */
  forced: readonly number[];
  open: readonly number[];
  /** The paces of exactly these ships, if known. They give a first plan at once. */
  paces?: readonly Pace[];
  /** The share that a fleet must save to count as better. */
  tolerance?: number;
}

/** A search over all the ships that the route may use. */
export function routeSearch(model: RouteModel, { usableShips, paces }: FleetSizes, control: Control): RouteSearch {
  const forced = model.pinnedShips;
  return {
    model,
    paces,
    control,
    forced,
    open: usableShips.filter((ship) => !forced.includes(ship)),
    standAlone: new StandAloneCosts(model, usableShips),
  };
}

/**
 * Finds the cheapest fleet of one size, if it costs less than `limit`.
 *
 * Each node gives all its ships one speed range and ignores their own. When a promising fleet turns
 * out to break a member's own range, the node is split (see `splitRange`). With ships that share a
 * range, or whose ranges do not matter, there is only one node.
 */
export class SizeSearch {
  private best: Deployment | null = null;
  /** Nodes not yet closed, including the one being searched. */
  private open: RangeNode[];

  constructor(
    private readonly search: RouteSearch,
    private readonly size: number,
    private readonly limit: number,
    /** Roughly how many operations the search may spend on subsets. Unlike time, it is the same on every run. */
    private workLeft = Infinity,
  ) {
    const { model, standAlone, forced, open } = search;
    const pool = new Pool(open, standAlone.atLeast(size, open));
    const forcedCost = standAlone.atLeast(size, forced).reduce((sum, cost) => sum + cost, 0);
    this.open = [
      {
        floorKnots: Math.max(standAlone.floorKnots, ...forced.map((ship) => model.shipMinKnots[ship])),
        ceilingKnots: Math.min(standAlone.ceilingKnots, ...forced.map((ship) => model.shipMaxKnots[ship])),
        pool,
        bound: size < forced.length ? Infinity : forcedCost + pool.atLeast(size - forced.length),
      },
    ];
  }

  /** With no limit and with paces, this finds a plan before it first asks whether to stop. */
  run(): SizeResult {
    do {
      const node = this.open.reduce((a, b) => (b.bound < a.bound ? b : a));
      const remaining = node.bound < this.cutoff() ? this.explore(node) : [];
      this.open = this.open.filter((other) => other !== node).concat(remaining);
    } while (this.open.length > 0 && !this.mustStop());
    return this.result();
  }

  result(): SizeResult {
    const lowerBound = this.open.reduce((bound, node) => Math.min(bound, node.bound), this.cutoff());
    return { size: this.size, best: this.best, lowerBound };
  }

  private mustStop(work = 0): boolean {
    return (this.workLeft -= work) < 0 || this.search.control.mustStop();
  }

  private cutoff(): number {
    const cost = this.best?.cost ?? this.limit;
    return cost === Infinity ? cost : cost - (this.search.tolerance ?? SEARCH_TOLERANCE) * Math.abs(cost);
  }

  private offer(deployment: Deployment | null): void {
    if (deployment && deployment.cost < (this.best?.cost ?? this.limit)) this.best = deployment;
  }

  /** Returns the nodes that take this one's place: none if it is settled, itself if the search must stop. */
  private explore(node: RangeNode): RangeNode[] {
    const { size } = this;
    const { model, standAlone, forced } = this.search;
    const places = size - forced.length;
    const isRoot = node.floorKnots === standAlone.floorKnots && node.ceilingKnots === standAlone.ceilingKnots;
    const box = isRoot ? standAlone.box : speedBox(model, node.floorKnots, node.ceilingKnots);
    if (!box || !canKeepTime(model, box, size) || node.pool.ships.length < places) return [];

    const exactly = (ship: number): number => standAlone.exactly(ship, size, box);
    const fixed = forced.map((ship) => ({ ship, cost: exactly(ship) }));
    const leaders = places > 0 ? [...fixed, ...node.pool.cheapest(places, exactly)] : fixed;
    const leadersCost = totalCost(leaders);
    node.bound = Math.max(node.bound, leadersCost);
    if (node.bound >= this.cutoff()) return [];
    // A ship that costs more cannot be in a fleet under the cutoff, even beside the best of the others.
    const dearest = (): number => this.cutoff() - leadersCost + leaders[size - 1].cost;

    let split: RangeNode[] | null = null;
    const visit = (ships: number[]): Speeds => {
      const timely = timelySpeeds(model, ships, size, box);
      const speeds = bestSpeeds(model, ships, size, box, timely);
      const cost = speeds ? fleetCost(model, ships, size, speeds) : Infinity;
      if (speeds && cost < this.cutoff()) split = this.accept(node, box, ships, speeds, cost, dearest);
      return timely;
    };
    const reference = visit(leaders.map(({ ship }) => ship));
    if (split || node.bound >= this.cutoff()) return split ?? [];
    // When every fleet sails at the same limit, stand-alone costs are exact and the leaders are best.
    if ((model.isPlain && reference.tonnesPerHour === 0) || places === 0) return [];

    const shortlist = [
      ...fixed,
      ...node.pool.within(dearest(), exactly).filter(({ cost }) => cost <= dearest() && cost < Infinity),
    ];
    if (shortlist.length <= size) return [];
    const mustStop = (work?: number): boolean => split !== null || this.mustStop(work);
    const pairs = pairBound(
      model,
      shortlist.map(({ ship }) => ship),
      size,
      box,
      reference,
      mustStop,
    );
    const bounded = (bound: number): void => void (node.bound = Math.max(node.bound, bound));
    // One ship's CO2 limit can slow all the others, or shut them out, which neither bound can see.
    const together = (ships: number[]): number => {
      const speeds = bestSpeeds(model, ships, size, box);
      return speeds ? fleetCost(model, ships, size, speeds) : Infinity;
    };
    new SubsetSearch(model, shortlist, size, pairs, {
      cutoff: () => this.cutoff(),
      visit,
      mustStop,
      bounded,
      together: model.co2Limit ? together : undefined,
    }).run(forced.length);
    return split ?? (this.mustStop() ? [node] : []);
  }

  /** Takes a fleet that is cheap at the node's speeds, or splits the node if it cannot sail them. */
  private accept(
    node: RangeNode,
    box: SpeedBox,
    ships: number[],
    speeds: Speeds,
    cost: number,
    dearest: () => number,
  ): RangeNode[] | null {
    const { model } = this.search;
    const speedsKnots = toKnots(speeds.logKnots, box);
    const slowest = Math.min(...speedsKnots);
    const fastest = Math.max(...speedsKnots);
    if (ships.every((ship) => model.shipMinKnots[ship] <= slowest && fastest <= model.shipMaxKnots[ship])) {
      this.offer({ ships: ships.toSorted((a, b) => a - b), speedsKnots, cost });
      return null;
    }
    this.offer(deploy(model, ships));
    if (this.cutoff() === Infinity && this.search.paces) this.offer(this.anyWorkableFleet(this.search.paces));
    return splitRange(
      model,
      { ...node, pool: node.pool.filter((_, shipCost) => shipCost <= dearest()) },
      ships,
      slowest,
      fastest,
    );
  }

  private anyWorkableFleet(paces: readonly Pace[]): Deployment | null {
    const { model, standAlone, forced, open } = this.search;
    const { topKnots } = paceFor(paces, this.size)!;
    const costs = standAlone.atLeast(this.size, open);
    const able = [...open.entries()].filter(
      ([, ship]) => model.shipMinKnots[ship] <= topKnots && topKnots <= model.shipMaxKnots[ship],
    );
    return deploy(
      model,
      [...forced, ...able.sort(([a], [b]) => costs[a] - costs[b]).map(([, ship]) => ship)].slice(0, this.size),
    );
  }
}
