import { readFileSync } from "node:fs";
import { readScenario, solve } from "../../src/planning/index.js";
import { expectClose } from "../support/scenarios.js";
import { places, useService } from "../support/service.js";

const service = useService();
const example = readScenario(readFileSync("examples/asia-europe-suez.json"));

test("every field goes through storage, the plan and the BI views", async () => {
  const { api } = service;
  const { id } = await api.import(example);
  expect((await api.query("query($id: ID!) { scenario(id: $id) { document } }", { id })).scenario.document).toEqual(
    example,
  );
  const run = await api.solve(id);
  const { plan } = await api.ended(
    run,
    `plan { totalCost carbonCost undeployedCost co2Tonnes fuelEu { penaltyEuros }
    routes { bufferHours legs { ecaSpeedKnots etsShare arrivesAt feeCost } shipPlans { cii { attained rating } } } }`,
  );
  expect(await solve(example)).toMatchObject(plan);

  const [row] = await service.sql(
    "SELECT fuel_cost + operating_cost + carbon_cost + fuel_eu_cost + cargo_cost + fee_cost + undeployed_cost AS parts, co2_tonnes FROM bi.runs",
  );
  expectClose(row.parts, plan.totalCost, 1e-12);
  expect(row.co2_tonnes).toBe(plan.co2Tonnes);
  const legs = await service.sql("SELECT arrives_at_utc AT TIME ZONE 'UTC' AS at FROM bi.run_legs ORDER BY leg_number");
  expect(legs.map(({ at }) => at.toISOString())).toEqual(plan.routes[0].legs.map(({ arrivesAt }) => arrivesAt));
  expect((await service.sql("SELECT cii_rating FROM bi.run_ships")).map((ship) => ship.cii_rating).sort()).toEqual(
    plan.routes[0].shipPlans.map(({ cii }) => cii.rating).sort(),
  );
});

test("the typed API sets and clears them, and a solve says what is missing", async () => {
  const { api } = service;
  const { id, fleet } = await api.import(example);
  const { ship } = await api.mutate(
    "shipUpdate",
    { id: fleet.ships[1].id, version: 1, unavailable: null, deadweightTonnes: null },
    "ship { unavailable { from } capacityTeu }",
  );
  expect(ship).toEqual({ unavailable: null, capacityTeu: 15000 });
  expect(
    (
      await api.mutate(
        "scenarioUpdate",
        { id, version: 1, ecaPricePerTonne: null, ecaFuel: "LFO" },
        "scenario { ecaFuel year }",
      )
    ).scenario,
  ).toEqual({ ecaFuel: "LFO", year: 2027 });
  expect(places(await api.attempt("scenarioSolve", { scenarioId: id }))).toEqual([
    "scenarioId.ecaPricePerTonne REQUIRED",
    "scenarioId.ships.1.deadweightTonnes REQUIRED",
  ]);
});

test("transit limits follow their legs, or refuse to lose one", async () => {
  const { routes } = await service.api.import(example);
  const { legs } = example.routes[0];
  const update = (version, newLegs) =>
    service.api.attempt(
      "routeUpdate",
      { id: routes[0].id, version, legs: newLegs },
      "route { transitLimits { fromLeg toLeg } }",
    );
  expect((await update(1, [...legs.slice(3), ...legs.slice(0, 3)])).route.transitLimits).toEqual([
    { fromLeg: 8, toLeg: 2 },
  ]);
  expect(places(await update(2, [legs[0], { ...legs[1], to: "Singapore" }, ...legs.slice(3)]))).toEqual([
    "legs CONFLICT",
  ]);
});
