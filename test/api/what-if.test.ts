import { readFileSync } from "node:fs";
import { makeInstance, paper, PAPER_OPTIMUM } from "../support/scenarios.js";
import { places, until, useService } from "../support/service.js";

const service = useService();
const ask = async (name, input) => (await service.api.mutate(name, input, "run { id }")).run.id;
const get = (path, api = service.api) =>
  fetch(new URL(path, service.url), { headers: { authorization: api.authorization } });
const prices = { from: 100, to: 900, step: 400 };

test("a sweep is stored, found in history, repeated, and published to BI", async () => {
  const { api } = service;
  const scenarioId = (await api.import(paper({ useLegCurves: false }))).id;
  const id = await ask("scenarioSweep", { scenarioId, bunkerPricePerTonne: prices, hireFactor: null });
  const selection =
    "status kind stepsDone stepsTotal sweep { complete points { totalCost ships } breakpoints { bunkerPricePerTonne shipsIn } }";
  const run = await api.ended(id, selection);
  expect(run).toMatchObject({
    status: "SUCCEEDED",
    kind: "SWEEP",
    stepsDone: 5,
    stepsTotal: 5,
    sweep: { complete: true },
  });
  expect(run.sweep.breakpoints.map((found) => Math.round(found.bunkerPricePerTonne))).toEqual([130, 373, 680]);

  await api.ended(await api.solve(scenarioId));
  expect((await api.query("{ runs(filter: {kind: [SWEEP]}) { nodes { id } } }")).runs.nodes).toEqual([{ id }]);
  expect(
    await service.sql("SELECT total_cost, ship_count FROM bi.sweep_points WHERE run_id = $1 ORDER BY point_number", [
      id,
    ]),
  ).toEqual(run.sweep.points.map(({ totalCost, ships }) => ({ total_cost: totalCost, ship_count: ships.length })));
  expect((await (await get("/bi/sweep_breakpoints.csv")).text()).match(/Ship \d/g)).toEqual([
    "Ship 4",
    "Ship 8",
    "Ship 6",
  ]);
  expect(await api.ended(await ask("runRepeat", { id }), selection)).toEqual(run);
});

test("a long sweep pushes its progress, and cancelling keeps its points", async () => {
  const { api } = service;
  const scenarioId = (await api.import(makeInstance(300, 1, 20))).id;
  const id = await ask("scenarioSweep", { scenarioId, bunkerPricePerTonne: { from: 1, to: 2500, step: 1 } });
  const { results, done } = api.subscribe("subscription($id: ID!) { runUpdated(id: $id) { stepsDone } }", { id });
  await until(() => results.some(({ data }) => data.runUpdated.stepsDone > 1));
  const { run } = await api.mutate(
    "runCancel",
    { id },
    "run { status stepsDone sweep { complete points { status } } }",
  );
  expect(run).toMatchObject({ status: "CANCELLED", sweep: { complete: false } });
  expect(run.sweep.points).toHaveLength(run.stepsDone);
  expect(await done).toBeNull();
});

test("a plan is explained, and a given one priced", async () => {
  const { api } = service;
  const scenarioId = (await api.import(paper())).id;
  const { explanation } = await api.ended(
    await ask("scenarioExplain", { scenarioId }),
    "explanation { shipsLeftOut { name forcedIn { status } } routes { portHours { port } } shipKnowledge { averaged { ships } } }",
  );
  expect(explanation.shipsLeftOut).toEqual(
    ["Ship 6", "Ship 9"].map((name) => ({ name, forcedIn: { status: "OPTIMAL" } })),
  );
  const routes = [{ name: null, ships: [1, 2, 3, 4, 5].map((k) => `Ship ${k}`), speedsKnots: [22] }];
  const { pricedPlan } = await api.ended(
    await ask("scenarioPricePlan", { scenarioId, routes }),
    "pricedPlan { totalCost saving breaches routes { waitingHours } }",
  );
  expect(pricedPlan.breaches).toEqual([]);
  expect(pricedPlan.totalCost - pricedPlan.saving).toBeCloseTo(PAPER_OPTIMUM, 1);
});

test("a bad question is refused at its place, and stores nothing", async () => {
  const { api } = service;
  const scenarioId = (await api.import(paper())).id;
  const before = (await service.snapshot()).solve_runs;
  expect(places(await api.attempt("scenarioSweep", { scenarioId, hireFactor: { from: -1, to: 1, step: 0 } }))).toEqual([
    "hireFactor.from OUT_OF_RANGE",
    "hireFactor.step OUT_OF_RANGE",
  ]);
  expect(places(await api.attempt("scenarioPricePlan", { scenarioId, routes: [{ ships: ["Ship\u00000"] }] }))).toEqual([
    "routes.0.ships.0 NOT_FOUND",
  ]);
  expect((await service.snapshot()).solve_runs).toBe(before);
});

test("a report shows the ship's noon reports, and only to its team", async () => {
  const { api } = service;
  const { id: scenarioId, fleet } = await api.import(paper());
  const text = readFileSync("examples/noon-reports.csv", "utf8").replaceAll("Example Star", "Ship 2");
  await api.mutate("noonReportsImport", {
    fleetId: fleet.id,
    file: {
      name: "noon.csv",
      text: text
        .split("\n")
        .filter((line, k) => k === 0 || line.startsWith("Ship 2"))
        .join("\n"),
    },
  });
  const [baseId, otherId] = [
    await api.solve(scenarioId),
    await ask("scenarioSweep", { scenarioId, bunkerPricePerTonne: prices }),
  ];
  const { reportPath } = await api.ended(otherId, "reportPath");
  await api.ended(baseId);
  const { runComparison } = await api.query(
    `{ runComparison(baseId: "${baseId}", otherId: "${otherId}") { reportPath } }`,
  );
  expect(await (await get(reportPath)).text()).toMatch(/Breakpoints[^]*4,147,269\.30[^]*with noon reports/);
  expect(await (await get(runComparison.reportPath)).text()).toContain("Both cost the same.");

  const stranger = await service.newUser();
  const own = await stranger.solve((await stranger.import(paper())).id);
  await stranger.ended(own);
  for (const path of [
    reportPath,
    runComparison.reportPath,
    `/reports/${own}/against/${baseId}.html`,
    "/reports/x.html",
  ])
    expect((await get(path, stranger)).status).toBe(404);
  expect((await fetch(new URL(reportPath, service.url))).status).toBe(401);
});

test("warnings on the input are stored with a run and its answer, and shown in its report", async () => {
  const { api } = service;
  const scenarioId = (await api.import(paper({ useLegCurves: false, year: 2031 }))).id;
  const id = await ask("scenarioSweep", { scenarioId, bunkerPricePerTonne: prices, gap: 1 });
  const warnings = [{ code: "NO_CII_FOR_YEAR" }, { code: "LOOSE_GAP" }];
  expect(await api.ended(id, "plan { warnings { code } } sweep { warnings { code } }")).toMatchObject({
    plan: { warnings },
    sweep: { warnings },
  });
  expect(await (await get(`/reports/${id}.html`)).text()).toContain("The year 2031 has no CII figures");
});
