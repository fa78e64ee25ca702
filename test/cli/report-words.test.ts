import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { ANY_TIME } from "../../src/planning/given/best-effort.js";
import { parseScenario, readScenario, solve, study } from "../../src/planning/index.js";
import { money } from "../../src/report/format.js";
import { comparisonPage } from "../../src/report/page/comparison-page.js";
import { runPage } from "../../src/report/page/run-page.js";
import { parseFindings } from "../../src/runs/stored/versions.js";
import { expectClose, forSeeds, randomScenario, withWindows } from "../support/scenarios.js";
import { twoLoops } from "../support/two-loops.js";

const carrier = readScenario(readFileSync("examples/carrier.json"));
const JARGON = /\b[Rr]outes?\b|CO2|WEEKLY|\b[a-z]+[A-Z]\w*|NaN|undefined|\d more\.?$/;

function subjectOf(scenario, answer) {
  const standing = [
    ["Scenario", scenario.name],
    ["Adoption", "Never adopted."],
  ];
  return { title: scenario.name, origin: "Origin", standing, scenario, noonReports: [], ...answer };
}

function textsOf(page, selector = "h1, h2, strong, p, li, th, tr:not(.beneath) > td") {
  const found = parseHTML(page).document.querySelectorAll(selector);
  return [...found].map(({ textContent }) => textContent.replaceAll("\u00a0", " "));
}

/** A plan's fleets after the changes, each of which must begin where its ship is. */
function changed(plan, serviceChanges) {
  const places = new Map(plan.routes.flatMap(({ name, ships }) => ships.map((ship) => [ship, name])));
  for (const { ship, from, to } of serviceChanges) {
    expect(from).toBe(places.get(ship) ?? null);
    expect(to).not.toBe(from);
    places.set(ship, to);
  }
  return plan.routes.map(({ name }) => ({
    name,
    ships: [...places.keys()].filter((ship) => places.get(ship) === name),
  }));
}

const costOf = async (scenario, routes) =>
  (await study(scenario, { kind: "PRICE", given: { routes } })).pricedPlan.totalCost;

describe("the listed changes turn the plan into", () => {
  test("the one with a ship more or fewer, or with an unused ship", () =>
    forSeeds(8, { least: 3 }, async (seed) => {
      const scenario = randomScenario(seed, { ships: 7, routes: 2, miles: 1000 });
      const { plan, explanation } = await study(scenario, { kind: "EXPLAIN" });
      if (!explanation) return false;
      const cases = [
        ...explanation.routes.flatMap(({ shipCount, oneMore, oneFewer }, r) => [
          [oneMore, (fleets) => fleets[r].ships.length === shipCount + 1],
          [oneFewer, (fleets) => fleets[r].ships.length === shipCount - 1],
        ]),
        ...explanation.shipsLeftOut.map(({ name, route, forcedIn }) => [
          forcedIn,
          (fleets) => fleets.some((fleet) => fleet.name === route && fleet.ships.includes(name)),
        ]),
      ].filter(([{ totalCost }]) => totalCost !== null);
      for (const [{ serviceChanges, totalCost }, meetsItsCondition] of cases) {
        const fleets = changed(plan, serviceChanges);
        expect(meetsItsCondition(fleets)).toBe(true);
        expectClose(await costOf(scenario, fleets), totalCost);
      }
      return cases.some(([{ serviceChanges }]) => serviceChanges.some(({ from, to }) => from && to));
    }));

  test("the one without a berth window", () =>
    forSeeds(16, { least: 2 }, async (seed) => {
      const scenario = withWindows(randomScenario(seed, { ships: 6, routes: 2, miles: 1000 }), seed);
      const { plan, explanation } = await study(scenario, { kind: "EXPLAIN" });
      const cases = (explanation?.routes ?? [])
        .flatMap(({ windows }, r) => windows.map((cost) => ({ r, ...cost })))
        .filter(({ saving }) => saving > 0);
      for (const { r, leg, saving, serviceChanges } of cases) {
        const freed = structuredClone(scenario);
        freed.routes[r].legs[leg - 1].berthWindows = ANY_TIME;
        expectClose(await costOf(freed, changed(plan, serviceChanges)), plan.totalCost - saving);
      }
      return cases.some(({ serviceChanges }) => serviceChanges.length > 0);
    }));
});

describe("the example's explanation", () => {
  let answer, page;
  beforeAll(async () => {
    answer = await study(carrier, { kind: "EXPLAIN" });
    page = runPage(subjectOf(carrier, answer));
  });

  test("leads with its own answer, in the app's words", () => {
    expect(textsOf(page, "strong")).toEqual([
      expect.stringMatching(/^This plan's ships stay the best choice from a bunker price of USD [\d.]+ to USD /),
    ]);
    expect(textsOf(page, ".decision").join()).toMatch(/it costs USD \d\d\.\d\d?M,/);
    expect(textsOf(page, "td")).toContain(money(answer.plan.totalCost));
    expect(textsOf(page).filter((text) => JARGON.test(text))).toEqual([]);
    expect(page).not.toMatch(/Scenario:|Never adopted/);
  });

  test("names each ship's change, and all ships of a service", () => {
    expect(textsOf(page, ".beneath p")).toEqual(
      expect.arrayContaining([
        "Juniper Sound: from Europe–South America to no service",
        answer.plan.routes[0].ships.join(", "),
      ]),
    );
  });

  test("blames no ship that could not help", () => {
    const [longest, feeder] = [answer.explanation.routes[0], answer.explanation.routes.at(-1)];
    expect(feeder.oneFewer.reason).toBe(
      'Route "Baltic feeder" needs 2 ships at 22 knots to keep its berth windows, so 1 is too few.',
    );
    expect(longest.oneMore.reason).toBe(
      'The fleet is 1 ship short: "Asia–North Europe" cannot have 15 ships; 14 are available.',
    );
  });

  test("still answers as it was stored before changes were recorded", () => {
    const withoutChanges = (key, value) => (key === "serviceChanges" ? undefined : value);
    const { explanation } = parseFindings(
      JSON.stringify({ version: 5, explanation: answer.explanation }, withoutChanges),
    );
    const { oneMore, oneFewer, windows } = explanation.routes.at(-1);
    for (const old of [oneMore, oneFewer, windows[0], explanation.shipsLeftOut[0].forcedIn])
      expect(old.serviceChanges).toBeNull();
    const texts = textsOf(runPage(subjectOf(carrier, { ...answer, explanation })));
    expect(texts).toContain("No longer used: Juniper Sound");
    expect(texts).toContainEqual(expect.stringMatching(/^Newly used: /));
    expect(texts).toContainEqual(expect.stringContaining("did not record which ships change service"));
  });
});

test("a sweep's report leads with its own answer, and only a plan's says that it was never adopted", async () => {
  const scenario = parseScenario(twoLoops({ currency: "USD" }));
  const leadOf = async (sweep) => {
    const page = runPage(subjectOf(scenario, await study(scenario, { kind: "SWEEP", sweep })));
    expect(page).not.toContain("Never adopted");
    return textsOf(page, "strong")[0];
  };
  expect(await leadOf({ bunkerPricePerTonne: { from: 400, to: 800, step: 400 } })).toBe(
    "The best ships do not change as the bunker price goes from USD 400 to USD 800 a tonne",
  );
  expect(await leadOf({ hireFactor: { from: 1, to: 2, step: 1 } })).toMatch(/as the hire factor goes from 1 to 2$/);
  expect(runPage(subjectOf(scenario, { plan: await solve(scenario) }))).toContain("Adoption: Never adopted.");
});

test("a comparison names its inputs as the app does, and warns that they differ", async () => {
  const sideOf = async (document) => subjectOf(parseScenario(document), { plan: await solve(document) });
  const offer = twoLoops({ currency: "USD", name: "Offer" });
  offer.ships[0].weeklyCost = 90000;
  offer.routes[0].transitLimits = [{ fromLeg: 1, toLeg: 1, maxHours: 100 }];
  const base = await sideOf(twoLoops({ currency: "USD" }));
  const page = comparisonPage(base, await sideOf(offer));
  expect(textsOf(page, ".decision p")[0]).toMatch(/^Their inputs differ/);
  expect(textsOf(page, "tr")).toEqual(
    expect.arrayContaining([
      "Ship Dear: hire a week190,00090,000",
      expect.stringContaining("longest transit in hours 100"),
    ]),
  );
  expect(textsOf(page, "h2, strong, p, th, td").filter((text) => JARGON.test(text))).toEqual([]);

  const withoutMoves = { ...base, plan: await solve(twoLoops({ maxMoves: 0 })) };
  expect(comparisonPage(base, withoutMoves)).not.toContain("Their inputs differ");
});
