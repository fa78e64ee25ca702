// The cost model that every algorithm shares.
import { HOURS_PER_WEEK, hoursAvailable, type Deployment, type RouteModel } from "./route-model.js";
import { fits, sharedBox } from "./speed-box.js";
import { optimalSpeeds, toKnots, type Speeds } from "./speeds.js";

/** The share of a ship's round trip that the accounting counts. */
export function fuelWeight(model: RouteModel, size: number): number {
  return model.fuelAccounting === "WEEKLY" ? 1 / size : 1;
}

/** What one tonne burnt on a round trip adds to the total cost. */
export function tonneCost(model: RouteModel, size: number): number {
  return model.pricePerTonne * fuelWeight(model, size);
}

/** One ship's sea fuel for one round trip. */
export function seaTonnes({ burn, beta, legCount }: RouteModel, ship: number, logKnots: readonly number[]): number {
  let tonnes = 0;
  for (let i = 0, cell = ship * legCount; i < legCount; i++, cell++)
    tonnes += burn[cell] * Math.exp((beta[cell] - 1) * logKnots[i]);
  return tonnes;
}

/** One ship's fuel at berth and waiting, for one round trip. */
export function idleTonnes(model: RouteModel, ship: number, size: number, sailingHours: number): number {
  return (model.idleTonnesPerDay[ship] * Math.max(0, HOURS_PER_WEEK * size - sailingHours)) / 24;
}

/** One ship's part of the total cost, given its sea fuel for a round trip. */
export function shipCost(model: RouteModel, ship: number, size: number, tonnes: number, sailingHours: number): number {
  return model.weeklyCost[ship] + tonneCost(model, size) * (tonnes + idleTonnes(model, ship, size, sailingHours));
}

export function fleetCost(model: RouteModel, ships: readonly number[], { logKnots, sailingHours }: Speeds): number {
  let cost = 0;
  for (const ship of ships) cost += shipCost(model, ship, ships.length, seaTonnes(model, ship, logKnots), sailingHours);
  return cost;
}

/** The cheapest way for exactly these ships to sail the route, or null if they cannot. */
export function deploy(model: RouteModel, ships: readonly number[]): Deployment | null {
  const box = sharedBox(model, ships);
  const hours = hoursAvailable(model, ships.length);
  if (!box || !fits(box.fastestHours, hours)) return null;
  const speeds = optimalSpeeds(model, ships, box, hours);
  return {
    ships: ships.toSorted((a, b) => a - b),
    speedsKnots: toKnots(speeds.logKnots, box),
    cost: fleetCost(model, ships, speeds),
  };
}
