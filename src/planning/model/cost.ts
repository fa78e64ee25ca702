// The cost model that every algorithm shares.
import { HOURS_PER_WEEK, type RouteModel } from "./route-model.js";
import type { Speeds } from "./speeds.js";

type Sailing = Pick<Speeds, "logKnots" | "sailingHours">;

/** The share of a ship's round trip that the accounting counts. */
export function fuelWeight(model: RouteModel, size: number): number {
  return model.fuelAccounting === "WEEKLY" ? 1 / size : 1;
}

/** What one priced tonne burnt on a round trip adds to the total cost. */
export function tonneCost(model: RouteModel, size: number): number {
  return model.pricePerTonne * fuelWeight(model, size);
}

/** The priced tonnes that a ship does not burn idling for each hour that it sails instead. */
export function idleRate(model: RouteModel, ship: number): number {
  return (model.idleTonnesPerDay[ship] * model.waitingWeight) / 24;
}

/** One ship's equal share of the cargo's cost for an hour on a stretch, in priced tonnes. */
export function cargoRate(model: RouteModel, stretch: number, size: number): number {
  return model.cargoCostPerHour ? model.cargoCostPerHour[stretch] / (size * tonneCost(model, size)) : 0;
}

/** One ship's priced sea fuel for one round trip. */
export function seaTonnes({ burn, beta, stretchCount }: RouteModel, ship: number, logKnots: readonly number[]): number {
  let tonnes = 0;
  for (let i = 0, cell = ship * stretchCount; i < stretchCount; i++, cell++)
    tonnes += burn[cell] * Math.exp((beta[cell] - 1) * logKnots[i]);
  return tonnes;
}

/** All of one ship's cost that depends on the speeds, in priced tonnes. */
export function runningTonnes(
  model: RouteModel,
  ship: number,
  size: number,
  { logKnots, sailingHours }: Sailing,
): number {
  let tonnes = seaTonnes(model, ship, logKnots) - idleRate(model, ship) * sailingHours;
  if (model.cargoCostPerHour)
    for (let i = 0; i < model.stretchCount; i++)
      tonnes += cargoRate(model, i, size) * model.distanceNm[i] * Math.exp(-logKnots[i]);
  return tonnes;
}

/** One ship's part of the total cost, given its `runningTonnes`. */
export function shipCost(model: RouteModel, ship: number, size: number, running: number): number {
  const ifNeverSailing =
    (model.idleTonnesPerDay[ship] * (HOURS_PER_WEEK * size * model.waitingWeight + model.berthSurchargeHours)) / 24;
  return model.weeklyCost[ship] + model.fixedCost / size + tonneCost(model, size) * (running + ifNeverSailing);
}

/** The part of the total cost that falls to `ships` in a fleet of `size`. */
export function fleetCost(model: RouteModel, ships: readonly number[], size: number, speeds: Sailing): number {
  let cost = 0;
  for (const ship of ships) cost += shipCost(model, ship, size, runningTonnes(model, ship, size, speeds));
  return cost;
}

/** The CO2 of a ship's hour at berth or waiting. */
export function idleCo2Rate({ idleTonnesPerDay, tariff }: RouteModel, ship: number): number {
  return (idleTonnesPerDay[ship] * tariff.berths[0].co2Tonnes) / 24;
}

/** Whether a ship's CO2 for a round trip is within its limit. */
export function keepsCo2Limit(
  model: RouteModel,
  ship: number,
  size: number,
  { logKnots, sailingHours }: Sailing,
): boolean {
  const { co2Limit, curveBurn, beta, stretchCount, tariff } = model;
  if (!co2Limit) return true;
  let co2 = idleCo2Rate(model, ship) * (HOURS_PER_WEEK * size - sailingHours);
  for (let i = 0, cell = ship * stretchCount; i < stretchCount; i++, cell++)
    co2 += tariff.stretches[i].charges.co2Tonnes * curveBurn[cell] * Math.exp((beta[cell] - 1) * logKnots[i]);
  return co2 <= co2Limit[ship] * (1 + 1e-12);
}
