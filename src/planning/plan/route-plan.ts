import { fuelWeight, idleTonnes, seaTonnes } from "../model/cost.js";
import type { FleetSizes, SizeResult } from "../model/fleet-sizes.js";
import { hoursAvailable, type Deployment, type RouteModel } from "../model/route-model.js";
import type { Scenario } from "../scenario/document.js";
import { whySizeFails } from "./no-plan.js";
import { statusOf } from "./outcome.js";
import type { FleetSizePlan, LegPlan, RoutePlan, ShipPlan } from "./plan.js";

export function total<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

/** A deployment with its cost broken down by leg and by ship. */
export function routePlan(
  scenario: Scenario,
  model: RouteModel,
  deployment: Deployment,
  fleetSizes: FleetSizePlan[],
): RoutePlan {
  const { ships, speedsKnots } = deployment;
  const { pricePerTonne, legCount, burn, beta } = model;
  const weight = fuelWeight(model, ships.length);
  const logKnots = speedsKnots.map(Math.log);
  const { sailingHours, waitingHours } = hoursOf(model, deployment);

  const legs = model.route.legs.map(({ from, to, distanceNm, berthHours }, i): LegPlan => {
    const speedKnots = speedsKnots[i];
    const fuelTonnes =
      weight * total(ships, (s) => burn[s * legCount + i] * Math.exp((beta[s * legCount + i] - 1) * logKnots[i]));
    const fuelCost = pricePerTonne * fuelTonnes;
    return {
      number: i + 1,
      from,
      to,
      distanceNm,
      speedKnots,
      sailingHours: distanceNm / speedKnots,
      berthHours,
      fuelTonnes,
      fuelCost,
    };
  });
  const shipPlans = ships.map((s): ShipPlan => {
    const { name, weeklyCost: operatingCost } = scenario.ships[s];
    const seaFuelTonnes = weight * seaTonnes(model, s, logKnots);
    const idleFuelTonnes = weight * idleTonnes(model, s, ships.length, sailingHours);
    const fuelCost = pricePerTonne * (seaFuelTonnes + idleFuelTonnes);
    return { name, seaFuelTonnes, idleFuelTonnes, fuelCost, operatingCost, totalCost: fuelCost + operatingCost };
  });
  const fuelCost = total(shipPlans, (ship) => ship.fuelCost);
  const operatingCost = total(shipPlans, (ship) => ship.operatingCost);
  return {
    name: model.route.name,
    ships: shipPlans.map((ship) => ship.name),
    totalCost: fuelCost + operatingCost,
    fuelCost,
    operatingCost,
    seaFuelTonnes: total(shipPlans, (ship) => ship.seaFuelTonnes),
    idleFuelTonnes: total(shipPlans, (ship) => ship.idleFuelTonnes),
    sailingHours,
    berthHours: model.berthHours,
    waitingHours,
    legs,
    shipPlans,
    fleetSizes,
  };
}

/** The paper's Table 5: a row for each of `shown`, from what the search found. */
export function fleetSizePlans(
  scenario: Scenario,
  model: RouteModel,
  sizes: FleetSizes,
  shown: readonly number[],
  results: readonly SizeResult[],
): FleetSizePlan[] {
  const bySize = new Map(results.map((result) => [result.size, result]));
  return shown.map((shipCount): FleetSizePlan => {
    const result = bySize.get(shipCount);
    const best = result?.best;
    const hours = best && hoursOf(model, best);
    return {
      shipCount,
      status: best ? statusOf(best.cost, result.lowerBound) : result ? "UNKNOWN" : "INFEASIBLE",
      reason: best
        ? null
        : result
          ? "the search stopped before it reached this size"
          : whySizeFails(model, sizes, shipCount),
      ships: best?.ships.map((s) => scenario.ships[s].name) ?? [],
      totalCost: best?.cost ?? null,
      lowerBound: result?.lowerBound ?? null,
      speedsKnots: best?.speedsKnots ?? [],
      averageSpeedKnots: hours ? model.totalDistanceNm / hours.sailingHours : null,
      waitingHours: hours?.waitingHours ?? null,
    };
  });
}

function hoursOf(
  model: RouteModel,
  { ships, speedsKnots }: Deployment,
): { sailingHours: number; waitingHours: number } {
  const sailingHours = speedsKnots.reduce((sum, knots, i) => sum + model.distanceNm[i] / knots, 0);
  const spare = hoursAvailable(model, ships.length) - sailingHours;
  // A schedule that uses all its time leaves only rounding.
  return { sailingHours, waitingHours: spare > 1e-11 * sailingHours ? spare : 0 };
}
