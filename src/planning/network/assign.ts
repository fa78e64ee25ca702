import { keepsCo2Limit, runningTonnes, shipCost } from "../model/cost.js";
import { deploy } from "../model/deploy.js";
import type { Deployment } from "../model/route-model.js";
import type { Network, Schedule } from "./network.js";

/** A number of ships, and speeds at which that many keep the route's schedule. */
export interface Target {
  size: number;
  speedsKnots: readonly number[];
}

export const targetOf = ({ ships, speedsKnots }: Deployment): Target => ({ size: ships.length, speedsKnots });

/** What each ship would cost on a route at the target's speeds: Infinity if it may not or cannot sail them. */
export function costsAt({ models, sizes }: Network, r: number, { size, speedsKnots }: Target): Float64Array {
  const model = models[r];
  const sailing = {
    logKnots: speedsKnots.map(Math.log),
    sailingHours: speedsKnots.reduce((sum, knots, i) => sum + model.distanceNm[i] / knots, 0),
  };
  const slowest = Math.min(...speedsKnots);
  const fastest = Math.max(...speedsKnots);
  const costs = new Float64Array(model.shipCount).fill(Infinity);
  for (const ship of sizes[r].usableShips)
    if (
      model.shipMinKnots[ship] <= slowest &&
      fastest <= model.shipMaxKnots[ship] &&
      keepsCo2Limit(model, ship, size, sailing)
    )
      costs[ship] = shipCost(model, ship, size, runningTonnes(model, ship, size, sailing));
  return costs;
}

/**
 * The cheapest ships for all targets at their speeds, each route then at its own best speeds. Null if
 * there are too few. `kept[r]` are ships that route `r` holds on to; by default, its pinned ones.
 */
export function assign(
  network: Network,
  targets: readonly Target[],
  kept = network.models.map(({ pinnedShips }): readonly number[] => pinnedShips),
): Schedule | null {
  const wanted = targets.map(({ size }, r) => size - kept[r].length);
  const costs = targets.map((target, r) => (wanted[r] > 0 ? costsAt(network, r, target) : new Float64Array(0)));
  const held = kept.flat();
  for (const row of costs) for (const ship of held) row[ship] = Infinity;
  const routeOf = cheapestAssignment(costs, wanted, network.weeklyCost.length);
  if (!routeOf) return null;
  const fleets = kept.map((ships) => [...ships]);
  routeOf.forEach((r, ship) => fleets[r]?.push(ship));
  const schedule = fleets.map((ships, r) => deploy(network.models[r], ships));
  return schedule.every((deployment) => deployment !== null) ? schedule : null;
}

/** The transportation problem by shortest augmenting paths. Gives each ship's route, or -1. */
function cheapestAssignment(
  costs: readonly Float64Array[],
  wanted: readonly number[],
  shipCount: number,
): Int32Array | null {
  const routeOf = new Int32Array(shipCount).fill(-1);
  const price = new Float64Array(shipCount);
  const distance = new Float64Array(shipCount);
  const reachedFrom = new Int32Array(shipCount);
  const settled = new Uint8Array(shipCount);
  // For each route on the path, the ship that it gives up.
  const givesUp = new Int32Array(costs.length);

  for (const start of wanted.flatMap((count, r) => new Array<number>(count).fill(r))) {
    distance.fill(Infinity);
    settled.fill(0);
    let route = start;
    let base = 0;
    let nearest = -1;
    for (let length = 0; route >= 0; route = routeOf[nearest]) {
      const row = costs[route];
      givesUp[route] = nearest;
      if (nearest >= 0) base = length - row[nearest] - price[nearest];
      nearest = -1;
      for (let ship = 0, least = Infinity; ship < shipCount; ship++) {
        if (settled[ship]) continue;
        const through = base + row[ship] + price[ship];
        if (routeOf[ship] === route) {
          // Its own ships all cost it the same with their prices, so they are reached together.
          distance[ship] = route === start ? through : length;
          settled[ship] = 1;
          continue;
        }
        if (through < distance[ship]) {
          distance[ship] = through;
          reachedFrom[ship] = route;
        }
        if (distance[ship] < least) least = distance[(nearest = ship)];
      }
      if (nearest < 0) return null;
      length = distance[nearest];
    }
    for (let ship = 0; ship < shipCount; ship++) if (settled[ship]) price[ship] += distance[nearest] - distance[ship];
    for (let ship = nearest; ship >= 0; ship = givesUp[routeOf[ship]]) routeOf[ship] = reachedFrom[ship];
  }
  return routeOf;
}
