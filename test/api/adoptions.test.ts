// The server runs on an upgraded database. before-adoptions.zip was made through the API of the last release that kept
// no adoptions, with the fleet and routes of `coastal` but no moves. Its tests below say what was done.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { BI_VIEWS } from "../../src/bi/views.js";
import { tablePath } from "../../src/platform/backup/manifest.js";
import { openBackup, restore } from "../../src/platform/backup/restore.js";
import { newDatabase, places, sql, useService } from "../support/service.js";
import { sheetsOf } from "../support/workbook.js";

/** `edits` change the text of tables before they are loaded and migrated. */
async function restored(file, edits = {}) {
  const [url, backup] = [await newDatabase(), await openBackup(file)];
  const edited = {};
  for (const table of backup.manifest.tables.filter(({ name }) => name in edits)) {
    const path = tablePath(table);
    edited[path] = Buffer.from(edits[table.name](await text(await backup.read(path))));
    table.sha256 = createHash("sha256").update(edited[path]).digest("hex");
  }
  const read = async (path) => (path in edited ? Readable.from(edited[path]) : backup.read(path));
  await restore(url, { ...backup, read }).finally(backup.close);
  return url;
}

let databaseUrl;
beforeAll(async () => void (databaseUrl = await restored("test/inputs/before-adoptions.zip")));
const service = useService(() => ({ DATABASE_URL: databaseUrl }));

/** At 15 knots a ship burns 40.5 t a day: 101,250 a week on the Baltic, and 81,000 on the North Sea. A move is 1,000 a week. */
function coastal(changes = {}) {
  const ship = { minSpeedKnots: 15, maxSpeedKnots: 20, fuelCurve: { alpha: 0.012, beta: 3 } };
  const leg = (from, to, distanceNm) => ({ from, to, distanceNm, berthHours: 20 });
  const route = (name, miles) => ({ name, maxShips: 1, legs: [leg("A", "B", miles), leg("B", "A", miles)] });
  return {
    format: 1,
    name: "Coastal <b>",
    bunkerPricePerTonne: 500,
    planningDate: "2027-01-31",
    year: 2024,
    currency: "USD",
    moveCost: 10_000,
    horizonWeeks: 10,
    ships: [
      { name: "Alder", weeklyCost: 90_000, ...ship },
      { name: "Birch", weeklyCost: 100_000, currentRoute: "North Sea", ...ship },
      { name: "Cedar", weeklyCost: 120_000, currentRoute: "Baltic", barredRoutes: ["North Sea"], ...ship },
    ],
    routes: [route("Baltic", 900), route("North Sea", 720)],
    ...changes,
  };
}
const BEST = 90_000 + 101_250 + 100_000 + 81_000 + 2000;
const TODAY = 120_000 + 101_250 + 100_000 + 81_000;
/** Birch and Cedar change places. */
const SWAPPED = TODAY + 2000;
const BREACH = "Cedar may not sail North Sea";

const near = (value) => expect.closeTo(value, 4);
const rows = async (url, text, values) => (await sql(url, text, values)).map(Object.values);
const newLogin = async (api) => (await api.mutate("biLoginCreate", {}, "connectionUrl")).connectionUrl;
const get = (api, path) => fetch(new URL(path, service.url), { headers: { authorization: api.authorization } });
const adopt = async (api, id, plan) =>
  (await api.mutate("runAdoptPlan", { id, plan }, "run { adoption { id } }")).run.adoption.id;

async function ask(api, mutation, input) {
  const { run } = await api.mutate(mutation, input, "run { id }");
  expect(await api.ended(run.id, "status failureReason")).toEqual({ status: "SUCCEEDED", failureReason: null });
  return run.id;
}

function price(api, scenarioId, onBaltic, onNorthSea, speedsKnots = undefined) {
  const routes = [
    { name: "North Sea", ships: [onNorthSea] },
    { name: "Baltic", ships: [onBaltic], speedsKnots },
  ];
  return ask(api, "scenarioPricePlan", { scenarioId, routes });
}

/** Each of a scenario's adoptions must end just as the next begins, and the last must be of the adopted run. */
async function expectUnbrokenChain(scenarioId, length) {
  const chain = await sql(databaseUrl, "SELECT * FROM adoptions WHERE scenario_id = $1 ORDER BY id", [scenarioId]);
  expect(chain.map(({ ending }) => ending)).toEqual([...Array(length - 1).fill("REPLACED"), null]);
  for (const [k, next] of chain.slice(1).entries()) {
    expect(chain[k]).toMatchObject({ ended_at: next.adopted_at, ended_by_id: next.adopted_by_id });
    expect(+chain[k].adopted_at).toBeLessThanOrEqual(+next.adopted_at);
  }
  const adopted = await rows(databaseUrl, "SELECT id FROM solve_runs WHERE adopted AND scenario_id = $1", [scenarioId]);
  expect(adopted).toEqual([[chain.at(-1).run_id]]);
}

describe("a team that adopts a best plan, then a priced one, withdraws that, and adopts it again", () => {
  let api, colleague, stranger, scenario, solved, priced, curve, first, second, third, url;
  const list = async (filter, selection = "id") => {
    const query = `query($filter: AdoptionFilter) { adoptions(filter: $filter) { nodes { ${selection} } } }`;
    return (await api.query(query, { filter })).adoptions.nodes;
  };

  beforeAll(async () => {
    [api, colleague, stranger] = [await service.newUser(), await service.newUser(), await service.newUser()];
    await api.mutate("teamMemberSet", { email: colleague.email, role: "PLANNER" });
    scenario = await api.import(coastal());
    solved = await ask(api, "scenarioSolve", { scenarioId: scenario.id, name: "Budget" });
    priced = await price(api, scenario.id, "Birch", "Cedar");
    curve = await ask(api, "scenarioMoveCurve", { scenarioId: scenario.id });
    first = await adopt(api, solved, "BEST");
    second = await adopt(colleague, priced, "PRICED");
    await api.mutate("runUnadopt", { id: priced });
    third = await adopt(api, priced, "PRICED");
    url = await newLogin(api);
    // 5 January 2026 is a Monday.
    for (const times of [
      [first, "2026-01-07T09:00Z", "2026-01-19T00:00Z"],
      [second, "2026-01-19T00:00Z", "2026-01-28T12:00Z"],
      [third, "2026-02-03T08:30Z", null],
    ])
      await sql(databaseUrl, "UPDATE adoptions SET adopted_at = $2, ended_at = $3 WHERE id = $1", times);
  });

  test("has each adoption in the API, with the figures of the plan that was meant", async () => {
    const selection = `id plan inForce ending recovered adoptedBy { id } endedBy { id } run { id } totalCost breaches
      routes { shipPlans { ship { name } } }`;
    const fleets = (...names) => names.map((name) => ({ shipPlans: [{ ship: { name } }] }));
    const [own, other] = [{ id: api.userId }, { id: colleague.userId }];
    const swapped = {
      plan: "PRICED",
      run: { id: priced },
      totalCost: near(SWAPPED),
      breaches: [BREACH],
      routes: fleets("Birch", "Cedar"),
    };
    const best = { plan: "BEST", run: { id: solved }, totalCost: near(BEST), routes: fleets("Alder", "Birch") };
    expect(await list({}, selection)).toMatchObject([
      { id: third, ...swapped, adoptedBy: own, endedBy: null, ending: null, inForce: true, recovered: false },
      { id: second, ...swapped, adoptedBy: other, endedBy: own, ending: "WITHDRAWN", inForce: false },
      { id: first, ...best, breaches: [], adoptedBy: own, endedBy: other, ending: "REPLACED", inForce: false },
    ]);
    const [{ moves, run }] = await list(
      { inForce: true },
      "moves { shipName to { name } } run { pricedPlan { moves { shipName to { name } } } }",
    );
    expect(moves).toEqual(run.pricedPlan.moves);
    expect(moves).not.toEqual([]);
    const ADOPTIONS = "adopted adoption { id } adoptions { id }";
    const found = await api.query(`{
      scenario(id: "${scenario.id}") { adoption { id } adoptedRun { ${ADOPTIONS} } } run(id: "${solved}") { ${ADOPTIONS} } }`);
    expect(found).toEqual({
      scenario: {
        adoption: { id: third },
        adoptedRun: { adopted: true, adoption: { id: third }, adoptions: [{ id: third }, { id: second }] },
      },
      run: { adopted: false, adoption: null, adoptions: [{ id: first }] },
    });
  });

  test("finds them by run and by time", async () => {
    const ids = async (filter) => (await list(filter)).map(({ id }) => id);
    expect(await ids({ runId: priced })).toEqual([third, second]);
    expect(await ids({ inForce: true })).toEqual([third]);
    expect(await ids({ inForce: false, scenarioId: scenario.id })).toEqual([second, first]);
    expect(await ids({ inForceAt: "2026-01-18T23:59:59.999Z" })).toEqual([first]);
    expect(await ids({ inForceAt: "2026-01-19T00:00:00Z" })).toEqual([second]);
    expect(await ids({ inForceAt: "2026-02-01T00:00:00Z" })).toEqual([]);
  });

  test("gets its adopted cost by service over time from the manual's query", async () => {
    const [query] = /-- Adopted cost by service over time\n[^`]*/.exec(readFileSync("docs/bi.md", "utf8"));
    const found = await sql(`${url}&options=-c TimeZone=Asia/Tokyo`, query);
    const shown = found.map((row) => [row.week.toLocaleDateString("sv"), row.service, row.plan, row.total_cost]);
    const week = (day, plan, onBaltic, onNorthSea) => [
      [day, "Baltic", plan, near(onBaltic)],
      [day, "North Sea", plan, near(onNorthSea)],
    ];
    expect(shown.slice(0, 10)).toEqual([
      ...week("2026-01-05", "BEST", 191_250, 181_000),
      ...week("2026-01-12", "BEST", 191_250, 181_000),
      ...week("2026-01-19", "PRICED", 201_250, 201_000),
      ...week("2026-02-02", "PRICED", 201_250, 201_000),
      ...week("2026-02-09", "PRICED", 201_250, 201_000),
    ]);
    expect(found.at(-1)).toMatchObject({ currency: "USD", fuel_accounting: "WEEKLY", total_cost: near(201_000) });
  });

  test("sees the adopted plan's figures in the views, and never the optimiser's in their place", async () => {
    const adoptions = `SELECT plan, is_in_force, total_cost, move_cost, move_count, one_off_move_cost, saving_against_today,
                              ship_count, breach_count, breaches FROM bi.adoptions ORDER BY adopted_at_utc`;
    expect(await rows(url, adoptions)).toEqual([
      ["BEST", false, near(BEST), 2000, 2, 20_000, near(28_000), 2, 0, null],
      ["PRICED", false, near(SWAPPED), 2000, 2, 20_000, near(-2000), 2, 1, BREACH],
      ["PRICED", true, near(SWAPPED), 2000, 2, 20_000, near(-2000), 2, 1, BREACH],
    ]);
    const ships = "SELECT route_name, ship_name, total_cost FROM bi.adopted_ships WHERE adoption_id = $1 ORDER BY 1";
    expect(await rows(url, ships, [first])).toEqual([
      ["Baltic", "Alder", near(191_250)],
      ["North Sea", "Birch", near(181_000)],
    ]);
    expect(await rows(url, ships, [third])).toEqual([
      ["Baltic", "Birch", near(201_250)],
      ["North Sea", "Cedar", near(201_000)],
    ]);
    const run = "SELECT is_adopted, adopted_plan, total_cost, priced_total_cost FROM bi.runs WHERE run_id = $1";
    expect(await rows(url, run, [priced])).toEqual([[false, "PRICED", near(BEST), near(SWAPPED)]]);
    expect(await rows(url, "SELECT total_cost, cost_above_best, fuel_cost, breaches FROM bi.priced_plans")).toEqual([
      [near(SWAPPED), near(30_000), near(182_250), BREACH],
    ]);
  });

  test("sees each run's settings, moves and saving, and the move curve", async () => {
    const run = `SELECT planning_date::text, year, currency, move_count, move_cost, one_off_move_cost, today_cost,
                        mending_move_count, saving_against_today FROM bi.runs WHERE run_id = $1`;
    const repeated = await ask(api, "runRepeat", { id: solved });
    for (const id of [solved, repeated])
      expect(await rows(url, run, [id])).toEqual([
        ["2027-01-31", 2024, "USD", 2, 2000, 20_000, near(TODAY), 0, near(28_000)],
      ]);

    const [alder, birch, cedar] = scenario.fleet.ships.map(({ id, name }) => [name, id]);
    const [baltic, northSea] = scenario.routes.map(({ id, name }) => [name, id]);
    const moves = (view) => `SELECT ship_name, ship_id, from_route_name, from_route_id, to_route_name, to_route_id,
                                    one_off_move_cost FROM bi.${view} WHERE run_id = $1 ORDER BY 1`;
    expect(await rows(url, moves("run_moves"), [priced])).toEqual([
      [...alder, null, null, ...baltic, 10_000],
      [...cedar, ...baltic, null, null, 10_000],
    ]);
    expect(await rows(url, moves("priced_moves"), [priced])).toEqual([
      [...birch, ...northSea, ...baltic, 10_000],
      [...cedar, ...baltic, ...northSea, 10_000],
    ]);

    const points = `SELECT max_moves, move_count, total_cost, saving, saving_fraction, one_off_move_cost, moved_ship_names
                    FROM bi.move_points WHERE run_id = $1 ORDER BY 1`;
    expect(await rows(url, points, [curve])).toEqual([
      [0, 0, near(TODAY), near(0), near(0), 0, ""],
      [1, 0, near(TODAY), near(0), near(0), 0, ""],
      [2, 2, near(BEST), near(28_000), near(1), 20_000, "Alder, Cedar"],
    ]);
  });

  test("shows none of it to another team", async () => {
    const strangerUrl = await newLogin(stranger);
    const views = await rows(url, "SELECT viewname FROM pg_views WHERE schemaname = 'bi'");
    expect(views.flat().sort()).toEqual([...BI_VIEWS.keys()].sort());
    for (const view of BI_VIEWS.keys()) {
      const teams = `SELECT DISTINCT team_id FROM bi.${view}`;
      if (/adopt|priced|move/.test(view)) expect([view, await rows(url, teams)]).toEqual([view, [[api.teamId]]]);
      expect([view, await rows(strangerUrl, teams)]).toEqual([view, []]);
    }
    const unguarded = `SELECT relname FROM pg_class WHERE relnamespace = 'bi'::regnamespace
                       AND reloptions IS DISTINCT FROM '{security_barrier=true}'`;
    expect(await rows(url, unguarded)).toEqual([]);
    for (const filter of [`runId=${solved}`, `adoptionId=${first}`, "runId=", "adoptionId=x"])
      expect((await get(stranger, `/bi/adoptions.csv?${filter}`)).status).toBe(404);
  });

  test("downloads by run and by adoption", async () => {
    const column = async (name, path) =>
      parse(await (await get(api, `/bi/${path}`)).text(), { columns: true }).map((row) => row[name]);
    for (const view of BI_VIEWS.keys())
      expect([view, (await get(api, `/bi/${view}.csv?runId=${priced}&adopted=ever`)).status]).toEqual([view, 200]);
    expect(await column("planning_date", `runs.csv?runId=${solved}`)).toEqual(["2027-01-31"]);
    expect(await column("adoption_id", `adoptions.csv?runId=${priced}`)).toEqual([second, third]);
    expect(await column("adoption_id", "adoptions.csv?adopted=true")).toEqual([third]);
    expect(await column("adoption_id", "adoptions.csv?adopted=false")).toEqual([first, second]);
    expect(await column("ship_name", `adopted_ships.csv?adoptionId=${second}`)).toEqual(["Birch", "Cedar"]);
    expect(await column("ship_name", `run_ships.csv?adoptionId=${first}`)).toEqual(["Alder", "Birch"]);
    expect(await column("ship_name", "run_ships.csv?adopted=true")).toEqual([]);
    expect(await column("ship_name", "priced_ships.csv?adopted=true")).toEqual(["Birch", "Cedar"]);
    expect(await column("run_id", "runs.csv?adopted=ever")).toEqual([solved]);
    expect((await get(api, "/bi/runs.csv?adopted=yes")).status).toBe(400);
  });

  test("has reports and workbooks that name the scenario and the adoptions", async () => {
    const replaced =
      "The best plan was adopted by User 1 on 2026-01-07 09:00 UTC, and was replaced by User 2 on 2026-01-19 00:00 UTC.";
    const inForce = `The priced plan, which costs 404,250.00, was adopted by User 1 on 2026-02-03 08:30 UTC, and is in force. It breaks a limit: ${BREACH}`;
    const page = async (path) => (await get(api, `/reports/${path}.html`)).text();
    expect(await page(solved)).toContain("Scenario: Coastal &#60;b&#62;");
    expect(await page(solved)).toContain(replaced);
    expect(await page(priced)).toContain(inForce);
    expect(await page(priced)).toContain("was withdrawn by User 1 on 2026-01-28 12:00 UTC.");
    expect(await page(curve)).not.toContain("Adoption:");
    expect(await page(`${curve}/against/${solved}`)).toContain(replaced);
    const { Summary } = await sheetsOf(await (await get(api, `/reports/${priced}.xlsx`)).arrayBuffer());
    const lines = Summary.map((row) => `${row[0]}: ${row[2]}`);
    expect(lines).toEqual(expect.arrayContaining(["Scenario: Coastal <b>", `Adoption: ${inForce}`]));
    expect(lines).toContainEqual(expect.stringContaining("the figures are the best plan's"));
  });
});

describe("adopting", () => {
  let api, scenarioId;
  beforeAll(async () => void (api = await service.newUser()));
  beforeEach(async () => void (scenarioId = (await api.import(coastal())).id));
  const refusal = async (mutation, input) => places(await api.attempt(mutation, input));

  test("without a choice works wherever only one plan can be meant", async () => {
    for (const id of [
      await ask(api, "scenarioExplain", { scenarioId }),
      await ask(api, "scenarioSweep", { scenarioId, hireFactor: { from: 2, to: 3, step: 1 } }),
      await price(api, scenarioId, "Alder", "Birch"),
    ]) {
      const { run } = await api.mutate("runAdopt", { id }, "run { adoption { plan totalCost } }");
      expect(run.adoption).toEqual({ plan: "BEST", totalCost: near(BEST) });
    }
    for (const id of [
      await price(api, scenarioId, "Cedar", "Birch"),
      await price(api, scenarioId, "Alder", "Birch", [16]),
    ])
      expect(await refusal("runAdopt", { id })).toEqual(["id INVALID"]);
    await expectUnbrokenChain(scenarioId, 3);
  });

  test("takes only a plan that the run has, which may be a priced one where no plan keeps the limits", async () => {
    const solved = await ask(api, "scenarioSolve", { scenarioId });
    expect(await refusal("runAdoptPlan", { id: solved, plan: "PRICED" })).toEqual(["plan INVALID"]);
    const stuck = await api.import(
      coastal({ ships: coastal().ships.map((ship) => ({ ...ship, barredRoutes: ["North Sea"] })) }),
    );
    const id = await price(api, stuck.id, "Cedar", "Birch");
    expect(await refusal("runAdoptPlan", { id, plan: "BEST" })).toEqual(["id CONFLICT"]);
    expect(await refusal("runAdopt", { id })).toEqual(["id INVALID"]);
    const adoption = await adopt(api, id, "PRICED");
    expect(
      await rows(databaseUrl, "SELECT total_cost, breach_count FROM bi.adoptions WHERE adoption_id = $1", [adoption]),
    ).toEqual([[near(TODAY), 1]]);
    expect(await (await get(api, `/reports/${id}.html`)).text()).toContain("It breaks a limit: Birch may not sail");
  });

  test("a run's other plan is a new adoption, which a refresh and the audit log see, and the same plan is none", async () => {
    const id = await price(api, scenarioId, "Cedar", "Birch");
    const state = async () =>
      (await sql(databaseUrl, "SELECT refresh_key::int AS key, is_adopted FROM bi.runs WHERE run_id = $1", [id]))[0];
    const best = await adopt(api, id, "BEST");
    const before = await state();
    expect(await adopt(api, id, "BEST")).toBe(best);
    expect(await state()).toEqual({ key: before.key, is_adopted: true });
    await adopt(api, id, "PRICED");
    expect((await state()).key).toBeGreaterThan(before.key);
    await expectUnbrokenChain(scenarioId, 2);
    const { auditLog } = await api.query(
      `{ auditLog(recordId: "${id}", first: 1) { nodes { changes { field from to } } } }`,
    );
    expect(auditLog.nodes).toEqual([{ changes: [{ field: "adoptedPlan", from: "BEST", to: "PRICED" }] }]);
  });

  test("at the same moment keeps every adoption, one after the other", async () => {
    const colleague = await service.newUser();
    await api.mutate("teamMemberSet", { email: colleague.email, role: "PLANNER" });
    const ids = await Promise.all(Array.from({ length: 6 }, () => ask(api, "scenarioSolve", { scenarioId })));
    await Promise.all(ids.map((id, k) => [api, colleague][k % 2].mutate("runAdopt", { id })));
    await expectUnbrokenChain(scenarioId, 6);
  });
});

describe("an upgrade", () => {
  const scenarioNamed = async (name) =>
    (await sql(databaseUrl, "SELECT id FROM scenarios WHERE name = $1", [name]))[0].id;

  test("recovers replaced and withdrawn adoptions, also those of a user who has since been merged", async () => {
    const found = await rows(
      databaseUrl,
      `SELECT run_name, plan, adopted_by_name, ending, ended_by_name FROM bi.adoptions
       WHERE is_recovered AND scenario_name <> 'Race' ORDER BY adopted_at_utc`,
    );
    expect(found).toEqual([
      ["First", "BEST", "Administrator", "REPLACED", "Planner"],
      ["Second", "BEST", "Planner", "REPLACED", "Duplicate"],
      ["First", "BEST", "Duplicate", "WITHDRAWN", "Planner"],
      ["Priced", "BEST", "Planner", null, null],
      ["Only", "BEST", "Administrator", "WITHDRAWN", "Administrator"],
    ]);
    const logged = `SELECT record_id, at FROM audit_entries WHERE changes LIKE '[{"field":"adopted"%' AND changes NOT LIKE '%adoptedPlan%'`;
    const recovered = `SELECT run_id, at FROM adoptions, unnest(ARRAY[adopted_at, ended_at]) at WHERE recovered AND at IS NOT NULL`;
    expect(await rows(databaseUrl, `${recovered} ORDER BY 1, 2`)).toEqual(
      await rows(databaseUrl, `${logged} ORDER BY 1, 2`),
    );
  });

  test("puts in order those that were made at the same moment, and new ones follow them", async () => {
    const scenarioId = await scenarioNamed("Race");
    await expectUnbrokenChain(scenarioId, 6);
    await service.api.mutate("runAdopt", { id: await ask(service.api, "scenarioSolve", { scenarioId }) });
    await expectUnbrokenChain(scenarioId, 7);
  });

  test("gives old runs the date and year of their input, and no moves", async () => {
    const settings = `SELECT DISTINCT scenario_name, planning_date::text, year, currency, move_count, one_off_move_cost, today_cost
                      FROM bi.runs WHERE scenario_name IN ('Dated', 'Race', 'Withdrawn') ORDER BY 1`;
    expect(await rows(databaseUrl, settings)).toEqual([
      ["Dated", "2027-01-31", 2026, null, null, null, null],
      ["Race", "0001-02-29 BC", null, null, null, null, null],
      ["Withdrawn", null, null, null, null, null, null],
    ]);
  });

  test("gives an old priced run the rows that it would get today", async () => {
    const [[old]] = await rows(databaseUrl, "SELECT id FROM solve_runs WHERE name = 'Priced'");
    const repeated = await ask(service.api, "runRepeat", { id: old });
    for (const view of ["priced_plans", "priced_routes", "priced_ships"]) {
      const figures = `SELECT to_jsonb(shown) - '{run_id,refresh_key,created_at_utc}'::text[] FROM bi.${view} shown
                       WHERE run_id = $1 ORDER BY total_cost`;
      expect(await rows(databaseUrl, figures, [old])).toEqual(await rows(databaseUrl, figures, [repeated]));
    }
    const ships =
      "SELECT route_name, right(ship_name, 6), total_cost, cii_rating FROM bi.priced_ships WHERE run_id = $1 ORDER BY 1";
    expect(await rows(databaseUrl, ships, [old])).toEqual([
      ["Baltic", "Alder", near(191_250), expect.any(String)],
      ["North Sea", "\\udder", near(201_000), expect.any(String)],
    ]);
  });

  test("keeps adopted runs whose audit entries were deleted, and takes half a character in a message", async () => {
    const url = await restored("test/inputs/before-adoptions.zip", {
      audit_entries: () => "",
      run_plans: (table) => table.replace("may not sail North Sea", "is \\\\ud83d cut"),
    });
    const adoptions = "SELECT scenario_name, is_in_force, adopted_by_name FROM bi.adoptions ORDER BY 1";
    expect(await rows(url, adoptions)).toEqual([
      ["Dated", true, null],
      ["Race", true, null],
    ]);
    expect(await rows(url, "SELECT breaches FROM bi.priced_plans")).toEqual([
      [expect.stringMatching(/\\udder is +cut$/)],
    ]);
  });

  test.each(readdirSync("test/released").filter((name) => name.endsWith(".zip")))(
    "of %s has its adoption and its priced plan",
    async (name) => {
      const url = await restored(`test/released/${name}`);
      const adoptions = `SELECT run_name, plan, is_in_force, adopted_by_name, total_cost FROM bi.adoptions WHERE run_name = 'Spring'`;
      expect(await rows(url, adoptions)).toEqual([["Spring", "BEST", true, "Administrator", near(4_147_269.3037)]]);
      for (const view of ["priced_plans", "priced_routes", "priced_ships"]) {
        const total = `SELECT sum(total_cost) FROM bi.${view} WHERE fuel_accounting = 'FULL_ROUND_TRIP'`;
        expect(await rows(url, total)).toEqual([[near(4_441_250.241)]]);
      }
    },
  );
});
