// One planner's whole week, by keyboard alone. Its first day is docs/tutorial.md.
import { readFileSync } from "node:fs";
import { startProxy } from "../../scripts/proxy.mjs";
import { solve } from "../../src/planning/index.js";
import { keyboardOn } from "../support/keyboard.js";
import { until } from "../support/service.js";
import { answers, browserTest, checkPage, HTML_NAME, pathOf, rowsOf, textOf, useApp } from "../support/web-app.js";
import { sheetsOf } from "../support/workbook.js";

const app = useApp();

const TUTORIAL = readFileSync("docs/tutorial.md", "utf8").replace(/\s+/g, " ");
const OUTAGES = [/net::ERR_/, /WebSocket/, /status of 401/];

const shows = (page, text) => page.getByText(text).first().waitFor();
const cell = (page, name) => page.getByLabel(name, { exact: true });
const idOnPage = (page) => pathOf(page).split(/[/?]/)[2];

async function importSpreadsheets({ page, planner }) {
  await planner.follow("Import spreadsheets");
  await planner.chooseFiles("Drop spreadsheets", ["examples/tutorial-fleet.csv", "examples/tutorial-rotations.csv"]);
  await shows(page, "Needs an answer");
  await planner.press(/da(y|ily)/i);
  await planner.type("Name of the new fleet", "Feeders");
  await shows(page, /This will add (?=.*5 ships)(?=.*2 services)/);
  expect(await rowsOf(page, "Not used in tutorial-fleet.csv")).toEqual([expect.stringContaining("Flag")]);
  await checkPage(page, "week-import");
  await planner.open("Save layout");
  await planner.type("Name", "Fleet list");
  await planner.confirm("Save");
  await planner.press("Apply");
  await planner.follow("Open the services");
}

async function limitSize({ page, planner }) {
  await planner.tab("Limits");
  await planner.reach(cell(page, "Smallest ship, Iberia-Levant"));
  await page.keyboard.type("2,500");
  await planner.press("Save");
  await shows(page, "Saved 1 service");
}

async function adoptFirstPlan({ page, planner }) {
  await planner.follow("Scenarios");
  await planner.open("New scenario");
  await planner.type("Name", "Spring");
  await planner.type("Bunker price", "600");
  await planner.type("Currency", "USD");
  await shows(page, "2 services chosen");
  await planner.confirm("Make the scenario");
  await planner.press("Solve");
  await answers(page, /moves? saves?/);
  expect(TUTORIAL).toContain(await textOf(page.locator(".answer")));
  await checkPage(page, "week-plan");
  await planner.open("Adopt this plan");
  await planner.confirm("Adopt");
  await planner.follow("Home");
  await answers(page, "The plan in force costs");
  expect(TUTORIAL).toContain(await textOf(page.locator(".answer")));
}

async function acceptCurve({ page, planner }) {
  await planner.follow("Import");
  await planner.tab("Noon reports");
  await planner.chooseFiles("Drop noon reports", "examples/noon-reports.csv");
  await planner.press("Store and see the curves");
  expect((await rowsOf(page, "Dropped reports")).join()).toContain("row 22");
  await planner.press("Accept this curve");
  await shows(page, "The fitted curve is in use");
}

/** A colleague saves the same cell, and the session ends, before the planner has saved. */
async function editFleet({ page, planner, owner, colleague, sessionKeyId }) {
  await planner.follow("Fleet");
  await planner.reach(cell(page, "Name, Example Star"));
  await planner.keys("ArrowDown", "ArrowDown");
  await planner.paste(`${HTML_NAME}\t120,400\r\nExample Reef\t91,000\r\n`);
  await shows(page, "2 rows not saved");
  const { fleets } = await colleague.query("{ fleets { nodes { ships { id version } } } }");
  await colleague.mutate("shipUpdate", { ...fleets.nodes[0].ships[3], weeklyCost: 92_000, draftMetres: 9.5 });

  await owner.mutate("apiKeyRevoke", { id: sessionKeyId });
  await shows(page, "Your session has ended");
  expect(await page.content()).not.toContain("Example Reef");
  await planner.type(/^Key$/, owner.key);
  await planner.keys("Enter");
  await shows(page, "Example Reef, Hire: yours is “91,000”, theirs is “92,000”.");
  await checkPage(page, "week-fleet");
  await planner.press("Keep mine");
  await planner.press("Save");
  await shows(page, "Saved 2 ships");
  const { ships } = (await owner.query("{ fleets { nodes { ships { name weeklyCost draftMetres } } } }")).fleets
    .nodes[0];
  expect(ships.slice(2, 4)).toEqual([
    { name: HTML_NAME, weeklyCost: 120_400, draftMetres: null },
    { name: "Example Reef", weeklyCost: 91_000, draftMetres: 9.5 },
  ]);
}

async function editWindow({ page, planner }) {
  await planner.follow("Services");
  await planner.follow("Morocco shuttle");
  await planner.reach(cell(page, "Berth windows, Casablanca"));
  await page.keyboard.type("Thu 06:00-12:00");
  await planner.keys("Control+S");
  await shows(page, "Saved the service");
}

async function branchAndSolve({ page, planner, owner }) {
  await planner.follow("Scenarios");
  await planner.follow("Spring");
  await planner.open("Branch");
  await planner.type("Name", "Dear bunkers");
  await planner.confirm("Make the branch");
  await page.getByRole("heading", { name: "Dear bunkers" }).waitFor();
  await planner.open("Change prices and settings");
  await planner.type("Bunker price", "900");
  await planner.confirm("Save");
  await planner.open("Override a ship");
  await planner.type(/^Ship$/, "Example Cove");
  await planner.type(/^Hire/, "70000");
  await planner.confirm("Save");
  await planner.press("Solve");
  await answers(page, /moves save/);

  // All that was typed has reached the solver, and the page shows what the library makes of it.
  const { input, plan } = await owner.ended(idOnPage(page), "input plan { totalCost }");
  expect(input.bunkerPricePerTonne).toBe(900);
  expect(input.ships.map(({ weeklyCost }) => weeklyCost)).toEqual([115_500, 110_600, 120_400, 91_000, 70_000]);
  expect(input.ships[0].fuelCurve.source).toBe("NOON_REPORTS");
  expect(input.routes[1].legs[0].berthWindows).toEqual([{ from: "THU 06:00", to: "THU 12:00" }]);
  expect(plan.totalCost).toBeCloseTo((await solve(input)).totalCost, 2);
  await planner.tab("Costs");
  const total = (Math.round(plan.totalCost / 100) * 100).toLocaleString("en-US");
  expect((await rowsOf(page, "Costs")).at(-1)).toBe(`Total USD ${total}`);
  await planner.tab("Services");
}

async function pinAndAsk({ page, planner }) {
  await planner.open("Example Dawn");
  await planner.type(/^Service$/, "Iberia");
  await planner.confirm("Save and solve");
  await page.getByRole("button", { name: "Example Dawn pinned" }).waitFor();
  const planPath = pathOf(page);
  async function comeBack() {
    await page.goBack();
    await page.getByRole("button", { name: "Example Dawn pinned" }).waitFor();
    expect(pathOf(page)).toBe(planPath);
  }

  await planner.press("Ask why");
  await answers(page, "stay the best choice");
  await comeBack();
  await planner.open("Sweep a price");
  await planner.confirm("Sweep");
  await answers(page, /as the bunker price goes from USD\s450 to USD\s1350 a tonne/);
  await comeBack();
  await planner.press("Saving against moves");
  await answers(page, /of the saving/);
  await comeBack();
  await planner.follow("Compare with the adopted plan");
  await answers(page, /more a week than the adopted plan/);
  expect(await rowsOf(page, "Inputs that differ")).toContain("Bunker price a tonne 600 900");
  await checkPage(page, "week-compare");
  await comeBack();
}

async function adoptAndDownload({ page, planner }) {
  await planner.open("Adopt this plan");
  await planner.confirm("Adopt");
  const [download] = await Promise.all([page.waitForEvent("download"), planner.follow("Workbook")]);
  expect((await sheetsOf(readFileSync(await download.path()))).Costs.map(([name]) => name)).toContain(
    "Morocco shuttle",
  );
  await planner.follow("Report");
  await page.waitForURL(/\.html$/);
  await shows(page, "Example Dawn");
  expect(await page.locator("img[src=x]").count()).toBe(0);
  await page.goBack();
}

/** A colleague's run ends while the connection is down. */
async function searchHistory({ page, planner, colleague, proxy }) {
  await planner.follow("History");
  await planner.type("Search", "review");
  await shows(page, "No run matches");
  proxy.refuse();
  await shows(page, "The connection is lost");
  const { scenarios } = await colleague.query("{ scenarios { nodes { id } } }");
  await colleague.ended(await colleague.solve(scenarios.nodes[0].id, { name: "Friday review" }), "status");
  proxy.restore();
  expect(await rowsOf(page, "Runs")).toEqual([expect.stringMatching(/^Friday review .* by <img/)]);
}

async function inviteViewer({ page, planner }) {
  await planner.follow("Team");
  await planner.open("Invite someone");
  await planner.type(/^Name$/, "Finance");
  await planner.type(/^Role$/, "Viewer");
  await planner.reach(page.getByRole("dialog").getByLabel("Name", { exact: true }));
  await planner.keys("Enter");
  const link = await page.getByLabel("Invitation link", { exact: true }).inputValue();
  await planner.confirm("Done");
  await planner.tab("Audit log");
  await shows(page, "adopted the run");
  await planner.press("Sign out");
  await page.getByRole("heading", { name: "Sign in" }).waitFor();

  await page.goto(link);
  await planner.press("Join");
  await planner.press("I have saved it");
  await answers(page, "The latest of 2 plans in force");
  await planner.follow("Open the plan");
  await until(async () => (await page.locator(".plan-ship").count()) > 0);
  expect(await page.getByRole("main").getByRole("button").count()).toBe(0);
}

const WEEK = [
  importSpreadsheets,
  limitSize,
  adoptFirstPlan,
  acceptCurve,
  editFleet,
  editWindow,
  branchAndSolve,
  pinAndAsk,
  adoptAndDownload,
  searchHistory,
  inviteViewer,
];

browserTest("a planner does a whole week with no terminal and no mouse", async () => {
  const owner = await app.newUser();
  const colleague = await app.newMember(owner, "PLANNER", HTML_NAME);
  const { apiKey, key } = await owner.mutate("apiKeyCreate", { name: "Laptop" }, "apiKey key { id }");
  const proxy = await startProxy(app.url);
  try {
    await app.visit({ via: proxy.url, expectedErrors: OUTAGES }, async (page) => {
      const planner = keyboardOn(page);
      await planner.type(/^Key$/, apiKey);
      await planner.keys("Enter");
      for (const day of WEEK) {
        await day({ page, planner, owner, colleague, proxy, sessionKeyId: key.id });
        expect([day.name, await page.locator("img").count()]).toEqual([day.name, 0]);
      }
    });
  } finally {
    await proxy.stop();
  }
});
