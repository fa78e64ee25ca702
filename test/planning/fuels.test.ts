import { readFileSync } from "node:fs";
import { parseScenario, readScenario, solve, study } from "../../src/planning/index.js";
import { members, networkOptimum } from "../support/brute-force.js";
import { partsOf, realRouteCost } from "../support/cutting-planes.js";
import { penaltyEuros, rateAt, YEARS } from "../support/fuel-rules.js";
import {
  cases,
  expectClose,
  expectOptimum,
  forSeeds,
  NAMED_FUELS,
  paper,
  randomScenario,
  seeded,
  seeds,
  SHIP_FUEL_FIELDS,
  withFuels,
  withRealCosts,
} from "../support/scenarios.js";

const example = (name) => readScenario(readFileSync(`examples/asia-europe-${name}.json`));
const fuelScenario = (seed, shape) => withFuels(withRealCosts(randomScenario(seed, shape), seed, ["eca"]), seed);
const optimumOf = (scenario) => networkOptimum(scenario, (route, ships) => realRouteCost(scenario, route, ships));

test.each(cases("fuels"))("$name", async ({ scenario, expected }) => {
  const plan = await solve(scenario);
  expect(plan.status).toBe(expected.status);
  expectClose(plan.totalCost, expected.totalCost);
});

test.each(cases("carbon"))("$name", async ({ scenario, expected }) => {
  const plan = await solve(scenario);
  for (const [field, value] of Object.entries(expected)) expectClose(plan[field], value, 1e-5);
});

test("with a random mix of fuels, costs and limits, the optimum is that of independent cutting planes", () =>
  forSeeds(80, { least: 45 }, async (seed) => {
    const routes = seed % 4 === 3 ? 2 : 1;
    const scenario = fuelScenario(seed, { ships: routes + 3, routes, miles: routes > 1 ? 700 : 1300 });
    const plan = await solve(scenario);
    expect(plan.status).toMatch(/^(OPTIMAL|INFEASIBLE)$/);
    return expectOptimum(plan.totalCost, optimumOf(scenario));
  }));

// The cheapest hire goes to each ship in turn, so a search that took them for sisters would pick the wrong one.
test.each(Object.keys(SHIP_FUEL_FIELDS))("ships that differ only in %s are told apart", (field) =>
  forSeeds(12, { least: 3 }, async (seed) => {
    const routes = 1 + (seed % 2);
    const scenario = fuelScenario(200 + seed, { ships: 4, routes, miles: 1200 / routes });
    const common = { ...scenario.ships[0], seaFuel: field === "methaneSlip" ? "Gas" : undefined, idleTonnesPerDay: 8 };
    Object.assign(common, { minSpeedKnots: 9, maxSpeedKnots: 24, unavailable: [], draftMetres: 12 });
    const values = SHIP_FUEL_FIELDS[field];
    scenario.ships = scenario.ships.map(({ name }, s) => ({
      ...common,
      name,
      weeklyCost: common.weeklyCost + s,
      [field]: values[(s + seed) % values.length],
    }));
    const plan = await solve(scenario);
    expectOptimum(plan.totalCost, optimumOf(scenario));
    const deployed = plan.routes.flatMap(({ ships }) => ships);
    return Number(scenario.ships.slice(0, deployed.length).some(({ name }) => !deployed.includes(name)));
  }),
);

describe("without a pool", () => {
  /** Of ships on two parts, at given hours and with no idle fuel, each paying the penalty on its whole mix. */
  function costAt(scenario, ships, parts, hours) {
    const { limit } = YEARS[scenario.year];
    return ships.reduce((cost, ship, s) => {
      const sums = { price: 0, megajoules: 0, grams: 0 };
      parts.forEach(({ i, place, miles, curves }, p) => {
        const tonnes = (curves[s].alpha * (miles / hours[p]) ** curves[s].beta * hours[p]) / 24 / ships.length;
        const rate = rateAt(scenario, ship, scenario.routes[0], i, place);
        for (const figure of Object.keys(sums)) sums[figure] += tonnes * rate[figure];
      });
      return cost + ship.weeklyCost + sums.price + 1.1 * penaltyEuros(sums.megajoules, sums.grams, limit);
    }, 0);
  }

  test("a ship on clean and dirty fuels pays for its mix, and no voyage costs less than the bound", async () => {
    const outcomes = { complies: 0, pays: 0 };
    await forSeeds(40, { least: 40 }, async (seed) => {
      const { between, pick } = seeded(seed);
      const ships = seeds(3).map((s) => ({
        name: `S${s}`,
        weeklyCost: between(30_000, 60_000),
        minSpeedKnots: 10,
        maxSpeedKnots: 22,
        fuelCurve: { alpha: between(0.008, 0.014), beta: 3 },
        ...pick([
          { seaFuel: "HSFO", ecaFuel: "B30" },
          { seaFuel: "B30" },
          { seaFuel: "Gas", ecaFuel: "Gas oil", methaneSlip: 0.017 },
        ]),
      }));
      const leg = { from: "A", to: "A", distanceNm: 4000, berthHours: 30, portStatus: "EU" };
      const scenario = paper({
        ...{ fuelAccounting: "WEEKLY", useLegCurves: false, bunkerFuel: "HFO", ecaPricePerTonne: 800 },
        ...{ year: pick([2026, 2030]), currencyPerEuro: 1.1, fuels: NAMED_FUELS, ships },
        routes: [{ name: "R", legs: [{ ...leg, ecaShare: pick([0.05, 0.15, 0.6, 0.95]) }] }],
      });
      let least = Infinity;
      for (const fleet of seeds(8).map((mask) => members(ships, mask))) {
        const parts = partsOf(scenario, scenario.routes[0], fleet);
        for (let step = 0; fleet.length > 0 && step <= 400; step++) {
          const inEca = parts[1].least + ((parts[1].most - parts[1].least) * step) / 400;
          const outside = Math.min(parts[0].most, 168 * fleet.length - 30 - inEca);
          if (outside >= parts[0].least) least = Math.min(least, costAt(scenario, fleet, parts, [outside, inEca]));
        }
      }
      const plan = await solve(scenario);
      const [{ legs, shipPlans }] = plan.routes;
      const fleet = ships.filter(({ name }) => plan.routes[0].ships.includes(name));
      const parts = partsOf(scenario, scenario.routes[0], fleet);
      const hours = [parts[0].miles / legs[0].nonEcaSpeedKnots, parts[1].miles / legs[0].ecaSpeedKnots];
      expectClose(plan.totalCost, costAt(scenario, fleet, parts, hours), 1e-9);
      expect(plan.lowerBound).toBeLessThanOrEqual(least);
      expect(plan.totalCost).toBeLessThan(least * 1.002);
      for (const { fuelEu, fuelEuCost } of shipPlans) {
        expectClose(fuelEuCost, 1.1 * fuelEu.penaltyEuros, 1e-9);
        expect(fuelEuCost === 0).toBe(fuelEu.intensityGramsPerMj <= fuelEu.limitGramsPerMj);
        outcomes[fuelEuCost === 0 ? "complies" : "pays"]++;
      }
      return 1;
    });
    expect(Math.min(outcomes.complies, outcomes.pays)).toBeGreaterThan(15);
  });

  test.each([0.1, 0.2])("with %d of a leg on biofuel, the best speeds have the mix just comply", async (ecaShare) => {
    const bio = { name: "B100", type: "MGO", pricePerTonne: 1000, megajoulesPerKg: 37, wellToWakeGramsPerMj: 16 };
    const fuelCurve = { alpha: 0.012, beta: 3 };
    const ships = [{ name: "S", weeklyCost: 1e5, minSpeedKnots: 10, maxSpeedKnots: 22, fuelCurve, ecaFuel: "B100" }];
    const leg = { distanceNm: 900, berthHours: 24, portStatus: "EU" };
    const legs = [
      { from: "A", to: "B", ...leg, ecaShare },
      { from: "B", to: "A", ...leg },
    ];
    const scenario = paper({
      ...{ fuelAccounting: "WEEKLY", useLegCurves: false, bunkerFuel: "HFO", bunkerPricePerTonne: 550 },
      ...{ year: 2030, currencyPerEuro: 1.1, fuels: [bio], ships, routes: [{ name: "R", legs }] },
    });
    const parts = partsOf(scenario, scenario.routes[0], ships);
    const [first, inEca, second] = parts;
    const costWith = (hours) => {
      const perMile = (120 - hours) / (first.miles + second.miles);
      return costAt(scenario, ships, parts, [perMile * first.miles, hours, perMile * second.miles]);
    };
    const bestOnGrid = (from, to) =>
      seeds(1000)
        .map((step) => from + ((to - from) * step) / 1000)
        .reduce((best, hours) => (costWith(hours) < costWith(best) ? hours : best));
    const rough = bestOnGrid(inEca.least, inEca.most);
    const least = costWith(bestOnGrid(rough - 0.01, rough + 0.01));
    const reported = [];
    const plan = await solve(scenario, { onProgress: ({ bestCost }) => reported.push(bestCost) });
    expect(plan.status).toBe("OPTIMAL");
    expectClose(plan.totalCost, least, 1e-6);
    expectClose(plan.fuelEu.intensityGramsPerMj, plan.fuelEu.limitGramsPerMj, 1e-6);
    expect(reported[0]).toBeGreaterThanOrEqual(plan.totalCost);

    const { pricedPlan } = await study(scenario, { kind: "PRICE", given: { routes: [{ name: "R", ships: ["S"] }] } });
    expectClose(pricedPlan.totalCost, least, 1e-6);
  });
});

describe("a pool's price", () => {
  const pooled = (fuelEuPricePerTonneCo2e) => {
    const scenario = { ...example("suez"), fuels: NAMED_FUELS, fuelEuPricePerTonneCo2e };
    scenario.ships = scenario.ships.map(({ seaFuel, ecaFuel, berthFuel, ...ship }, s) =>
      s % 2 ? ship : { ...ship, seaFuel: "Gas", methaneSlip: 0.002 },
    );
    return scenario;
  };

  test("is refused above the one at which burning a fuel would pay", async () => {
    const { problems } = await solve(pooled(5000)).catch((error) => error);
    expect(problems).toEqual([
      { path: ["fuelEuPricePerTonneCo2e"], code: "OUT_OF_RANGE", message: expect.stringContaining('burning "Gas"') },
    ]);
    const highest = Number(/at most ([\d.]+)/.exec(problems[0].message)[1]);
    expect((await solve(pooled(highest), { fleetSizes: 0 })).status).toBe("OPTIMAL");
    expect(() => parseScenario(pooled(highest + 0.01))).toThrow("would earn more than it costs");
  });

  test("is refused in a sweep that would take a fuel's price below that", async () => {
    const sweep = { fuelPrices: [{ fuel: "Gas", from: 0, to: 800, step: 400 }] };
    await expect(study(pooled(1000), { kind: "SWEEP", sweep })).rejects.toThrow(/^fuelPrices\[0\]: .*burning "Gas"/);
  });

  test("ends a plan's range of bunker prices where the bunker fuel would pay", async () => {
    const ships = paper().ships.slice(0, 5);
    const scenario = paper({ ships, bunkerFuel: "LNG", methaneSlip: 0.002, year: 2027, fuelEuPricePerTonneCo2e: 200 });
    scenario.routes[0].legs[0].etsShare = 1;
    const { explanation } = await study(scenario, { kind: "EXPLAIN" });
    const { minBunkerPricePerTonne: least } = explanation.priceRange;
    expect(() => parseScenario({ ...scenario, bunkerPricePerTonne: least + 0.01 })).not.toThrow();
    expect(() => parseScenario({ ...scenario, bunkerPricePerTonne: least - 0.01 })).toThrow("would earn more");
  });
});

test.each([
  [
    "a named fuel",
    (span) => ({ fuelPrices: [{ fuel: "HSFO", ...span }] }),
    ({ fuelPrices }) => fuelPrices[0].pricePerTonne,
  ],
  ["the ECA fuel", (span) => ({ ecaPricePerTonne: span }), (setting) => setting.ecaPricePerTonne],
  ["the pool", (span) => ({ fuelEuPricePerTonneCo2e: span }), (setting) => setting.fuelEuPricePerTonneCo2e],
])("a sweep moves the price of %s, and finds where the ships change", (_, request, priceOf) =>
  forSeeds(14, { least: 2 }, async (seed) => {
    const scenario = {
      ...fuelScenario(seed, { ships: 5, miles: 1500 }),
      worstCiiRating: "E",
      bunkerPricePerTonne: 600,
    };
    const at = async (price) =>
      (await study(scenario, { kind: "SWEEP", sweep: request({ from: price, to: price, step: 1 }) })).sweep.points[0];
    const { sweep } = await study(scenario, { kind: "SWEEP", sweep: request({ from: 0, to: 1000, step: 1000 }) });
    expect(sweep.points.map(priceOf)).toEqual([0, 1000]);
    const { fuelPrices, ecaPricePerTonne, fuelEuPricePerTonneCo2e, totalCost } = sweep.points[1];
    const fuels = NAMED_FUELS.map((fuel, k) => ({ ...fuel, pricePerTonne: fuelPrices[k].pricePerTonne }));
    expect((await solve({ ...scenario, fuels, ecaPricePerTonne, fuelEuPricePerTonneCo2e })).totalCost).toBe(totalCost);
    for (const breakpoint of sweep.breakpoints) {
      const [below, above] = [await at(priceOf(breakpoint) - 0.05), await at(priceOf(breakpoint) + 0.05)];
      expect(above.ships.filter((ship) => !below.ships.includes(ship))).toEqual(breakpoint.shipsIn);
      expect(below.ships.filter((ship) => !above.ships.includes(ship))).toEqual(breakpoint.shipsOut);
    }
    return sweep.breakpoints.length;
  }),
);

test.each([
  [{ seaFuel: "Hsfo" }, {}, 'ships[0].seaFuel: the scenario\'s fuels have no "Hsfo"; did you mean "HSFO"?'],
  [{ berthFuel: "MGO" }, { fuels: undefined }, "list it there with its price"],
  [{}, { fuels: [NAMED_FUELS[0], NAMED_FUELS[0]] }, 'fuels[1].name: "HSFO" is already used'],
  [{}, { fuels: [{ ...NAMED_FUELS[0], name: "Bunker fuel" }] }, "choose another name"],
  [{}, { fuelEuPricePerTonneCo2e: 200 }, "year: is required"],
])("%j %j is refused", (ship, settings, message) => {
  const scenario = paper({ fuels: NAMED_FUELS, ...settings });
  Object.assign(scenario.ships[0], ship);
  expect(() => parseScenario(scenario)).toThrow(message);
});

test("an ECA needs a price only for ships that have no fuel of their own for it", () => {
  const scenario = paper({ fuels: NAMED_FUELS });
  scenario.routes[0].legs[0].ecaShare = 0.5;
  for (const [s, ship] of scenario.ships.entries())
    Object.assign(ship, s % 2 ? { seaFuel: "Gas" } : { ecaFuel: "HSFO" });
  expect(() => parseScenario(scenario)).not.toThrow();
  scenario.ships[1].seaFuel = "B30";
  expect(() => parseScenario(scenario)).toThrow("ecaPricePerTonne: is required");
});

describe("warnings", () => {
  const CARBON = { ecaPricePerTonne: 800, carbonPricePerTonneCo2: 80, year: 2026 };

  async function codesWith(port, leg = {}, settings = { ecaPricePerTonne: 800 }) {
    const scenario = paper({ useLegCurves: false, ...settings });
    const { legs } = scenario.routes[0];
    Object.assign(legs[4], { to: port, ...leg });
    Object.assign(legs[5], { from: port, portStatus: "EU", etsShare: leg.etsShare });
    scenario.ships[0].idleTonnesPerDay = 4;
    return (await solve(scenario, { fleetSizes: 0 })).warnings.map(({ code }) => code);
  }

  test.each([
    "Suez Canal",
    "SUEZ (NB)",
    "Canal de Panamá",
    "EGSUZ",
    "Tanger Med",
    "Tangier-Med",
    "MA PTM",
    "East Port Said",
    "EGPSD",
  ])("%s without a status gets one", async (port) => expect(await codesWith(port)).toEqual(["UNMARKED_CALL"]));

  test.each([
    ["Suez Canal", { portStatus: "WAYPOINT" }],
    ["Suez", { etsShare: 0.5 }],
    ["Panama City", {}],
    ["Canakkale", {}],
  ])("%s with %j gets none", async (port, leg) => expect(await codesWith(port, leg)).toEqual([]));

  test.each(["Hamburg", "GDAŃSK DCT", "Göteborg", "Fos-sur-Mer", "NL RTM", "Port (BEANR)"])(
    "%s, unmarked beside a marked port, gets one once carbon has a price",
    async (port) => {
      expect(await codesWith(port)).toEqual([]);
      expect(await codesWith(port, {}, CARBON)).toEqual(["UNMARKED_CALL"]);
      expect(await codesWith(port, { portStatus: "EU" }, CARBON)).toEqual([]);
    },
  );

  test.each(["Felixstowe", "BEIRA", "Foshan", "Cartagena"])("%s is not taken for a port of the EU", async (port) =>
    expect(await codesWith(port, {}, CARBON)).toEqual([]),
  );

  test("bunker fuel at an EU berth gets one", async () => {
    expect(await codesWith("Jeddah", {}, {})).toEqual(["NO_BERTH_FUEL"]);
  });

  test.each([
    [
      "a fuel named LNG of the type HFO",
      (s) => (s.fuels = [{ name: "LNG", type: "HFO", pricePerTonne: 700 }]),
      /The type of the fuel "LNG" is HFO. Its name suggests LNG/,
    ],
    [
      "one fuel in two spellings",
      (s) => (s.fuels = ["LNG", "lng "].map((name) => ({ name, type: "LNG", pricePerTonne: 700 }))),
      /The name of fuel 2 is "lng ". That differs from "LNG" only in case or spacing/,
    ],
    ["a sea margin in per cent", (s) => (s.routes[0].legs[0].seaMargin = 5), /seaMargin of leg 1/],
    [
      "a fuel priced per kilogram",
      (s) => (s.fuels = [{ name: "Gas", type: "LNG", pricePerTonne: 0.76 }]),
      /fuel "Gas"/,
    ],
    [
      "auxiliaries above the engine",
      (s) => (s.ships[0].auxTonnesPerDayAtSea = 900),
      /auxTonnesPerDayAtSea of "Ship 1"/,
    ],
  ])("%s gets one", async (_, spoil, message) => {
    const scenario = paper();
    spoil(scenario);
    expect((await solve(scenario, { fleetSizes: 0 })).warnings).toEqual([
      { code: expect.stringMatching(/^IMPLAUSIBLE/), message: expect.stringMatching(message) },
    ]);
  });
});

test.each(["enumeration", "outer-approximation"])(
  "%s names the fields on fuel that it lacks, and handles the rest",
  (algorithm) =>
    forSeeds(12, { least: 8 }, async (seed) => {
      const plain = { ...randomScenario(seed, { ships: 4, miles: 1200 }), useLegCurves: false, year: 2026 };
      const scenario = withFuels(plain, seed);
      for (const ship of scenario.ships) Object.assign(ship, { minSpeedKnots: 10, maxSpeedKnots: 24 });
      for (const leg of scenario.routes[0].legs)
        Object.assign(leg, { minSpeedKnots: undefined, maxSpeedKnots: undefined });
      const { problems = [] } = await solve(scenario, { algorithm }).catch((error) => error);
      const refused = problems.map(({ path }) => path.at(-1));
      const within = JSON.parse(JSON.stringify(scenario), (field, value) =>
        refused.includes(field) ? undefined : value,
      );
      const { totalCost } = await solve(within);
      return expectOptimum((await solve(within, { algorithm })).totalCost, totalCost ?? Infinity, 1e-5);
    }),
);
