import {
  allowancesPerTonne,
  euShares,
  fuelEuIntensity,
  fuelEuPenaltyEurosPerTonne,
  type PortStatuses,
} from "../regulation/emissions.js";
import { FUEL_FIGURES } from "../regulation/figures.js";
import type { Route, Scenario, TransitLimit } from "../scenario/document.js";

/** What comes of burning fuel. In a tariff these are per tonne of a ship's curve, which is in bunker fuel. */
export interface Charges {
  fuelTonnes: number;
  ecaFuelTonnes: number;
  co2Tonnes: number;
  fuelCost: number;
  carbonCost: number;
  fuelEuCost: number;
  fuelEuEuros: number;
  /** The energy within FuelEU, and the greenhouse gas that goes with it. */
  euMegajoules: number;
  euGrams: number;
}

/** A leg, or the part of it inside or outside an emission control area. Each has its own speed. */
export interface Stretch {
  leg: number;
  distanceNm: number;
  isEca: boolean;
  charges: Charges;
}

export interface Tariff {
  stretches: Stretch[];
  etsShares: number[];
  /** For the stay after each leg. */
  berths: Charges[];
  /** The leg after which ships spend their buffer and wait: the first port that is inside no transit limit. */
  waitingLeg: number;
}

export const costOf = ({ fuelCost, carbonCost, fuelEuCost }: Charges): number => fuelCost + carbonCost + fuelEuCost;

/** The legs that a limit covers, from 0, in sailing order. */
export function legsWithin({ fromLeg, toLeg }: TransitLimit, legCount: number): number[] {
  return Array.from({ length: ((toLeg - fromLeg + legCount) % legCount) + 1 }, (_, k) => (fromLeg - 1 + k) % legCount);
}

/** Returns the function that gives a route its tariff. */
export function tariffs(scenario: Scenario, statuses: PortStatuses): (route: Route) => Tariff {
  const { bunkerFuel = "HFO", ecaFuel = "MGO", carbonPricePerTonneCo2 = 0, currencyPerEuro = 0 } = scenario;
  const known = new Map<number, Charges>();
  const chargesFor = (isEca: boolean, share: number): Charges => {
    const key = share + (isEca ? 2 : 0);
    if (known.has(key)) return known.get(key)!;
    const fuel = isEca ? ecaFuel : bunkerFuel;
    const { co2, megajoulesPerKg } = FUEL_FIGURES[fuel];
    const tonnes = FUEL_FIGURES[bunkerFuel].megajoulesPerKg / megajoulesPerKg;
    const fuelEuEuros = tonnes * share * fuelEuPenaltyEurosPerTonne(fuel, scenario);
    const euMegajoules = tonnes * share * 1000 * megajoulesPerKg;
    const charges = {
      fuelTonnes: tonnes,
      ecaFuelTonnes: isEca ? tonnes : 0,
      co2Tonnes: tonnes * co2,
      fuelCost: tonnes * (isEca ? scenario.ecaPricePerTonne! : scenario.bunkerPricePerTonne),
      carbonCost: tonnes * share * carbonPricePerTonneCo2 * allowancesPerTonne(fuel, scenario),
      fuelEuCost: fuelEuEuros * currencyPerEuro,
      fuelEuEuros,
      euMegajoules,
      euGrams: euMegajoules * fuelEuIntensity(fuel, scenario),
    };
    known.set(key, charges);
    return charges;
  };

  return ({ legs, transitLimits = [] }) => {
    const { sea, berth } = euShares(legs, statuses);
    const stretches: Stretch[] = [];
    legs.forEach(({ distanceNm, ecaShare = 0 }, leg) => {
      if (ecaShare < 1)
        stretches.push({
          leg,
          distanceNm: distanceNm * (1 - ecaShare),
          isEca: false,
          charges: chargesFor(false, sea[leg]),
        });
      if (ecaShare > 0)
        stretches.push({ leg, distanceNm: distanceNm * ecaShare, isEca: true, charges: chargesFor(true, sea[leg]) });
    });
    const inside = new Set(transitLimits.flatMap((limit) => legsWithin(limit, legs.length).slice(0, -1)));
    const last = legs.length - 1;
    return {
      stretches,
      etsShares: sea,
      berths: berth.map((share) => chargesFor(false, share)),
      waitingLeg: [last, ...legs.keys()].find((leg) => !inside.has(leg)) ?? last,
    };
  };
}
