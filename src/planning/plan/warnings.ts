import type { Scenario } from "../scenario/document.js";
import { show } from "../scenario/problems.js";
import type { PlanWarning, RoutePlan } from "./plan.js";

/** One warning for each ship that sails outside the speeds that its curves were fitted on. */
export function extrapolationWarnings({ ships, useLegCurves }: Scenario, routes: readonly RoutePlan[]): PlanWarning[] {
  const fleet = new Map(ships.map((ship) => [ship.name, ship]));
  return routes.flatMap((route) =>
    route.ships.flatMap((name): PlanWarning[] => {
      const { fuelCurve, legFuelCurves = [] } = fleet.get(name)!;
      const curves = route.legs.map(() => fuelCurve);
      for (const curve of useLegCurves ? legFuelCurves : [])
        if (curve.route === route.name) curves[curve.leg - 1] = curve;
      const outside = route.legs.flatMap((leg, i) => {
        const { fittedMinKnots = 0, fittedMaxKnots = Infinity } = curves[i];
        const knots = [leg.speedKnots].find(
          (speed) => speed < fittedMinKnots - 0.005 || speed > fittedMaxKnots + 0.005,
        );
        return knots === undefined
          ? []
          : [
              {
                number: leg.number,
                text: `${knots.toFixed(2)} knots, on a curve fitted from ${fittedMinKnots} to ${fittedMaxKnots}`,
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
      const message = `${show(name)} sails outside the speeds that its fuel curve was fitted on: leg ${outside[0].number} of ${show(route.name)} at ${outside[0].text}.${others}`;
      return [{ code: "OUTSIDE_FITTED_SPEEDS", message }];
    }),
  );
}
