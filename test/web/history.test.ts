// Compare, the answers to questions, History and Team; and the reports on a phone.
import { readFileSync } from "node:fs";
import { fieldText, valueText } from "../../src/web/format/differences.js";
import { Api, until } from "../support/service.js";
import { twoLoops } from "../support/two-loops.js";
import {
  browserTest,
  checkPage,
  HTML_NAME,
  pathOf,
  PHONE,
  rowsOf,
  screenshot,
  settled,
  textOf,
  useApp,
} from "../support/web-app.js";

const app = useApp();

async function ask(planner, mutation, input) {
  const { run } = await planner.mutate(mutation, input, "run { id }");
  expect(await planner.ended(run.id, "status")).toEqual({ status: "SUCCEEDED" });
  return run.id;
}

const answerOf = (page) => textOf(page.locator(".answer"));
const press = (within, name) => within.getByRole("button", { name, exact: true }).press("Enter");
const untilRows = (page, label, count) =>
  until(
    async () => (await page.getByRole("table", { name: label, exact: true }).locator("tbody tr").count()) === count,
  );

test.each([
  ["ships.St. Anna.weeklyCost", "Ship St. Anna: hire a week"],
  ["ships.ships.fuelCurve.alpha", "Ship ships: fuel curve: alpha"],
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
    await page.getByLabel("In force at the end of").fill("2020-03-01");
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
      async function create(button, field, name, secretLabel) {
        await press(page, button);
        await dialog.getByLabel(field, { exact: true }).fill(name);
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
      expect(log).toContain(`${HTML_NAME} went from Planner to Viewer`);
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
    expect(await rowsOf(page, "Ships left out")).toContainEqual(
      expect.stringMatching(/^Fair USD 120,000 USD 110,000 \w+ USD 10,000 more/),
    );
    expect(await leadOf("sweep")).toBe("The best ships change once as the bunker price goes from 400 to 1600.");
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
