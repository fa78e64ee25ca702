import { expectClose, faultyDocument, makeInstance, paper, randomScenario } from "../support/scenarios.js";
import { places, useService } from "../support/service.js";

const service = useService();
const exported = async (id) =>
  (await service.api.query("query($id: ID!) { scenario(id: $id) { document } }", { id })).scenario.document;
const solved = async (id) => (await service.api.ended(await service.api.solve(id))).plan;

test.each([0, 1, 2, 3, 4, 5])("an export equals its import to the last digit, seed %d", async (seed) => {
  const document = {
    ...randomScenario(seed, { ships: 6, routes: 3 }),
    name: `'); DROP TABLE ships; -- <b>"\\ \n 船 🚢`,
  };
  for (const ship of document.ships) if (ship.legFuelCurves.length === 0) delete ship.legFuelCurves;
  expect(await exported((await service.api.import(document)).id)).toEqual(document);
});

test("a document with more curves than one batch is stored whole, also as JSON text", async () => {
  const document = { ...makeInstance(520, 2, 11), fuelAccounting: "WEEKLY", useLegCurves: true };
  expect(await exported((await service.api.import(JSON.stringify(document))).id)).toEqual(document);
});

test("a bad document gives all its errors with their paths, and stores nothing", async () => {
  const before = await service.snapshot();
  const { document, expected } = faultyDocument();
  const payload = await service.api.attempt("scenarioImport", { document }, "scenario { id }");
  expect(payload.scenario).toBeNull();
  expect(places(payload)).toEqual(expected.map((place) => `document.${place}`));
  for (const other of [[], 5, "{", {}])
    expect((await service.api.attempt("scenarioImport", { document: other })).userErrors.length).toBeGreaterThan(0);
  expect(await service.snapshot()).toEqual(before);
});

test("an import can update a fleet and a route in place", async () => {
  const first = await service.api.import(paper());
  const document = paper({ useLegCurves: true });
  document.ships.splice(8, 1, { ...document.ships[0], name: "Newbuilding" });
  document.ships[1] = {
    ...document.ships[1],
    weeklyCost: 1,
    legFuelCurves: document.ships[1].legFuelCurves.slice(0, 3),
  };
  document.routes[0].legs[0].berthHours = 40;
  const targets = {
    updateFleet: { id: first.fleet.id, version: 1 },
    updateRoutes: [{ id: first.routes[0].id, version: 1 }],
  };
  const second = await service.api.import(document, targets);
  expect(await exported(second.id)).toEqual(document);
  expect(second.routes[0].legs).toEqual(first.routes[0].legs);
  expect(second.fleet.ships.map(({ id }) => id).slice(0, 9)).toEqual(first.fleet.ships.map(({ id }) => id));

  const before = await service.snapshot();
  expect(places(await service.api.attempt("scenarioImport", { document, ...targets }))).toEqual([
    "updateFleet.version CONFLICT",
    "updateRoutes.0.version CONFLICT",
  ]);
  expect(await service.snapshot()).toEqual(before);
});

test("an import does not bring an archived ship back, and null does not change the accounting", async () => {
  const { id, fleet } = await service.api.import(paper());
  await service.api.mutate("shipArchive", { id: fleet.ships[0].id });
  expect(
    places(
      await service.api.attempt("scenarioImport", { document: paper(), updateFleet: { id: fleet.id, version: 2 } }),
    ),
  ).toEqual([" ARCHIVED"]);
  expect(places(await service.api.attempt("scenarioUpdate", { id, version: 1, fuelAccounting: null }))).toEqual([
    "fuelAccounting REQUIRED",
  ]);
});

test("a duplicate shares its data unless asked to copy it", async () => {
  const original = await service.api.import(paper());
  const duplicate = async (input) =>
    (await service.api.mutate("scenarioDuplicate", { id: original.id, ...input }, "scenario { id }")).scenario.id;
  const [shared, separate] = [await duplicate({}), await duplicate({ copyData: true, name: "Own" })];
  await service.api.mutate("shipUpdate", { id: original.fleet.ships[0].id, version: 1, weeklyCost: 7 });
  expect(await exported(shared)).toEqual({ ...(await exported(original.id)), name: `${paper().name} (copy)` });
  expect(await exported(separate)).toEqual(paper({ name: "Own", useLegCurves: true }));
});

test("a scenario is made from stored parts, changed, and solved without the ships it leaves out", async () => {
  const { fleet, routes } = await service.api.import(paper());
  const input = {
    name: "Typed",
    fleetId: fleet.id,
    routeIds: [routes[0].id],
    bunkerPricePerTonne: 600,
    useLegCurves: false,
  };
  const { id } = (await service.api.mutate("scenarioCreate", input, "scenario { id }")).scenario;
  expectClose((await solved(id)).totalCost, 1366558.04);
  await service.api.mutate("scenarioUpdate", {
    id,
    version: 1,
    excludedShipIds: fleet.ships.slice(4).map((ship) => ship.id),
  });
  const { scenario } = await service.api.mutate(
    "scenarioUpdate",
    { id, version: 2, name: "Short" },
    "scenario { name useLegCurves excludedShips { name } }",
  );
  expect(scenario).toMatchObject({ name: "Short", useLegCurves: false, excludedShips: { length: 5 } });
  expect((await solved(id)).status).toBe("INFEASIBLE");
});

test("a bad typed scenario gives all its errors", async () => {
  const [one, other] = [await service.api.import(paper()), await service.api.import(paper())];
  const input = {
    name: "",
    bunkerPricePerTonne: -1,
    fleetId: one.fleet.id,
    routeIds: [one.routes[0].id, other.routes[0].id, "x"],
    excludedShipIds: [other.fleet.ships[0].id],
  };
  expect(places(await service.api.attempt("scenarioCreate", input))).toEqual([
    "bunkerPricePerTonne OUT_OF_RANGE",
    "excludedShipIds.0 NOT_FOUND",
    "name INVALID",
    "routeIds.1 DUPLICATE",
    "routeIds.2 NOT_FOUND",
  ]);
});

test.each(["scenario", "fleet", "route"])(
  "an archived %s leaves the lists and blocks a solve until it is restored",
  async (kind) => {
    const scenario = await service.api.import(paper());
    const { id } = { scenario, fleet: scenario.fleet, route: scenario.routes[0] }[kind];
    const newest = async (args = "") =>
      (await service.api.query(`{ list: ${kind}s(first: 1 ${args}) { nodes { id } } }`)).list.nodes[0]?.id;
    await service.api.mutate(`${kind}Archive`, { id });
    expect(await newest()).not.toBe(id);
    expect(await newest("includeArchived: true")).toBe(id);
    expect(places(await service.api.attempt("scenarioSolve", { scenarioId: scenario.id }))).toEqual([
      "scenarioId ARCHIVED",
    ]);
    expect(places(await service.api.attempt(`${kind}Update`, { id, version: 2, name: "x" }))).toEqual(["id ARCHIVED"]);
    await service.api.mutate(`${kind}Restore`, { id });
    expect((await solved(scenario.id)).status).toBe("OPTIMAL");
  },
);

test("a solve that cannot work is refused before it is queued", async () => {
  const { id: scenarioId, fleet } = await service.api.import(paper());
  const refused = await service.api.attempt("scenarioSolve", {
    scenarioId,
    algorithm: "ENUMERATION",
    timeLimitSeconds: 1e7,
    segments: 0,
  });
  expect(places(refused)).toEqual([
    "scenarioId.ships.0.legFuelCurves UNSUPPORTED",
    "segments OUT_OF_RANGE",
    "timeLimitSeconds OUT_OF_RANGE",
  ]);
  await service.api.mutate("scenarioUpdate", {
    id: scenarioId,
    version: 1,
    excludedShipIds: fleet.ships.map(({ id }) => id),
  });
  expect(places(await service.api.attempt("scenarioSolve", { scenarioId }))).toEqual(["scenarioId INVALID"]);
  expect(await service.sql("SELECT FROM solve_runs WHERE scenario_id = $1", [scenarioId])).toEqual([]);
});
