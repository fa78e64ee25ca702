import { readFileSync } from "node:fs";
import { applyRemedy, parseScenario, readScenario, solve, study } from "../../src/planning/index.js";
import { solveChecked } from "../../src/planning/solve.js";
import { forSeeds, paper, randomScenario, withPins, withRealCosts, withWindows } from "../support/scenarios.js";

const carrier = (name) => readScenario(readFileSync(`test/inputs/carrier/${name}.json`));
const hasPlan = async (scenario) =>
  (await solveChecked(parseScenario(scenario), { gap: 1, fleetSizes: 0 })).totalCost !== null;

/** Tight enough that many have no plan. */
function tight(seed) {
  const routes = 1 + Number(seed % 3 === 0);
  const real = withRealCosts(randomScenario(seed, { ships: 3 + routes, routes, miles: 2200 / routes }), seed);
  const scenario = withPins(seed % 2 ? withWindows(real, seed) : real, seed);
  return parseScenario(scenario);
}

/** The same change a step less far, for the kinds that count in whole hours or ships. */
function stepBack({ kind, edits }) {
  const by = { TRANSIT_LIMIT: -1, MAX_SHIPS: -1, MIN_SHIPS: 1 }[kind];
  if (kind === "FURTHER_SHIPS") return { edits: edits.slice(0, -1) };
  return by && { edits: edits.map(({ path, value }) => ({ path, value: value + by })) };
}

test("every remedy gives a plan, and none with a change left out or a step less far", async () => {
  const kinds = new Set();
  await forSeeds(110, { least: 60 }, async (seed) => {
    const scenario = tight(seed);
    const { status, remedies, reason } = await solve(scenario, { fleetSizes: 0 });
    expect(remedies.length > 0).toBe(status === "INFEASIBLE");
    if (remedies.length > 0) expect(reason).toContain(remedies[0].text);
    for (const { changes } of remedies) {
      expect(await hasPlan(applyRemedy(scenario, { changes }))).toBe(true);
      for (const [k, change] of changes.entries()) {
        kinds.add(change.kind);
        expect(await hasPlan(applyRemedy(scenario, { changes: changes.toSpliced(k, 1) }))).toBe(false);
        const less = stepBack(change);
        if (less) expect(await hasPlan(applyRemedy(scenario, { changes: changes.with(k, less) }))).toBe(false);
      }
    }
    return remedies.length;
  });
  expect(kinds.size).toBeGreaterThanOrEqual(11);
});

test("with Suez closed the cause is the transit limit, not the size of the fleet", async () => {
  const scenario = carrier("suez-tight");
  const { reason, remedies } = await solve(scenario);
  expect(reason).toMatch(/^With these ships, no plan keeps the transit limit of 624 hours from .* on "AE1 via Cape"/);
  expect(reason).not.toContain("short");
  expect(remedies.map(({ text }) => text)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^allow \d+ hours more/),
      expect.stringMatching(/^add \d+ ships that make [\d.]+ knots/),
    ]),
  );
  for (const remedy of remedies) expect(await hasPlan(applyRemedy(scenario, remedy))).toBe(true);
});

describe("on a loop of two legs", () => {
  const ship = { weeklyCost: 1000, minSpeedKnots: 12, maxSpeedKnots: 20, fuelCurve: { alpha: 0.01, beta: 3 } };
  const loop = (distanceNm, there, back, route) => {
    const legs = [
      { from: "A", to: "B", distanceNm, berthHours: 24, ...there },
      { from: "B", to: "A", distanceNm, berthHours: 24, ...back },
    ];
    return paper({ ships: ["S", "T"].map((name) => ({ name, ...ship })), routes: [{ name: "R", legs, ...route }] });
  };
  const textsOf = async (scenario) => (await solve(scenario)).remedies.map(({ text }) => text);
  const within = (maxHours) => ({ transitLimits: [{ fromLeg: 1, toLeg: 1, maxHours }] });

  test("a shortage beside a transit limit is mended by both, or by faster ships", async () => {
    expect(await textsOf(loop(3000, {}, {}, within(145)))).toEqual([
      "add 2 ships that make 20.9 knots",
      'add 1 ship that makes 20 knots, and allow 5 hours more from "A" to "B" on "R", 150 in all',
    ]);
  });

  test("only the window that is needed is widened", async () => {
    const at = (...times) => ({ berthWindows: times.map((time) => ({ from: time, to: time })) });
    // Ships leave A on Tuesday at midnight, and cannot reach B before Thursday at 02:00.
    const texts = await textsOf(loop(1000, at("WED 22:00", "SUN 12:00"), at("MON 00:00"), within(60)));
    expect(texts).toContain('close the berth window of WED 22:00 at "B" on "R" 4 hours later, on THU 02:00');
  });

  test("a ship more or fewer is not refused for a limit that was never set", async () => {
    const [{ oneMore, oneFewer }] = (await study(loop(2000), { kind: "EXPLAIN" })).explanation.routes;
    expect(oneMore.reason).toBe('Route "R" cannot have 3 ships; 2 are available.');
    expect(oneFewer.reason).toMatch(/^Route "R" needs 2 ships at 20 knots, so 1 is too few\./);
  });
});

test("further ships are no faster than they need be", async () => {
  const scenario = parseScenario(paper({ ships: paper().ships.slice(0, 4) }));
  const [{ text }] = (await solve(scenario)).remedies;
  // Five weeks leave 655 hours for 13,355 miles.
  expect(text).toBe("add 1 ship that makes 20.4 knots");
});

test("a search for remedies that is stopped says so, and offers none that it has not tried", async () => {
  const plan = await solve(paper({ ships: paper().ships.slice(0, 4) }), { shouldStop: () => true });
  expect(plan).toMatchObject({ status: "INFEASIBLE", remedies: [], reason: expect.stringContaining("was stopped") });
});

describe("a ship that is left out", () => {
  test("because it is in dock is not blamed for its size", async () => {
    const { explanation } = await study(carrier("explain-docked"), { kind: "EXPLAIN" });
    const { forcedIn } = explanation.shipsLeftOut.find(({ name }) => name === "Docked");
    expect(forcedIn.reason).toBe(
      'It may sail no route, because it is unavailable on 2027-01-11. This would give a plan: make "Docked" available from 2027-01-01 to 2027-02-01, and sail it on "Feeder".',
    );
  });

  test("sails with each of its remedies", () =>
    forSeeds(40, { least: 10 }, async (seed) => {
      const scenario = parseScenario(
        withPins(withRealCosts(randomScenario(seed, { ships: 5, miles: 1000 }), seed, ["sizes"]), seed),
      );
      const { explanation } = await study(scenario, { kind: "EXPLAIN" });
      const shutOut = (explanation?.shipsLeftOut ?? []).filter(({ forcedIn }) => forcedIn.status === "INFEASIBLE");
      for (const { name, remedies } of shutOut) {
        expect(remedies).not.toEqual([]);
        for (const remedy of remedies)
          expect((await solve(applyRemedy(scenario, remedy), { fleetSizes: 0 })).routes[0].ships).toContain(name);
      }
      return shutOut.length;
    }));
});
