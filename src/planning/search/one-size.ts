import type { Control } from "../control.js";
import { deploy, fleetCost } from "../model/cost.js";
import { paceFor, type Pace, type SizeResult } from "../model/fleet-sizes.js";
import { hoursAvailable, type Deployment, type RouteModel } from "../model/route-model.js";
import { fits, speedBox, type SpeedBox } from "../model/speed-box.js";
import { optimalSpeeds, toKnots, type Speeds } from "../model/speeds.js";
import { pairBound } from "./pair-bound.js";
import { Pool, totalCost } from "./pool.js";
import { splitRange, type RangeNode } from "./speed-ranges.js";
import type { StandAloneCosts } from "./stand-alone.js";
import { SubsetSearch } from "./subsets.js";

/** A fleet counts as better only if it saves more than this share. Ties and rounding end no search. */
const SEARCH_TOLERANCE = 1e-10;

export interface RouteSearch {
  model: RouteModel;
  paces: readonly Pace[];
  standAlone: StandAloneCosts;
  control: Control;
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
  private readonly hours: number;
  /** Nodes not yet closed, including the one being searched. */
  private open: RangeNode[];

  constructor(
    private readonly search: RouteSearch,
    private readonly size: number,
    private readonly limit: number,
    /** Roughly how many operations the search may spend on subsets. Unlike time, it is the same on every run. */
    private workLeft = Infinity,
  ) {
    const { standAlone } = search;
    const pool = new Pool(standAlone.ships, standAlone.atLeast(size));
    this.hours = hoursAvailable(search.model, size);
    this.open = [
      {
        floorKnots: standAlone.floorKnots,
        ceilingKnots: standAlone.ceilingKnots,
        pool,
        bound: pool.atLeast(size),
      },
    ];
  }

  /** With no limit, this finds a plan before it first asks whether to stop. */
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
    return cost === Infinity ? cost : cost - SEARCH_TOLERANCE * Math.abs(cost);
  }

  private offer(deployment: Deployment | null): void {
    if (deployment && deployment.cost < (this.best?.cost ?? this.limit)) this.best = deployment;
  }

  /** Returns the nodes that take this one's place: none if it is settled, itself if the search must stop. */
  private explore(node: RangeNode): RangeNode[] {
    const { size } = this;
    const { model, standAlone } = this.search;
    const isRoot = node.floorKnots === standAlone.floorKnots && node.ceilingKnots === standAlone.ceilingKnots;
    const box = isRoot ? standAlone.box : speedBox(model, node.floorKnots, node.ceilingKnots);
    if (!box || !fits(box.fastestHours, this.hours) || node.pool.ships.length < size) return [];

    const exactly = (ship: number): number => standAlone.exactly(ship, size, box);
    const leaders = node.pool.cheapest(size, exactly);
    const leadersCost = totalCost(leaders);
    node.bound = Math.max(node.bound, leadersCost);
    if (node.bound >= this.cutoff()) return [];
    // A ship that costs more cannot be in a fleet under the cutoff, even beside the best of the others.
    const dearest = (): number => this.cutoff() - leadersCost + leaders[size - 1].cost;

    let split: RangeNode[] | null = null;
    const visit = (ships: number[]): Speeds => {
      const speeds = optimalSpeeds(model, ships, box, this.hours);
      const cost = fleetCost(model, ships, speeds);
      if (cost < this.cutoff()) split = this.accept(node, box, ships, speeds, cost, dearest);
      return speeds;
    };
    const reference = visit(leaders.map(({ ship }) => ship));
    if (split || node.bound >= this.cutoff()) return split ?? [];
    // When every fleet sails at the same limit, stand-alone costs are exact and the leaders are best.
    if (reference.tonnesPerHour === 0) return [];

    const shortlist = node.pool.within(dearest(), exactly).filter(({ cost }) => cost <= dearest());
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
    new SubsetSearch(model, shortlist, size, pairs, { cutoff: () => this.cutoff(), visit, mustStop, bounded }).run();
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
    if (this.cutoff() === Infinity) this.offer(this.anyWorkableFleet());
    return splitRange(
      model,
      { ...node, pool: node.pool.filter((_, shipCost) => shipCost <= dearest()) },
      ships,
      slowest,
      fastest,
    );
  }

  private anyWorkableFleet(): Deployment | null {
    const { model, paces, standAlone } = this.search;
    const { topKnots } = paceFor(paces, this.size)!;
    const costs = standAlone.atLeast(this.size);
    const able = [...standAlone.ships.entries()].filter(
      ([, ship]) => model.shipMinKnots[ship] <= topKnots && topKnots <= model.shipMaxKnots[ship],
    );
    return deploy(
      model,
      able
        .sort(([a], [b]) => costs[a] - costs[b])
        .slice(0, this.size)
        .map(([, ship]) => ship),
    );
  }
}
