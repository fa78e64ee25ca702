import type { Highs } from "highs";
import type { Control } from "../control.js";
import type { Progress } from "../options.js";
import { firstPrices } from "./first-prices.js";
import { improve } from "./improve.js";
import { Master, type MasterSolution } from "./master.js";
import { costCeiling, ownersTerm, scheduleCost, type Network, type Schedule } from "./network.js";
import { pricedCost, Pricing, type Column } from "./pricing.js";
import { Restrictions, type Decision, type Room } from "./restrictions.js";
import { mostDivided, roundShares } from "./rounding.js";

/** The gap to which a network is proven: inside the 1e-6 of `OPTIMAL`, and outside the LP's tolerances. */
const NETWORK_TOLERANCE = 1e-7;

/** How far prices may move in the first round, as a share of what a ship costs. */
const FIRST_REACH = 0.001;

interface Node {
  decisions: Decision[];
  bound: number;
  /** The prices that gave the bound. */
  prices: Float64Array;
}

/**
 * Branch and price. Every bound is a Lagrangian value that the one-route search has proven (see
 * `ownersTerm`). The LP only suggests prices and schedules, so its tolerances cannot make a bound wrong.
 */
export class NetworkSearch {
  private cost: number;
  private open: Node[] = [];
  /** The least bound of any node that has been closed. */
  private closedBound = Infinity;
  private readonly pricing: Pricing;
  private readonly shipUnit: number;
  private readonly mustStop = (): boolean => this.control.mustStop();

  /** Without a first schedule the search starts from a cost that none can reach, so a bound above that proves there is none. */
  constructor(
    private readonly network: Network,
    public best: Schedule | null,
    private readonly control: Control,
  ) {
    const { models, sizes, weeklyCost } = network;
    this.cost = best ? scheduleCost(best) : costCeiling(network);
    this.pricing = new Pricing(network, control);
    const needed = sizes.reduce((sum, { workable }) => sum + workable[0], 0);
    const fixedCost = models.reduce((sum, model) => sum + model.fixedCost, 0);
    const hires = weeklyCost.reduce((sum, cost) => sum + Math.abs(cost), 0) / weeklyCost.length;
    this.shipUnit =
      Math.max(hires, best ? (this.cost - fixedCost) / best.reduce((sum, { ships }) => sum + ships.length, 0) : 0) || 1;
    // Until there is a better bound: the cheapest ships, as few as the routes need, burning nothing.
    const bound = weeklyCost
      .toSorted((a, b) => a - b)
      .reduce((sum, cost, k) => (k < needed || cost < 0 ? sum + cost : sum), fixedCost);
    this.open.push({ decisions: [], bound, prices: new Float64Array(0) });
  }

  /** Whether the search has shown that no schedule exists. */
  get isHopeless(): boolean {
    return !this.best && this.progress().lowerBound >= this.cutoff();
  }

  progress(): Progress {
    return {
      bestCost: this.best && this.cost,
      lowerBound: this.open.reduce((least, { bound }) => Math.min(least, bound), Math.min(this.closedBound, this.cost)),
    };
  }

  run(highs: Highs): void {
    const [root] = this.open;
    if (this.mustStop()) return;
    const raise = (bound: number): void => void (root.bound = Math.max(root.bound, bound));
    const prices = firstPrices(
      this.network,
      this.pricing,
      this.cost,
      raise,
      () => this.isSettled(root) || this.mustStop(),
    );
    if (!prices) return;
    root.prices = prices;

    const master = new Master(highs, this.network, this.shipUnit / 1000);
    try {
      master.add((this.best ?? []).map((deployment, r) => this.pricing.column(r, deployment, this.network.weeklyCost)));
      // The likelier child follows its parent, which finds schedules; otherwise the lowest bound goes next.
      for (let next: Node | undefined; this.open.length > 0 && !this.mustStop();) {
        const node: Node = next ?? this.open.reduce((a, b) => (b.bound < a.bound ? b : a));
        const decision: Decision | null = this.isSettled(node) ? null : this.explore(node, master);
        if (this.mustStop()) break;
        const children = decision
          ? [decision, { ...decision, atLeast: !decision.atLeast }].map((last) => ({
              ...node,
              decisions: [...node.decisions, last],
            }))
          : [];
        if (!decision) this.closedBound = Math.min(this.closedBound, node.bound);
        this.open = [...children, ...this.open.filter((other) => other !== node)];
        next = children[0];
      }
    } finally {
      master.dispose();
    }
  }

  private isSettled({ bound }: Node): boolean {
    return bound >= this.cutoff();
  }

  private cutoff(): number {
    return !this.best ? this.cost : this.cost - this.control.gapAllowed(NETWORK_TOLERANCE) * Math.abs(this.cost);
  }

  private offer(schedule: Schedule): void {
    const cost = scheduleCost(schedule);
    if (cost < this.cost) [this.best, this.cost] = [schedule, cost];
  }

  /** Raises a node's bound until it is settled, or until the LP shows that it cannot be. Then returns what to branch on. */
  private explore(node: Node, master: Master): Decision | null {
    const restrictions = new Restrictions(this.network, node.decisions);
    const rooms = this.network.models.map((_, r) => restrictions.room(r));
    master.prune(node.prices);
    master.restrict((column) => restrictions.admits(column));
    const bound = (prices: Float64Array): { value: number; added: number } =>
      this.boundAt(prices, master, restrictions, rooms);
    let { value: atCentre } = bound(node.prices);
    // The LP needs a fleet for every route. A search that was cut short without one gets longer.
    while (
      atCentre < Infinity &&
      !this.mustStop() &&
      !rooms.every((_, r) => master.columns.some((column) => column.route === r && restrictions.admits(column)))
    ) {
      this.pricing.work *= 4;
      atCentre = bound(node.prices).value;
    }
    node.bound = Math.max(node.bound, atCentre);

    for (let round = 1, reach = FIRST_REACH * this.shipUnit; !this.isSettled(node) && !this.mustStop(); round++) {
      const solution = master.solve(node.prices, reach, this.control.secondsLeft());
      if (!solution) break;
      const { value, added } = bound(solution.prices);
      const promised = solution.cost - atCentre;
      const converged = added === 0 || solution.cost - value <= 0.1 * NETWORK_TOLERANCE * Math.abs(solution.cost);
      if (solution.usesBox && (converged || value - atCentre > 0.5 * promised)) reach *= 2;
      if (value > atCentre) [atCentre, node.prices] = [value, solution.prices];
      node.bound = Math.max(node.bound, atCentre);

      // Below the cutoff the LP cannot settle this node, and the last digits of its bound are not worth the rounds.
      const hopeless = solution.cost < this.cutoff() && solution.cost - atCentre <= 0.05 * (this.cost - atCentre);
      const done = !solution.usesBox && (converged || hopeless);
      if (done || (node.decisions.length === 0 && round % 3 === 1)) this.round(solution, master, restrictions);
      if (!done || this.isSettled(node)) continue;
      const decision = mostDivided(solution.shares);
      if (decision) return decision;
      // A whole LP solution has been offered, so only searches that were cut short can keep the bound below it.
      if (converged && solution.cost - value <= NETWORK_TOLERANCE * Math.abs(solution.cost)) return null;
      if (converged && (this.pricing.work *= 4) > 1e13) return null;
    }
    return null;
  }

  private round(solution: MasterSolution, master: Master, restrictions: Restrictions): void {
    const rounded = roundShares(this.network, solution.shares);
    if (!rounded) return;
    const promising = !this.best || scheduleCost(rounded) - this.cost < this.cost - this.progress().lowerBound;
    const schedule = promising ? improve(this.network, rounded, this.mustStop) : rounded;
    this.offer(schedule);
    master.add(
      schedule
        .map((deployment, r) => this.pricing.column(r, deployment, this.network.weeklyCost))
        .filter((column) => restrictions.admits(column)),
    );
  }

  /** The Lagrangian bound at these prices. The fleets found on the way join the LP. */
  private boundAt(
    prices: Float64Array,
    master: Master,
    restrictions: Restrictions,
    rooms: Room[],
  ): { value: number; added: number } {
    const known = rooms.map((): { column?: Column; cost: number } => ({ cost: Infinity }));
    for (const column of master.columns) {
      const cost = pricedCost(column, prices);
      if (cost < known[column.route].cost && restrictions.admits(column)) known[column.route] = { column, cost };
    }
    this.pricing.setPrices(prices);
    let value = ownersTerm(this.network, prices);
    const columns: Column[] = [];
    for (const [r, room] of rooms.entries()) {
      if (this.mustStop()) return { value: -Infinity, added: 0 };
      const priced = this.pricing.price(r, room, known[r].column, known[r].cost);
      value += priced.bound;
      columns.push(...priced.columns);
    }
    return { value, added: master.add(columns) };
  }
}
