import { sumOfSmallest } from "../search/select.js";
import { ownersTerm, type Network } from "./network.js";
import type { Pricing } from "./pricing.js";

const SHIFT_EVERY = 20;
const STEPS = 400;

interface Point {
  prices: Float64Array;
  bound: number;
  /** For each class, how many the routes take beyond those worth supplying. */
  excess: Float64Array;
  /** For each route, which of its sizes it takes. */
  sizeIndices: number[];
}

/**
 * Prices to start from, and their bound, from the easy problem in which ships cost what they would
 * alone. They are raised for ships that several routes want (the volume algorithm).
 * `onBound` hears each better bound. Null if stopped before there was one.
 */
export function firstPrices(
  network: Network,
  pricing: Pricing,
  upperBound: number,
  onBound: (bound: number) => void,
  mustStop: () => boolean,
): Float64Array | null {
  const tables: Float64Array[][] = [];
  for (const [r, sizes] of pricing.sizes.entries()) {
    if (mustStop()) return null;
    tables.push(sizes.map((size) => pricing.fuelCosts(r, size)));
  }
  const evaluate = evaluator(network, pricing.sizes, tables);
  // A price under a class's cheapest ship gains nothing.
  const floor = Float64Array.from(network.classes, ([cheapest]) => network.weeklyCost[cheapest]);
  let best = levelledStart(network, tables, floor, evaluate);
  const direction = best.excess.slice();
  onBound(best.bound);

  for (let step = 0, boldness = 0.1, failures = 0; step < STEPS && boldness > 1e-5 && !mustStop(); step++) {
    if (step % SHIFT_EVERY === SHIFT_EVERY - 1) {
      const shifted = bestShift(best, floor, evaluate);
      if (shifted.bound - best.bound > 1e-5 * Math.abs(best.bound)) boldness = Math.max(boldness, 0.03);
      best = shifted;
    }
    const norm = direction.reduce(
      (sum, value, k) => (value < 0 && best.prices[k] <= floor[k] ? sum : sum + value * value),
      0,
    );
    if (norm < 1e-9 || best.bound >= upperBound) break;
    const length = (boldness * Math.min(upperBound - best.bound, 0.01 * Math.abs(upperBound))) / norm;
    const next = evaluate(best.prices.map((price, k) => Math.max(floor[k], price + length * direction[k])));
    next.excess.forEach((excess, k) => (direction[k] += 0.05 * (excess - direction[k])));
    if (next.bound > best.bound) {
      best = next;
      onBound(best.bound);
      boldness = Math.min(2, 1.1 * boldness);
      failures = 0;
    } else if (++failures % 4 === 0) boldness *= 0.67;
  }
  return best.prices;
}

/** Prices at which all ships in use are about equally good buys, at the level where the routes want just those. */
function levelledStart(
  { classes, classOf, sizes }: Network,
  tables: Float64Array[][],
  floor: Float64Array,
  evaluate: (prices: Float64Array) => Point,
): Point {
  let best = evaluate(floor);
  if (best.bound === Infinity) return best;
  const sums = classes.map(() => 0);
  const counts = classes.map(() => 0);
  best.sizeIndices.forEach((m, r) =>
    tables[r][m].forEach((cost, j) => {
      if (cost === Infinity) return;
      sums[classOf[sizes[r].usableShips[j]]] += cost;
      counts[classOf[sizes[r].usableShips[j]]]++;
    }),
  );
  const fuel = sums.map((sum, k) => (counts[k] > 0 ? sum / counts[k] : Infinity));
  const levels = fuel.map((cost, k) => cost + floor[k]).filter((level) => level < Infinity);
  let [low, high] = [Math.min(...levels), 3 * Math.max(...levels.map(Math.abs))];
  for (let step = 0; step < 14 && levels.length > 0; step++) {
    const level = (low + high) / 2;
    const point = evaluate(floor.map((price, k) => Math.max(price, level - fuel[k])));
    if (point.bound > best.bound) best = point;
    if (point.excess.reduce((sum, excess, k) => (point.prices[k] > floor[k] ? sum + excess : sum), 1e-9) > 0)
      low = level;
    else high = level;
  }
  return best;
}

/** Moves all prices together. The steps above are slow at that, as the bound changes little that way. */
function bestShift(start: Point, floor: Float64Array, evaluate: (prices: Float64Array) => Point): Point {
  const pressure = ({ excess, prices }: Point): number =>
    excess.reduce((sum, value, k) => (prices[k] > floor[k] || value > 0 ? sum + value : sum), 0);
  let best = start;
  let stride = (0.01 * start.prices.reduce((sum, price) => sum + Math.abs(price), 0)) / floor.length;
  for (let step = 0; step < 10 && pressure(best) !== 0; step++) {
    const shift = stride * Math.sign(pressure(best));
    const next = evaluate(best.prices.map((price, k) => Math.max(floor[k], price + shift)));
    stride *= next.bound > best.bound ? 1.5 : 0.4;
    if (next.bound > best.bound) best = next;
  }
  return best;
}

function evaluator(network: Network, sizes: number[][], tables: Float64Array[][]): (prices: Float64Array) => Point {
  const { classes, classOf, weeklyCost } = network;
  const scratch = new Float64Array(classOf.length);
  const routeClasses = network.sizes.map(({ usableShips }) => Int32Array.from(usableShips, (ship) => classOf[ship]));
  // A pinned ship is taken whatever it costs, so it leaves the choice and counts by itself.
  const pinned = network.models.map(({ pinnedShips }, r) =>
    pinnedShips.map((ship) => {
      const place = network.sizes[r].usableShips.indexOf(ship);
      const costs = tables[r].map((table) => table[place]);
      for (const table of tables[r]) table[place] = Infinity;
      return { k: classOf[ship], costs };
    }),
  );
  // A size that lost by more than prices have moved since cannot win now.
  const lastValue = sizes.map((list) => list.map(() => -Infinity));
  const lastBest = sizes.map(() => 0);
  let lastPrices: Float64Array | undefined;

  return (prices) => {
    const fall = prices.reduce((most, price, k) => Math.max(most, (lastPrices?.[k] ?? price) - price), 0);
    lastPrices = prices;
    const excess = Float64Array.from(
      classes,
      (ships, k) => -ships.filter((ship) => weeklyCost[ship] <= prices[k]).length,
    );
    let bound = ownersTerm(network, prices);
    tables.forEach((bySize, r) => {
      const ofShip = routeClasses[r];
      let best = { value: Infinity, m: 0, bar: 0 };
      for (let turn = 0; turn < bySize.length; turn++) {
        const m = (lastBest[r] + turn) % bySize.length;
        if ((lastValue[r][m] -= fall * sizes[r][m]) >= best.value) continue;
        const places = sizes[r][m] - pinned[r].length;
        for (let j = 0; j < ofShip.length; j++) scratch[j] = bySize[m][j] + prices[ofShip[j]];
        const value = pinned[r].reduce(
          (sum, { k, costs }) => sum + prices[k] + costs[m],
          sumOfSmallest(scratch, places, ofShip.length),
        );
        lastValue[r][m] = value;
        if (value < best.value) best = { value, m, bar: scratch[places - 1] };
      }
      lastBest[r] = best.m;
      bound += best.value;
      for (const { k } of pinned[r]) excess[k]++;
      let places = sizes[r][best.m] - pinned[r].length;
      for (const atBar of [false, true])
        for (let j = 0; j < ofShip.length && places > 0; j++) {
          const cost = bySize[best.m][j] + prices[ofShip[j]];
          if (atBar ? cost !== best.bar : cost >= best.bar) continue;
          excess[ofShip[j]]++;
          places--;
        }
    });
    return { prices, bound, excess, sizeIndices: [...lastBest] };
  };
}
