import { expectClose, paper } from "../support/scenarios.js";
import { places, useService } from "../support/service.js";
import { input } from "../support/tables.js";

const service = useService();
const file = (content, name = "table.csv") => ({ name, base64: Buffer.from(content).toString("base64") });
const RESULT =
  "fleet { id } routes { name } scenario { id } notes fingerprint changes { action recordType recordName changes { field from to } }";
const exported = async (api, id) =>
  (await api.query("query($id: ID!) { scenario(id: $id) { document } }", { id })).scenario.document;

test("a preview stores nothing, and the import then makes a scenario that solves", async () => {
  const { api } = service;
  const tables = {
    ships: file(input("ships-dollars.csv")),
    legs: file(input("legs-rotation.csv")),
    bunkerPricePerTonne: 600,
  };
  const before = await service.snapshot();
  const preview = await api.mutate("tablesImport", { ...tables, preview: true }, RESULT);
  expect(preview).toMatchObject({ scenario: null, changes: { length: 12 } });
  const refused = await api.attempt("tablesImport", { ...tables, legs: file(input("legs-ambiguous.csv")) });
  expect(refused.userErrors[0].message).toContain("1415 (options.decimal: COMMA)");
  expect(await service.snapshot()).toEqual(before);
  const { scenario } = await api.mutate("tablesImport", tables, RESULT);
  expectClose((await api.ended(await api.solve(scenario.id))).plan.totalCost, 1366558.04);
});

test("an update by name changes only what the tables give", async () => {
  const api = await service.newUser();
  const { id, fleet } = await api.import(paper({ name: "Owned" }));
  const update = { update: true, fleetName: "owned", ships: file("Vessel,Daily hire\nSHIP 2,1000") };
  const { changes, fingerprint } = await api.mutate("tablesImport", { ...update, preview: true }, RESULT);
  expect(changes).toEqual([
    {
      action: "UPDATE",
      recordType: "SHIP",
      recordName: "Ship 2",
      changes: [{ field: "weeklyCost", from: 122700, to: 7000 }],
    },
  ]);
  await api.mutate("tablesImport", { ...update, fingerprint });
  expect(places(await api.attempt("tablesImport", { ...update, fingerprint }))).toEqual(["fingerprint CONFLICT"]);
  await api.mutate("tablesImport", {
    update: true,
    routeName: "Asia-Red Sea",
    legs: file(input("legs-rotation.csv").toString().replace('"17",18', '"19",18')),
  });
  await api.mutate("tablesImport", {
    ...update,
    ships: null,
    routeName: "Asia-Red Sea",
    legCurves: file("ship,leg,alpha,beta\nShip 1,1,0.5,2"),
  });

  const expected = paper({ name: "Owned", useLegCurves: true });
  expected.ships[1].weeklyCost = 7000;
  expected.routes[0].legs[1].distanceNm = 19;
  Object.assign(expected.ships[0].legFuelCurves[0], { alpha: 0.5, beta: 2 });
  expect(await exported(api, id)).toEqual(expected);
  expect((await api.query("{ fleets { nodes { id } } }")).fleets.nodes).toEqual([{ id: fleet.id }]);
});

test("a downloaded workbook imports as the same scenario, for its own team only", async () => {
  const document = paper();
  document.ships[0] = {
    ...document.ships[0],
    pinnedRoute: "Asia-Red Sea",
    fuelCurve: { designSpeedKnots: 20, designTonnesPerDay: 80 },
  };
  const { id } = await service.api.import(document);
  const download = ({ authorization }) =>
    fetch(new URL(`/scenarios/${id}.xlsx`, service.url), { headers: { authorization } });
  expect((await download(await service.newUser())).status).toBe(404);
  const { scenario } = await service.api.mutate(
    "tablesImport",
    { workbook: file(await (await download(service.api)).arrayBuffer()) },
    RESULT,
  );
  expect(await exported(service.api, scenario.id)).toEqual(await exported(service.api, id));
});

test("noon reports are stored once, fitted, remembered by the curve, and warned of in a plan", async () => {
  const { api } = service;
  const { id, fleet, routes } = await api.import(paper({ useLegCurves: false, bunkerPricePerTonne: 20 }));
  const ship = fleet.ships[1].id;
  const lines = input("noon-reports.csv").toString().replaceAll("Example Star", "ship 2").trim().split("\r\n");
  const text = lines
    .map((line, k) => `${line},${k === 0 ? "From,To" : k < 5 ? "Jeddah,Aqaba" : "Salalah,Singapore"}`)
    .join("\n");
  const store = (content, more) =>
    api.attempt(
      "noonReportsImport",
      { fleetId: fleet.id, file: file(content, "q1.csv"), ...more },
      "added alreadyStored unusable { row }",
    );
  expect(await store(text, { preview: true })).toMatchObject({ added: 120 });
  expect(await store(text)).toMatchObject({ added: 120, unusable: { length: 15 } });
  expect(await store(text.replaceAll(",", ";").replaceAll(".", ","))).toMatchObject({ added: 0, alreadyStored: 120 });
  expect((await store(input("noon-reports.csv"))).userErrors[0].message).toContain(
    'q1.csv, row 2: there is no ship "Example Star"',
  );
  expect((await store("date,speed,fuel\n01/02/2025,1,1", { shipId: ship })).userErrors[0].message).toContain(
    "options.dateOrder: DMY",
  );

  const FIT =
    "curve { beta } dropped { row } legs { leg { number } curve { beta } } ship { version fuelCurve { source fittedMaxKnots } }";
  const fit = (preview) =>
    api.mutate("shipFitCurves", { id: ship, version: 1, routeIds: [routes[0].id], preview }, FIT);
  expect((await fit(true)).ship).toEqual({ version: 1, fuelCurve: { source: null, fittedMaxKnots: null } });
  const fitted = await fit(false);
  expect(fitted).toMatchObject({
    dropped: { length: 16 },
    legs: [
      { leg: { number: 7 }, curve: null },
      { leg: { number: 9 }, curve: {} },
    ],
    ship: { fuelCurve: { source: "NOON_REPORTS", fittedMaxKnots: 19.82 } },
  });
  expect(Math.abs(fitted.curve.beta - 2.9)).toBeLessThan(0.1);

  await api.mutate("shipUpdate", { id: ship, version: 2, weeklyCost: 1 });
  expect((await api.ended(await api.solve(id), "plan { warnings { message } }")).plan.warnings).toEqual([
    { message: expect.stringMatching(/^The weeklyCost of "Ship 1" .*fuel costs 20 a tonne.*"Ship 2" \(1\)/) },
    { message: expect.stringMatching(/"Ship 2".*20\.39 knots/) },
  ]);
  expect(
    (await api.mutate("noonReportsRemove", { shipId: ship, file: "q1.csv" }, "ship { noonReportFiles { file } }")).ship
      .noonReportFiles,
  ).toEqual([]);
});

test("the typed API takes a curve in every form", async () => {
  const ship = (name, fuelCurve) => ({ name, weeklyCost: 1, minSpeedKnots: 10, maxSpeedKnots: 20, fuelCurve });
  const ships = [
    ship("A", { designSpeedKnots: 10, designTonnesPerDay: 10, alpha: null }),
    ship("B", { points: [10, 20].map((speedKnots) => ({ speedKnots, tonnesPerDay: speedKnots ** 2 })) }),
  ];
  const { fleet } = await service.api.mutate(
    "fleetCreate",
    { name: "Forms", ships },
    "fleet { ships { fuelCurve { beta source } } }",
  );
  expect(fleet.ships.map(({ fuelCurve }) => [Math.round(fuelCurve.beta), fuelCurve.source])).toEqual([
    [3, "DESIGN_POINT"],
    [2, "SPEED_TABLE"],
  ]);
  expect(
    places(await service.api.attempt("fleetCreate", { name: "Half", ships: [ship("A", { designSpeedKnots: 10 })] })),
  ).toEqual(["ships.0.fuelCurve.designTonnesPerDay REQUIRED"]);
});

describe("next week's fleet list", () => {
  const FITTED = { alpha: 0.01, beta: 3, source: "NOON_REPORTS", fittedMinKnots: 12, fittedMaxKnots: 19 };
  const REPORT = `notes fittedShipNames missingShipNames changes { recordName }
    curveChanges { shipName speedKnots fromTonnesPerDay toTonnesPerDay }`;

  async function fittedFleet() {
    const api = await service.newUser();
    const document = paper({ name: "Owned" });
    Object.assign(document.ships[0], { fuelCurve: FITTED, auxTonnesPerDayAtSea: 4 });
    Object.assign(document.ships[1], { fuelCurve: FITTED });
    Object.assign(document.ships[0].legFuelCurves[0], FITTED);
    const { id } = await api.import(document);
    return {
      document,
      update: (more) => api.mutate("tablesImport", { update: true, fleetName: "Owned", ...more }, REPORT),
      ships: async () => (await exported(api, id)).ships,
    };
  }

  test("keeps fitted curves and their auxiliaries on request, and otherwise says that it replaces them", async () => {
    const { update, ships } = await fittedFleet();
    const rows = ["Ship 1", "Ship 2", "Ship 3"].map((name) => `${name},1000,18,62,6`);
    const list = file(["Vessel,Daily hire,Design speed,Consumption (t/day),Aux cons at sea", ...rows].join("\n"));
    const kept = await update({ ships: list, keepFittedCurves: true });
    expect(kept).toMatchObject({ fittedShipNames: ["Ship 1", "Ship 2"], curveChanges: [{ shipName: "Ship 3" }] });
    const [first, second, third] = await ships();
    expect([first, second]).toMatchObject([1, 2].map(() => ({ weeklyCost: 7000, fuelCurve: FITTED })));
    expect([first, second, third].map((ship) => ship.auxTonnesPerDayAtSea)).toEqual([4, undefined, 6]);

    const replaced = await update({ ships: file("Vessel,Design speed,Consumption (t/day)\nShip 1,18,62") });
    expect(replaced.notes.join()).toMatch(/auxiliaries of 4 t a day.*count twice.*"Ship 1" give way/);
    expect(replaced.curveChanges).toEqual([
      {
        shipName: "Ship 1",
        speedKnots: 18,
        fromTonnesPerDay: expect.closeTo(58.32),
        toTonnesPerDay: expect.closeTo(62),
      },
    ]);
    expect((await ships())[0].fuelCurve.source).toBe("DESIGN_POINT");
    expect((await update({ ships: file("Vessel,Daily hire\nShip 2,900") })).fittedShipNames).toEqual([]);
  });

  test("does the same for the curves of legs", async () => {
    const { update, ships } = await fittedFleet();
    const tables = {
      routeName: "Asia-Red Sea",
      legCurves: file("ship,leg,alpha,beta\nShip 1,1,0.5,2\nShip 2,1,0.5,2"),
    };
    expect(await update({ ...tables, keepFittedCurves: true })).toMatchObject({
      fittedShipNames: ["Ship 1"],
      missingShipNames: [],
      changes: [{ recordName: "Ship 2" }],
    });
    expect((await ships())[0].legFuelCurves[0]).toMatchObject(FITTED);
    expect((await update(tables)).notes.join()).toContain('leg curves of "Ship 1" give way');
    expect((await ships())[0].legFuelCurves[0].alpha).toBe(0.5);
  });

  test("names the ships that it lacks, and archives them only on request", async () => {
    const { document, update, ships } = await fittedFleet();
    const [gone, ...staying] = document.ships.map(({ name }) => name);
    const list = file(["Vessel,Daily hire", ...staying.map((name) => `MV ${name},1000`)].join("\n"));
    expect((await update({ ships: list })).missingShipNames).toEqual([gone]);
    await update({ ships: list, archiveMissingShips: true, preview: true });
    expect(await ships()).toHaveLength(document.ships.length);
    expect((await update({ ships: list, archiveMissingShips: true })).changes).toEqual([{ recordName: gone }]);
    expect((await ships()).map(({ name }) => name)).toEqual(staying);
    expect((await update({ ships: list })).missingShipNames).toEqual([]);
  });
});
