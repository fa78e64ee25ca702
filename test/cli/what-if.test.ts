import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { browserTest, withPage } from "../support/browser.js";
import { makeInstance, paper, PAPER_FILE } from "../support/scenarios.js";
import { linerplan, scratchFolder } from "../support/service.js";

const run = (...args) => linerplan(args).exit;
function saved(content, name = "scenario.json") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

test("sweep prints points and breakpoints", async () => {
  const { code, stdout } = await run(
    "sweep",
    saved(paper({ useLegCurves: false })),
    "--bunker-price",
    "100:900:400",
    "--json",
  );
  const { points, breakpoints } = JSON.parse(stdout);
  expect([code, points.map((point) => point.bunkerPricePerTonne)]).toEqual([0, [100, 500, 900]]);
  expect(breakpoints.map((found) => Math.round(found.bunkerPricePerTonne))).toEqual([130, 373, 680]);
});

test("a sweep with no plan at any point ends with 3", async () => {
  const { code, stdout } = await run(
    "sweep",
    saved(paper({ ships: paper().ships.slice(0, 4) })),
    "--bunker-price",
    "1:2:1",
  );
  expect([code, stdout]).toEqual([3, expect.stringContaining("needs 5 ships")]);
});

test.each([
  [["sweep"], "Give --bunker-price"],
  [["sweep", "--bunker-price", "100:900"], "FROM:TO:STEP"],
  [["sweep", "--bunker-price", "900:100:100"], "--bunker-price must not end at 100"],
  [["sweep", "--carbon-price", "0:100:0"], "--carbon-price step must be above 0"],
  [["price", "--ships", "Ship 1,Shp 2"], 'did you mean "Ship 2"'],
  [["price", "--plan", "examples/ships.csv"], "examples/ships.csv: not valid JSON at line 1"],
  [["compare", "examples/ships.csv"], "examples/ships.csv: not valid JSON"],
])("%j is refused", async ([command, ...flags], message) => {
  const report = join(scratchFolder(), "report.html");
  expect(await run(command, PAPER_FILE, ...flags, "--report", report)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(report)).toBe(false);
});

test("a sweep blames the document's price on the document, and not on its flag", async () => {
  const { code, stderr } = await run("sweep", saved(paper({ bunkerPricePerTonne: -1 })), "--bunker-price", "1:2:1");
  expect([code, stderr]).toEqual([2, "bunkerPricePerTonne: must be at least 0, not -1\n"]);
});

test("compare loads the charting library only for a report", async () => {
  const loadsCharts = async (...flags) => {
    const { code, stderr } = await linerplan(["compare", PAPER_FILE, PAPER_FILE, ...flags], {
      env: { NODE_DEBUG: "esm" },
    }).exit;
    expect(code).toBe(0);
    return stderr.includes("@observablehq/plot");
  };
  expect(await loadsCharts()).toBe(false);
  expect(await loadsCharts("--report", join(scratchFolder(), "report.html"))).toBe(true);
});

test("price says which ships to move between routes", async () => {
  const file = saved(makeInstance(14, 2, 4));
  const [first, second] = JSON.parse((await run("solve", file, "--json")).stdout).routes.map(({ name, ships }) => ({
    name,
    ships,
  }));
  [first.ships[0], second.ships[0]] = [second.ships[0], first.ships[0]];
  const { stdout } = await run("price", file, "--plan", saved({ routes: [first, second] }));
  expect(stdout).toContain(`${first.name}: bring in ${second.ships[0]}; take out ${first.ships[0]}.`);
});

test("paper-tables marks the figures that do not reproduce, and no others", async () => {
  const tables = (await run("paper-tables")).stdout.split(/^Table /m).slice(1);
  expect(tables.map((text) => [parseInt(text), text.includes("*")])).toEqual([
    [5, false],
    [6, false],
    [8, true],
    [9, false],
    [10, true],
    [11, true],
  ]);
  expect(tables[4]).toMatch(/600 +4\.1473 \(3\.4984\)\*[^]*700 +4\.6994 \(4\.6994\) /);
  expect(tables[5]).toContain("4.3976 (4.7431)*");
});

describe("reports", () => {
  const hostile = '<img src="x" onerror="throw 1"></svg>&amp;';
  const noon = `ship,speed,fuel\n${Array.from({ length: 40 }, (_, k) => `Ship ${1 + (k % 2)},${11 + k / 4},${0.0056 * (11 + k / 4) ** 3.05 * (1 + Math.sin(k * k) / 8)}`).join("\n")}`;
  const withHostileNames = JSON.parse(
    JSON.stringify(paper({ name: hostile })).replace(/"(Ship 1|Asia-Red Sea)"|"Singapore"/gi, JSON.stringify(hostile)),
  );
  const suez = JSON.parse(readFileSync("examples/asia-europe-suez.json", "utf8"));
  const BASICS = ["Speed by leg", "Cost by fleet size", "Cost breakdown", "Fuel curves"];
  const REPORTS = {
    sweep: [
      () => [
        "sweep",
        saved(paper({ useLegCurves: false })),
        "--bunker-price",
        "100:900:100",
        "--noon-reports",
        saved(noon, "noon.csv"),
      ],
      /7 ships[^]*saves 12,770 [^]*372\.57 to 680\.21/,
      [...BASICS, "Cost against bunker price", "with noon reports"],
    ],
    // With its CII limit, the example's cheapest ships break it, and so are no alternative to save on.
    explain: [() => ["explain", saved({ ...suez, worstCiiRating: "E" })], /10 ships[^]*without regard to fuel/, BASICS],
    price: [
      () => [
        "price",
        PAPER_FILE,
        "--plan",
        saved({ routes: [{ ships: ["Ship 1", "Ship 2", "Ship 4", "Ship 6", "Ship 8", "Ship 9"] }] }),
      ],
      /^The best plan saves 3\.573M on the given one/,
      BASICS,
    ],
    compare: [
      () => ["compare", "examples/asia-europe-cape.json", "examples/asia-europe-suez.json"],
      /less than the base/,
      ["Cost breakdown", "Speed by leg"],
    ],
    network: [
      () => ["solve", saved(makeInstance(450, 60, 12)), "--gap", "1%"],
      /60 services[^]*t of CO₂, and deploys every ship/,
      BASICS,
    ],
    names: [
      () => ["explain", saved(withHostileNames)],
      /Sail <img src="x" onerror="throw 1"><\/svg>&amp; with/,
      BASICS,
    ],
  };

  browserTest.each(Object.keys(REPORTS))(
    "%s: it leads with the decision, draws its charts, fits the page and loads nothing",
    async (name) => {
      const [args, decision, captions] = REPORTS[name];
      const path = join(scratchFolder(), "report.html");
      expect(await run(...args(), "--report", path)).toMatchObject({ code: 0 });
      await withPage(async (page, { errors, requests }) => {
        await page.setViewportSize({ width: 1020, height: 1000 });
        await page.goto(pathToFileURL(path).href);
        expect(await page.locator("h1 + .decision").textContent()).toMatch(decision);
        const drawn = await page.locator("figure:has(svg path) figcaption").allTextContents();
        for (const caption of captions) expect(drawn).toContainEqual(expect.stringContaining(caption));
        expect(await page.content()).not.toMatch(/NaN|undefined|\[object/);
        expect(await page.locator("img, script").count()).toBe(0);
        if (process.env.SCREENSHOTS)
          await page.screenshot({
            path: `${process.env.SCREENSHOTS}/${name}.png`,
            fullPage: true,
            clip: { x: 0, y: 0, width: 1020, height: 3400 },
          });
        // The width of A4 inside its margins.
        await page.emulateMedia({ media: "print" });
        await page.setViewportSize({ width: 688, height: 1000 });
        expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(688);
        expect([errors, requests]).toEqual([[], [pathToFileURL(path).href]]);
      });
    },
  );
});
