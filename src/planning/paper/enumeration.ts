import type { Control } from "../control.js";
import { fleetCost } from "../model/cost.js";
import type { SizeResult } from "../model/fleet-sizes.js";
import { hoursAvailable, type RouteModel } from "../model/route-model.js";
import { sharedBox } from "../model/speed-box.js";
import { progressOf } from "../plan/outcome.js";
import type { Scenario } from "../scenario/document.js";
import { show, type Path, type Problem } from "../scenario/problems.js";
import { byCost, totalCost } from "../search/pool.js";

/**
 * The paper's Algorithm 1: for each fleet size, one speed on all legs and the cheapest ships at it.
 * Where that speed is under the minimum, the paper drops the size; here the ships sail at the minimum and wait.
 */
export function enumerate(model: RouteModel, sizes: readonly number[], control: Control): SizeResult[] {
  const box = sharedBox(model, [0])!;
  const floor = model.weeklyCost.reduce((sum, cost) => sum + Math.min(0, cost), model.fixedCost);
  const results = sizes.map((size): SizeResult => ({ size, best: null, lowerBound: floor }));
  control.watch(() => progressOf(results));
  for (const result of results) {
    const { size } = result;
    const knots = Math.min(
      Math.max(model.totalDistanceNm / hoursAvailable(model, size), box.minKnots[0]),
      box.maxKnots[0],
    );
    const speedsKnots = model.distanceNm.map(() => knots);
    const logKnots = speedsKnots.map(Math.log);
    const isOpen = ({ ship }: { ship: number }): number => (model.pinnedShips.includes(ship) ? 0 : 1);
    const ranked = model.allowedShips
      .map((ship) => ({
        ship,
        cost: fleetCost(model, [ship], size, { logKnots, sailingHours: model.totalDistanceNm / knots }),
      }))
      .sort((a, b) => isOpen(a) - isOpen(b) || byCost(a, b));
    const ships = ranked
      .slice(0, size)
      .map(({ ship }) => ship)
      .sort((a, b) => a - b);
    result.lowerBound = totalCost(ranked.slice(0, size));
    result.best = { ships, speedsKnots, cost: result.lowerBound };
    if (control.mustStop()) break;
  }
  return results;
}

/** One speed is optimal (Proposition 1) only if legs share curves and range, and ships share a range. */
export function enumerationProblems({ ships, routes, useLegCurves }: Scenario): Problem[] {
  const problems: Problem[] = [];
  const refuse = (path: Path, cause: string, remedy = "use the auto algorithm"): void =>
    void problems.push({
      path,
      code: "UNSUPPORTED",
      message: `enumeration sails every leg at one speed, which need not be optimal when ${cause}; ${remedy}`,
    });

  const [{ legs }] = routes;
  const varied = ships.findIndex(({ fuelCurve, legFuelCurves = [] }) => {
    const { alpha, beta } = legFuelCurves.length === legs.length ? legFuelCurves[0] : fuelCurve;
    return useLegCurves && legFuelCurves.some((curve) => curve.alpha !== alpha || curve.beta !== beta);
  });
  if (varied >= 0)
    refuse(
      ["ships", varied, "legFuelCurves"],
      `${show(ships[varied].name)} burns differently from leg to leg`,
      "set useLegCurves to false, or use the auto algorithm",
    );

  for (const [field, tighter] of [
    ["minSpeedKnots", Math.max],
    ["maxSpeedKnots", Math.min],
  ] as const) {
    const common = ships[0][field];
    const ship = ships.findIndex((other) => other[field] !== common);
    if (ship >= 0) refuse(["ships", ship, field], "ships differ in speed range");
    const limits = legs.map((leg) => tighter(leg[field] ?? common, common));
    if (new Set(limits).size > 1)
      refuse(["routes", 0, "legs", limits.indexOf(tighter(...limits)), field], "legs differ in speed range");
  }
  return problems;
}
