import { readFileSync } from "node:fs";
import { parseScenario, readScenario, solve } from "../../src/planning/index.js";
import { deploy } from "../../src/planning/speeds/deploy.js";
import { routeModels } from "../../src/planning/model/build-models.js";
import {
  allowancesPerTonne,
  ciiRating,
  euShares,
  fuelEuIntensity,
  fuelEuLimit,
  fuelEuPenaltyEuros,
  requiredCii,
} from "../../src/planning/regulation/emissions.js";
import { bestBySize, networkOptimum } from "../support/brute-force.js";
import { realRouteCost } from "../support/cutting-planes.js";
import {
  cases,
  expectClose,
  expectOptimum,
  forSeeds,
  paper,
  randomScenario,
  withRealCosts,
  seeds,
} from "../support/scenarios.js";

test.each(cases("real-costs"))("$name", async ({ scenario, expected }) => {
  const plan = await solve(scenario);
  expect(plan.status).toBe("OPTIMAL");
  expectClose(plan.totalCost, expected.totalCost);
  plan.routes[0].legs.forEach((leg, i) => expectClose(leg.speedKnots, expected.routes[0].speedsKnots[i], 1e-4));
});

test.each([0, 1e-9, 1e-3])("with fuel at %d and a cargo cost on one leg, only that leg is hurried", async (price) => {
  const ship = { weeklyCost: 150_000, minSpeedKnots: 12, maxSpeedKnots: 21, fuelCurve: { alpha: 0.012, beta: 3 } };
  const ships = ["S", "T"].map((name) => ({ name, ...ship }));
  for (const cargoCostPerHour of seeds(40).map((k) => 170 + k)) {
    const legs = [
      { from: "A", to: "B", distanceNm: 1260, berthHours: 18, cargoCostPerHour },
      { from: "B", to: "A", distanceNm: 4080, berthHours: 18 },
    ];
    const plan = await solve(paper({ bunkerPricePerTonne: price, ships, routes: [{ name: "R", legs }] }));
    expect(plan.routes[0].legs.map((leg) => leg.speedKnots)).toEqual([21, expect.closeTo(17, 6)]);
  }
});

describe("regulations", () => {
  const penaltyPerTonne = (fuel, megajoules, terms) =>
    fuelEuPenaltyEuros(megajoules, megajoules * fuelEuIntensity(fuel, terms), fuelEuLimit(2025));

  test("FuelEU gives its check values", () => {
    expect(["HFO", "LFO", "MGO"].map((fuel) => fuelEuIntensity(fuel).toFixed(2))).toEqual(["91.74", "91.39", "90.77"]);
    expect(penaltyPerTonne("HFO", 40_500).toFixed(2)).toBe("62.21");
    expect([2024, 2029, 2030, 2051].map((year) => fuelEuLimit(year)?.toFixed(4))).toEqual([
      undefined,
      "89.3368",
      "85.6904",
      "18.2320",
    ]);
    expect(penaltyPerTonne("LNG", 49_100, { methaneSlip: 0.002 })).toBe(0);
  });

  test("the ETS phases in, and takes in other gases from 2026", () => {
    expect([undefined, 2023, 2024, 2025, 2026].map((year) => allowancesPerTonne("HFO", { year }).toFixed(4))).toEqual([
      "3.1140",
      "0.0000",
      "1.2456",
      "2.1798",
      "3.1631",
    ]);
  });

  test("CII follows its reference line, reductions and boundaries", () => {
    expectClose(requiredCii(100_000, 2027), 1984 * 10 ** (-5 * 0.489) * 0.86375, 1e-12);
    expect(requiredCii(100_000, 2031)).toBeNull();
    expect([0.83, 0.831, 0.94, 1.07, 1.19, 1.191].map((attained) => ciiRating(attained, 1)).join("")).toBe("ABBCDE");
  });

  test("a call at an excluded port does not end a voyage", () => {
    const ports = ["Singapore", "Tanger", "Rotterdam", "Hamburg", "Said", "Piraeus", "Jeddah"];
    const legs = ports.map((from, i) => ({ from, to: ports[(i + 1) % 7] }));
    const statuses = new Map([
      ...["Rotterdam", "Hamburg", "Piraeus"].map((port) => [port, "EU"]),
      ...["Tanger", "Said"].map((port) => [port, "EXCLUDED_TRANSSHIPMENT"]),
    ]);
    expect(euShares(legs, statuses).ets).toEqual({ sea: [0.5, 0.5, 1, 1, 1, 0.5, 0], berth: [0.5, 1, 1, 1, 1, 0, 0] });
    expect(euShares(legs.with(2, { ...legs[2], etsShare: 0 }), statuses).ets.sea[2]).toBe(0);
  });
});

describe.each([
  ["transit", "transitLimits"],
  ["cii", "worstCiiRating"],
])("with %s limits and a random mix of the rest", (feature, field) => {
  test("the optimum is that of independent cutting planes", async () => {
    let bound = 0;
    for (const seed of seeds(120)) {
      const routes = seed % 4 === 3 ? 2 : 1;
      const scenario = withRealCosts(
        randomScenario(seed, { ships: routes + 3, routes, miles: routes > 1 ? 700 : 1300 }),
        seed,
        [feature],
      );
      const optimum = networkOptimum(scenario, (route, ships) => realRouteCost(scenario, route, ships));
      const plan = await solve(scenario);
      expect([seed, plan.status]).toEqual([seed, optimum < Infinity ? "OPTIMAL" : "INFEASIBLE"]);
      if (optimum === Infinity) continue;
      expectClose(plan.totalCost, optimum);
      const without = JSON.parse(JSON.stringify(scenario, (key, value) => (key === field ? undefined : value)));
      bound += Number((await solve(without)).totalCost < optimum - 1);
    }
    expect(bound).toBeGreaterThan(10);
  });
});

test("pruning loses no fleet among 9 ships with real costs", () =>
  forSeeds(40, { least: 200 }, async (seed) => {
    const scenario = withRealCosts(randomScenario(seed, { ships: 9 }), seed);
    Object.assign(scenario.routes[0], { minShips: undefined, maxShips: undefined });
    for (const ship of scenario.ships) Object.assign(ship, { minSpeedKnots: 9, maxSpeedKnots: 24 });
    const [model] = routeModels(parseScenario(scenario));
    const best = bestBySize(scenario, (ships) => {
      const indices = ships.map((ship) => scenario.ships.indexOf(ship));
      return (
        (indices.every((s) => model.eligibility.allowedShips.includes(s)) && deploy(model, indices)?.cost) || Infinity
      );
    });
    let compared = expectOptimum((await solve(scenario, { fleetSizes: 0 })).totalCost, Math.min(...best), 1e-8);
    for (const row of (await solve(scenario)).routes[0]?.fleetSizes ?? [])
      compared += expectOptimum(row.totalCost, best[row.shipCount], 1e-8);
    return compared;
  }));

test.each([
  ["enumeration", ["ecaShare", "carbonPricePerTonneCo2", "currencyPerEuro"]],
  ["outer-approximation", ["undeployedWeeklyCost"]],
])("%s names each field that it cannot handle, and without them agrees with the search", (algorithm, own) =>
  forSeeds(30, { least: 25 }, async (seed) => {
    const beyond = [...own, "cargoCostPerHour", "transitLimits", "worstCiiRating"];
    const scenario = { ...withRealCosts(randomScenario(seed, { ships: 4, miles: 1200 }), seed), useLegCurves: false };
    for (const ship of scenario.ships) Object.assign(ship, { minSpeedKnots: 10, maxSpeedKnots: 24 });
    for (const leg of scenario.routes[0].legs)
      Object.assign(leg, { minSpeedKnots: undefined, maxSpeedKnots: undefined });
    const used = new Set();
    const within = JSON.parse(JSON.stringify(scenario), (field, value) => {
      if (beyond.includes(field) && value) used.add(field);
      return beyond.includes(field) ? undefined : value;
    });
    const { problems = [] } = await solve(scenario, { algorithm }).catch((error) => error);
    expect(new Set(problems.map(({ path }) => path.at(-1)))).toEqual(used);
    const { totalCost } = await solve(within);
    return expectOptimum((await solve(within, { algorithm })).totalCost, totalCost ?? Infinity, 1e-5);
  }),
);

test.each(["suez", "cape"])("the example by %s adds up, keeps its limits, and has a weekly schedule", async (name) => {
  const plan = await solve(readScenario(readFileSync(`examples/asia-europe-${name}.json`)));
  const parts = ["fuelCost", "operatingCost", "carbonCost", "fuelEuCost", "cargoCost", "feeCost", "undeployedCost"].map(
    (part) => plan[part],
  );
  expect(parts).not.toContain(0);
  expectClose(
    parts.reduce((sum, part) => sum + part),
    plan.totalCost,
    1e-12,
  );
  expectClose(plan.fuelEuCost, 1.1 * plan.fuelEu.penaltyEuros, 1e-3);
  const [{ legs, ships, shipPlans }] = plan.routes;
  expect(ships).not.toContain("Modern 2");
  expect(shipPlans.map(({ cii }) => cii.rating).join("")).toMatch(/^[ABC]+$/);
  const hours = (instant) => (Date.parse(instant) - Date.parse("2027-03-01T00:00:00Z")) / 3.6e6;
  expect(hours(legs[0].departsAt)).toBe(0);
  expect(hours(legs[1].departsAt) - hours(legs[0].arrivesAt)).toBeCloseTo(24, 3);
  expect(hours(legs[4].arrivesAt) - hours(legs[2].departsAt)).toBeLessThanOrEqual(
    (name === "suez" ? 650 : 840) + 0.001,
  );
  expect(hours(legs[7].arrivesAt) + legs[7].berthHours + legs[7].waitingHours).toBeCloseTo(168 * ships.length, 3);
});

const everyShip = (fields) => (scenario) => scenario.ships.forEach((ship) => Object.assign(ship, fields));
test.each([
  [
    { transitLimits: [{ fromLeg: 10, toLeg: 1, maxHours: 90 }] },
    {},
    "transit limit of 90 hours from leg 10 to leg 1: at 25 knots that takes 97.2",
  ],
  [{ requiredCapacityTeu: 9000 }, {}, "9 ships are smaller than the 9000 TEU required"],
  [{ bufferHours: 900 }, {}, "includes its buffer of 900 hours"],
  [{}, { planningDate: "2027-01-31" }, "9 ships are unavailable on 2027-01-31"],
  [{}, { year: 2027, worstCiiRating: "A" }, "keeps the worstCiiRating A"],
])("an infeasible plan names the limit that blocks it: %j %j", async (route, settings, reason) => {
  const scenario = paper({ planningDate: "2027-02-01", ...settings });
  everyShip({ capacityTeu: 8000, deadweightTonnes: 1000, unavailable: [{ from: "2027-01-01", to: "2027-01-31" }] })(
    scenario,
  );
  Object.assign(scenario.routes[0], route);
  expect(await solve(scenario)).toMatchObject({ status: "INFEASIBLE", reason: expect.stringContaining(reason) });
});

test("a field that needs another is refused, not ignored", () => {
  const scenario = paper({
    worstCiiRating: "C",
    ships: [{ ...paper().ships[0], unavailable: [{ from: "2027-02-01", to: "2027-01-01" }] }],
  });
  Object.assign(scenario.routes[0], {
    requiredCapacityTeu: 1,
    transitLimits: [{ fromLeg: 1, toLeg: 11, maxHours: 1 }],
  });
  Object.assign(scenario.routes[0].legs[2], { ecaShare: 0.5, maxDraftMetres: 10, etsShare: 0.3, portStatus: "EU" });
  scenario.routes[0].legs[8].portStatus = "EXCLUDED_TRANSSHIPMENT";
  const fields =
    "etsShare from toLeg ecaPricePerTonne draftMetres capacityTeu planningDate year deadweightTonnes portStatus".split(
      " ",
    );
  expect(() => parseScenario(scenario)).toThrow(new RegExp(fields.map((field) => `${field}: `).join("[^]*")));
});

test("waiting is put outside the transit limits, and counts inside them where it cannot be", async () => {
  const legs = [
    { from: "A", to: "B" },
    { from: "B", to: "A" },
  ].map((leg) => ({ ...leg, distanceNm: 300, berthHours: 10 }));
  const plan = (...transitLimits) =>
    solve(paper({ ships: [{ ...paper().ships[0], legFuelCurves: [] }], routes: [{ name: "R", legs, transitLimits }] }));
  const waits = async (...limits) => (await plan(...limits)).routes[0].legs.map((leg) => leg.waitingHours);
  const wrapping = { fromLeg: 2, toLeg: 1, maxHours: 70 };
  expect(await waits(wrapping)).toEqual([88, 0]);
  const halves = [114, 114].map((maxHours, k) => ({ fromLeg: 1 + k, toLeg: 2 - k, maxHours }));
  expect(await waits(...halves)).toEqual([expect.closeTo(44, 5), expect.closeTo(44, 5)]);
  expect(await plan(wrapping, { fromLeg: 1, toLeg: 2, maxHours: 70 })).toMatchObject({
    status: "INFEASIBLE",
    reason: expect.stringContaining("leave no room for the waiting"),
  });
});
