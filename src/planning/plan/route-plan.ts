import { fuelWeight } from "../model/cost.js";
import { hoursAvailable, type Deployment, type RouteModel } from "../model/route-model.js";
import type { Charges } from "../model/tariff.js";
import { ciiRating, requiredCii } from "../regulation/emissions.js";
import type { Scenario } from "../scenario/document.js";
import type { FleetSizePlan, LegPlan, RoutePlan, ShipPlan } from "./plan.js";

export function total<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

const nothing = (): Charges => ({
  fuelTonnes: 0,
  ecaFuelTonnes: 0,
  co2Tonnes: 0,
  fuelCost: 0,
  carbonCost: 0,
  fuelEuCost: 0,
  fuelEuEuros: 0,
  euMegajoules: 0,
  euGrams: 0,
});

function add(sum: Charges, perTonne: Charges, tonnes: number): void {
  sum.fuelTonnes += tonnes * perTonne.fuelTonnes;
  sum.ecaFuelTonnes += tonnes * perTonne.ecaFuelTonnes;
  sum.co2Tonnes += tonnes * perTonne.co2Tonnes;
  sum.fuelCost += tonnes * perTonne.fuelCost;
  sum.carbonCost += tonnes * perTonne.carbonCost;
  sum.fuelEuCost += tonnes * perTonne.fuelEuCost;
  sum.fuelEuEuros += tonnes * perTonne.fuelEuEuros;
  sum.euMegajoules += tonnes * perTonne.euMegajoules;
  sum.euGrams += tonnes * perTonne.euGrams;
}

/** A route's plan, with all that its fuel comes to. */
export interface CostedRoute {
  plan: RoutePlan;
  charges: Charges;
}

/** A deployment with its cost broken down by leg and by ship. */
export function costedRoute(
  scenario: Scenario,
  model: RouteModel,
  deployment: Deployment,
  fleetSizes: FleetSizePlan[],
): CostedRoute {
  const { route, tariff, stretchCount, curveBurn, beta } = model;
  const weight = fuelWeight(model, deployment.ships.length);
  const logKnots = deployment.speedsKnots.map(Math.log);
  const { sailingHours, waitingHours } = hoursOf(model, deployment);
  const bufferHours = route.bufferHours ?? 0;
  const stays = route.legs.map(
    ({ berthHours }, i) => berthHours + (i === tariff.waitingLeg ? bufferHours + waitingHours : 0),
  );
  const byLeg = route.legs.map(nothing);
  const charges = nothing();

  const shipPlans = deployment.ships.map((s): ShipPlan => {
    const { name, weeklyCost: operatingCost, idleTonnesPerDay, deadweightTonnes } = scenario.ships[s];
    const own = nothing();
    tariff.stretches.forEach((stretch, i) => {
      const tonnes =
        weight * curveBurn[s * stretchCount + i] * Math.exp((beta[s * stretchCount + i] - 1) * logKnots[i]);
      add(own, stretch.charges, tonnes);
      add(byLeg[stretch.leg], stretch.charges, tonnes);
    });
    const seaFuelTonnes = own.fuelTonnes;
    const idleFuelTonnes = (weight * (idleTonnesPerDay ?? 0) * total(stays, (hours) => hours)) / 24;
    if (idleTonnesPerDay)
      stays.forEach((hours, i) => add(own, tariff.berths[i], (weight * idleTonnesPerDay * hours) / 24));
    add(charges, own, 1);

    const { ecaFuelTonnes, co2Tonnes, fuelCost, carbonCost, fuelEuCost } = own;
    const required = deadweightTonnes ? requiredCii(deadweightTonnes, scenario.year) : null;
    const attained = (1e6 * co2Tonnes) / weight / (deadweightTonnes! * model.totalDistanceNm);
    const cii = required === null ? null : { attained, required, rating: ciiRating(attained, required) };
    return {
      name,
      seaFuelTonnes,
      idleFuelTonnes,
      ecaFuelTonnes,
      co2Tonnes,
      fuelCost,
      carbonCost,
      fuelEuCost,
      operatingCost,
      totalCost: fuelCost + carbonCost + fuelEuCost + operatingCost,
      cii,
    };
  });

  const speeds = legSpeeds(model, deployment);
  let clock = route.firstDeparture === undefined ? null : Date.parse(route.firstDeparture);
  const after = (hours: number): string | null =>
    clock === null ? null : new Date(1000 * Math.round((clock += 3_600_000 * hours) / 1000)).toISOString();
  const legs = route.legs.map(
    ({ from, to, distanceNm, berthHours, cargoCostPerHour = 0, portFee = 0, canalFee = 0 }, i): LegPlan => {
      const { speedKnots, ecaSpeedKnots, nonEcaSpeedKnots } = speeds[i];
      const hours = distanceNm / speedKnots;
      const { fuelTonnes, ecaFuelTonnes, co2Tonnes, fuelCost, carbonCost, fuelEuCost } = byLeg[i];
      return {
        number: i + 1,
        from,
        to,
        distanceNm,
        speedKnots,
        ecaSpeedKnots,
        nonEcaSpeedKnots,
        sailingHours: hours,
        berthHours,
        departsAt: after(stays[i - 1] ?? 0),
        arrivesAt: after(hours),
        waitingHours: stays[i] - berthHours,
        fuelTonnes,
        ecaFuelTonnes,
        co2Tonnes,
        etsShare: tariff.etsShares[i],
        fuelCost,
        carbonCost,
        fuelEuCost,
        cargoCost: cargoCostPerHour * hours,
        feeCost: portFee + canalFee,
      };
    },
  );

  const { fuelCost, carbonCost, fuelEuCost, ecaFuelTonnes, co2Tonnes } = charges;
  const operatingCost = total(shipPlans, (ship) => ship.operatingCost);
  const cargoCost = total(legs, (leg) => leg.cargoCost);
  const feeCost = total(legs, (leg) => leg.feeCost);
  const plan: RoutePlan = {
    name: route.name,
    ships: shipPlans.map((ship) => ship.name),
    totalCost: fuelCost + operatingCost + carbonCost + fuelEuCost + cargoCost + feeCost,
    fuelCost,
    operatingCost,
    carbonCost,
    fuelEuCost,
    cargoCost,
    feeCost,
    seaFuelTonnes: total(shipPlans, (ship) => ship.seaFuelTonnes),
    idleFuelTonnes: total(shipPlans, (ship) => ship.idleFuelTonnes),
    ecaFuelTonnes,
    co2Tonnes,
    sailingHours,
    berthHours: total(legs, (leg) => leg.berthHours),
    bufferHours,
    waitingHours,
    legs,
    shipPlans,
    fleetSizes,
  };
  return { plan, charges };
}

/** Each leg's speed over its whole length, and inside and outside its emission control area. */
export function legSpeeds(
  { route, tariff }: RouteModel,
  { speedsKnots }: Deployment,
): Pick<LegPlan, "speedKnots" | "ecaSpeedKnots" | "nonEcaSpeedKnots">[] {
  let stretch = 0;
  return route.legs.map(({ distanceNm, ecaShare = 0 }) => {
    const nonEcaSpeedKnots = ecaShare < 1 ? speedsKnots[stretch++] : null;
    const ecaSpeedKnots = ecaShare > 0 ? speedsKnots[stretch++] : null;
    const isSplit = ecaSpeedKnots !== null && nonEcaSpeedKnots !== null && ecaSpeedKnots !== nonEcaSpeedKnots;
    const speedKnots = isSplit
      ? distanceNm /
        (tariff.stretches[stretch - 2].distanceNm / nonEcaSpeedKnots +
          tariff.stretches[stretch - 1].distanceNm / ecaSpeedKnots)
      : speedsKnots[stretch - 1];
    return { speedKnots, ecaSpeedKnots, nonEcaSpeedKnots };
  });
}

export function hoursOf(
  model: RouteModel,
  { ships, speedsKnots }: Deployment,
): { sailingHours: number; waitingHours: number } {
  const sailingHours = speedsKnots.reduce((sum, knots, i) => sum + model.distanceNm[i] / knots, 0);
  const spare = hoursAvailable(model, ships.length) - sailingHours;
  // A schedule that uses all its time leaves only rounding.
  return { sailingHours, waitingHours: spare > 2e-10 * sailingHours ? spare : 0 };
}
