import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { printedRoutes } from "../../src/cli/plan-file.js";
import { parseScenario, solve, study } from "../../src/planning/index.js";
import { asGiven, sailedPlanProblems, withCurrentRoutes } from "../../src/planning/results.js";
import { comparePlans } from "../../src/report/comparison.js";
import { comparisonSections, verdictText } from "../../src/report/comparison-sections.js";
import { curveHeadline, curveLines, curveSections } from "../../src/report/move-curve.js";
import { moveSections, movesHeadline, todayLines } from "../../src/report/moves.js";
import { runPage } from "../../src/report/page/run-page.js";
import { planText } from "../../src/report/plan-text.js";
import { moneyText } from "../../src/report/words/money.js";
import { planWorkbook } from "../../src/report/workbook/plan-workbook.js";
import { expectClose, forSeeds, randomScenario, withFuels, withRealCosts, withWindows } from "../support/scenarios.js";
import { linerplan, scratchFolder } from "../support/service.js";
import { twoLoops, withDocked } from "../support/two-loops.js";
import { sheetsOf } from "../support/workbook.js";

async function subjectOf(document) {
  const scenario = parseScenario(document);
  return { title: "Title", origin: "Origin", scenario, plan: await solve(scenario), noonReports: [] };
}

const withoutCents = (text) => text.replaceAll(".00", "");

function saved(content) {
  const path = join(scratchFolder(), "file.json");
  writeFileSync(path, JSON.stringify(content));
  return path;
}

describe("a plan leads with its moves", () => {
  const onlyTwo = (scenario) => ({ ...scenario, ships: scenario.ships.slice(0, 2) });

  test.each([
    [
      twoLoops({ currency: "USD" }),
      "4 moves save USD 100,000.00 a week on leaving the ships where they are",
      "Left where they are",
    ],
    [twoLoops({ maxMoves: 2 }), "2 moves save 90,000.00 a week on leaving", "Left where they are"],
    [twoLoops({ maxMoves: 0 }), "No moves: leave the ships where they are", "OPTIMAL"],
    [
      twoLoops({ moveCost: 100000, horizonWeeks: 10 }),
      "2 moves save 70,000.00 a week",
      "The moves cost 200,000.00 once. A week's share of that, 20,000.00",
    ],
    [
      withDocked("Dear"),
      "4 moves save 10,000.00 a week on the fewest moves that mend",
      "Mending it takes at least 2 moves",
    ],
    [
      withDocked("Dear", { maxMoves: 2 }),
      "2 moves mend today's deployment, and no fewer would",
      "no longer works: Dear",
    ],
    [withDocked("Dear", { maxMoves: 1 }), "INFEASIBLE", "Mending it takes at least 2 moves"],
    [onlyTwo(withDocked("Dear")), "INFEASIBLE", "No moves mend it."],
  ])("case %#", async (document, lead, sentence) => {
    const subject = await subjectOf(document);
    const text = planText("Name", subject.plan, subject.scenario);
    expect(text.split("\n")[1]).toContain(lead);
    expect(text).toContain(sentence);
    const page = runPage(subject).replaceAll("&#39;", "'").replaceAll("\u00a0", " ");
    const { Summary } = await sheetsOf(await buffer(planWorkbook(subject)));
    const isPlan = lead !== "INFEASIBLE";
    expect(page).toContain(`<strong>${isPlan ? withoutCents(lead) : "No plan exists"}`);
    expect(Summary.flat().join()).toContain(lead);
    if (sentence !== "OPTIMAL") {
      expect(page).toContain(withoutCents(sentence));
      expect(Summary.flat().join()).toContain(sentence);
    }
    expect(text + page).not.toMatch(/NaN|undefined|null|one by one/);
  });

  test("the workbook lists them, with the currency and the unused ships", async () => {
    const subject = await subjectOf(twoLoops({ moveCost: 100000, horizonWeeks: 10, currency: "EUR" }));
    const { Summary, Moves } = await sheetsOf(await buffer(planWorkbook(subject)));
    expect(Moves.slice(1)).toEqual([
      ["Dear", "Riga", "no route", 100000],
      ["Cheap", "no route", "Riga", 100000],
    ]);
    expect(Summary).toContainEqual(["Saving", expect.closeTo(70000, 4), "on leaving the ships where they are"]);
    expect(Summary).toContainEqual(["Currency", null, "EUR"]);
    for (const shown of [runPage(subject), Summary.flat().join()])
      expect(shown).toContain("This assumes that you stop paying hire for Dear.");
    const [dear, ...others] = subject.scenario.ships;
    const owned = { ...subject.scenario, ships: [{ ...dear, undeployedWeeklyCost: 0 }, ...others] };
    expect(runPage({ ...subject, scenario: owned })).not.toContain("stop paying hire");
    expect(Summary).toContainEqual(["Unused ships", 2, "Dear, Thrifty"]);
  });

  test.each([
    [0, "No moves: leave the ships where they are, given the limit of 0 moves", "plan without moves is cheaper"],
    [1, "No moves: leave the ships where they are, given the limit of 1 move", "plan with at most 1 move is cheaper"],
    [3, "where they are, given the limit of 3 moves", "plan with at most 3 moves is cheaper"],
  ])("a limit of %i is named, and the proof is only of plans within it", async (maxMoves, headline, proof) => {
    const subject = await subjectOf(twoLoops({ maxMoves }));
    const { Summary } = await sheetsOf(await buffer(planWorkbook(subject)));
    for (const shown of [planText("Name", subject.plan, subject.scenario), runPage(subject), Summary.flat().join()]) {
      expect(shown).toContain(headline);
      expect(shown).toContain(proof);
      expect(shown).not.toMatch(/no plan is cheaper/i);
    }
  });

  test("a free move among others has its cost of nothing", async () => {
    const document = twoLoops({ moveCost: 100000, horizonWeeks: 10 });
    document.ships[0].moveCost = 0;
    const [, rows] = moveSections(await solve(document))[0].table;
    expect(rows.map((row) => row.at(-1))).toEqual(["0.00", "100,000.00"]);
    expect(moveSections(await solve(twoLoops()))[0].table[0]).toEqual(["Ship", "From", "To"]);
  });

  test("a breach counts one ship as one", async () => {
    const document = twoLoops();
    document.routes[0] = { ...document.routes[0], minShips: 2, maxShips: 2 };
    document.routes[0].legs[0].distanceNm = 3000;
    expect((await solve(document)).today.breaches).toEqual([
      "Riga cannot have 1 ship, given its minShips",
      expect.stringMatching(/^1 ship cannot keep Riga weekly/),
    ]);
  });

  test("a saving on an unproven or missing baseline is not stated as a fact", async () => {
    const plan = await solve(withDocked("Dear"));
    const withToday = (changes) => ({ ...plan, today: { ...plan.today, ...changes } });
    expect(todayLines(withToday({ status: "FEASIBLE", gap: 0.1 })).at(-1)).toContain("the saving is within that gap");
    expect(todayLines(withToday({ status: "FEASIBLE", gap: 0.001 })).at(-1)).toContain("may be smaller by as much");
    const unknown = withToday({ status: "UNKNOWN", mendingMoves: [], totalCost: null, gap: null, saving: null });
    expect([movesHeadline(unknown), todayLines(unknown).at(-1)]).toEqual([
      "4 moves mend today's deployment",
      expect.stringContaining("no saving is known"),
    ]);
  });
});

describe("the curve's headline", () => {
  test.each([
    [twoLoops(), {}, "2 moves give 90% of the saving"],
    [twoLoops(), { upTo: 1 }, "All of the saving takes 4 moves"],
    [twoLoops({ moveCost: 1e6, horizonWeeks: 10 }), {}, "No move pays"],
    [withDocked("Dear"), {}, "2 moves mend today's deployment, and 4 in all give all of the further saving"],
    [{ ...withDocked("Dear"), ships: withDocked("Dear").ships.slice(0, 2) }, {}, "No moves give a plan"],
  ])("case %#", async (document, request, headline) => {
    const { moveCurve } = await study(document, { kind: "MOVES", ...request });
    expect(curveHeadline(moveCurve)).toBe(headline);
  });

  test("has its own plan's cost, and the report names the other plan before giving its figures", async () => {
    const scenario = parseScenario(twoLoops({ moveCost: 1000, horizonWeeks: 10 }));
    const answer = await study(scenario, { kind: "MOVES" });
    const page = runPage({ title: "Title", origin: "Origin", scenario, noonReports: [], ...answer });
    const [ofCurve, ofPlan] = page.split("with no limit on moves, which makes 4 moves.");
    const costs = [answer.moveCurve.points[2], answer.plan].map(({ totalCost }) => moneyText(totalCost, null));
    expect(ofCurve).toContain(`The best 2 moves save 89,800 a week, and that plan costs ${costs[0]} a week.`);
    for (const figure of ["The moves cost 4,000 once", `it costs ${costs[1]}`]) {
      expect(ofPlan).toContain(figure);
      expect(ofCurve).not.toContain(figure);
    }
  });

  test("says what the gaps and a stop leave open", async () => {
    const { plan, moveCurve } = await study(twoLoops(), { kind: "MOVES" });
    const withSlack = (slack, ...places) => ({
      ...moveCurve,
      points: moveCurve.points.map((point, k) =>
        places.includes(k) ? { ...point, status: "FEASIBLE", gap: 0.1, lowerBound: point.totalCost - slack } : point,
      ),
    });
    expect(curveLines(plan, moveCurve).join()).not.toMatch(/gaps|stopped/);
    expect(curveLines(plan, withSlack(4500, 2)).at(-1)).toContain("is between 90% and 95%");
    expect(curveLines(plan, withSlack(200000, 0)).at(-1)).toContain("The saving is too small to be sure of");
    expect(curveSections(plan, withSlack(20000, 3))[0].table[1][4]).toContain("its gain is too small to be sure of");
    expect(curveLines(plan, { ...moveCurve, complete: false }).at(-1)).toContain("stopped before its end");
  });
});

test("a comparison lists two ships that only swap, and compares no two currencies", async () => {
  const pinned = (...routes) =>
    solve(twoLoops({ ships: routes.map((pinnedRoute, s) => ({ ...twoLoops().ships[s], pinnedRoute })) }));
  const comparison = comparePlans(await pinned("Riga", "Oslo"), await pinned("Oslo", "Riga"));
  expect(comparison.shipsIn).toEqual([]);
  expect(comparisonSections(comparison, [])[0].table[1]).toEqual([
    ["Dear", "Riga", "Oslo"],
    ["Fair", "Oslo", "Riga"],
  ]);
  expect(verdictText(comparison, ["USD", "EUR"])).toContain("cannot be compared");
});

test("a comparison subtracts no costs in different currencies, and says when a difference is within the gaps", async () => {
  const plan = await solve(twoLoops());
  const inEuros = comparePlans(plan, plan, ["USD", "EUR"]);
  const changes = [inEuros.totalCost, inEuros.operatingCost, inEuros.routes[0].totalCost, inEuros.fuels[0].cost];
  expect(changes.map(({ change }) => change)).toEqual([null, null, null, null]);
  expect([inEuros.co2Tonnes.change, inEuros.fuels[0].tonnes.change]).toEqual([0, 0]);

  const dearer = (bound) => ({
    ...plan,
    status: "FEASIBLE",
    totalCost: plan.totalCost + 50,
    lowerBound: plan.totalCost + bound,
  });
  expect(verdictText(comparePlans(plan, dearer(-1)))).toContain("might close that difference");
  expect(verdictText(comparePlans(plan, dearer(1)))).not.toContain("might close");
});

describe("a printed plan, priced against its own scenario, has its own cost and no breach", () => {
  async function pricesAsItself(document) {
    const plan = await solve(document, { fleetSizes: 0 });
    if (plan.totalCost === null) return false;
    const routes = printedRoutes(JSON.parse(JSON.stringify(plan)));
    expect(sailedPlanProblems(parseScenario(document), routes, "")).toEqual([]);
    const { pricedPlan } = await study(document, { kind: "PRICE", given: asGiven(routes) });
    expect(pricedPlan.breaches).toEqual([]);
    expectClose(pricedPlan.totalCost, plan.totalCost, 1e-8);
    return true;
  }

  test.each(readdirSync("examples").filter((name) => name.endsWith(".json")))("%s", async (name) => {
    expect(await pricesAsItself(JSON.parse(readFileSync(`examples/${name}`, "utf8")))).toBe(true);
  });

  function randomRoute(seed) {
    const scenario = withRealCosts(randomScenario(seed, { ships: 5 }), seed, ["transit"]);
    const fuelled = seed % 3 === 0 ? withFuels(scenario, seed) : scenario;
    return seed % 2 === 0 ? withWindows(fuelled, seed) : fuelled;
  }

  test("random routes with windows, transit limits and fuels", () =>
    forSeeds(24, { least: 6 }, (seed) => pricesAsItself(randomRoute(seed))));

  test("where rounding would shut out only its cheapest windows", async () => {
    expect(await pricesAsItself(randomRoute(408))).toBe(true);
  });
});

test("a plan with speeds and too many moves is priced, with that breach", async () => {
  const best = await solve(twoLoops());
  const routes = best.routes.map(({ name, ships }) => ({ name, ships, speedsKnots: [19] }));
  const { pricedPlan } = await study(twoLoops({ maxMoves: 2 }), { kind: "PRICE", given: { routes } });
  expect(pricedPlan.breaches).toEqual(["it takes 4 moves, and maxMoves is 2"]);
  expectClose(pricedPlan.savingFromSpeeds, pricedPlan.totalCost - best.totalCost, 1e-8);
});

test("a plan's speeds are not priced on another rotation", async () => {
  const { routes } = await solve(twoLoops());
  const changed = parseScenario(twoLoops());
  changed.routes[0].legs.reverse();
  expect(sailedPlanProblems(changed, routes, "FLAG")).toMatchObject([
    { message: expect.stringMatching(/"Riga".*FLAG/) },
  ]);
});

test("a plan says where the ships of its own routes are, and leaves other routes alone", () => {
  const fleets = [
    { name: "Riga", ships: ["Cheap", "Sold"] },
    { name: "Closed", ships: ["Thrifty"] },
  ];
  const { ships } = withCurrentRoutes(parseScenario(twoLoops()), fleets);
  expect(ships.map(({ currentRoute }) => currentRoute)).toEqual([undefined, "Oslo", "Riga", undefined]);
});

describe("the commands", () => {
  const run = (...args) => linerplan(args).exit;
  const nowhere = () => twoLoops({ ships: twoLoops().ships.map(({ currentRoute: _, ...ship }) => ship) });

  test("moves counts from --today, and draws its curve", async () => {
    const today = saved(await solve(twoLoops({ maxMoves: 0 })));
    const report = join(scratchFolder(), "moves.html");
    const { code, stdout } = await run("moves", saved(nowhere()), "--today", today, "--json", "--report", report);
    expect([code, JSON.parse(stdout).points.map(({ saving }) => Math.round(saving))]).toEqual([
      0,
      [0, 0, 90000, 90000, 100000],
    ]);
    expect(readFileSync(report, "utf8")).toMatch(/<strong>2 moves give 90% of the saving[^]*Saving against moves/);
  });

  test("solve names the limit on moves", async () => {
    const { stdout } = await run("solve", saved(twoLoops({ maxMoves: 1 })));
    expect(stdout).toMatch(/given the limit of 1 move[^]*no plan with at most 1 move is cheaper/);
  });

  test("price takes the plan that an earlier price was given", async () => {
    const given = {
      routes: [
        { name: "Riga", ships: ["Dear"] },
        { name: "Oslo", ships: ["Cheap"] },
      ],
    };
    const { plan, pricedPlan } = await study(twoLoops(), { kind: "PRICE", given });
    const { stdout } = await run("price", saved(twoLoops()), "--plan", saved({ ...pricedPlan, plan }));
    expect(stdout).toMatch(/saves 80,000.00 on the given one[^]*It is 2 moves from today's/);
  });

  test.each([
    [() => ["moves", saved(nowhere())], "or give --today"],
    [() => ["moves", saved(twoLoops()), "--up-to", "-1"], "--up-to must be at least 0"],
    [() => ["solve", saved(twoLoops()), "--today", saved(twoLoops())], "file.json: it is not what"],
    [() => ["explain", saved(twoLoops()), "--today", saved({ status: "INFEASIBLE", routes: [] })], "it holds no plan"],
  ])("refusal %#", async (args, message) => {
    expect(await run(...args())).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

test("a report and a workbook give the prices behind them, and warn of a penalty that the cost leaves out", async () => {
  const document = twoLoops({ carbonPricePerTonneCo2: 80, year: 2026, planningDate: "2026-09-07" });
  for (const { legs } of document.routes) for (const leg of legs) leg.portStatus = "EU";
  const subject = await subjectOf(document);
  const { Summary, Warnings } = await sheetsOf(await buffer(planWorkbook(subject)));
  expect(Summary).toContainEqual(["Carbon price a tonne of CO₂", null, "80"]);
  expect(Summary).toContainEqual(["Planning date", null, "7 Sep 2026"]);
  expect(Warnings[1][0]).toMatch(/^FuelEU: .* not in the cost without “Rate for the FuelEU penalty”$/);
  expect(runPage(subject)).toMatch(/Carbon price a tonne of CO₂<\/t[dh]><td[^>]*>80</);
});
