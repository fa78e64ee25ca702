// Costs ships and speeds by the model's formulas, from the scenario document alone. It shares no code
// with the model or the searches: only the regulations' own figures.
import {
  allowancesPerTonne,
  euShares,
  fuelEuPenaltyEurosPerTonne,
  portStatuses,
  requiredCii,
} from "../regulation/emissions.js";
import { CII, FUEL_FIGURES } from "../regulation/figures.js";
import type { FuelCurve, Route, Scenario, Ship } from "../scenario/document.js";

const SLACK = 1 + 1e-9;

/** A leg's speed outside and inside its emission control area. A part that it does not have is ignored. */
export type LegSpeeds = [nonEca: number, eca: number];

export interface Burnt {
  tonnes: number;
  co2Tonnes: number;
  fuelCost: number;
  carbonCost: number;
  fuelEuCost: number;
}

export interface Audit {
  /** Every limit that is broken. */
  breaches: string[];
  legs: (Burnt & { hours: number })[];
  ships: { ship: Ship; sea: Burnt; idle: Burnt }[];
  waitingHours: number;
  cargoCost: number;
  feeCost: number;
  /** All of the route's costs, and that less what its ships would cost undeployed. */
  totalCost: number;
  netCost: number;
}

const none = (): Burnt => ({ tonnes: 0, co2Tonnes: 0, fuelCost: 0, carbonCost: 0, fuelEuCost: 0 });

export class RouteAuditor {
  private readonly curves = new Map<Ship, FuelCurve[]>();
  private readonly pinned: Ship[];
  private readonly shares: { sea: number[]; berth: number[] };
  /** For the bunker fuel and the ECA fuel: what a curve's tonne becomes, if all of it is within the EU's rules. */
  private readonly rates: Burnt[];

  constructor(
    private readonly scenario: Scenario,
    private readonly route: Route,
    statuses = portStatuses(scenario),
  ) {
    const { bunkerFuel = "HFO", ecaFuel = "MGO", carbonPricePerTonneCo2 = 0, currencyPerEuro = 0 } = scenario;
    this.pinned = scenario.ships.filter((ship) => ship.pinnedRoute === route.name);
    this.shares = euShares(route.legs, statuses);
    this.rates = [bunkerFuel, ecaFuel].map((fuel, isEca) => {
      const tonnes = FUEL_FIGURES[bunkerFuel].megajoulesPerKg / FUEL_FIGURES[fuel].megajoulesPerKg;
      return {
        tonnes,
        co2Tonnes: tonnes * FUEL_FIGURES[fuel].co2,
        fuelCost: tonnes * (isEca ? (scenario.ecaPricePerTonne ?? NaN) : scenario.bunkerPricePerTonne),
        carbonCost: carbonPricePerTonneCo2 && tonnes * carbonPricePerTonneCo2 * allowancesPerTonne(fuel, scenario),
        fuelEuCost: currencyPerEuro && tonnes * currencyPerEuro * fuelEuPenaltyEurosPerTonne(fuel, scenario),
      };
    });
  }

  audit(ships: readonly Ship[], speeds: readonly LegSpeeds[]): Audit {
    const { legs, bufferHours = 0 } = this.route;
    const weight = this.scenario.fuelAccounting === "FULL_ROUND_TRIP" ? 1 : 1 / ships.length;
    const parts: { leg: number; isEca: number; knots: number; logKnots: number; hours: number }[] = [];
    const audit: Audit = {
      breaches: [],
      legs: legs.map(() => Object.assign(none(), { hours: 0 })),
      ships: [],
      waitingHours: 168 * ships.length - bufferHours,
      cargoCost: 0,
      feeCost: 0,
      totalCost: 0,
      netCost: 0,
    };
    legs.forEach(({ distanceNm, berthHours, ecaShare = 0, cargoCostPerHour = 0, portFee = 0, canalFee = 0 }, leg) => {
      [1 - ecaShare, ecaShare].forEach((share, isEca) => {
        if (share === 0) return;
        const knots = speeds[leg][isEca];
        parts.push({ leg, isEca, knots, logKnots: Math.log(knots), hours: (share * distanceNm) / knots });
        audit.legs[leg].hours += (share * distanceNm) / knots;
      });
      audit.waitingHours -= audit.legs[leg].hours + berthHours;
      audit.cargoCost += cargoCostPerHour * audit.legs[leg].hours;
      audit.feeCost += portFee + canalFee;
    });

    const waitingLeg = this.waitingLeg();
    let undeployed = 0;
    audit.totalCost = audit.cargoCost + audit.feeCost;
    for (const ship of ships) {
      const curves = this.curvesOf(ship);
      const [sea, idle] = [none(), none()];
      for (const { leg, isEca, logKnots, hours } of parts) {
        const tonnes = (weight * curves[leg].alpha * Math.exp(curves[leg].beta * logKnots) * hours) / 24;
        burn(sea, this.rates[isEca], tonnes, this.shares.sea[leg]);
        burn(audit.legs[leg], this.rates[isEca], tonnes, this.shares.sea[leg]);
      }
      for (let leg = 0; ship.idleTonnesPerDay && leg < legs.length; leg++) {
        const hours = legs[leg].berthHours + (leg === waitingLeg ? bufferHours + Math.max(0, audit.waitingHours) : 0);
        burn(idle, this.rates[0], (weight * ship.idleTonnesPerDay * hours) / 24, this.shares.berth[leg]);
      }
      audit.ships.push({ ship, sea, idle });
      audit.totalCost += ship.weeklyCost + moneyOf(sea) + moneyOf(idle);
      undeployed += ship.undeployedWeeklyCost ?? 0;
    }
    audit.netCost = audit.totalCost - undeployed;
    this.checkRoute(audit, parts);
    this.checkShips(
      audit,
      parts.map(({ knots }) => knots),
      weight,
    );
    return audit;
  }

  private checkRoute(
    { breaches, ships, legs: sailed, waitingHours }: Audit,
    parts: { leg: number; knots: number }[],
  ): void {
    const { name, legs, transitLimits = [], minShips = 1, maxShips = Infinity } = this.route;
    const count = ships.length;
    if (count < minShips || count > maxShips)
      breaches.push(`${name} cannot have ${count} ships, given its ${count < minShips ? "minShips" : "maxShips"}`);
    if (!(waitingHours >= 168 * count * (1 - SLACK)))
      breaches.push(
        `${count} ships cannot keep ${name} weekly: the round trip is ${excessText(-waitingHours)} too long`,
      );
    for (const { leg, knots } of parts)
      if (!(knots >= (legs[leg].minSpeedKnots ?? 0) && knots <= (legs[leg].maxSpeedKnots ?? Infinity)))
        breaches.push(`leg ${leg + 1} of ${name} does not allow ${knots} knots`);
    for (const { fromLeg, toLeg, maxHours } of transitLimits) {
      let hours = sailed[toLeg - 1].hours;
      for (let leg = fromLeg - 1; leg !== toLeg - 1; leg = (leg + 1) % legs.length)
        hours += sailed[leg].hours + legs[leg].berthHours;
      if (hours > maxHours * SLACK)
        breaches.push(
          `legs ${fromLeg} to ${toLeg} of ${name} take ${excessText(hours - maxHours)} more than their transit limit of ${maxHours} hours`,
        );
    }
    for (const pinned of this.pinned)
      if (!ships.some(({ ship }) => ship === pinned)) breaches.push(`${pinned.name} is pinned to ${name}`);
  }

  private checkShips({ breaches, ships }: Audit, speeds: number[], weight: number): void {
    const { planningDate = "", worstCiiRating = "E", year } = this.scenario;
    const { name: route, legs, requiredCapacityTeu = 0 } = this.route;
    const [slowest, fastest] = [Math.min(...speeds), Math.max(...speeds)];
    const depth = legs.reduce((least, { maxDraftMetres = Infinity }) => Math.min(least, maxDraftMetres), Infinity);
    for (const { ship, sea, idle } of ships) {
      const { name, deadweightTonnes = NaN } = ship;
      if (!(slowest >= ship.minSpeedKnots && fastest <= ship.maxSpeedKnots))
        breaches.push(
          `${name} cannot sail at ${slowest < ship.minSpeedKnots ? slowest : fastest} knots; its range is ${ship.minSpeedKnots} to ${ship.maxSpeedKnots}`,
        );
      if ((ship.pinnedRoute ?? route) !== route || ship.barredRoutes?.includes(route))
        breaches.push(`${name} may not sail ${route}`);
      if ((ship.capacityTeu ?? 0) < requiredCapacityTeu)
        breaches.push(`${name} has less than the ${requiredCapacityTeu} TEU that ${route} requires`);
      if ((ship.draftMetres ?? 0) > depth) breaches.push(`${name} draws more than the ${depth} m that ${route} allows`);
      if (ship.unavailable?.some(({ from, to }) => from <= planningDate && planningDate <= to))
        breaches.push(`${name} is unavailable on ${planningDate}`);
      if (worstCiiRating === "E") continue;
      const attained =
        (1e6 * (sea.co2Tonnes + idle.co2Tonnes)) /
        weight /
        deadweightTonnes /
        legs.reduce((sum, leg) => sum + leg.distanceNm, 0);
      if (!(attained <= CII.boundaries[worstCiiRating] * requiredCii(deadweightTonnes, year)! * SLACK))
        breaches.push(`${name} has a CII of ${attained.toFixed(2)}, worse than rating ${worstCiiRating}`);
    }
  }

  /** The leg that ends at the first port that no transit limit passes through, or else at the first port. */
  private waitingLeg(): number {
    const { legs, transitLimits = [] } = this.route;
    const isPassed = (leg: number): boolean =>
      transitLimits.some(
        ({ fromLeg, toLeg }) =>
          (leg + 1 - fromLeg + legs.length) % legs.length < (toLeg - fromLeg + legs.length) % legs.length,
      );
    for (let port = 0; port < legs.length; port++)
      if (!isPassed((port + legs.length - 1) % legs.length)) return (port + legs.length - 1) % legs.length;
    return legs.length - 1;
  }

  private curvesOf(ship: Ship): FuelCurve[] {
    let curves = this.curves.get(ship);
    if (curves) return curves;
    curves = this.route.legs.map(() => ship.fuelCurve);
    if (this.scenario.useLegCurves)
      for (const curve of ship.legFuelCurves ?? []) if (curve.route === this.route.name) curves[curve.leg - 1] = curve;
    this.curves.set(ship, curves);
    return curves;
  }
}

/** Speeds that were rounded miss a limit by minutes. */
const excessText = (hours: number): string =>
  hours < 1 ? `${Number((60 * hours).toPrecision(2))} minutes` : `${hours.toFixed(1)} hours`;

function burn(sum: Burnt, rate: Burnt, tonnes: number, euShare: number): void {
  sum.tonnes += tonnes * rate.tonnes;
  sum.co2Tonnes += tonnes * rate.co2Tonnes;
  sum.fuelCost += tonnes * rate.fuelCost;
  sum.carbonCost += tonnes * euShare * rate.carbonCost;
  sum.fuelEuCost += tonnes * euShare * rate.fuelEuCost;
}

export const moneyOf = ({ fuelCost, carbonCost, fuelEuCost }: Burnt): number => fuelCost + carbonCost + fuelEuCost;
