import { Control } from "./control.js";
import { loadGlpk } from "./linear-program.js";
import { fleetSizes, type FleetSizes, type SizeResult } from "./model/fleet-sizes.js";
import { routeModels, type RouteModel } from "./model/route-model.js";
import { DEFAULT_FLEET_SIZES, DEFAULT_SEGMENTS, optionProblems, type Algorithm, type SolveOptions } from "./options.js";
import { enumerate, enumerationProblems } from "./paper/enumeration.js";
import { approximate } from "./paper/outer-approximation.js";
import { whyRouteFails } from "./plan/no-plan.js";
import { bestOf, gapBetween, progressOf, statusOf } from "./plan/outcome.js";
import type { Plan, RoutePlan } from "./plan/plan.js";
import { fleetSizePlans, routePlan, total } from "./plan/route-plan.js";
import { verifyPlan } from "./plan/verify.js";
import type { Scenario, ScenarioDocument } from "./scenario/document.js";
import { parseScenario } from "./scenario/parse.js";
import { InputError, type Problem } from "./scenario/problems.js";
import { searchRoute } from "./search/one-route.js";

/** What a search ends with: plans for all routes, or the reason for having none. */
type Outcome = { routes: RoutePlan[]; lowerBound: number } | { reason: string; lowerBound: number | null };

/**
 * Finds the cheapest ships and speeds for a scenario. The search runs on the calling thread.
 * A scenario that no fleet can sail is not an error: its plan is `INFEASIBLE`.
 * @throws InputError for a bad document or option, or an algorithm that does not apply.
 */
export async function solve(document: ScenarioDocument, options: SolveOptions = {}): Promise<Plan> {
  const scenario = parseScenario(document);
  const { algorithm = "auto" } = options;
  const problems = [...optionProblems(options), ...algorithmProblems(scenario, algorithm)];
  if (problems.length > 0) throw new InputError(problems);

  const started = performance.now();
  const outcome = await planRoute(scenario, options, new Control(options));
  const plan = toPlan(scenario, algorithm, outcome);
  verifyPlan(scenario, plan);
  plan.solveMs = performance.now() - started;
  return plan;
}

/** What in a scenario the algorithm cannot handle. An algorithm never ignores a field. */
export function algorithmProblems(scenario: Scenario, algorithm: Algorithm): Problem[] {
  if (scenario.routes.length > 1)
    return [
      { path: ["routes"], code: "UNSUPPORTED", message: `a solve plans one route, not ${scenario.routes.length}` },
    ];
  return algorithm === "enumeration" ? enumerationProblems(scenario) : [];
}

async function planRoute(scenario: Scenario, options: SolveOptions, control: Control): Promise<Outcome> {
  const [model] = routeModels(scenario);
  const sizes = fleetSizes(model);
  if (sizes.workable.length === 0) return { reason: whyRouteFails(model, sizes), lowerBound: null };

  const listed = sizes.workable.slice(0, options.fleetSizes ?? DEFAULT_FLEET_SIZES);
  const results = await searchSizes(model, sizes, listed, options, control);
  const best = bestOf(results);
  const { lowerBound } = progressOf(results.filter((result) => sizes.contenders.includes(result.size)));
  if (!best) return { reason: "The search was stopped before it found a plan. Allow it more time.", lowerBound };

  const first = model.route.minShips ?? 1;
  const shown = Array.from({ length: (listed.at(-1) ?? 0) - first + 1 }, (_, k) => first + k);
  if (!shown.includes(best.ships.length)) shown.push(best.ships.length);
  return {
    routes: [routePlan(scenario, model, best, fleetSizePlans(scenario, model, sizes, shown, results))],
    lowerBound,
  };
}

async function searchSizes(
  model: RouteModel,
  sizes: FleetSizes,
  listed: number[],
  options: SolveOptions,
  control: Control,
): Promise<SizeResult[]> {
  const wanted = listed.length > sizes.contenders.length ? listed : sizes.contenders;
  switch (options.algorithm) {
    case "enumeration":
      return enumerate(model, wanted, control);
    case "outer-approximation":
      return approximate(await loadGlpk(), model, sizes, wanted, options.segments ?? DEFAULT_SEGMENTS, control);
    default:
      return searchRoute(model, sizes, listed, control);
  }
}

function toPlan({ fuelAccounting }: Scenario, algorithm: Algorithm, outcome: Outcome): Plan {
  const plan: Plan = {
    status: outcome.lowerBound === null ? "INFEASIBLE" : "UNKNOWN",
    reason: null,
    algorithm,
    fuelAccounting,
    totalCost: null,
    fuelCost: null,
    operatingCost: null,
    lowerBound: outcome.lowerBound,
    gap: null,
    solveMs: 0,
    routes: [],
  };
  if ("reason" in outcome) return { ...plan, reason: outcome.reason };
  const { routes } = outcome;
  const fuelCost = total(routes, (route) => route.fuelCost);
  const operatingCost = total(routes, (route) => route.operatingCost);
  const totalCost = fuelCost + operatingCost;
  // Rounding may put the bound a hair above the cost. Anything more is left for the check to refuse.
  const lowerBound =
    outcome.lowerBound <= totalCost * (1 + 1e-12) ? Math.min(outcome.lowerBound, totalCost) : outcome.lowerBound;
  const gap = gapBetween(totalCost, lowerBound);
  return {
    ...plan,
    status: statusOf(totalCost, lowerBound),
    totalCost,
    fuelCost,
    operatingCost,
    lowerBound,
    gap,
    routes,
  };
}
