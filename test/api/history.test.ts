import { expectClose, paper, PAPER_OPTIMUM } from "../support/scenarios.js";
import { places, useService } from "../support/service.js";

const service = useService();
const read = async (api, id, selection) =>
  (await api.query(`query($id: ID!) { run(id: $id) { ${selection} } }`, { id })).run;
async function solved(api, scenarioId, options) {
  const id = await api.solve(scenarioId, options);
  await api.ended(id);
  return id;
}

describe("searching", () => {
  let api, colleague, first, second, all;
  const FIELDS = "id name createdAt finishedAt bunkerPricePerTonne plan { totalCost }";
  async function search(filter, orderBy, first = 200) {
    const nodes = [];
    for (let page = { pageInfo: { hasNextPage: true } }; page.pageInfo.hasNextPage; nodes.push(...page.nodes)) {
      const query = `query($filter: RunFilter, $orderBy: RunOrder, $after: String) {
        runs(filter: $filter, orderBy: $orderBy, first: ${first}, after: $after) { nodes { ${FIELDS} } pageInfo { hasNextPage endCursor } } }`;
      page = (await api.query(query, { filter, orderBy, after: page.pageInfo.endCursor })).runs;
    }
    return nodes;
  }

  beforeAll(async () => {
    [api, colleague] = [await service.newUser(), await service.newUser()];
    await api.mutate("teamMemberSet", { userId: colleague.userId, role: "PLANNER" });
    first = await api.import(paper({ useLegCurves: false, bunkerPricePerTonne: 100 }));
    second = await api.import(paper({ name: "Short", fuelAccounting: "WEEKLY", ships: paper().ships.slice(0, 4) }));
    await solved(api, first.id, { name: "a", tags: ["q1", "base"] });
    await solved(api, second.id, { name: "b", notes: "100% Sure" });
    await api.mutate("scenarioUpdate", { id: first.id, version: 1, bunkerPricePerTonne: 900 });
    await solved(colleague, first.id, { name: "c", tags: ["q1"] });
    await api.mutate("runAdopt", { id: await solved(api, first.id, { name: "d" }) });
    await solved(colleague, second.id, { name: "e" });
    all = await search();
  });

  test("each filter finds exactly its runs", async () => {
    const at = (name) => all.find((run) => run.name === name).createdAt;
    for (const [filter, names] of [
      [{ scenarioId: first.id }, "dca"],
      [{ routeId: second.routes[0].id }, "eb"],
      [{ shipId: first.fleet.ships[5].id }, "dc"],
      [{ status: ["SUCCEEDED"], planStatus: ["INFEASIBLE"] }, "eb"],
      [{ status: ["FAILED", "QUEUED"] }, ""],
      [{ createdById: colleague.userId }, "ec"],
      [{ createdFrom: at("b"), createdBefore: at("d") }, "cb"],
      [{ tags: ["q1"] }, "ca"],
      [{ tags: ["q1", "base"], scenarioId: null }, "a"],
      [{ minBunkerPricePerTonne: 600, maxBunkerPricePerTonne: 600 }, "eb"],
      [{ fuelAccounting: "WEEKLY" }, "eb"],
      [{ adopted: true }, "d"],
      [{ text: "0% sure" }, "b"],
      [{ text: "%" }, "b"],
    ])
      expect([filter, (await search(filter)).map(({ name }) => name).join("")]).toEqual([filter, names]);
  });

  test("every order pages through ties and missing values without a gap", async () => {
    const keys = {
      CREATED_AT: (run) => Date.parse(run.createdAt),
      FINISHED_AT: (run) => Date.parse(run.finishedAt),
      TOTAL_COST: (run) => run.plan.totalCost,
      BUNKER_PRICE: (run) => run.bunkerPricePerTonne,
    };
    for (const [field, key] of Object.entries(keys))
      for (const [direction, sign] of [
        ["ASC", 1],
        ["DESC", -1],
      ]) {
        const expected = all.toSorted(
          (a, b) => (key(a) === null) - (key(b) === null) || sign * (key(a) - key(b) || a.id.localeCompare(b.id)),
        );
        for (const size of [1, 2]) expect(await search(null, { field, direction }, size)).toEqual(expected);
      }
  });

  test("a cursor of one order is refused in another", async () => {
    const after = (await api.query("{ runs { pageInfo { endCursor } } }")).runs.pageInfo.endCursor;
    const { errors } = await api.request(
      "query($after: String) { runs(after: $after, orderBy: {field: TOTAL_COST}) { nodes { id } } }",
      { after },
    );
    expect(errors[0].extensions.code).toBe("BAD_USER_INPUT");
  });

  test("totals cover all pages and keep the accountings apart", async () => {
    const { runs } = await api.query(
      "{ runs(first: 1) { totalCount totals { fuelAccounting runCount planCount minTotalCost maxTotalCost } } }",
    );
    expect(runs).toMatchObject({
      totalCount: 5,
      totals: [
        { fuelAccounting: "WEEKLY", runCount: 2, planCount: 0, minTotalCost: null },
        { runCount: 3, planCount: 3 },
      ],
    });
    expectClose(runs.totals[1].minTotalCost, 1345310.36);
  });
});

test("labels change under a version, and one run per scenario is adopted", async () => {
  const { api } = service;
  const scenario = await api.import(paper());
  const ids = [
    await solved(api, scenario.id, { name: "First", notes: "Old" }),
    await solved(api, scenario.id),
    await solved(api, scenario.id),
  ];
  const { run } = await api.mutate(
    "runUpdate",
    { id: ids[0], version: 1, tags: [" x ", "x"], notes: null },
    "run { name tags notes version }",
  );
  expect(run).toEqual({ name: "First", tags: ["x"], notes: null, version: 2 });
  expect(places(await api.attempt("runUpdate", { id: ids[0], version: 1, name: "Late" }))).toEqual([
    "version CONFLICT",
  ]);
  expect(places(await api.attempt("runUpdate", { id: ids[0], version: 2, tags: ["a,b", ""] }))).toEqual([
    "tags.0 INVALID",
    "tags.1 OUT_OF_RANGE",
  ]);

  await Promise.all(ids.map((id) => api.mutate("runAdopt", { id })));
  const adopted = await service.sql("SELECT id FROM solve_runs WHERE adopted AND scenario_id = $1", [scenario.id]);
  expect(adopted).toEqual([(await read(api, ids[0], "scenario { adoptedRun { id } }")).scenario.adoptedRun]);
  expect(
    (await api.mutate("runUnadopt", adopted[0], "run { scenario { adoptedRun { id } } }")).run.scenario.adoptedRun,
  ).toBeNull();
  const planless = await solved(api, (await api.import(paper({ ships: paper().ships.slice(0, 1) }))).id);
  expect(places(await api.attempt("runAdopt", { id: planless }))).toEqual(["id CONFLICT"]);
});

test("a run notices changes to its scenario, and outlives them", async () => {
  const { api } = service;
  const scenario = await api.import(paper());
  const id = await solved(api, scenario.id);
  const changed = async () => (await read(api, id, "scenarioChanged")).scenarioChanged;
  const setBeta = (version, beta) =>
    api.mutate("shipUpdate", {
      id: scenario.fleet.ships[0].id,
      version,
      legFuelCurves: [{ legId: scenario.routes[0].legs[0].id, alpha: 0.0055, beta }],
    });
  expect(await changed()).toBe(false);
  await setBeta(1, 2);
  expect(await changed()).toBe(true);
  await setBeta(2, 3.326);
  expect(await changed()).toBe(false);
  await setBeta(3, 2);
  await api.mutate("scenarioArchive", { id: scenario.id });

  const again = (await api.mutate("runRepeat", { id }, "run { id }")).run.id;
  expectClose((await api.ended(again)).plan.totalCost, PAPER_OPTIMUM);
  const revived = (await api.mutate("scenarioCreateFromRun", { runId: id }, "scenario { document }")).scenario;
  expect(revived.document).toEqual(paper({ useLegCurves: true }));
});

test("a comparison gives the inputs that differ, the ships in and out, speeds and costs", async () => {
  const { api } = service;
  const run = async (document) => solved(api, (await api.import(document)).id);
  const compare = async (baseId, otherId) => {
    const query = `query($baseId: ID!, $otherId: ID!) { runComparison(baseId: $baseId, otherId: $otherId) { inputChangeCount inputChanges { field from to }
      sameAccounting shipsIn shipsOut totalCost { base other change } routes { shipCount { change } legs { from to speedKnots { base other change } } } } }`;
    return (await api.query(query, { baseId, otherId })).runComparison;
  };
  const base = await run(paper({ useLegCurves: false }));
  const cheap = paper({ useLegCurves: false, bunkerPricePerTonne: 100 });
  cheap.ships[8].legFuelCurves[1].alpha = 1;
  const comparison = await compare(base, await run({ ...cheap, ships: cheap.ships.toReversed() }));
  expect(comparison).toMatchObject({
    inputChangeCount: 2,
    inputChanges: [
      { field: "bunkerPricePerTonne", from: 600, to: 100 },
      { field: "ships.Ship 9.legFuelCurves.Asia-Red Sea.Chiwan to Hong Kong.alpha", from: 0.0202, to: 1 },
    ],
    shipsIn: [],
    shipsOut: ["Ship 4", "Ship 8"],
    routes: [{ shipCount: { change: -2 }, legs: { length: 10 } }],
  });
  expectClose(comparison.totalCost.change, 1345310.36 - 4560106, 1e-6);
  expectClose(comparison.routes[0].legs[0].speedKnots.change, 20.3893 - 13.4763, 1e-4);
  expect(await compare(base, await run(paper({ fuelAccounting: "WEEKLY" })))).toMatchObject({
    sameAccounting: false,
    totalCost: { change: null },
  });
});
