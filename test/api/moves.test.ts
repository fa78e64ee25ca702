import { places, useService } from "../support/service.js";
import { twoLoops, withDocked } from "../support/two-loops.js";

const service = useService();
const MOVE = "shipName ship { name } fromName from { name } toName to { name } cost";
const CHANGES = "changes { ship { name } from { name } to { name } }";

async function setUp(document = twoLoops()) {
  const api = await service.newUser();
  const scenario = await api.import(document);
  const ids = Object.fromEntries([...scenario.fleet.ships, ...scenario.routes].map(({ name, id }) => [name, id]));
  const documentOf = async (id = scenario.id) =>
    (await api.query("query($id: ID!) { scenario(id: $id) { document } }", { id })).scenario.document;
  return {
    api,
    scenario,
    ids,
    documentOf,
    /** Each ship's stored route, by name. */
    async stored() {
      const query = "query($id: ID!) { fleet(id: $id) { ships { currentRoute { name } } } }";
      const { fleet } = await api.query(query, { id: scenario.fleet.id });
      return fleet.ships.map(({ currentRoute }) => currentRoute?.name ?? null);
    },
    async ask(mutation, input, selection = "") {
      const { run } = await api.mutate(mutation, { scenarioId: scenario.id, ...input }, "run { id }");
      return api.ended(run.id, `id ${selection}`);
    },
  };
}

const routesIn = ({ ships }) => ships.map(({ currentRoute }) => currentRoute ?? null);
const TODAY = ["Riga", "Oslo", null, null];
const SWAPPED = [
  { name: "Riga", ships: ["Fair"] },
  { name: "Oslo", ships: ["Cheap"] },
];

test("the fields go through export, copies and a run's input, and follow a rename", async () => {
  const document = twoLoops({ moveCost: 5e4, horizonWeeks: 26, maxMoves: 2, currency: "USD" });
  document.ships[0].moveCost = 0;
  const { api, scenario, ids, documentOf, ask } = await setUp(document);
  const run = await ask("scenarioSolve", {});
  const copy = await api.mutate("scenarioDuplicate", { id: scenario.id, copyData: true }, "scenario { id }");
  const fromRun = await api.mutate("scenarioCreateFromRun", { runId: run.id }, "scenario { id }");
  await api.mutate("routeUpdate", { id: ids.Riga, version: 1, name: "Baltic" });
  for (const made of [copy, fromRun])
    expect(await documentOf(made.scenario.id)).toMatchObject({ ...document, name: expect.any(String) });
  expect(routesIn(await documentOf())).toEqual(["Baltic", "Oslo", null, null]);
});

test("a scenario without a ship's route has it on none, and neither its import nor its plan takes the ship off", async () => {
  const { api, scenario, ids, documentOf, stored } = await setUp();
  const fleetId = scenario.fleet.id;
  const input = { name: "Riga alone", bunkerPricePerTonne: 600, fleetId, routeIds: [ids.Riga] };
  const alone = (await api.mutate("scenarioCreate", input, "scenario { id }")).scenario;
  const document = await documentOf(alone.id);
  expect(routesIn(document)).toEqual(["Riga", null, null, null]);

  delete document.ships[0].currentRoute;
  await api.import(document, {
    updateFleet: { id: fleetId, version: 1 },
    updateRoutes: [{ id: ids.Riga, version: 1 }],
  });
  expect(await stored()).toEqual([null, "Oslo", null, null]);

  const runId = await api.solve(alone.id);
  await api.ended(runId);
  await api.mutate("fleetSetCurrentRoutes", { runId });
  expect(await stored()).toEqual([null, "Oslo", "Riga", null]);
});

test("a ship takes an active route of its own team, keeps it through other changes, and null clears it", async () => {
  const { api, ids, stored } = await setUp();
  const { team } = await api.mutate("teamCreate", { name: "Second" }, "team { id }");
  const [foreign] = (await api.import(twoLoops(), { teamId: team.id })).routes;
  await api.mutate("routeArchive", { id: ids.Oslo });
  const move = (currentRouteId) => api.attempt("shipUpdate", { id: ids.Cheap, version: 1, currentRouteId });
  expect(places(await move(foreign.id))).toEqual(["currentRouteId NOT_FOUND"]);
  expect(places(await move(ids.Oslo))).toEqual(["currentRouteId ARCHIVED"]);
  await move(ids.Riga);
  await api.mutate("shipUpdate", { id: ids.Fair, version: 1, weeklyCost: 130000 });
  await api.mutate("shipUpdate", { id: ids.Dear, version: 1, currentRouteId: null });
  expect(await stored()).toEqual([null, "Oslo", "Riga", null]);
});

test("a fleet list names the team's routes", async () => {
  const { api, stored } = await setUp();
  const update = (text) =>
    api.attempt(
      "tablesImport",
      { ships: { name: "fleet.csv", text }, fleetName: "Two loops", update: true },
      "changes { changes { field from to } }",
    );
  await update("Vessel,Weekly cost\nDear,180000");
  expect(await stored()).toEqual(TODAY);

  await api.import(twoLoops({ name: "Namesakes" }));
  const { changes } = await update("Vessel,Current service\nDear,laid up\nCheap,RIGA");
  expect(changes.flatMap((change) => change.changes)).toContainEqual({ field: "currentRoute", from: null, to: "Riga" });
  expect(await stored()).toEqual([null, "Oslo", "Riga", null]);
  const misspelt = await update("Vessel,Current service\nDear,Rigga");
  expect(misspelt.userErrors[0].message).toContain('there is no route "Rigga"; did you mean "Riga"?');

  const text = "Vessel,Service,Weekly cost,Min speed,Max speed,Alpha,Beta\nNew,Riga,100000,10,20,0.01,3";
  const { userErrors } = await api.attempt("tablesImport", { ships: { name: "fleet.csv", text } });
  expect(userErrors).toMatchObject([{ code: "DUPLICATE", message: expect.stringContaining('2 routes named "Riga"') }]);
});

test("a plan has its moves and today's deployment, with names of then and records of now", async () => {
  const { api, ids, ask } = await setUp(withDocked("Dear", { moveCost: 1e5, horizonWeeks: 2 }));
  const { id } = await ask("scenarioSolve", {});
  await api.mutate("routeUpdate", { id: ids.Riga, version: 1, name: "Baltic" });
  const { plan } = await api.ended(
    id,
    `plan { moveCost moves { ${MOVE} } today { status breaches saving mendingMoves { ${MOVE} } } }`,
  );
  const baltic = { name: "Baltic" };
  const moves = [
    { shipName: "Dear", ship: { name: "Dear" }, fromName: "Riga", from: baltic, toName: null, to: null, cost: 1e5 },
    { shipName: "Cheap", ship: { name: "Cheap" }, fromName: null, from: null, toName: "Riga", to: baltic, cost: 1e5 },
  ];
  const today = { status: "OPTIMAL", breaches: [expect.stringContaining("Dear")], saving: expect.closeTo(0, 4) };
  expect(plan).toEqual({ moveCost: 1e5, moves, today: { ...today, mendingMoves: moves } });
  expect(await service.sql("SELECT move_cost FROM solve_runs WHERE id = $1", [id])).toEqual([{ move_cost: 1e5 }]);
});

test("the curve of moves is a run with a report", async () => {
  const { api, scenario, ask } = await setUp();
  const curve =
    "moveCurve { complete points { maxMoves saving moves { ship { name } } } best { maxMoves shareOfSaving } }";
  const { kind, moveCurve, reportPath } = await ask("scenarioMoveCurve", { upTo: 2 }, `kind reportPath ${curve}`);
  expect({ kind, ...moveCurve }).toMatchObject({
    kind: "MOVES",
    complete: true,
    best: { maxMoves: 4, shareOfSaving: 1 },
  });
  const moves = [{ ship: { name: "Dear" } }, { ship: { name: "Cheap" } }];
  expect(moveCurve.points.slice(2)).toEqual([{ maxMoves: 2, saving: expect.closeTo(90000, 4), moves }]);
  const response = await fetch(new URL(reportPath, service.url), { headers: { authorization: api.authorization } });
  expect(await response.text()).toContain("2 moves give 90% of the saving");
  expect(places(await api.attempt("scenarioMoveCurve", { scenarioId: scenario.id, upTo: -1 }))).toEqual([
    "upTo OUT_OF_RANGE",
  ]);
});

test("a priced run sets the fleet's routes to the plan that was priced, all or nothing", async () => {
  const { api, ids, ask, stored } = await setUp();
  const runId = (await ask("scenarioPricePlan", { routes: SWAPPED })).id;
  const set = (input) => api.attempt("fleetSetCurrentRoutes", { runId, ...input }, CHANGES);
  const changes = [
    { ship: { name: "Dear" }, from: { name: "Riga" }, to: null },
    { ship: { name: "Fair" }, from: { name: "Oslo" }, to: { name: "Riga" } },
    { ship: { name: "Cheap" }, from: null, to: { name: "Oslo" } },
  ];
  expect((await set({ preview: true })).changes).toEqual(changes);
  expect((await set({ preview: true, plan: "BEST" })).changes).toHaveLength(4);
  await api.mutate("runAdoptPlan", { id: runId, plan: "BEST" });
  expect((await set({ preview: true })).changes).toHaveLength(4);
  await api.mutate("runUnadopt", { id: runId });
  await api.mutate("shipArchive", { id: ids.Cheap });
  expect(places(await set({}))).toEqual(["runId ARCHIVED"]);
  await api.mutate("shipRestore", { id: ids.Cheap });
  expect(places(await set({ fleetVersion: 1 }))).toEqual(["fleetVersion CONFLICT"]);
  expect(await stored()).toEqual(TODAY);

  expect((await set({ fleetVersion: 3 })).changes).toEqual(changes);
  expect(await stored()).toEqual([null, "Riga", "Oslo", null]);
  const log = "query($id: ID!) { auditLog(recordId: $id, first: 1) { nodes { changes { field from to } } } }";
  const { auditLog } = await api.query(log, { id: ids.Fair });
  expect(auditLog.nodes[0].changes).toContainEqual({ field: "currentRoute", from: "Oslo", to: "Riga" });
  expect((await set({})).changes).toEqual([]);
});

test("a run without a plan sets no routes and cannot be priced", async () => {
  const { api, scenario, ask } = await setUp(withDocked("Dear", { maxMoves: 0 }));
  const runId = (await ask("scenarioSolve", {})).id;
  expect(places(await api.attempt("fleetSetCurrentRoutes", { runId }))).toEqual(["runId CONFLICT"]);
  expect(places(await api.attempt("scenarioPricePlan", { scenarioId: scenario.id, runId }))).toEqual([
    "runId CONFLICT",
  ]);
});

test("a run's plan is priced through renames, but its speeds not on another rotation", async () => {
  const { api, scenario, ids, ask } = await setUp();
  const first = await ask(
    "scenarioPricePlan",
    { routes: SWAPPED.map((route) => ({ ...route, speedsKnots: [17] })) },
    "pricedPlan { totalCost }",
  );
  await api.mutate("shipUpdate", { id: ids.Fair, version: 1, name: "Fairer" });
  const { pricedPlan } = await ask(
    "scenarioPricePlan",
    { runId: first.id },
    "pricedPlan { totalCost moves { ship { name } } }",
  );
  expect(pricedPlan.totalCost).toBeCloseTo(first.pricedPlan.totalCost, 4);
  expect(pricedPlan.moves.map(({ ship }) => ship.name)).toEqual(["Dear", "Fairer", "Cheap"]);

  await api.mutate("routeUpdate", { id: ids.Riga, version: 1, legs: twoLoops().routes[0].legs.reverse() });
  const price = (input) => api.attempt("scenarioPricePlan", { scenarioId: scenario.id, ...input });
  expect(places(await price({ runId: first.id }))).toEqual(["runId INVALID"]);
  expect(places(await price({ runId: first.id, shipsOnly: true }))).toEqual([]);
  expect(places(await price({ runId: first.id, routes: SWAPPED }))).toEqual(["runId INVALID"]);
  expect(places(await price({}))).toEqual(["routes REQUIRED"]);
});

test("a comparison lists the ships that change service", async () => {
  const { api, scenario, ask } = await setUp(twoLoops({ maxMoves: 0 }));
  const base = await ask("scenarioSolve", {});
  await api.mutate("scenarioUpdate", { id: scenario.id, version: 1, maxMoves: 2 });
  const other = await ask("scenarioSolve", {});
  const query =
    "query($a: ID!, $b: ID!) { runComparison(baseId: $a, otherId: $b) { serviceChanges { ship from to } } }";
  expect((await api.query(query, { a: base.id, b: other.id })).runComparison.serviceChanges).toEqual([
    { ship: "Dear", from: "Riga", to: null },
    { ship: "Cheap", from: null, to: "Riga" },
  ]);
});

test("what only one scenario has is priced under its names there, and is not put on the shared fleet", async () => {
  const { api, scenario, ids, ask, stored } = await setUp();
  const ship = { ...twoLoops().ships[2], name: "Chartered", weeklyCost: 90000 };
  await api.mutate("scenarioAddShip", { id: scenario.id, version: 1, ship });
  await api.mutate("scenarioOverrideShip", {
    id: scenario.id,
    version: 2,
    shipId: ids.Cheap,
    fields: { name: "Own name" },
  });
  const runId = (await ask("scenarioSolve", {})).id;
  const { pricedPlan } = await ask("scenarioPricePlan", { runId }, "pricedPlan { saving }");
  expect(pricedPlan.saving).toBeCloseTo(0, 4);
  expect(places(await api.attempt("fleetSetCurrentRoutes", { runId }))).toEqual(["runId INVALID"]);
  expect(await stored()).toEqual(TODAY);
});

describe("a run's plan is matched with today's records in one way", () => {
  const charter = { ...twoLoops().ships[2], name: "Charter", weeklyCost: 90000 };
  const OWN_CHANGES = "currentRouteChanges { ship { id name } from { name } to { name } } scenario { version }";

  async function chartered() {
    const world = await setUp();
    const { api, scenario, ask } = world;
    const added = { id: scenario.id, version: 1, ship: charter };
    const [own] = (await api.mutate("scenarioAddShip", added, "scenario { ownShips { id } }")).scenario.ownShips;
    const routes = [
      { name: "Riga", ships: ["Charter"] },
      { name: "Oslo", ships: ["Fair"] },
    ];
    return { ...world, ownId: own.id, runId: (await ask("scenarioPricePlan", { routes })).id };
  }

  test("a charter that is fixed is the shared ship of its name", async () => {
    const { api, scenario, ask, stored, documentOf, ownId, runId } = await chartered();
    const { id } = scenario;
    await api.mutate("scenarioRemoveOverrides", { id, version: 2, shipId: ownId });
    const gone = await api.attempt("scenarioOverrideCurrentRoutes", { id, version: 3, runId });
    expect(gone.userErrors).toMatchObject([{ message: expect.stringMatching(/"Charter".*archived or removed/) }]);

    await api.mutate("shipCreate", { fleetId: scenario.fleet.id, ship: charter });
    await api.mutate("scenarioOverrideCurrentRoutes", { id, version: 3, runId });
    expect(routesIn(await documentOf())).toEqual([null, "Oslo", null, null, "Riga"]);
    const { pricedPlan } = await ask("scenarioPricePlan", { runId }, "pricedPlan { moves { shipName } }");
    expect(pricedPlan.moves).toEqual([]);
    await api.mutate("fleetSetCurrentRoutes", { runId });
    expect(await stored()).toEqual([null, "Oslo", null, null, "Riga"]);
  });

  test("a branch's copy of an own ship is found, whether it was made before a rename or after", async () => {
    const { api, scenario, ask, documentOf, ownId, runId } = await chartered();
    const branch = async () =>
      (await api.mutate("scenarioDuplicate", { id: scenario.id }, "scenario { id version }")).scenario;
    const before = await branch();
    await api.mutate("shipUpdate", { id: ownId, version: 1, name: "Zed" });
    for (const { id, version } of [before, await branch()]) {
      await api.mutate("scenarioOverrideCurrentRoutes", { id, version, runId });
      expect(routesIn(await documentOf(id))).toEqual([null, "Oslo", null, null, "Riga"]);
      const priced = await ask("scenarioPricePlan", { scenarioId: id, runId }, "pricedPlan { moves { shipName } }");
      expect(priced.pricedPlan.moves).toEqual([]);
    }
  });

  test("either plan of a priced run can be chosen, and a preview stores nothing", async () => {
    const { api, scenario, ids, ask, documentOf } = await setUp();
    const runId = (await ask("scenarioPricePlan", { routes: SWAPPED })).id;
    const set = (input) =>
      api.mutate("scenarioOverrideCurrentRoutes", { id: scenario.id, version: 1, runId, ...input }, OWN_CHANGES);
    const preview = await set({ preview: true });
    expect(preview).toMatchObject({
      scenario: { version: 1 },
      currentRouteChanges: [
        { ship: { id: ids.Dear }, from: { name: "Riga" }, to: null },
        { ship: { id: ids.Fair }, from: { name: "Oslo" }, to: { name: "Riga" } },
        { ship: { id: ids.Cheap }, from: null, to: { name: "Oslo" } },
      ],
    });
    expect(routesIn(await documentOf())).toEqual(TODAY);
    expect((await set({ plan: "BEST" })).currentRouteChanges).toHaveLength(4);
    expect(routesIn(await documentOf()).map(Boolean)).toEqual([false, false, true, true]);

    const saving = async (plan) =>
      (await ask("scenarioPricePlan", { runId, plan }, "pricedPlan { saving }")).pricedPlan.saving;
    expect(await saving("BEST")).toBeCloseTo(0, 4);
    expect(await saving("PRICED")).toBeCloseTo(10000, 4);
    const byHand = { scenarioId: scenario.id, routes: SWAPPED, plan: "BEST" };
    expect(places(await api.attempt("scenarioPricePlan", byHand))).toEqual(["plan INVALID"]);
  });

  test("a ship that is archived or left out is called so, and no namesake is taken for it", async () => {
    const { api, scenario, ids, ask } = await setUp();
    const runId = (await ask("scenarioPricePlan", { routes: SWAPPED })).id;
    await api.mutate("scenarioUpdate", { id: scenario.id, version: 1, excludedShipIds: [ids.Cheap] });
    await api.mutate("shipArchive", { id: ids.Fair });
    const refusals = async (input) =>
      (await api.attempt("scenarioPricePlan", { scenarioId: scenario.id, ...input })).userErrors.map(
        ({ message }) => message,
      );
    const causes = [expect.stringContaining('"Fair" is archived'), expect.stringContaining('ship "Cheap" out')];
    expect(await refusals({ routes: SWAPPED })).toEqual(causes);
    await api.mutate("scenarioAddShip", { id: scenario.id, version: 2, ship: { ...charter, name: "Fair" } });
    expect(await refusals({ runId })).toEqual(causes);
  });
});

const pageOf = async (api, path) =>
  (await fetch(new URL(path, service.url), { headers: { authorization: api.authorization } })).text();

test("new names change no service in a comparison, even where a name passes to another ship", async () => {
  const { api, ids, ask } = await setUp(twoLoops({ maxMoves: 0 }));
  const base = await ask("scenarioSolve", {});
  await api.mutate("routeUpdate", { id: ids.Riga, version: 1, name: "Baltic" });
  await api.mutate("shipUpdate", { id: ids.Dear, version: 1, name: "Dearer" });
  await api.mutate("shipUpdate", { id: ids.Fair, version: 1, name: "Dear" });
  const compared = async () => {
    const query = `query($a: ID!, $b: ID!) { runComparison(baseId: $a, otherId: $b) { reportPath shipsIn shipsOut
      serviceChanges { ship from to } routes { name totalCost { change } } inputChanges { field from to } } }`;
    return (await api.query(query, { a: base.id, b: (await ask("scenarioSolve", {})).id })).runComparison;
  };
  const { reportPath, ...comparison } = await compared();
  expect(comparison).toEqual({
    shipsIn: [],
    shipsOut: [],
    serviceChanges: [],
    routes: ["Baltic", "Oslo"].map((name) => ({ name, totalCost: { change: 0 } })),
    inputChanges: [
      { field: "ships.Dearer.name", from: "Dear", to: "Dearer" },
      { field: "ships.Dear.name", from: "Fair", to: "Dear" },
      { field: "routes.Baltic.name", from: "Riga", to: "Baltic" },
    ],
  });
  const page = await pageOf(api, reportPath);
  expect(page).toContain("Service Baltic: name");
  expect(page).not.toMatch(/change service|Ships in|Ships out|Newly used|No longer used/);

  await api.mutate("shipArchive", { id: ids.Dear });
  await api.mutate("shipUpdate", { id: ids.Cheap, version: 1, currentRouteId: ids.Riga });
  expect((await compared()).serviceChanges).toEqual([
    { ship: "Dear (base)", from: "Baltic", to: null },
    { ship: "Cheap", from: null, to: "Baltic" },
  ]);
});

test("a run says which ships sail a route outside its scenario, and which of them it takes", async () => {
  const document = twoLoops();
  document.ships[2].currentRoute = "Oslo";
  const { api, scenario, ids, ask } = await setUp(document);
  const WARNINGS = "warnings { kind message }";
  const elsewhere = ({ warnings }) =>
    warnings.filter(({ kind }) => kind === "SAILS_ELSEWHERE").map(({ message }) => message);
  const whole = await ask("scenarioPricePlan", { routes: SWAPPED }, `plan { ${WARNINGS} }`);
  expect(elsewhere(whole.plan)).toEqual([]);

  await api.mutate("scenarioUpdate", { id: scenario.id, version: 1, routeIds: [ids.Riga] });
  const selection = `reportPath plan { ${WARNINGS} } pricedPlan { ${WARNINGS} }`;
  const run = await ask("scenarioPricePlan", { routes: [{ ships: ["Fair"] }] }, selection);
  const sailing = (ships) => expect.stringContaining(`Oslo is outside this scenario, and is sailed today by ${ships}.`);
  const takesCheap = expect.stringContaining("The plan takes Cheap from Oslo");
  expect(elsewhere(run.plan)).toEqual([takesCheap, sailing("Fair, Cheap")]);
  expect(elsewhere(run.pricedPlan)[0]).toContain("The given plan takes Fair from Oslo");
  expect(await pageOf(api, run.reportPath)).toEqual(sailing("Fair, Cheap"));

  const warned = async () => elsewhere((await ask("scenarioSolve", {}, `plan { ${WARNINGS} }`)).plan);
  await api.mutate("scenarioOverrideCurrentRoutes", { id: scenario.id, version: 2, runId: run.id });
  expect(await warned()).toEqual([takesCheap, sailing("Cheap")]);
  const fields = { currentRouteId: null };
  await api.mutate("scenarioOverrideShip", { id: scenario.id, version: 3, shipId: ids.Cheap, fields });
  expect(await warned()).toEqual([]);
  await api.mutate("scenarioOverrideCurrentRoutes", { id: scenario.id, version: 4, runId: whole.id });
  expect(await warned()).toEqual([takesCheap, sailing("Cheap")]);

  await api.mutate("routeArchive", { id: ids.Oslo });
  expect(await warned()).toEqual([]);
  const repeat = await api.mutate("runRepeat", { id: run.id }, "run { id }");
  expect((await api.ended(repeat.run.id, `plan { ${WARNINGS} }`)).plan).toEqual(run.plan);
});

test("settings that no solve would take are refused at their field", async () => {
  const document = twoLoops({ moveCost: 5e4, horizonWeeks: 26 });
  document.fuels = [{ name: "Clean", type: "MGO", pricePerTonne: 900, wellToWakeGramsPerMj: 10 }];
  for (const ship of document.ships) ship.seaFuel = "Clean";
  for (const leg of document.routes[0].legs) leg.portStatus = "EU";
  const { api, scenario, ids, documentOf } = await setUp(document);
  const stored = await documentOf();
  const update = async (input) =>
    places(await api.attempt("scenarioUpdate", { id: scenario.id, version: 1, ...input }));
  const parts = { name: "New", bunkerPricePerTonne: 600, fleetId: scenario.fleet.id, routeIds: [ids.Riga] };
  const create = async (input) =>
    places(await api.attempt("scenarioCreate", { ...parts, fuels: document.fuels, ...input }));
  for (const give of [update, create]) {
    expect(await give({ moveCost: 1, horizonWeeks: null })).toEqual(["horizonWeeks REQUIRED"]);
    expect(await give({ fuelEuPricePerTonneCo2e: 100 })).toEqual(["year REQUIRED"]);
    expect(await give({ worstCiiRating: "C", year: 2090 })).toEqual(["year OUT_OF_RANGE"]);
    expect(await give({ fuelEuPricePerTonneCo2e: 5000, year: 2027 })).toEqual(["fuelEuPricePerTonneCo2e OUT_OF_RANGE"]);
  }
  expect(await update({ horizonWeeks: null })).toEqual(["horizonWeeks REQUIRED"]);
  expect(await documentOf()).toEqual(stored);
  expect(await update({ moveCost: null, horizonWeeks: null, fuelEuPricePerTonneCo2e: 100, year: 2027 })).toEqual([]);
});
