import { applyRemedy } from "../../src/planning/index.js";
import { CHANGE_KINDS } from "../../src/planning/plan/plan.js";
import { useService } from "../support/service.js";
import { twoLoops, withDocked } from "../support/two-loops.js";

const service = useService();

const RUN = "id input plan { status remedies { text changes { kind edits { path value } } } }";
const BRANCH = "scenario { id name document parent { id } }";

const solved = async (scenarioId) => service.api.ended(await service.api.solve(scenarioId), RUN);

function twoShips(change, document = twoLoops()) {
  document.ships.length = 2;
  change(document, document.routes[0]);
  return document;
}

const WINDOWS = [[{ from: "MON 06:00", to: "MON 07:00" }], [{ from: "TUE 06:00", to: "TUE 07:00" }]];

const BLOCKED = [
  twoShips((_, riga) => (riga.transitLimits = [{ fromLeg: 1, toLeg: 1, maxHours: 40 }])),
  twoShips((_, riga) => riga.legs.forEach((leg, i) => (leg.berthWindows = WINDOWS[i]))),
  twoShips((_, riga) => riga.legs.forEach((leg) => (leg.maxSpeedKnots = 12))),
  twoShips((_, riga) => (riga.bufferHours = 60)),
  twoShips(({ routes, ships }, riga) => {
    riga.bufferHours = 60;
    routes.pop();
    delete ships[1].currentRoute;
  }),
  twoShips((_, riga) => Object.assign(riga, { minShips: 2, maxShips: 2 })),
  twoShips(({ ships }, riga) => {
    riga.requiredCapacityTeu = 5000;
    for (const ship of ships) ship.capacityTeu = 4000;
  }),
  twoShips(({ ships }, riga) => {
    riga.legs[0].maxDraftMetres = 10;
    for (const ship of ships) ship.draftMetres = 11;
  }),
  twoShips((document) => {
    Object.assign(document, { year: 2026, worstCiiRating: "A" });
    for (const ship of document.ships) ship.deadweightTonnes = 30000;
  }),
  twoShips(() => {}, withDocked("Dear")),
  twoShips(({ ships }, riga) => {
    delete riga.maxShips;
    for (const ship of ships) ship.pinnedRoute = "Riga";
  }),
  twoShips(({ ships }) => ships.forEach((ship) => (ship.barredRoutes = ["Riga"]))),
  withDocked("Dear", { maxMoves: 0 }),
];

/** Makes a branch for each of a run's remedies, and gives the kinds of their changes. */
async function tryRemedies(scenarioId) {
  const run = await solved(scenarioId);
  expect(run.plan.status).toBe("INFEASIBLE");
  for (const [k, remedy] of run.plan.remedies.entries()) {
    const input = { runId: run.id, remedy: k + 1, name: "Way out" };
    const { scenario } = await service.api.mutate("scenarioCreateFromRemedy", input, BRANCH);
    const expected = applyRemedy({ ...run.input, name: "Way out" }, remedy);
    const withoutEmpty = (document) => JSON.parse(JSON.stringify(document).replaceAll(',"unavailable":[]', ""));
    expect(withoutEmpty(scenario.document)).toEqual(withoutEmpty(expected));
    expect(scenario.parent.id).toBe(scenarioId);
    expect([remedy.text, (await solved(scenario.id)).plan.status]).toEqual([remedy.text, "OPTIMAL"]);
  }
  expect(await service.api.ended(run.id, "scenarioChanged")).toMatchObject({ scenarioChanged: false });
  return run.plan.remedies.flatMap(({ changes }) => changes.map(({ kind }) => kind));
}

test("every kind of remedy makes a branch that has a plan, and leaves the scenario as it was", async () => {
  const kinds = new Set();
  for (const document of BLOCKED) {
    const { id } = await service.api.import(document);
    for (const kind of await tryRemedies(id)) kinds.add(kind);
  }
  expect([...kinds].sort()).toEqual(CHANGE_KINDS.toSorted());
});

test("a remedy reaches a leg and a ship that only the scenario has", async () => {
  const { api } = service;
  const { id, routes } = await api.import(twoShips(() => {}));
  const legs = [
    { from: "Hull", to: "Kiel", distanceNm: 450, berthHours: 0, maxSpeedKnots: 10 },
    { from: "Kiel", to: "Riga", distanceNm: 700 },
    { id: routes[0].legs[1].id },
  ];
  await api.mutate("scenarioOverrideRoute", { id, version: 1, routeId: routes[0].id, fields: { legs } });
  expect(await tryRemedies(id)).toContain("LEG_SPEED");

  const short = twoLoops({ planningDate: "2027-01-04" });
  short.ships.length = 1;
  const other = await api.import(short);
  const { ships } = withDocked("Cheap");
  await api.mutate("scenarioAddShip", { id: other.id, version: 1, ship: ships[2] });
  expect(await tryRemedies(other.id)).toContain("AVAILABILITY");
});

test("a remedy is refused once the scenario has changed, and so is one that the run lacks", async () => {
  const api = await service.newUser();
  const { id } = await api.import(BLOCKED[0]);
  const runId = await api.solve(id);
  await api.ended(runId);
  async function refusal(remedy) {
    const { result } = await api.query(
      "mutation($input: ScenarioCreateFromRemedyInput!) { result: scenarioCreateFromRemedy(input: $input) { userErrors { code } } }",
      { input: { runId, remedy, name: "Way out" } },
    );
    return result.userErrors.map(({ code }) => code);
  }
  expect([await refusal(0), await refusal(99)]).toEqual([["OUT_OF_RANGE"], ["OUT_OF_RANGE"]]);
  await api.mutate("scenarioUpdate", { id, version: 1, bunkerPricePerTonne: 700 });
  expect(await refusal(1)).toEqual(["CONFLICT"]);
  expect((await api.query("{ scenarios { totalCount } }")).scenarios.totalCount).toBe(1);
});

test("a run lists the ships that it could choose from, and a plan gives one route by its name", async () => {
  const { api } = service;
  const document = twoLoops();
  document.ships[0].pinnedRoute = "Oslo";
  const { id, fleet } = await api.import(document);
  const runId = await api.solve(id);
  await api.mutate("shipUpdate", { id: fleet.ships[3].id, version: 1, name: "Renamed" });
  const run = await api.ended(
    runId,
    'ships { name pinnedRouteName ship { name } } plan { route(name: "Oslo") { ships } none: route(name: "Bergen") { ships } }',
  );
  expect(run.ships.map(({ name, pinnedRouteName, ship }) => [name, pinnedRouteName, ship.name])).toEqual([
    ["Dear", "Oslo", "Dear"],
    ["Fair", null, "Fair"],
    ["Cheap", null, "Cheap"],
    ["Thrifty", null, "Renamed"],
  ]);
  expect(run.plan).toEqual({ route: { ships: ["Dear"] }, none: null });
});
