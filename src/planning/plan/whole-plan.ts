import type { Algorithm } from "../options.js";
import { fuelEuLimit } from "../regulation/emissions.js";
import type { Scenario } from "../scenario/document.js";
import { gapBetween, statusOf, type Outcome } from "./outcome.js";
import { COST_PARTS, type Plan } from "./plan.js";
import { total } from "./route-plan.js";
import { planWarnings } from "./warnings.js";

/** The plan that an outcome amounts to. It has not been checked yet. */
export function wholePlan(scenario: Scenario, algorithm: Algorithm, outcome: Outcome): Plan {
  const plan: Plan = {
    status: outcome.lowerBound === null ? "INFEASIBLE" : "UNKNOWN",
    reason: null,
    algorithm,
    fuelAccounting: scenario.fuelAccounting,
    totalCost: null,
    fuelCost: null,
    operatingCost: null,
    carbonCost: null,
    fuelEuCost: null,
    cargoCost: null,
    feeCost: null,
    undeployedCost: null,
    lowerBound: outcome.lowerBound,
    gap: null,
    co2Tonnes: null,
    fuelEu: null,
    solveMs: 0,
    warnings: [],
    shortage: null,
    oneByOne: null,
    routes: [],
  };
  if ("reason" in outcome) return Object.assign(plan, outcome);

  const routes = (plan.routes = outcome.routes.map((route) => route.plan));
  const deployed = new Set(routes.flatMap(({ ships }) => ships));
  plan.undeployedCost = total(scenario.ships, ({ name, undeployedWeeklyCost = 0 }) =>
    deployed.has(name) ? 0 : undeployedWeeklyCost,
  );
  for (const part of COST_PARTS) plan[part] = total(routes, (route) => route[part]);
  const totalCost = (plan.totalCost = total(COST_PARTS, (part) => plan[part]!) + plan.undeployedCost);
  // Rounding may put the bound a hair above the cost. Anything more is left for the check to refuse.
  const hair = 1e-10 * (totalCost - plan.undeployedCost + Math.abs(plan.undeployedCost));
  plan.lowerBound =
    outcome.lowerBound <= totalCost + hair ? Math.min(outcome.lowerBound, totalCost) : outcome.lowerBound;
  plan.gap = gapBetween(totalCost, plan.lowerBound);
  plan.status = statusOf(totalCost, plan.lowerBound);
  plan.co2Tonnes = total(routes, (route) => route.co2Tonnes);
  plan.warnings = planWarnings(scenario, routes);
  plan.oneByOne = outcome.oneByOne ?? null;

  const [megajoules, grams, penaltyEuros] = (["euMegajoules", "euGrams", "fuelEuEuros"] as const).map((field) =>
    total(outcome.routes, ({ charges }) => charges[field]),
  );
  const limitGramsPerMj = fuelEuLimit(scenario.year);
  if (limitGramsPerMj !== null && megajoules > 0)
    plan.fuelEu = { intensityGramsPerMj: grams / megajoules, limitGramsPerMj, penaltyEuros };
  return plan;
}
