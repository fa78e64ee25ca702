import { parse } from "csv-parse/sync";
import { applyRemedy } from "../../src/planning/index.js";
import { CHANGE_KINDS } from "../../src/planning/plan/plan.js";
import { asCallRow, CALL_ROWS, CALLS } from "../support/calls.js";
import { places, sql, useService } from "../support/service.js";
import { RIGA_WINDOW_COST, shuttle, TIGHT } from "../support/shuttle.js";
import { sheetsOf } from "../support/workbook.js";

const service = useService();
const REMEDIES = "remedies { text changes { kind route ship edits { path value } } }";
const near = (value) => expect.closeTo(value, 3);

const get = (path, api = service.api) =>
  fetch(new URL(path, service.url), { headers: { authorization: api.authorization } });

async function ask(mutation, document, selection, input = {}, api = service.api) {
  const { id: scenarioId } = await api.import(document);
  const { run } = await api.mutate(mutation, { scenarioId, ...input }, "run { id }");
  return api.ended(run.id, `id ${selection}`);
}

test("windows, local times and fixed hours are stored, copied and exported", async () => {
  const { id } = await service.api.import(shuttle());
  for (const copyData of [false, true]) {
    const input = { id, name: "Shuttle", copyData };
    const { scenario } = await service.api.mutate("scenarioDuplicate", input, "scenario { document }");
    expect(scenario.document).toEqual(shuttle());
  }
});

test("a route takes them typed, keeps them through other changes, and refuses bad ones", async () => {
  const { api } = service;
  const { name, legs } = shuttle().routes[0];
  const ROUTE = "route { id legs { berthWindows { from to } utcOffsetHours fixedHours } }";
  const { route } = await api.mutate("routeCreate", { name, legs }, ROUTE);
  expect(route.legs[0]).toEqual({ berthWindows: legs[0].berthWindows, utcOffsetHours: 2, fixedHours: 8 });
  expect((await api.mutate("routeUpdate", { id: route.id, version: 1, name: "New" }, ROUTE)).route).toEqual(route);

  const bad = {
    ...legs[0],
    berthWindows: [{ from: "Wednesday", to: "WED 20:00" }],
    utcOffsetHours: 15,
    fixedHours: -1,
  };
  const refused = await api.attempt("routeUpdate", { id: route.id, version: 2, legs: [bad, legs[1]] });
  expect(places(refused)).toEqual([
    "legs.0.berthWindows.0.from INVALID",
    "legs.0.fixedHours OUT_OF_RANGE",
    "legs.0.utcOffsetHours OUT_OF_RANGE",
  ]);

  const cleared = { id: route.id, version: 2, legs: [{ ...legs[0], berthWindows: null }, legs[1]] };
  expect((await api.mutate("routeUpdate", cleared, ROUTE)).route.legs[0].berthWindows).toBeNull();
});

test("a moved window is logged, and shows in a comparison", async () => {
  const { api } = service;
  const { id, routes } = await api.import(shuttle());
  const base = await api.solve(id);
  const [out, back] = shuttle().routes[0].legs;
  const berthWindows = [{ from: "WED 20:00", to: "WED 23:00" }];
  await api.mutate("routeUpdate", { id: routes[0].id, version: 1, legs: [{ ...out, berthWindows }, back] });
  const other = await api.solve(id);
  await Promise.all([api.ended(base), api.ended(other)]);

  const change = { from: out.berthWindows, to: berthWindows };
  const LOG = "SELECT changes FROM audit_entries WHERE record_id = $1 AND action = 'UPDATE'";
  const [{ changes }] = await service.sql(LOG, [routes[0].id]);
  expect(JSON.parse(changes)).toEqual([{ field: "legs.1.berthWindows", ...change }]);
  const { runComparison } = await api.query(`{ runComparison(baseId: "${base}", otherId: "${other}") {
    inputChanges { field from to } totalCost { change } reportPath } }`);
  expect(runComparison.inputChanges).toEqual([{ field: "routes.Baltic.legs.Hull to Riga.berthWindows", ...change }]);
  expect(runComparison.totalCost.change).toBeCloseTo(-RIGA_WINDOW_COST, 1);
  expect(await (await get(runComparison.reportPath)).text()).toContain("WED 20:00 to WED 23:00");
});

test("a plan has its pro forma, and its explanation what a window costs and what would let a ship in", async () => {
  const { plan, explanation } = await ask(
    "scenarioExplain",
    shuttle(),
    `plan { routes { ships fixedHours legs { fixedHours } transitTimes { from to hours } fleetSizes { departureHourOfWeek } ${CALLS} } }
     explanation { routes { windows { leg port status saving betterTime shipsIn serviceChanges { ship from to } } } shipsLeftOut { name ${REMEDIES} } }`,
  );
  const [route] = plan.routes;
  expect(route).toMatchObject({ fixedHours: 8, legs: [{ fixedHours: 8 }, { fixedHours: 0 }] });
  expect(route.fleetSizes).toEqual([{ departureHourOfWeek: expect.any(Number) }]);
  expect(route.calls).toMatchObject([
    {
      port: "Riga",
      berthing: { hours: near(66), local: "WED 20:00", utc: "WED 18:00", at: "2027-03-10T18:00:00.000Z" },
      window: { from: "WED 20:00", to: "WED 20:00" },
      hoursInHand: near(13),
    },
    { port: "Hull", arrival: { local: "SUN 02:00" }, waitingHours: near(2), departure: { local: "MON 00:00" } },
  ]);
  expect(route.transitTimes).toEqual([
    { from: "Hull", to: "Riga", hours: near(66) },
    { from: "Riga", to: "Hull", hours: near(62) },
  ]);
  expect(explanation.routes[0].windows[0]).toEqual({
    leg: 1,
    port: "Riga",
    status: "OPTIMAL",
    saving: expect.closeTo(RIGA_WINDOW_COST, 1),
    betterTime: "WED 22:00",
    shipsIn: ["Slow"],
    serviceChanges: [
      { ship: plan.routes[0].ships[0], from: "Baltic", to: null },
      { ship: "Slow", from: null, to: "Baltic" },
    ],
  });
  expect(explanation.shipsLeftOut[0].remedies).toContainEqual({
    text: expect.stringContaining("2 hours"),
    changes: [
      expect.objectContaining({ kind: "BERTH_WINDOW" }),
      expect.objectContaining({ kind: "PIN", ship: "Slow" }),
    ],
  });
});

test("a priced plan lists the window that it misses", async () => {
  const { pricedPlan } = await ask(
    "scenarioPricePlan",
    shuttle(),
    "pricedPlan { missedWindows { route port window { from } hoursLate } }",
    { routes: [{ ships: ["Slow"] }] },
  );
  expect(pricedPlan.missedWindows).toMatchObject([{ route: "Baltic" }]);
  expect(Math.abs(pricedPlan.missedWindows[0].hoursLate)).toBeCloseTo(2, 3);
});

test("with no plan, a remedy's edits to the input give one, and the workbook lists it", async () => {
  const run = await ask("scenarioSolve", shuttle(TIGHT), `input workbookPath plan { status ${REMEDIES} }`);
  const [remedy] = run.plan.remedies;
  const edits = [{ path: ["routes", "0", "transitLimits", "0", "maxHours"], value: 66 }];
  expect(remedy.changes).toEqual([{ kind: "TRANSIT_LIMIT", route: "Baltic", ship: null, edits }]);
  expect((await ask("scenarioSolve", applyRemedy(run.input, remedy), "plan { status }")).plan.status).toBe("OPTIMAL");

  const sheets = await sheetsOf(await (await get(run.workbookPath)).arrayBuffer());
  expect(Object.keys(sheets)).toEqual(["Summary", "Remedies", "Warnings"]);
  expect(sheets.Remedies).toContainEqual([remedy.text]);
});

test("the schema has every kind of change", async () => {
  const { __type } = await service.api.query('{ __type(name: "RemedyChangeKind") { enumValues { name } } }');
  expect(__type.enumValues.map(({ name }) => name).sort()).toEqual(CHANGE_KINDS.toSorted());
});

describe("a team's run", () => {
  let api, run;
  beforeAll(async () => {
    api = await service.newUser();
    await ask("scenarioSolve", shuttle(), "status");
    run = await ask(
      "scenarioSolve",
      shuttle(),
      `workbookPath plan { routes { departureHourOfWeek ${CALLS} } }`,
      {},
      api,
    );
  });

  test("has its calls in the BI views and their downloads, without another team's", async () => {
    const { connectionUrl } = await api.mutate("biLoginCreate", {}, "connectionUrl");
    const [{ calls, departureHourOfWeek }] = run.plan.routes;
    expect(await sql(connectionUrl, `${CALL_ROWS} ORDER BY 1`)).toEqual(calls.map(asCallRow));
    expect(await sql(connectionUrl, "SELECT fixed_hours, departure_hour_of_week FROM bi.run_routes")).toEqual([
      { fixed_hours: 8, departure_hour_of_week: departureHourOfWeek },
    ]);
    expect(await sql(connectionUrl, "SELECT fixed_hours FROM bi.run_legs ORDER BY leg_number")).toEqual([
      { fixed_hours: 8 },
      { fixed_hours: 0 },
    ]);
    const records = parse(await (await get("/bi/run_calls.csv", api)).text(), { columns: true, bom: true });
    expect(records.map((record) => record.berthing_local_time)).toEqual(["WED 20:00", "SUN 04:00"]);
  });

  test("has a workbook for that team alone, once it has an answer", async () => {
    const response = await get(run.workbookPath, api);
    expect(response.headers.get("content-type")).toContain("spreadsheetml");
    expect((await sheetsOf(await response.arrayBuffer())).Summary[1][2]).toContain(run.id);
    expect((await get(run.workbookPath, await service.newUser())).status).toBe(404);
    expect((await fetch(new URL(run.workbookPath, service.url))).status).toBe(401);

    await service.sql("UPDATE solve_runs SET status = 'FAILED', plan_status = NULL WHERE id = $1", [run.id]);
    expect((await get(run.workbookPath, api)).status).toBe(409);
  });
});

describe("a table of legs", () => {
  const ROUTES = "routes { legs { to distanceNm berthWindows { from to } utcOffsetHours fixedHours } }";
  async function importLegs(rows, input) {
    const legs = { name: "legs.csv", text: rows.join("\n") };
    return (await service.api.mutate("tablesImport", { legs, ...input }, ROUTES)).routes[0].legs;
  }

  test("gives windows, time zones and fixed hours, which an update without those columns keeps", async () => {
    const routeName = "Baltic windows";
    const legs = await importLegs(
      [
        "From,To,Distance (nm),Port stay (h),Berth window,Time zone,Fixed hours",
        "Kiel,Riga,500,12,Wed 06:00-18:00,UTC+2,8",
        "Riga,Kiel,500,12,Sat 08:00-20:00,UTC+1,3",
      ],
      { routeName },
    );
    expect(legs).toMatchObject([
      { to: "Riga", berthWindows: [{ from: "WED 06:00", to: "WED 18:00" }], utcOffsetHours: 2, fixedHours: 8 },
      { to: "Kiel", berthWindows: [{ from: "SAT 08:00", to: "SAT 20:00" }], utcOffsetHours: 1, fixedHours: 3 },
    ]);
    const rows = ["From,To,Distance (nm),Port stay (h)", "Kiel,Riga,550,12", "Riga,Kiel,550,12"];
    expect(await importLegs(rows, { routeName, update: true })).toEqual(
      legs.map((leg) => ({ ...leg, distanceNm: 550 })),
    );
  });

  test("gives windows from a pro forma's times", async () => {
    const legs = await importLegs(
      [
        "Port,Time zone,ETB,ETD,Distance to next",
        "Kiel,UTC+1,Mon 06:00,Mon 18:00,500",
        "Riga,UTC+2,Wed 12:00,Thu 00:00,500",
      ],
      { routeName: "Baltic pro forma", options: { windowsFromTimes: 6 } },
    );
    expect(legs).toMatchObject([
      { to: "Riga", berthWindows: [{ from: "WED 06:00", to: "WED 18:00" }], utcOffsetHours: 2 },
      { to: "Kiel", berthWindows: [{ from: "MON 00:00", to: "MON 12:00" }], utcOffsetHours: 1 },
    ]);
  });
});
