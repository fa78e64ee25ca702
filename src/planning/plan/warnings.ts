import { awayDates } from "../model/eligibility.js";
import type { FuelCurve, Scenario } from "../scenario/document.js";
import { show } from "../scenario/problems.js";
import { counted } from "../wording.js";
import type { PlanWarning, RoutePlan } from "./plan.js";

export function planWarnings(scenario: Scenario, routes: readonly RoutePlan[]): PlanWarning[] {
  const hasFits = scenario.ships.some(
    ({ fuelCurve, legFuelCurves }) => isFitted(fuelCurve) || legFuelCurves?.some(isFitted),
  );
  const warnings: PlanWarning[] = [];
  const isInEu = routes.some(({ legs }) => legs.some(({ etsShare }) => etsShare > 0));
  if (scenario.carbonPricePerTonneCo2 && !isInEu)
    warnings.push({
      code: "NO_LEG_IN_EU",
      message: "The carbon price has no effect: no port is marked as EU, and no leg has an etsShare.",
    });
  const isInFuelEu = routes.some(({ shipPlans }) => shipPlans.some(({ fuelEu }) => fuelEu));
  if (scenario.fuelEuPricePerTonneCo2e && !isInFuelEu)
    warnings.push({
      code: "NO_LEG_IN_EU",
      message: "The pool's price has no effect: FuelEU applies from 2025, to legs with a port marked as EU or a share.",
    });
  if (scenario.horizonWeeks === undefined) warnings.push(...absenceWarnings(scenario, routes));
  // There can be one for every ship, so these come last.
  if (hasFits) warnings.push(...extrapolationWarnings(scenario, routes));
  return warnings;
}

/** One for each deployed ship that would not finish its first round trip. */
function absenceWarnings(scenario: Scenario, routes: readonly RoutePlan[]): PlanWarning[] {
  return scenario.ships.flatMap((ship): PlanWarning[] => {
    const route = ship.unavailable?.length ? routes.find(({ ships }) => ships.includes(ship.name)) : undefined;
    if (!route) return [];
    const weeks = route.ships.length;
    const [soonest] = awayDates(scenario, ship, 7 * weeks).sort((a, b) => a.from.localeCompare(b.from));
    if (!soonest) return [];
    const message = `${show(ship.name)} is unavailable from ${soonest.from}, within its first round trip of ${counted(weeks, "week")} on ${show(route.name)}. Give horizonWeeks to plan without it.`;
    return [{ code: "UNAVAILABLE_SOON", message }];
  });
}

const isFitted = ({ fittedMinKnots, fittedMaxKnots }: FuelCurve): boolean =>
  (fittedMinKnots ?? fittedMaxKnots) !== undefined;

/** One warning for each ship that sails outside the speeds that its curves were fitted on. */
function extrapolationWarnings({ ships, useLegCurves }: Scenario, routes: readonly RoutePlan[]): PlanWarning[] {
  const fleet = new Map(ships.map((ship) => [ship.name, ship]));
  return routes.flatMap((route) =>
    route.ships.flatMap((name): PlanWarning[] => {
      const { fuelCurve, legFuelCurves = [] } = fleet.get(name)!;
      const curves = route.legs.map(() => fuelCurve);
      for (const curve of useLegCurves ? legFuelCurves : [])
        if (curve.route === route.name) curves[curve.leg - 1] = curve;
      const outside = route.legs.flatMap((leg, i) => {
        const { fittedMinKnots = 0, fittedMaxKnots = Infinity } = curves[i];
        const knots = [leg.ecaSpeedKnots ?? [], leg.nonEcaSpeedKnots ?? []]
          .flat()
          .find((speed) => speed < fittedMinKnots - 0.005 || speed > fittedMaxKnots + 0.005);
        return knots === undefined
          ? []
          : [
              {
                number: leg.number,
                text: `from ${show(leg.from)} to ${show(leg.to)}, at ${knots.toFixed(2)} knots, on a curve fitted from ${fittedMinKnots} to ${fittedMaxKnots}`,
              },
            ];
      });
      if (outside.length === 0) return [];
      const others =
        outside.length > 1
          ? ` So it does on ${outside.length > 2 ? "legs" : "leg"} ${outside
              .slice(1)
              .map(({ number }) => number)
              .join(", ")}.`
          : "";
      const message = `${show(name)} sails outside the speeds that its fuel curve was fitted on: leg ${outside[0].number} of ${show(route.name)}, ${outside[0].text}.${others}`;
      return [{ code: "OUTSIDE_FITTED_SPEEDS", message }];
    }),
  );
}
