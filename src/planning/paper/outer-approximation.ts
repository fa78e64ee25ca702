import type { GLPK } from "glpk.js/node";
import type { Control } from "../control.js";
import { solveWithGlpk } from "../linear-program.js";
import { deploy } from "../model/deploy.js";
import type { FleetSizes, SizeResult } from "../model/fleet-sizes.js";
import { hoursAvailable, type RouteModel } from "../model/route-model.js";
import { OPTIMALITY_GAP, progressOf } from "../plan/outcome.js";
import { routeSearch, SizeSearch, type RouteSearch } from "../search/one-size.js";
import { PaperMilp } from "./paper-milp.js";

const MAX_MISTAKES = 4;
const WORK_TO_REFUTE = 1e6;

/**
 * The paper's Algorithm 2, once for each fleet size, since weekly fuel is linear only for a given size.
 *
 * GLPK is handed the MILP's tangents as its solutions reach them. When a solution needs no further
 * one it solves the whole MILP, so the result is the published algorithm's; and every round on the
 * way gives a plan and a bound, which GLPK does not report when it runs out of time.
 */
export function approximate(
  glpk: GLPK,
  model: RouteModel,
  fleetSizes: FleetSizes,
  sizes: readonly number[],
  segments: number,
  control: Control,
): SizeResult[] {
  const search = routeSearch(model, fleetSizes, control);
  const { standAlone } = search;
  // Until the MILP gives a size its bound, the cost of its cheapest ships at their slowest stands in.
  const results = sizes.map((size): SizeResult => ({ size, best: null, lowerBound: standAlone.fleetAtLeast(size) }));
  control.watch(() => progressOf(results));
  for (const result of results) if (!control.mustStop()) improve(result, glpk, search, segments);
  return results;
}

function improve(result: SizeResult, glpk: GLPK, search: RouteSearch, segments: number): void {
  const { model, standAlone, control } = search;
  const { size } = result;
  const milp = new PaperMilp(model, standAlone.ships, segments, size);
  const refine = (speedsKnots: number[]): boolean =>
    speedsKnots.filter((knots, leg) => milp.addTangentsAround(leg, knots)).length > 0;
  const refineAt = (factor: number): boolean =>
    refine(model.distanceNm.map(() => (factor * model.totalDistanceNm) / hoursAvailable(model, size)));
  [0.8, 1, 1.25].forEach(refineAt);

  for (let mistakes = 0; !control.mustStop();) {
    const { status, objective, values } = solveWithGlpk(glpk, milp.program, control.secondsLeft());
    // The true cost of the ships that the MILP picks, at their exact best speeds.
    const picked = values && deploy(model, milp.chosenShips(values));
    if (picked && picked.cost < (result.best?.cost ?? Infinity)) result.best = picked;
    if (status === "stopped") return;

    // GLPK now and then calls a feasible LP infeasible. At the root that is a failure, and deeper down
    // a bound that is too high. With other rows it takes another path.
    const bound = objective * milp.costUnit + model.fixedCost;
    if (!values || !picked || new SizeSearch(search, size, bound * (1 - OPTIMALITY_GAP), WORK_TO_REFUTE).run().best) {
      if (++mistakes > MAX_MISTAKES)
        throw new Error(`GLPK could not solve the MILP for ${size} ships; use the auto algorithm`);
      milp.program.rows.reverse();
      refineAt(1 + 0.17 * mistakes);
      continue;
    }
    result.lowerBound = Math.min(bound, result.best!.cost);
    if (!refine(milp.speedsKnots(values))) return;
    refine(picked.speedsKnots);
  }
}
