import type { Highs, Model } from "highs";
import type { Network } from "./network.js";
import { pricedCost, type Column } from "./pricing.js";

/** Part of a route's LP solution. */
export interface Share {
  column: Column;
  weight: number;
}

export interface MasterSolution {
  cost: number;
  prices: Float64Array;
  /** For each route, largest weight first. */
  shares: Share[][];
  /** Whether it buys or sells ships at the edge of the price box, so that it is no real mix of schedules. */
  usesBox: boolean;
}

const COLUMNS_PER_ROW = 25;

/**
 * The LP in which each route takes a mix of its known fleets, and the fleets' ships come from their
 * classes at their weekly costs. Its dual values are the classes' prices.
 *
 * Those jump about while few fleets are known, so ships can also be bought and sold at the edges of a box
 * around the best prices so far. That holds the prices within the box, and keeps the LP feasible.
 */
export class Master {
  columns: Column[] = [];
  private readonly keys = new Set<string>();
  private readonly model: Model;
  /** The LP's columns are the ships, then buying and selling each class, then the fleets. */
  private readonly firstFleet: number;

  /** `unit` is the money that 1 stands for in the LP. */
  constructor(
    private readonly highs: Highs,
    private readonly network: Network,
    private readonly unit: number,
  ) {
    const { models, classes, classOf, weeklyCost } = network;
    const model = (this.model = highs.createModel());
    model.options.set({ output_flag: false, presolve: "off", solver: "simplex" });
    const none = { indices: [], values: [] };
    classes.forEach(() => model.addRow(0, 0, none));
    models.forEach(() => model.addRow(1, 1, none));
    classOf.forEach((k, ship) => model.addCol(weeklyCost[ship] / unit, 0, 1, { indices: [k], values: [1] }));
    for (const sign of [1, -1])
      classes.forEach((_, k) => model.addCol(0, 0, highs.infinity, { indices: [k], values: [sign] }));
    this.firstFleet = classOf.length + 2 * classes.length;
  }

  /** Returns how many were new. */
  add(columns: readonly Column[]): number {
    const fresh = columns.filter((column) => this.keys.size < this.keys.add(keyOf(column)).size);
    if (fresh.length === 0) return 0;
    const classCount = this.network.classes.length;
    const [starts, indices, values]: number[][] = [[0], [], []];
    for (const { route, classes } of fresh) {
      classes.forEach((k, place) =>
        k === classes[place - 1] ? values[values.length - 1]-- : values.push(-1) && indices.push(k),
      );
      values.push(1);
      starts.push(indices.push(classCount + route));
    }
    this.model.addCols({
      cost: Float64Array.from(fresh, ({ cost }) => cost / this.unit),
      lower: new Float64Array(fresh.length),
      upper: new Float64Array(fresh.length).fill(this.highs.infinity),
      matrix: {
        format: "csc",
        numRows: classCount + this.network.models.length,
        numCols: fresh.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
    for (const column of fresh) this.columns.push(column);
    return fresh.length;
  }

  /** Switches off the fleets that a node of the search does not admit. */
  restrict(admits: (column: Column) => boolean): void {
    const { columns, firstFleet } = this;
    if (columns.length === 0) return;
    const upper = Float64Array.from(columns, (column) => (admits(column) ? this.highs.infinity : 0));
    this.model.changeColsBounds(
      { kind: "range", from: firstFleet, to: firstFleet + columns.length - 1 },
      new Float64Array(columns.length),
      upper,
    );
  }

  /** Once there are many fleets, drops the half that is dearest at these prices. */
  prune(prices: Float64Array): void {
    const { models, classes } = this.network;
    if (this.columns.length <= COLUMNS_PER_ROW * (models.length + classes.length) + 1000) return;
    const costs = this.columns.map((column) => pricedCost(column, prices));
    const least = models.map(() => Infinity);
    this.columns.forEach(({ route }, c) => (least[route] = Math.min(least[route], costs[c])));
    const excess = this.columns.map(({ route }, c) => costs[c] - least[route]);
    const median = Float64Array.from(excess).sort()[excess.length >> 1];
    const dropped = [...excess.keys()].filter((c) => excess[c] > median);
    if (dropped.length > 0) this.model.deleteCols({ kind: "set", indices: dropped.map((c) => this.firstFleet + c) });
    for (const c of dropped) this.keys.delete(keyOf(this.columns[c]));
    this.columns = this.columns.filter((_, c) => excess[c] <= median);
  }

  /** Null if `seconds` were not enough. Every route must have an admitted fleet. */
  solve(centre: Float64Array, reach: number, seconds: number): MasterSolution | null {
    const { model, unit, firstFleet } = this;
    const { models, classes, classOf } = this.network;
    const edges = [...centre.map((price) => (price + reach) / unit), ...centre.map((price) => (reach - price) / unit)];
    model.changeColsCost({ kind: "range", from: classOf.length, to: firstFleet - 1 }, edges);
    model.options.set("time_limit", model.getRunTime() + Math.min(seconds, 1e9));
    const { optimal, timeLimit } = this.highs.constants.modelStatus;
    let status = model.run().modelStatus;
    if (status !== optimal && status !== timeLimit) {
      model.clearSolver();
      status = model.run().modelStatus;
    }
    if (status === timeLimit) return null;
    if (status !== optimal) throw new Error(`HiGHS ended the master LP with status ${status}`);

    const { colValue, rowDual } = model.getSolution();
    const shares = models.map((): Share[] => []);
    this.columns.forEach(
      (column, c) =>
        colValue[firstFleet + c] > 1e-7 && shares[column.route].push({ column, weight: colValue[firstFleet + c] }),
    );
    return {
      cost: model.getObjectiveValue() * unit,
      prices: rowDual.slice(0, classes.length).map((price) => price * unit),
      shares: shares.map((list) => list.sort((a, b) => b.weight - a.weight)),
      usesBox: colValue.subarray(classOf.length, firstFleet).some((value) => value > 1e-7),
    };
  }

  dispose(): void {
    this.model.dispose();
  }
}

function keyOf({ route, classes }: Column): string {
  return `${route} ${classes.join()}`;
}
