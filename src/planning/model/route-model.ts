import type { FuelAccounting, Route, Scenario } from "../scenario/document.js";

export const HOURS_PER_WEEK = 168;

/**
 * With beta 1 a leg burns the same at any speed, so it has no marginal cost to equalise. This slope
 * stands in for zero: such legs then give up their time first, at a relative cost of 1e-14.
 */
const FLATTEST_SLOPE = 1e-14;

/** One route and the fleet as flat arrays. Curve arrays are indexed by `ship * legCount + leg`. */
export interface RouteModel {
  route: Route;
  shipCount: number;
  legCount: number;
  pricePerTonne: number;
  fuelAccounting: FuelAccounting;
  berthHours: number;
  totalDistanceNm: number;
  distanceNm: number[];
  /** 0 where the leg sets no minimum. */
  legMinKnots: number[];
  /** Infinity where the leg sets no maximum. */
  legMaxKnots: number[];
  /** The ships that may sail it, ascending, and those of them that must. */
  allowedShips: number[];
  pinnedShips: number[];
  weeklyCost: number[];
  idleTonnesPerDay: number[];
  shipMinKnots: number[];
  shipMaxKnots: number[];
  /** A ship burns `burn * v ** (beta - 1)` tonnes on a leg. */
  burn: Float64Array;
  beta: Float64Array;
  /** One more hour on a leg saves `exp(logMarginal) * v ** beta` tonnes. */
  logMarginal: Float64Array;
}

/** Ships chosen for a route, as indices into the scenario's ships, with their speeds and cost. */
export interface Deployment {
  ships: number[];
  speedsKnots: number[];
  cost: number;
}

/** One model for each route of the scenario. */
export function routeModels(scenario: Scenario): RouteModel[] {
  const { ships } = scenario;
  const all = [...ships.keys()];
  const fleet = {
    shipCount: ships.length,
    pricePerTonne: scenario.bunkerPricePerTonne,
    fuelAccounting: scenario.fuelAccounting,
    weeklyCost: ships.map((ship) => ship.weeklyCost),
    idleTonnesPerDay: ships.map((ship) => ship.idleTonnesPerDay ?? 0),
    shipMinKnots: ships.map((ship) => ship.minSpeedKnots),
    shipMaxKnots: ships.map((ship) => ship.maxSpeedKnots),
  };
  const models = scenario.routes.map((route): RouteModel => {
    const { legs } = route;
    const cells = ships.length * legs.length;
    return {
      route,
      legCount: legs.length,
      berthHours: legs.reduce((sum, leg) => sum + leg.berthHours, 0),
      totalDistanceNm: legs.reduce((sum, leg) => sum + leg.distanceNm, 0),
      distanceNm: legs.map((leg) => leg.distanceNm),
      legMinKnots: legs.map((leg) => leg.minSpeedKnots ?? 0),
      legMaxKnots: legs.map((leg) => leg.maxSpeedKnots ?? Infinity),
      allowedShips: all.filter(
        (s) => (ships[s].pinnedRoute ?? route.name) === route.name && !ships[s].barredRoutes?.includes(route.name),
      ),
      pinnedShips: all.filter((s) => ships[s].pinnedRoute === route.name),
      burn: new Float64Array(cells),
      beta: new Float64Array(cells),
      logMarginal: new Float64Array(cells),
      ...fleet,
    };
  });

  const byName = new Map(models.map((model) => [model.route.name, model]));
  ships.forEach((ship, s) => {
    if (scenario.useLegCurves)
      for (const { route, leg, alpha, beta } of ship.legFuelCurves ?? [])
        setCurve(byName.get(route)!, s, leg - 1, alpha, beta);
    for (const model of models)
      for (let i = 0; i < model.legCount; i++)
        if (model.beta[s * model.legCount + i] === 0) setCurve(model, s, i, ship.fuelCurve.alpha, ship.fuelCurve.beta);
  });
  return models;
}

function setCurve(model: RouteModel, ship: number, leg: number, alpha: number, beta: number): void {
  const cell = ship * model.legCount + leg;
  model.burn[cell] = (alpha * model.distanceNm[leg]) / 24;
  model.beta[cell] = beta;
  model.logMarginal[cell] = Math.log((alpha * Math.max(beta - 1, FLATTEST_SLOPE)) / 24);
}

/** The hours that `size` ships leave for sailing and waiting in one round trip. */
export function hoursAvailable(model: RouteModel, size: number): number {
  return HOURS_PER_WEEK * size - model.berthHours;
}

/** Whether ships share every curve on this route. */
export function sameCurves({ burn, beta, legCount }: RouteModel, a: number, b: number): boolean {
  for (let i = 0; i < legCount; i++)
    if (burn[a * legCount + i] !== burn[b * legCount + i] || beta[a * legCount + i] !== beta[b * legCount + i])
      return false;
  return true;
}
