import { solve, study } from "../../src/planning/index.js";
import { UPGRADES } from "../../src/runs/stored/upgrades.js";
import { parseFindings, parsePlan, STORED_VERSION, storedText } from "../../src/runs/stored/versions.js";
import { paper } from "../support/scenarios.js";

let plan, infeasible, findings;

beforeAll(async () => {
  const scenario = paper({ useLegCurves: false });
  const explained = await study(scenario, { kind: "EXPLAIN" });
  const { sweep } = await study(scenario, { kind: "SWEEP", sweep: { hireFactor: { from: 1, to: 2, step: 1 } } });
  const { pricedPlan } = await study(scenario, {
    kind: "PRICE",
    given: { routes: [{ ships: explained.plan.routes[0].ships }] },
  });
  plan = explained.plan;
  findings = { sweep, explanation: explained.explanation, pricedPlan };
  infeasible = await solve(paper({ ships: scenario.ships.slice(0, 1) }));
});

test("what is stored today has a version, and reads back as it was", () => {
  expect(JSON.parse(storedText(plan)).version).toBe(STORED_VERSION);
  expect(parsePlan(storedText(plan))).toEqual(plan);
  expect(parsePlan(storedText(infeasible))).toEqual(infeasible);
  expect(parseFindings(storedText(findings))).toEqual(findings);
});

test("a step reaches each of its parts once, but not in what was stored after it", () => {
  const mark = (part) => void (part.marks = (part.marks ?? 0) + 1);
  const step = { plan: mark, findings: mark, pricedPlan: mark, summary: mark, route: mark, leg: mark, ship: mark };
  const read = (version) => {
    const stored = (result) => JSON.stringify({ ...result, version });
    return [parsePlan(stored(plan), [...UPGRADES, step]), parseFindings(stored(findings), [...UPGRADES, step])];
  };

  const [oldPlan, oldFindings] = read(STORED_VERSION);
  const { averaged, fuelBlind } = oldFindings.explanation.shipKnowledge;
  const plans = [oldPlan, oldFindings.pricedPlan, fuelBlind];
  const routeParts = plans.flatMap(({ routes: [route] }) => [route, ...route.legs, ...route.shipPlans]);
  const parts = [oldFindings, ...plans, ...routeParts, averaged, ...oldFindings.sweep.points];
  expect(parts.map(({ marks }) => marks)).toEqual(parts.map(() => 1));
  expect(read(STORED_VERSION + 1)).toEqual([plan, findings]);
});

test("a cost term that is newer than a stored plan is zero in it, or null with no plan", () => {
  const withoutTerm = (result) =>
    JSON.stringify(JSON.parse(storedText(result)), (key, value) =>
      ["fuelEuCost", "costs"].includes(key) ? undefined : value,
    );
  const { pricedPlan } = findings;
  expect(withoutTerm(plan)).not.toContain("fuelEuCost");
  expect(parsePlan(withoutTerm(plan))).toEqual(plan);
  expect(parsePlan(withoutTerm(infeasible))).toEqual(infeasible);
  expect(parseFindings(withoutTerm({ pricedPlan }))).toEqual({ pricedPlan });
});

test("a summary of the first release that has no plan has no costs", () => {
  const point = { totalCost: null, fuelCost: null, operatingCost: null, carbonCost: null };
  const prices = { ecaPricePerTonne: null, fuelEuPricePerTonneCo2e: null, fuelPrices: [] };
  const { sweep } = parseFindings(JSON.stringify({ sweep: { points: [point], breakpoints: [] } }));
  expect(sweep.points).toEqual([{ ...point, ...prices, costs: [], fuels: [] }]);
});

describe("a plan from before named fuels", () => {
  const ADDED = ["fuels", "auxFuelTonnes", "fuelEuShare", "legWaitingHours", "balanceTonnesCo2e"];
  /** Solves a scenario, and reads its plan back as if version 2 had stored it. */
  async function solvedThen(scenario) {
    const today = await solve(scenario);
    const withoutAdded = function (key, value) {
      return ADDED.includes(key) || (key === "fuelEu" && "cii" in this) ? undefined : value;
    };
    return { today, read: parsePlan(JSON.stringify({ ...today, version: 2 }, withoutAdded)) };
  }
  const fuelsOf = ({ fuels, routes: [route] }) => [fuels, route.fuels, ...route.shipPlans.map((ship) => ship.fuels)];

  test.each(["HFO", "LFO", "MGO", "LNG", "METHANOL"])("gains its one fuel, %s", async (bunkerFuel) => {
    const ships = paper().ships.map((ship) => ({ ...ship, idleTonnesPerDay: 3 }));
    const { today, read } = await solvedThen(paper({ bunkerFuel, ships, useLegCurves: false }));
    const near = (fuel) => ({ ...fuel, tonnes: expect.closeTo(fuel.tonnes, 6), cost: expect.closeTo(fuel.cost, 4) });
    expect(fuelsOf(read)).toEqual(fuelsOf(today).map(([fuel]) => [near(fuel)]));
  });

  test("with two fuels lists neither, and gives no figure that it did not keep", async () => {
    const scenario = paper({ ecaPricePerTonne: 800, year: 2027, useLegCurves: false });
    Object.assign(scenario.routes[0].legs[2], { ecaShare: 0.5, etsShare: 0.5 });
    const { today, read } = await solvedThen(scenario);
    const [route] = read.routes;
    expect(fuelsOf(read)).toEqual(fuelsOf(today).map(() => []));
    expect(read.fuelEu).toEqual({ ...today.fuelEu, balanceTonnesCo2e: null });
    expect(route.shipPlans[0]).toEqual({ ...today.routes[0].shipPlans[0], fuels: [], fuelEu: null });
    expect(route.legs).toEqual(today.routes[0].legs);
  });

  test("knows where a fleet size waits if it is the chosen one, or does not wait", async () => {
    const scenario = paper({ useLegCurves: false });
    scenario.ships.forEach((ship) => (ship.minSpeedKnots = 15));
    const { today, read } = await solvedThen(scenario);
    const [{ fleetSizes, ships }] = today.routes;
    const isKnown = ({ shipCount, waitingHours }) => shipCount === ships.length || waitingHours === 0;
    expect(fleetSizes.filter((size) => size.waitingHours > 0 && !isKnown(size))).not.toEqual([]);
    expect(read.routes[0].fleetSizes.map((size) => size.legWaitingHours)).toEqual(
      fleetSizes.map((size) => (isKnown(size) ? size.legWaitingHours : [])),
    );
  });
});

describe("a result from before berth windows", () => {
  const ADDED = ["remedies", "calls", "transitTimes", "fixedHours", "departureHourOfWeek", "windows", "missedWindows"];
  const storedThen = (result) =>
    JSON.stringify({ ...result, version: 3 }, (key, value) => (ADDED.includes(key) ? undefined : value));
  /** Today's result, but for what a stored one cannot tell. */
  const asKnown = (result) =>
    JSON.parse(JSON.stringify(result), (key, value) => {
      if (key === "hoursInHand" || key === "serviceChanges") return null;
      if (key === "remedies") return [];
      return key === "hours" ? expect.closeTo(value, 9) : value;
    });

  test.each([undefined, "2027-03-01T08:00:00+08:00"])("gains its pro forma, departing %s", async (firstDeparture) => {
    const scenario = paper({ useLegCurves: false });
    const transitLimits = [{ fromLeg: 10, toLeg: 1, maxHours: 400 }];
    Object.assign(scenario.routes[0], { firstDeparture, bufferHours: 30, transitLimits });
    const today = await solve(scenario);
    expect(today.routes[0].calls.findIndex(({ waitingHours }) => waitingHours > 0)).toBe(0);
    expect(parsePlan(storedThen(today))).toEqual(asKnown(today));
  });

  test("has no remedies, window costs or missed windows", () => {
    expect(infeasible.remedies).not.toEqual([]);
    expect(parsePlan(storedThen(infeasible))).toEqual(asKnown(infeasible));
    expect(parseFindings(storedThen(findings))).toEqual(asKnown(findings));
  });
});
