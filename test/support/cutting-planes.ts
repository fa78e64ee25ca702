// The cost of given ships under every real cost and limit, by Kelley's cutting planes on an LP. It shares
// neither code nor method with the product, and has its own copy of the figures that it needs.
import loadHighs from "highs";

const highs = await loadHighs();
const FUELS = { HFO: [3.114, 40.5, 13.5], LFO: [3.151, 41, 13.2], MGO: [3.206, 42.7, 14.4] };
const YEARS = { 2024: [0.4, Infinity, 0.07], 2025: [0.7, 0.98, 0.09], 2026: [1, 0.98, 0.11], 2030: [1, 0.94, 0.215] };

/** The cost and the CO2 of a curve's tonne. */
function rates(scenario, isEca, share) {
  const [co2, energy, upstream] = FUELS[isEca ? "MGO" : scenario.bunkerFuel];
  const [phaseIn, limit] = YEARS[scenario.year];
  const intensity = upstream + (1000 * (co2 + 0.00005 * 25 + 0.00018 * 298)) / energy;
  const penalty = (Math.max(0, 1 - (91.16 * limit) / intensity) * energy * 2400) / 41;
  const allowances = phaseIn * (co2 + (scenario.year >= 2026 ? 0.00005 * 28 + 0.00018 * 265 : 0));
  const price =
    (isEca ? scenario.ecaPricePerTonne : scenario.bunkerPricePerTonne) +
    share * (allowances * (scenario.carbonPricePerTonneCo2 ?? 0) + penalty * (scenario.currencyPerEuro ?? 0));
  const tonnes = FUELS[scenario.bunkerFuel][1] / energy;
  return { cost: tonnes * price, co2: tonnes * co2 };
}

export function realRouteCost(scenario, route, ships) {
  const { legs, transitLimits = [] } = route;
  const count = ships.length;
  const isOut = (ship) =>
    ship.capacityTeu < route.requiredCapacityTeu ||
    legs.some((leg) => ship.draftMetres > leg.maxDraftMetres) ||
    ship.unavailable?.some(({ to }) => to >= scenario.planningDate);
  if (count < route.minShips || count > route.maxShips || ships.some(isOut)) return Infinity;

  const weight = scenario.fuelAccounting === "WEEKLY" ? 1 / count : 1;
  const eu = (port) =>
    Number(scenario.routes.some((other) => other.legs.some((leg) => leg.to === port && leg.portStatus === "EU")));
  const parts = legs.flatMap((leg, i) =>
    [1 - (leg.ecaShare ?? 0), leg.ecaShare ?? 0].flatMap((share, isEca) => {
      const miles = share * leg.distanceNm;
      const curves = ships.map(
        (ship) =>
          (scenario.useLegCurves && ship.legFuelCurves.find((c) => c.route === route.name && c.leg === i + 1)) ||
          ship.fuelCurve,
      );
      const least = miles / Math.min(leg.maxSpeedKnots ?? 99, ...ships.map((ship) => ship.maxSpeedKnots));
      const most = miles / Math.max(leg.minSpeedKnots ?? 0, ...ships.map((ship) => ship.minSpeedKnots));
      return share > 0
        ? [
            {
              i,
              miles,
              curves,
              least,
              most,
              ...rates(scenario, isEca, leg.etsShare ?? (eu(leg.from) + eu(leg.to)) / 2),
            },
          ]
        : [];
    }),
  );
  if (parts.some(({ least, most }) => least > most)) return Infinity;

  const spans = transitLimits.map(({ fromLeg, toLeg }) =>
    fromLeg <= toLeg
      ? [...legs.keys()].slice(fromLeg - 1, toLeg)
      : [...[...legs.keys()].slice(fromLeg - 1), ...[...legs.keys()].slice(0, toLeg)],
  );
  const waitingPort = (legs.find((_, i) => !spans.some((span) => span.slice(1).includes(i))) ?? legs[0]).from;
  const berthHours = legs.reduce((sum, leg) => sum + leg.berthHours, 0);
  const idle = weight * ships.reduce((sum, ship) => sum + (ship.idleTonnesPerDay ?? 0) / 24, 0);
  const waitingCost = idle * rates(scenario, 0, eu(waitingPort)).cost;
  const fixed = legs.reduce(
    (sum, leg) =>
      sum + (leg.portFee ?? 0) + (leg.canalFee ?? 0) + idle * leg.berthHours * rates(scenario, 0, eu(leg.to)).cost,
    ships.reduce((sum, ship) => sum + ship.weeklyCost, waitingCost * (168 * count - berthHours)),
  );

  // Column p is a part's hours, and column (1 + s) * parts + p is ship s's tonnes on it.
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 });
    const none = { indices: [], values: [] };
    const atMost = (limit, entries) =>
      model.addRow(-highs.infinity, limit, {
        indices: entries.map(([k]) => k),
        values: entries.map(([, value]) => value),
      });
    for (const part of parts)
      model.addCol((legs[part.i].cargoCostPerHour ?? 0) - waitingCost, part.least, part.most, none);
    ships.forEach(() => parts.forEach((part) => model.addCol(weight * part.cost, 0, highs.infinity, none)));
    atMost(
      168 * count - berthHours - (route.bufferHours ?? 0),
      parts.map((_, p) => [p, 1]),
    );
    spans.forEach((span, k) =>
      atMost(
        span.slice(0, -1).reduce((left, i) => left - legs[i].berthHours, transitLimits[k].maxHours),
        parts.flatMap(({ i }, p) => (span.includes(i) ? [[p, 1]] : [])),
      ),
    );
    const boundary = { A: 0.83, B: 0.94, C: 1.07, D: 1.19 }[scenario.worstCiiRating];
    for (const [s, ship] of boundary ? ships.entries() : []) {
      const allowed =
        (boundary *
          1984 *
          ship.deadweightTonnes ** 0.511 *
          (1 - YEARS[scenario.year][2]) *
          parts.reduce((sum, { miles }) => sum + miles, 0)) /
        1e6;
      const idleCo2 = ((ship.idleTonnesPerDay ?? 0) * rates(scenario, 0, 0).co2) / 24;
      atMost(
        allowed - idleCo2 * 168 * count,
        parts.flatMap(({ co2 }, p) => [[(1 + s) * parts.length + p, co2], ...(idleCo2 ? [[p, -idleCo2]] : [])]),
      );
    }

    for (let cuts = 1; cuts > 0;) {
      if (model.run().modelStatus === highs.constants.modelStatus.infeasible) return Infinity;
      const { colValue } = model.getSolution();
      const cost = fixed + model.getObjectiveValue();
      cuts = 0;
      parts.forEach(({ miles, curves }, p) =>
        curves.forEach(({ alpha, beta }, s) => {
          const [hours, column] = [colValue[p], (1 + s) * parts.length + p];
          const tonnes = (alpha * (miles / hours) ** beta * hours) / 24;
          if (tonnes - colValue[column] < 1e-8 * (1 + tonnes)) return;
          atMost(-beta * tonnes, [[column, -1], ...(beta > 1 ? [[p, ((1 - beta) * tonnes) / hours]] : [])]);
          cuts++;
        }),
      );
      if (cuts === 0) return cost;
    }
  });
}
