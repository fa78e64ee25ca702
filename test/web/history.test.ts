// Compare, the answers to questions, History and Team; and the reports on a phone.
import { readFileSync } from "node:fs";
import { solve } from "../../src/planning/index.js";
import { verdictText } from "../../src/report/comparison-sections.js";
import { comparePlans } from "../../src/report/comparison.js";
import { OPEN_DIFFERENCE } from "../../src/report/either-plan.js";
import { fieldText, valueText } from "../../src/report/words/differences.js";
import { caveatsOf, withoutDifference } from "../../src/web/pages/compare/verdict.js";
import { addressWith, cursorsIn } from "../../src/web/ui/page-address.js";
import { Api, until } from "../support/service.js";
import { twoLoops } from "../support/two-loops.js";
import {
  answers,
  browserTest,
  checkPage,
  confirm,
  field,
  HTML_NAME,
  pathOf,
  PHONE,
  press,
  rowsOf,
  screenshot,
  settled,
  textOf,
  useApp,
} from "../support/web-app.js";
import { sheetsOf } from "../support/workbook.js";

const app = useApp();

async function ask(planner, mutation, input) {
  const { run } = await planner.mutate(mutation, input, "run { id }");
  expect(await planner.ended(run.id, "status")).toEqual({ status: "SUCCEEDED" });
  return run.id;
}

const answerOf = (page) => textOf(page.locator(".answer"));
const untilRows = (page, label, count) =>
  until(
    async () => (await page.getByRole("table", { name: label, exact: true }).locator("tbody tr").count()) === count,
  );

test.each([
  ["ships.St. Anna.weeklyCost", "Ship St. Anna: hire a week"],
  ["ships.ships.fuelCurve.alpha", "Ship ships: fuel curve: factor"],
  ["routes.Riga.legs.Hull to Riga.distanceNm", "Service Riga: leg Hull to Riga: distance in miles"],
  ["pins.0190c0de-0000-7000-8000-000000000000", "Pinned ships"],
])("the field %s is told in words", (path, text) => expect(fieldText(path)).toBe(text));

test("a value keeps its digits and hides its ids", () => {
  const values = [
    0.0123456789,
    190000,
    2027,
    ["0190c0de-0000-7000-8000-000000000000"],
    [{ from: "MON 06:00", to: "MON 12:00" }],
  ];
  expect(values.map((value) => valueText(value))).toEqual([
    "0.0123456789",
    "190,000",
    "2027",
    "1 in all",
    "MON 06:00 to MON 12:00",
  ]);
});

test("a deep page has a short address, from which going back ends at the first page", () => {
  const cursors = Array.from({ length: 40 }, (_, k) => `c${k}`);
  const after = (path, tag, list) => `http://app${addressWith(`http://app${path}`, tag, list)}`;
  const deep = after("/list?page=2.other.x", "own", cursors);
  expect(cursorsIn(deep, "other")).toEqual(["x"]);
  expect(cursorsIn(deep, "own")).toEqual([...Array(10).fill(""), ...cursors.slice(10)]);
  expect(after("/list", "own", cursorsIn(deep, "own").slice(0, 10))).toBe("http://app/list");
  for (const place of ["1e9.own.x", "2.own.x.y", "3.own."])
    expect(cursorsIn(`http://app/?page=${place}`, "own")).toEqual([]);
});

describe("a comparison's sentences", () => {
  let plan;
  beforeAll(async () => (plan = await solve(twoLoops())));
  const found = (totalCost, lowerBound) => ({ ...plan, status: "FEASIBLE", totalCost, lowerBound });
  const proven = (totalCost) => ({ ...plan, totalCost, lowerBound: totalCost });
  const given = (totalCost) => ({ ...plan, status: undefined, lowerBound: undefined, totalCost, breaches: [] });

  /** As the Compare page has it. */
  function onPage(comparison, changes = {}) {
    const run = { finishedAt: "2027-01-01T00:00:00Z", currency: "USD", adoption: null, plan };
    return {
      ...comparison,
      base: run,
      other: run,
      basePlan: "BEST",
      otherPlan: "BEST",
      inputChangeCount: 0,
      ...changes,
    };
  }

  test.each([
    ["the dearer plan's bound is below the cheaper plan", () => [proven(100), found(110, 95)], true],
    ["its bound is above the cheaper plan", () => [proven(100), found(110, 105)], false],
    ["only the cheaper plan could be bettered", () => [found(100, 50), proven(110)], false],
    ["the dearer plan's bound is below a given plan", () => [given(100), found(110, 95)], true],
    ["the dearer plan was given", () => [found(100, 50), given(110)], false],
    ["both were given", () => [given(100), given(110)], false],
    ["both cost the same", () => [found(100, 50), found(100, 50)], false],
  ])("promise something of a longer search only if it could help: %s", (_, plans, isOpen) => {
    for (const [base, other] of [plans(), plans().reverse()]) {
      const comparison = comparePlans(base, other);
      expect(verdictText(comparison).includes(OPEN_DIFFERENCE)).toBe(isOpen);
      expect(caveatsOf(onPage(comparison))).toEqual(isOpen ? [OPEN_DIFFERENCE] : []);
      expect(verdictText(comparison)).not.toContain("gap");
    }
  });

  test("give the direction and size of a difference, and none where costs cannot be compared", () => {
    expect(verdictText(comparePlans(proven(200), given(150)))).toMatch(
      /costs 50\.00 less than the base, which is 25(\.0+)?%/,
    );
    const euros = { finishedAt: "2027-01-01T00:00:00Z", currency: "EUR" };
    const comparisons = [
      onPage(comparePlans(plan, plan)),
      onPage(comparePlans(null, plan)),
      onPage(comparePlans(plan, null)),
      onPage(comparePlans(null, null)),
      onPage(comparePlans(plan, null), { other: { finishedAt: null } }),
      onPage(comparePlans(plan, { ...plan, fuelAccounting: "FULL_ROUND_TRIP" })),
      onPage(comparePlans(plan, plan, ["USD", "EUR"]), { other: euros }),
      onPage(comparePlans(proven(100), proven(101))),
    ];
    expect(comparisons.map(withoutDifference)).toEqual([
      "This plan costs the same as the baseline.",
      "The baseline has no plan to compare with.",
      "There is no plan to compare with the baseline.",
      "Neither side has a plan.",
      "Until both runs have ended, their costs cannot be compared.",
      "The two count fuel differently, so their costs cannot be compared.",
      "One is in USD and the other in EUR, so their costs cannot be compared.",
      null,
    ]);
  });
});

describe("a priced plan that is adopted", () => {
  // With two moves, the best plan keeps Fair. The given one also replaces it, and so saves 10,000 by breaking the limit.
  let owner;
  let solved;
  let priced;
  beforeAll(async () => {
    owner = await app.newUser();
    const { id: scenarioId } = await owner.import(twoLoops({ currency: "USD", maxMoves: 2 }));
    const routes = [
      { name: "Riga", ships: ["Cheap"] },
      { name: "Oslo", ships: ["Thrifty"] },
    ];
    priced = await ask(owner, "scenarioPricePlan", { scenarioId, routes });
    solved = await ask(owner, "scenarioSolve", { scenarioId });
    await owner.mutate("runAdoptPlan", { id: priced, plan: "PRICED" });
  });
  const download = (path) => fetch(new URL(path, app.url), { headers: { authorization: owner.authorization } });
  const compare = (sides) =>
    owner.request(`{ runComparison(${sides}) { basePlan totalCost { change } shipsIn shipsOut reportPath } }`);

  test("can be either side of a comparison and its report", async () => {
    const { runComparison } = (await compare(`baseId: "${priced}", basePlan: PRICED, otherId: "${solved}"`)).data;
    expect(runComparison).toMatchObject({ basePlan: "PRICED", shipsIn: ["Fair"], shipsOut: ["Thrifty"] });
    expect(runComparison.totalCost.change).toBeCloseTo(10000, 2);
    const report = await (await download(runComparison.reportPath)).text();
    expect(report).toMatch(/The other plan costs [^<]*10,000[^<]* more than the base/);
    expect(report).toContain("Base breaks a limit");

    const own = (await compare(`baseId: "${priced}", otherId: "${priced}", otherPlan: PRICED`)).data.runComparison;
    expect(own.totalCost.change).toBeCloseTo(-10000, 2);
    expect(await (await download(own.reportPath)).text()).toMatch(/10,000[^<]* less than the base/);
    const best = (await compare(`baseId: "${priced}", otherId: "${solved}"`)).data.runComparison;
    expect(best.totalCost.change).toBeCloseTo(0, 2);
    expect(best.reportPath).toBe(`/reports/${solved}/against/${priced}.html`);

    const { errors } = await compare(`baseId: "${priced}", otherId: "${solved}", otherPlan: PRICED`);
    expect(errors[0].message).toBe("otherPlan: only a PRICE run has a priced plan, and this is a SOLVE run");
    for (const path of [
      `${solved}.xlsx?plan=PRICED`,
      `${priced}.xlsx?plan=given`,
      `${priced}/against/${solved}.html?basePlan=PRICED`,
    ])
      expect([path, (await download(`/reports/${path}`)).status]).toEqual([path, 400]);
  });

  test("has a workbook of its own figures, which claims no proof", async () => {
    const fields = "pricedWorkbookPath pricedPlan { totalCost breaches }";
    const runs = await owner.query(
      `{ priced: run(id: "${priced}") { ${fields} } solved: run(id: "${solved}") { ${fields} } }`,
    );
    expect(runs.solved.pricedWorkbookPath).toBeNull();
    const { pricedWorkbookPath, pricedPlan } = runs.priced;
    const sheets = await sheetsOf(await (await download(pricedWorkbookPath)).arrayBuffer());
    const summary = Object.fromEntries(sheets.Summary.map(([name, figure, words]) => [name, figure ?? words]));
    expect(summary).toMatchObject({
      "Total cost": expect.closeTo(pricedPlan.totalCost, 2),
      "Extra cost": expect.closeTo(-10000, 2),
      Status: "The plan as it was given, not one that was searched for. It breaks a limit.",
      Today: "The saving on today's deployment is not worked out for a given plan.",
      Note: "The figures are the given plan's.",
    });
    expect(sheets.Deployment.slice(1, 3).map((row) => row.slice(0, 2))).toEqual([
      ["Riga", "Cheap"],
      ["Oslo", "Thrifty"],
    ]);
    expect(sheets.Moves).toHaveLength(1 + 4);
    expect(sheets["Broken limits"].slice(1).flat()).toEqual(pricedPlan.breaches);
    expect(sheets.Costs.at(-1).at(-1)).toBeCloseTo(pricedPlan.totalCost, 2);
  });

  browserTest("is what the Compare page takes, unless its address says otherwise", async () => {
    await app.visit({ as: owner, path: `/compare/${solved}` }, async (page) => {
      await answers(page, "This plan costs USD 10,000 more a week than the adopted plan.");
      await page.getByText("The adopted plan breaks a limit.").waitFor();
      expect(await rowsOf(page, "Costs")).toContainEqual(expect.stringMatching(/10,000 more USD 210,000 USD 220,000$/));
      await checkPage(page, "compare-priced");
      await page.getByLabel("Compare with").selectOption("The best plan");
      await answers(page, "This plan costs the same as the baseline.");
      expect(pathOf(page)).toBe(`/compare/${priced}/${solved}?base=best`);
      expect(await page.getByText("In force").count()).toBe(0);
      await page.getByRole("link", { name: "Swap sides" }).press("Enter");
      await page.getByLabel("Plan to compare").waitFor();
      expect(pathOf(page)).toBe(`/compare/${solved}/${priced}?other=best`);

      await page.goto(new URL(`/compare/${priced}`, app.url).href);
      await answers(page, "This plan costs USD 10,000 more a week than the adopted plan.");
      await owner.mutate("runAdoptPlan", { id: priced, plan: "BEST" });
      await page.goto(new URL(`/compare/${priced}/${solved}`, app.url).href);
      await answers(page, "This plan costs the same as the adopted plan.");
    });
  });
});

browserTest("history keeps its page in the address, and filters by any scenario, service and ship", async () => {
  const owner = await app.newUser();
  const scenario = await owner.import(twoLoops());
  for (let k = 1; k <= 21; k++) await ask(owner, "scenarioSolve", { scenarioId: scenario.id, name: `Week ${k}` });
  const { ships, routes } = twoLoops();
  const feeder = twoLoops({
    name: "Feeder",
    ships: [{ ...ships[2], name: "Wren" }],
    routes: [{ ...routes[0], name: "Baltic" }],
  });
  await ask(owner, "scenarioSolve", { scenarioId: (await owner.import(feeder)).id, name: "Feeder plan" });
  // These put the first scenario beyond the API's longest page.
  const copies = `INSERT INTO scenarios SELECT (jsonb_populate_record(scenario, jsonb_build_object('id', uuidv7(), 'name', 'Copy ' || k))).*
                  FROM scenarios scenario, generate_series(1, 200) k WHERE id = $1`;
  await app.sql(copies, [scenario.id]);
  await app.visit({ as: owner, path: "/history" }, async (page) => {
    const range = (text) => page.getByText(text, { exact: true }).waitFor();
    await press(page, "Next");
    await untilRows(page, "Runs", 2);
    await page.reload();
    await range("21–22 of 22");
    await page.goBack();
    await range("1–20 of 22");
    await page.goForward();
    await range("21–22 of 22");

    await press(page, "Filters");
    await page.getByLabel("Scenario", { exact: true }).selectOption({ label: "Two loops" });
    await range("1–20 of 21");
    expect(pathOf(page)).toBe(`/history?scenario=${scenario.id}`);
    await checkPage(page, "history-filters");
    await page.getByLabel("Service", { exact: true }).selectOption({ label: "Baltic" });
    await page.getByRole("link", { name: "Show all runs" }).press("Enter");
    await page.getByLabel("Ship in the best plan").selectOption({ label: "Wren" });
    await untilRows(page, "Runs", 1);
    expect(await rowsOf(page, "Runs")).toEqual([expect.stringMatching(/^Feeder plan/)]);
    await page.getByLabel("What was in force on").fill("2020-03-01");
    await page.getByText("No plan was in force then").waitFor();
  });
});

browserTest("an owner renames the team, adds and removes a member, and starts another team", async () => {
  const [owner, colleague] = [await app.newUser(), await app.newUser()];
  const { name } = (await colleague.query("{ viewer { user { name } } }")).viewer.user;
  const teamOf = async (user) => (await user.query(`{ team(id: "${owner.teamId}") { name viewerRole } }`)).team;
  // Three imports give the audit log a second page.
  const [scenario] = await Promise.all([1, 2, 3].map(() => owner.import(twoLoops())));
  const [ship, service] = [scenario.fleet.ships[2], scenario.routes[0]];
  await owner.mutate("scenarioUpdate", {
    id: scenario.id,
    version: scenario.version,
    pins: [{ shipId: ship.id, routeId: service.id }],
  });
  await owner.mutate("runAdopt", { id: await ask(owner, "scenarioSolve", { scenarioId: scenario.id }) });
  await app.visit({ as: owner, path: "/team" }, async (page) => {
    await press(page, "Rename team");
    await field(page, "Team name").fill("Baltic desk");
    await confirm(page, "Save");
    await page.getByRole("banner").getByText("Baltic desk").waitFor();

    await press(page, "Add by email");
    await field(page, "Email").fill(owner.email.toUpperCase());
    await page.getByText("is already in the team").waitFor();
    await field(page, "Email").fill("nobody@example.com");
    await page.keyboard.press("Enter");
    await page.getByText("Nobody here has this address").waitFor();
    await field(page, "Email").fill(colleague.email);
    await confirm(page, "Add");
    expect(await teamOf(colleague)).toEqual({ name: "Baltic desk", viewerRole: "PLANNER" });

    await press(page, `Remove ${name}`);
    await confirm(page, "Remove");
    await untilRows(page, "Members", 1);
    expect(await teamOf(colleague)).toBeNull();
    expect(await page.evaluate(() => document.activeElement.querySelector("h2").textContent)).toBe("Members");

    await page.getByRole("tab", { name: "Audit log" }).click();
    const log = page.getByRole("list", { name: "Audit log" });
    await log.waitFor();
    const sentences = (await log.locator("li > p").allTextContents()).map((text) =>
      text.replace(/^User \d+ /, "").trim(),
    );
    expect(sentences.slice(0, 4)).toEqual([
      `removed ${name} from the team`,
      `added ${name} to the team as Planner`,
      expect.stringMatching(/^renamed the team User \d+ to Baltic desk$/),
      "adopted the run Plan for Two loops",
    ]);
    expect(await log.textContent()).toMatch(/Pinned ships.*Cheap/);
    expect(await log.textContent()).not.toMatch(/[\da-f]{8}-[\da-f]{4}-/);
    await checkPage(page, "team-log-planning");

    await press(page, "Next");
    await page.getByText(/^26–/).waitFor();
    await press(page, "New team");
    await field(page, "Team name").fill("Feeder desk");
    const secondPage = pathOf(page);
    const asked = page.waitForEvent("dialog").then((question) => question.dismiss());
    await page.evaluate(() => history.back());
    await asked;
    await until(async () => (await page.evaluate(() => location.pathname + location.search)) === secondPage);
    await confirm(page, "Create");
    await answers(page, "One person has access to Feeder desk.");
  });

  // An id that was typed into a name tells nobody whose it is.
  const stranger = await app.newUser();
  await stranger.mutate("teamUpdate", { id: stranger.teamId, name: `${owner.userId} ${ship.id}` });
  const { auditLog } = await stranger.query("{ auditLog(first: 1) { nodes { mentions { name } } } }");
  expect(auditLog.nodes).toEqual([{ mentions: [] }]);
});

browserTest("history finds runs as they happen, and compares one with the adopted plan", async () => {
  const owner = await app.newUser();
  const viewer = await app.newMember(owner, "VIEWER");
  await app.visit({ as: viewer, path: "/history" }, async (page) => {
    await page.getByText("No runs yet").waitFor();
    const scenario = await owner.import(twoLoops({ currency: "USD" }));
    const march = await ask(owner, "scenarioSolve", { scenarioId: scenario.id, name: "March", tags: ["budget"] });
    await owner.mutate("runAdopt", { id: march });
    // At this hire Cheap gives way to Fair, which costs 20,000 more than Cheap did.
    const { id, version } = scenario.fleet.ships.find(({ name }) => name === "Cheap");
    await owner.mutate("shipUpdate", { id, version, weeklyCost: 150000 });
    const april = await ask(owner, "scenarioSolve", { scenarioId: scenario.id, name: HTML_NAME });
    await page.getByText("2 runs, and a plan was last adopted").waitFor();
    await untilRows(page, "Runs", 2);
    await checkPage(page, "history");

    await page.getByLabel("Search").fill("& <b>co");
    await untilRows(page, "Runs", 1);
    await page.reload();
    expect(await rowsOf(page, "Runs")).toEqual([expect.stringContaining(HTML_NAME)]);
    await press(page, "Filters");
    await page.getByLabel("Outcome").selectOption("In force");
    await page.getByText("No run matches").waitFor();
    await page.getByRole("link", { name: "Show all runs" }).press("Enter");
    await untilRows(page, "Runs", 2);

    await page.getByLabel(`Pick ${HTML_NAME}`).press("Space");
    await page.getByRole("link", { name: "Compare with the adopted plan" }).press("Enter");
    expect(await rowsOf(page, "Inputs that differ")).toEqual(["Ship Cheap: hire a week 100,000 150,000"]);
    expect(pathOf(page)).toBe(`/compare/${march}/${april}`);
    expect(await answerOf(page)).toBe("This plan costs USD 20,000 more a week than the adopted plan.");
    expect(await rowsOf(page, "Ships that change service")).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^Cheap \w+ No service$/),
        expect.stringMatching(/^Fair No service \w+$/),
      ]),
    );
    expect(await rowsOf(page, "Costs")).toContainEqual(expect.stringMatching(/20,000 more USD 210,000 USD 230,000$/));
    await page.locator(".chart svg").waitFor();
    await checkPage(page, "compare");
    await page.getByRole("link", { name: "Swap sides" }).press("Enter");
    await page.getByText("less a week than the baseline").waitFor();

    await owner.mutate("runAdopt", { id: april });
    await page.getByRole("navigation").getByRole("link", { name: "History" }).press("Enter");
    await page.getByRole("tab", { name: "Adopted plans" }).click();
    expect(await rowsOf(page, "Adopted plans")).toEqual([
      expect.stringContaining("In force"),
      expect.stringMatching(/^March .* replaced by User/),
    ]);
    await page.getByLabel(`Pick ${HTML_NAME}`).check();
    await page.getByLabel("Pick March").check();
    expect(await page.getByRole("link", { name: "Compare", exact: true }).getAttribute("href")).toBe(
      `/compare/${march}/${april}`,
    );
    await checkPage(page, "adoptions");
    await page.getByLabel("What was in force on").fill("2020-03-01");
    await page.getByText("No plan was in force then").waitFor();
  });
});

browserTest(
  "an owner grants and ends access, with each secret shown once, and a viewer can only read of it",
  async () => {
    const owner = await app.newUser();
    const member = await app.newMember(owner, "PLANNER", HTML_NAME);
    await app.visit({ as: owner, path: "/team" }, async (page) => {
      const dialog = page.getByRole("dialog");
      async function create(button, label, name, secretLabel) {
        await press(page, button);
        await dialog.getByLabel(label, { exact: true }).fill(name);
        await page.keyboard.press("Enter");
        const secret = await dialog.getByLabel(secretLabel, { exact: true }).inputValue();
        await press(dialog, "Done");
        await dialog.waitFor({ state: "detached" });
        expect(await page.content()).not.toContain(secret);
        return secret;
      }
      async function revoke(name) {
        await press(page, `Revoke ${name}`);
        await press(dialog, "Revoke");
        await page.getByRole("button", { name: `Revoke ${name}` }).waitFor({ state: "detached" });
      }

      await press(page, `Change role of ${HTML_NAME}`);
      await dialog.getByLabel("Role", { exact: true }).selectOption("Viewer");
      await press(dialog, "Save");
      await page.getByRole("cell", { name: "Viewer", exact: true }).waitFor();
      expect(await create("Invite someone", "Name", "Guest", "Invitation link")).toMatch(
        /^http:.*\/sign-in#invitation=./,
      );
      await untilRows(page, "Invitations", 1);
      await checkPage(page, "team");
      await revoke("the invitation for Guest");

      await page.getByRole("tab", { name: "Keys" }).click();
      const own = new Api(app.url, await create("New key", "What it is for", "Laptop", "Key"));
      expect((await own.query("{ viewer { user { id } } }")).viewer.user.id).toBe(owner.userId);
      const program = new Api(app.url, await create("New key for a program", "Program", "Nightly", "Key"));
      expect((await program.query("{ viewer { teams { viewerRole } } }")).viewer.teams).toEqual([
        { viewerRole: "VIEWER" },
      ]);
      await revoke("Laptop");
      expect((await own.request("{ viewer { isAdmin } }")).status).toBe(401);
      await checkPage(page, "team-keys");

      await page.getByRole("tab", { name: "BI logins" }).click();
      expect(await create("New BI login", "What it is for", "Dashboard", "Connection address")).toMatch(/^postgresql:/);
      await revoke("Dashboard");

      await page.getByRole("tab", { name: "Audit log" }).click();
      await page.getByText("revoked the BI login Dashboard").waitFor();
      await checkPage(page, "team-log");
      const log = await page.getByRole("list", { name: "Audit log" }).textContent();
      expect(log).toContain(`changed the role of ${HTML_NAME} from Planner to Viewer`);
      expect(log).toContain("revoked the invitation for Guest");
      expect(log).not.toMatch(/[\da-f]{8}-[\da-f]{4}-|PLANNER|[a-z]At\b/);
    });
    await app.visit({ as: member, path: "/team" }, async (page) => {
      const offered = [];
      for (const name of ["Members", "Keys", "BI logins"]) {
        await page.getByRole("tab", { name }).click();
        await settled(page);
        offered.push(await page.getByRole("tabpanel").locator(".button").allTextContents());
      }
      expect(offered).toEqual([["Leave"], ["New key", "Revoke"], []]);
    });
  },
);

browserTest("each question's answer leads with its finding, and says when it is incomplete", async () => {
  const owner = await app.newUser();
  const ships = twoLoops().ships.map((ship) => (ship.name === "Dear" ? { ...ship, name: HTML_NAME } : ship));
  // It pays to hire Frugal once fuel is dear enough.
  ships.push({ ...ships[2], name: "Frugal", weeklyCost: 200000, fuelCurve: { alpha: 0.005, beta: 3 } });
  const { id: scenarioId } = await owner.import(twoLoops({ currency: "USD", ships }));
  const given = [
    { name: "Riga", ships: [HTML_NAME] },
    { name: "Oslo", ships: ["Fair"] },
  ];
  const runs = {
    sweep: await ask(owner, "scenarioSweep", { scenarioId, bunkerPricePerTonne: { from: 400, to: 1600, step: 400 } }),
    stopped: await ask(owner, "scenarioSweep", { scenarioId, bunkerPricePerTonne: { from: 800, to: 1200, step: 400 } }),
    explanation: await ask(owner, "scenarioExplain", { scenarioId }),
    moves: await ask(owner, "scenarioMoveCurve", { scenarioId }),
    priced: await ask(owner, "scenarioPricePlan", { scenarioId, routes: given }),
  };
  await app.visit({ as: owner, path: "/history" }, async (page) => {
    async function leadOf(name) {
      await page.goto(new URL(`/runs/${runs[name]}`, app.url).href);
      const lead = await answerOf(page);
      await checkPage(page, `answer-${name}`);
      return lead;
    }
    expect(await leadOf("priced")).toBe("The given plan costs USD 100,000 more a week than the best plan.");
    expect(await leadOf("moves")).toBe("2 moves give 90% of the saving.");
    expect(await rowsOf(page, "The best moves")).toContain(`${HTML_NAME} Riga No service`);
    // Frugal halves Riga's 2 × 60 h at 15 knots, or 168.75 t, and costs 90,000 more than Thrifty.
    expect(await leadOf("explanation")).toMatch(/to USD 1,066\.67 a tonne/);
    expect(await rowsOf(page, "Unused ships")).toContainEqual(
      expect.stringMatching(/^Fair USD 120,000 USD 110,000 USD 10,000 more .*Fair: from no service to \w+/),
    );
    expect(await leadOf("sweep")).toBe(
      "The best ships change once as the bunker price goes from USD 400 to USD 1600 a tonne.",
    );
    expect(await rowsOf(page, "Breakpoints")).toEqual([expect.stringMatching(/^1,066\.67 .*In: Frugal/)]);
    expect(await page.locator('.chart [aria-description="breakpoints"] path').count()).toBe(1);
    expect(await page.getByText("This answer is incomplete").count()).toBe(0);

    // As a sweep is stored when time runs out before its breakpoints have all been found.
    const stop = `UPDATE run_plans SET findings = replace(findings, '"complete":true', '"complete":false') WHERE run_id = $1`;
    await app.sql(stop, [runs.stopped]);
    expect(await leadOf("stopped")).toMatch(/^The best ships change at least once/);
    await page.getByText("This answer is incomplete").waitFor();
  });
});

/** What is wrong with the charts and tables that a report shows at this width. It runs in the browser. */
function layoutFaults() {
  const faults = [];
  if (document.documentElement.scrollWidth > innerWidth) faults.push("The page scrolls sideways");
  for (const svg of [...document.querySelectorAll("svg")].filter((one) => one.checkVisibility())) {
    const frame = svg.getBoundingClientRect();
    if (frame.width < 0.95 * svg.viewBox.baseVal.width) faults.push("A chart is shrunk");
    const labels = [...svg.querySelectorAll('[aria-description="breakpoint labels"] text')];
    const boxes = labels.map((label) => label.getBoundingClientRect());
    if (boxes.some((box, k) => k > 0 && box.left < boxes[k - 1].right)) faults.push("Breakpoint labels overlap");
    for (const text of svg.querySelectorAll("text")) {
      const { left, right } = text.getBoundingClientRect();
      if (left < frame.left - 2 || right > frame.right + 2) faults.push(`"${text.textContent}" is cut off`);
    }
  }
  for (const cell of document.querySelectorAll("td")) {
    const range = document.createRange();
    range.selectNodeContents(cell);
    const isOneWord = /^\w+$/.test(cell.textContent);
    if (isOneWord && range.getClientRects().length > 1) faults.push(`"${cell.textContent}" is broken across lines`);
  }
  return faults;
}

browserTest("reports keep their charts and tables whole on a phone, and breakpoints' labels apart", async () => {
  const owner = await app.newUser();
  const example = (name) => JSON.parse(readFileSync(`examples/${name}.json`, "utf8"));
  const paper = await owner.import({ ...example("paper"), useLegCurves: false });
  const sweep = await ask(owner, "scenarioSweep", {
    scenarioId: paper.id,
    bunkerPricePerTonne: { from: 100, to: 3100, step: 500 },
  });
  const windows = await owner.import(example("med-india-windows"));
  const timetable = await ask(owner, "scenarioSolve", { scenarioId: windows.id });
  await app.visit({ as: owner, path: "/history" }, async (page) => {
    for (const [name, id] of Object.entries({ timetable, sweep })) {
      const { run } = await owner.query(`{ run(id: "${id}") { reportPath } }`);
      await page.goto(new URL(run.reportPath, app.url).href);
      for (const size of [{ width: 1020, height: 800 }, PHONE]) {
        await page.setViewportSize(size);
        await screenshot(page, `report-${name}`);
        expect(await page.evaluate(layoutFaults)).toEqual([]);
      }
    }
    const labels = await page.locator('.narrow [aria-description="breakpoint labels"] text').count();
    const diamonds = await page.locator('.narrow [aria-description="breakpoints"] path').count();
    expect(labels).toBeGreaterThan(1);
    expect(diamonds).toBeGreaterThan(labels);
  });
});
