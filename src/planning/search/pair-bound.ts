import { cargoRate, idleRate, shipCost, tonneCost } from "../model/cost.js";
import type { RouteModel } from "../model/route-model.js";
import type { SpeedBox } from "../model/speed-box.js";
import type { Speeds } from "../model/speeds.js";
import { sumOfSmallest } from "./select.js";

/**
 * A bound that knows that ships share their speeds. For any fleet F of the size it was made for,
 *
 *     cost(F) >= sum of cost[a] over a in F  -  sum of pull[a][b] over a and b in F.
 *
 * `cost` is at the reference speeds. `pull[a][b]` is positive when both ships would gain from moving
 * the speeds the same way. Stand-alone costs assume that all ships agree; this does not.
 */
export interface PairBound {
  cost: number[];
  pull: Float64Array[];
}

/**
 * Why it holds. Let z be the logarithm of a stretch's hours over its reference hours h. Charging a ship
 * any share of the fleet's time prices, for hours beyond the limits that bind at the reference, cannot raise
 * its cost. With its own costs per hour, each stretch then costs `F e^(-qz) + r h e^z` with `q = beta - 1`, which lies above the
 * parabola with its slope at z = 0 and its least curvature. A fleet's parabolas add up to one whose
 * minimum is `slope^2 / (2 curvature)` below the reference, and no fleet has less curvature than the
 * flattest ships. The squared sum of slopes expands into the pairs.
 *
 * The first `size` of `ships` must be the fleet that the reference speeds are best for.
 * Returns null where the flattest ships have no curvature, or when `mustStop` says so.
 */
export function pairBound(
  model: RouteModel,
  ships: readonly number[],
  size: number,
  box: SpeedBox,
  reference: Speeds,
  mustStop: () => boolean,
): PairBound | null {
  const { stretchCount } = model;
  const count = ships.length;
  const { cost, slope, curvature } = parabolas(model, ships, size, box, reference);

  const scaled = new Float64Array(count * stretchCount);
  for (let i = 0; i < stretchCount; i++) {
    const slopes = slope.subarray(i * count, (i + 1) * count);
    const atSlowest = reference.logKnots[i] <= box.logMin[i];
    const atFastest = reference.logKnots[i] >= box.logMax[i];
    if (atSlowest && atFastest) continue;
    let shift = 0;
    if (atSlowest || atFastest) {
      // The stretch can only move one way, so any slope that resists that move may be discounted.
      const way = atFastest ? 1 : -1;
      const resistance = slopes.map((value) => value * way);
      shift = (way * Math.max(0, sumOfSmallest(resistance, size, size))) / size;
      if (sumOfSmallest(resistance, size) >= 0) continue;
    }
    const least = sumOfSmallest(curvature.subarray(i * count, (i + 1) * count), size);
    if (!(least > 0)) return null;
    const scale = 1 / Math.sqrt(2 * least);
    for (let a = 0; a < count; a++) scaled[a * stretchCount + i] = (slopes[a] - shift) * scale;
  }

  const pull: Float64Array[] = [];
  const table = new Float64Array(count * count);
  for (let a = 0; a < count; a++) {
    if (a % 64 === 63 && mustStop()) return null;
    fillProducts(table, scaled, a, count, stretchCount);
    pull.push(table.subarray(a * count, (a + 1) * count));
  }
  return { cost, pull };
}

/** The dot products of vector `a` with itself and those before it, on both sides of the table's diagonal. */
function fillProducts(table: Float64Array, vectors: Float64Array, a: number, count: number, length: number): void {
  for (let b = 0; b <= a; b++) {
    let product = 0;
    for (let i = 0; i < length; i++) product += vectors[a * length + i] * vectors[b * length + i];
    table[a * count + b] = table[b * count + a] = product;
  }
}

/** Each ship's cost at the reference, and its parabola on each stretch at `stretch * ships.length + position`. */
function parabolas(
  model: RouteModel,
  ships: readonly number[],
  size: number,
  box: SpeedBox,
  reference: Speeds,
): { cost: number[]; slope: Float64Array; curvature: Float64Array } {
  const { stretchCount, burn, beta } = model;
  const { logKnots } = reference;
  const price = tonneCost(model, size);
  const hours = logKnots.map((x, i) => model.distanceNm[i] * Math.exp(-x));
  const timePrices = reference.timePrices ?? hours.map(() => Number(reference.tonnesPerHour > 0));
  const cargo = hours.map((_, i) => cargoRate(model, i, size));
  const inside = logKnots.map((x, i) => x > box.logMin[i] && x < box.logMax[i] && timePrices[i] > 0);
  const free = inside.includes(true) ? inside : timePrices.map((timePrice) => timePrice > 0);
  const freeTime = hours.reduce((total, h, i) => (free[i] ? total + timePrices[i] * h : total), 0);
  const slope = new Float64Array(ships.length * stretchCount);
  const curvature = new Float64Array(ships.length * stretchCount);
  const saving = hours.map(() => 0);

  const cost = ships.map((ship, a) => {
    const idle = idleRate(model, ship);
    let running = 0;
    let share = 0;
    for (let i = 0, cell = ship * stretchCount; i < stretchCount; i++, cell++) {
      const tonnes = burn[cell] * Math.exp((beta[cell] - 1) * logKnots[i]);
      running += tonnes + (cargo[i] - idle) * hours[i];
      saving[i] = (beta[cell] - 1) * tonnes;
      if (free[i]) share += (saving[i] - (cargo[i] - idle) * hours[i]) / freeTime;
    }
    for (let i = 0, cell = ship * stretchCount; i < stretchCount; i++, cell++) {
      const q = beta[cell] - 1;
      const charge = (Math.max(0, share) * timePrices[i] + cargo[i] - idle) * hours[i];
      const flattest = charge > 0 ? Math.log((q * q * saving[i]) / charge) / beta[cell] : Infinity;
      const z = Math.min(Math.max(flattest, logKnots[i] - box.logMax[i]), logKnots[i] - box.logMin[i]);
      slope[i * ships.length + a] = price * (charge - saving[i]);
      curvature[i * ships.length + a] = price * (q * saving[i] * Math.exp(-q * z) + charge * Math.exp(z));
    }
    return shipCost(model, ship, size, running);
  });
  return { cost, slope, curvature };
}
