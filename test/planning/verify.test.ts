import { parseScenario, solve, VerificationError, verifyPlan } from "../../src/planning/index.js";
import { paper } from "../support/scenarios.js";

test.each([
  ["a wrong total", (plan) => (plan.totalCost += 1), /total cost/],
  ["a NaN", (plan) => (plan.fuelCost = NaN), /fuel cost/],
  ["a leg too slow for the schedule", (plan) => (plan.routes[0].legs[4].speedKnots -= 0.01), /cannot keep/],
  ["a speed beyond a ship", (plan) => (plan.routes[0].legs[1].speedKnots = 26), /cannot sail/],
  ["a speed beyond a leg", (_, scenario) => (scenario.routes[0].legs[0].maxSpeedKnots = 11), /does not allow/],
  ["a ship twice", (plan) => (plan.routes[0].ships[1] = "Ship 1"), /twice/],
  ["a stranger", (plan) => (plan.routes[0].ships[1] = "Other"), /not in the fleet/],
  ["too many ships", (_, scenario) => (scenario.routes[0].maxShips = 6), /cannot have 7 ships/],
  ["the other accounting", (_, scenario) => (scenario.fuelAccounting = "WEEKLY"), /fuel cost/],
  ["a wrong leg", (plan) => (plan.routes[0].legs[2].fuelTonnes *= 1.0001), /leg's fuel/],
  ["a wrong ship", (plan) => (plan.routes[0].shipPlans[2].totalCost += 1), /ship's cost/],
  ["a wrong fleet size", (plan) => (plan.routes[0].fleetSizes[8].totalCost += 1), /with 9 ships/],
  ["a bound above the cost", (plan) => (plan.lowerBound += 1), /above the cost/],
  ["an unproven optimum", (plan) => (plan.lowerBound -= 100), /does not prove/],
])("verifyPlan refuses %s", async (_, spoil, message) => {
  const scenario = parseScenario(paper());
  const plan = await solve(scenario);
  spoil(plan, scenario);
  expect(() => verifyPlan(scenario, plan)).toThrow(message);
  expect(() => verifyPlan(scenario, plan)).toThrow(VerificationError);
});
