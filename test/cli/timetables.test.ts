import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { parseScenario, readScenario, solve, study } from "../../src/planning/index.js";
import { findingSections } from "../../src/report/findings.js";
import { planText } from "../../src/report/plan-text.js";
import { sectionsText } from "../../src/report/section.js";
import { planWorkbook } from "../../src/report/workbook/plan-workbook.js";
import { browserTest, withPage } from "../support/browser.js";
import { linerplan, scratchFolder } from "../support/service.js";
import { shuttle, TIGHT } from "../support/shuttle.js";
import { ExcelJS, sheetsOf } from "../support/workbook.js";

const EXAMPLE = "examples/med-india-windows.json";
const newPath = (name) => join(scratchFolder(), name);
const run = (document, command, ...flags) =>
  linerplan([command, "-", ...flags], { input: JSON.stringify(document) }).exit;
const renamed = (document, from, to) =>
  JSON.parse(JSON.stringify(document).replaceAll(`"${from}"`, JSON.stringify(to)));

/** The lines of a text, with a bar between a table's cells. */
const linesOf = (text) => text.split("\n").map((line) => line.trim().replace(/ {2,}/g, "|"));

function withoutWindows(routeChanges) {
  const legs = shuttle().routes[0].legs.map(({ berthWindows: _, ...leg }) => leg);
  return shuttle({ legs, ...routeChanges });
}

test("the example is proven, has no warnings, and waits for a window", async () => {
  const { status, warnings, routes } = await solve(readScenario(readFileSync(EXAMPLE)));
  expect({ status, warnings }).toEqual({ status: "OPTIMAL", warnings: [] });
  expect(routes[0].waitingHours).toBeGreaterThan(1);
});

describe("the terminal", () => {
  const textOf = async (document) => linesOf(planText("Name", await solve(document)));
  async function findingsOf(question) {
    const { plan, ...findings } = await study(shuttle(), question);
    return linesOf(sectionsText(findingSections(plan, findings)));
  }

  test("has the pro forma in local time and UTC", async () => {
    expect(await textOf(shuttle())).toEqual(
      expect.arrayContaining([
        "Baltic: 1 ship; 118.0 h at sea, 8.0 h in canals, 40.0 h in port, 2.0 h waiting",
        "Port|Day|Window|Arrives|Waits h|Berths|Stays h|Departs|In hand h|Arrives UTC|Berths UTC|Departs UTC",
        "Hull|0|MON 00:00|MON 00:00",
        "Riga|2|WED 20:00|WED 20:00|WED 20:00|20.0|THU 16:00|13.0|WED 18:00|WED 18:00|THU 14:00",
        "Hull|6|SUN 04:00|SUN 02:00|2.0|SUN 04:00|20.0|MON 00:00|17.0|SUN 02:00|SUN 04:00|MON 00:00",
      ]),
    );
  });

  test("shows waiting after the stay on a route without windows", async () => {
    const lines = await textOf(withoutWindows({ maxShips: 2, minShips: 2 }));
    expect(lines).toContain("Port|Day|Arrives|Stays h|Then waits h|Departs|In hand h|Arrives UTC|Departs UTC");
  });

  test("gives a route without times of day its day numbers beside the legs", async () => {
    const lines = await textOf(withoutWindows({ firstDeparture: undefined }));
    expect(lines.join()).not.toContain("Pro forma");
    expect(lines).toContainEqual(expect.stringMatching(/^Leg\|.*\|Arrives day\|In hand h$/));
    expect(lines).toContainEqual(expect.stringMatching(/^1\|Hull\|Riga\|.*\|2\.8\|0\.0$/));
  });

  test("lists each remedy once", async () => {
    const lines = await textOf(shuttle(TIGHT));
    expect(lines.slice(1, 3)).toEqual([
      'INFEASIBLE: Route "Baltic" cannot keep both its berth windows and its transit limits at 20 knots.',
      "Any one of these would give a plan:",
    ]);
    expect(lines.filter((line) => line.includes("6 hours more"))).toEqual([
      '- allow 6 hours more from "Hull" to "Riga" on "Baltic", 66 in all',
    ]);
  });

  test("says what a window costs, and what would let a ship in", async () => {
    const lines = await findingsOf({ kind: "EXPLAIN" });
    expect(lines).toContain(
      "Riga|WED 20:00|WED 20:00|13,551.58|WED 22:00|Swift: from Baltic to no service; Slow: from no service to Baltic",
    );
    expect(lines).toContainEqual(expect.stringMatching(/^Slow\|close the berth window at "Riga" .* 2 hours later/));
  });

  test("lists missed windows", async () => {
    const lines = await findingsOf({ kind: "PRICE", given: { routes: [{ ships: ["Slow"] }] } });
    const [, , headings, row] = lines.slice(lines.indexOf("Missed windows"));
    expect([`Riga|WED 20:00|WED 22:00|2.00 late`, `Hull|SUN 04:00|SUN 02:00|2.00 early`]).toContain(
      `${row} ${headings.split(" ").at(-1)}`,
    );
  });
});

describe("the workbook", () => {
  const near = (value) => expect.closeTo(value, 3);
  const recordsOf = ([headings, ...rows]) =>
    rows.map((row) => Object.fromEntries(headings.map((heading, k) => [heading, row[k] ?? null])));

  test("has the plan, with figures as numbers and names as text", async () => {
    const name = "=1+1";
    const document = renamed(shuttle(), "Riga", name);
    document.ships[1].undeployedWeeklyCost = 7000;
    const path = newPath("plan.xlsx");
    const { code, stdout } = await run(document, "solve", "--json", "--xlsx", path);
    const { totalCost, fuelCost } = JSON.parse(stdout);
    const sheets = await sheetsOf(readFileSync(path));
    expect(code).toBe(0);
    expect(Object.keys(sheets)).toEqual(["Summary", "Deployment", "Pro formas", "Transit times", "Costs", "Warnings"]);
    expect(sheets.Summary).toContainEqual(["Total cost", totalCost, "one week's hire and one week's fuel"]);
    expect(recordsOf(sheets.Deployment)).toMatchObject([
      { Route: "Baltic", Ship: "Swift", "Weekly cost": 100_000 },
      { Route: "Not deployed", Ship: "Slow", "Weekly cost": 7000 },
    ]);
    expect(recordsOf(sheets["Pro formas"])).toMatchObject([
      { Port: "Hull", "Departure (local)": "MON 00:00", "First departure (UTC)": new Date("2027-03-08T00:00Z") },
      { Port: name, "Canal hours": 8, "Berthing (local)": "WED 20:00", "Berthing (UTC)": "WED 18:00" },
      { Port: "Hull", Day: 6, "Waiting hours": near(2), "Hours in hand": near(17) },
    ]);
    expect(sheets["Transit times"].slice(1)).toEqual([
      ["Baltic", "to Hull", `to ${name}`],
      ["from Hull", null, near(66 / 24)],
      [`from ${name}`, near(62 / 24)],
    ]);
    expect(sheets.Costs).toEqual([
      ["Route", "Fuel", "Hire", "Unused ships", "Total"],
      ["Baltic", fuelCost, 100_000, null, near(totalCost - 7000)],
      ["Unused ships", null, null, 7000, 7000],
      ["Total", fuelCost, 100_000, 7000, totalCost],
    ]);
    const workbook = await new ExcelJS.Workbook().xlsx.readFile(path);
    expect(workbook.getWorksheet("Costs").getCell("E4")).toMatchObject({ numFmt: "#,##0.00", font: { bold: true } });
  });

  test("gives days from the start where there are no times of day, and the warnings", async () => {
    const scenario = parseScenario({ ...withoutWindows({ firstDeparture: undefined }), bunkerPricePerTonne: 0 });
    const plan = await solve(scenario);
    const sheets = await sheetsOf(await buffer(planWorkbook({ title: "Title", origin: "Here", scenario, plan })));
    expect(sheets["Pro formas"][0].join()).not.toMatch(/UTC|local/);
    expect(recordsOf(sheets["Pro formas"])[1]).toMatchObject({ "Arrival day": near(68 / 24) });
    expect(sheets.Warnings[1]).toEqual(["The “Bunker price” of the scenario is 0, so that fuel is counted as free."]);
  });

  test("never replaces the scenario", async () => {
    const path = newPath("scenario");
    writeFileSync(path, JSON.stringify(shuttle()));
    const { code, stderr } = await linerplan(["solve", path, "--xlsx", path]).exit;
    expect([code, stderr]).toEqual([2, expect.stringContaining("is the scenario itself")]);
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(shuttle());
  });
});

browserTest("the report draws the timetable across the page, with names as text, and lists remedies", async () => {
  const hostile = "<img src=x>";
  const [timetable, noPlan] = [newPath("plan.html"), newPath("none.html")];
  const example = renamed(JSON.parse(readFileSync(EXAMPLE, "utf8")), "Jeddah", hostile);
  const ships = "Konkan 1,Konkan 2,Konkan 3,Levante 1,Levante 2";
  expect(await run(example, "price", "--ships", ships, "--speeds", "15.3", "--report", timetable)).toMatchObject({
    code: 0,
  });
  expect(await run(shuttle(TIGHT), "solve", "--report", noPlan)).toMatchObject({ code: 3 });

  await withPage(async (page, { errors }) => {
    const texts = (selector) => page.locator(selector).allTextContents();
    await page.setViewportSize({ width: 1020, height: 1000 });
    await page.setContent(readFileSync(timetable, "utf8"));
    expect(await texts("h2")).toEqual(expect.arrayContaining(["Timetable", "Missed windows"]));
    expect(await texts(".pro-forma tbody tr:nth-child(4) td")).toEqual(expect.arrayContaining([hostile, "SAT 15:00"]));
    expect(await page.locator(".matrix td.figure:not(:empty)").count()).toBe(6 * 5);
    // Nhava Sheva has two windows, and Mundra's runs past Sunday.
    expect(await page.locator('.roomy [aria-description="berth windows"] rect').count()).toBe(8);
    expect(await texts("figure:has(svg path) figcaption")).toContainEqual(expect.stringContaining("Time and distance"));
    expect(await page.content()).not.toMatch(/NaN|undefined/);
    expect(await page.locator("img").count()).toBe(0);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/timetable.png`, fullPage: true });
    // The width of A4 inside its margins.
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 688, height: 1000 });
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(688);

    await page.setContent(readFileSync(noPlan, "utf8"));
    expect(await texts("li")).toContain('Allow 6 hours more from "Hull" to "Riga" on "Baltic", 66 in all');
    expect(errors).toEqual([]);
  });
});
