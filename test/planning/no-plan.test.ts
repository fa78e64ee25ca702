import { applyRemedy, solve } from "../../src/planning/index.js";
import { paper } from "../support/scenarios.js";

test.each([
  [
    "too few ships",
    (s) => (s.ships.length = 4),
    "needs 5 ships at 25 knots; 4 are available. Otherwise, 4 ships would have to sail at 27.43 knots.",
  ],
  ["a low maxShips", (s) => (s.routes[0].maxShips = 4), "needs 5 ships at 25 knots; its maxShips is 4."],
  ["a high minShips", (s) => (s.routes[0].minShips = 12), "needs 12 ships because of its minShips; 9 are available."],
  [
    "a leg too fast for all",
    (s) => (s.routes[0].legs[1].minSpeedKnots = 26),
    'leg 2 ("Chiwan" to "Hong Kong") needs a ship that reaches 26 knots',
  ],
  ["a leg too slow for all", (s) => (s.routes[0].legs[1].maxSpeedKnots = 8), "needs a ship that can slow to 8 knots"],
  ["long stays in port", (s) => (s.routes[0].legs[0].berthHours = 1400), "berth time alone is too long for 9 ships"],
  [
    "slow legs",
    (s) => s.routes[0].legs.forEach((leg) => (leg.maxSpeedKnots = 10)),
    "the legs' speed limits are too low for 9 ships",
  ],
  [
    "ranges that do not meet",
    (s) => s.ships.forEach((ship, k) => Object.assign(ship, k < 4 ? { minSpeedKnots: 20 } : { maxSpeedKnots: 12 })),
    "needs 5 ships at 25 knots; 4 are available. 5 other ships cannot sail at 25 knots.",
  ],
])("says what would give a plan with %s", async (_, change, reason) => {
  const scenario = paper();
  change(scenario);
  expect(await solve(scenario)).toMatchObject({
    status: "INFEASIBLE",
    totalCost: null,
    lowerBound: null,
    reason: expect.stringContaining(reason),
  });
});

test("a ship in dock is named only where it is missed", async () => {
  const reasonWith = async (maxSpeedKnots, change) => {
    const scenario = paper({ planningDate: "2027-01-04", horizonWeeks: 26 });
    Object.assign(scenario.ships[0], { maxSpeedKnots, unavailable: [{ from: "2027-02-01", to: "2027-03-01" }] });
    change(scenario);
    return (await solve(scenario)).reason;
  };
  const docked = "1 ship is unavailable at some time in the 26 weeks from 2027-01-04.";
  expect(await reasonWith(25, (s) => (s.ships.length = 5))).toContain(docked);
  expect(await reasonWith(15, (s) => (s.ships.length = 5))).not.toContain(docked);
  expect(await reasonWith(25, (s) => (s.routes[0].maxShips = 4))).not.toContain(docked);
  // Alone, it would be fast enough.
  expect(await reasonWith(40, onlyOneShipFor(4000))).toContain(docked);
});

test("a cause is told with all the ships that it shuts out, also those that would be too slow", async () => {
  const scenario = paper();
  scenario.routes[0].requiredCapacityTeu = 5000;
  scenario.ships.forEach((ship, k) => Object.assign(ship, { capacityTeu: k < 4 ? 6000 : 4000 }));
  scenario.ships[8].maxSpeedKnots = 10;
  scenario.routes[0].maxShips = 5;
  expect((await solve(scenario)).reason).toContain("5 ships are smaller than the 5000 TEU required.");
});

function onlyOneShipFor(miles) {
  return (scenario) => {
    for (const ship of scenario.ships) delete ship.legFuelCurves;
    const leg = (from, to) => ({ from, to, distanceNm: miles / 2, berthHours: 24 });
    Object.assign(scenario.routes[0], { maxShips: 1, legs: [leg("A", "B"), leg("B", "A")] });
  };
}

test("the speed that it names does give a plan, also beside a slow leg", async () => {
  const scenario = paper();
  scenario.ships.length = 4;
  scenario.routes[0].legs[5].maxSpeedKnots = 12;
  const knots = Number(/sail at ([\d.]+) knots/.exec((await solve(scenario)).reason)[1]);
  const statusAt = async (maxSpeedKnots) =>
    (await solve({ ...scenario, ships: scenario.ships.map((ship) => ({ ...ship, maxSpeedKnots })) })).status;
  expect([await statusAt(knots), await statusAt(knots - 0.01)]).toEqual(["OPTIMAL", "INFEASIBLE"]);
});

test("a ship that a remedy adds brings no warning with it", async () => {
  const scenario = paper({ useLegCurves: false });
  scenario.ships.length = 4;
  const { remedies } = await solve(scenario);
  const adding = remedies.find(({ changes }) => changes[0].kind === "FURTHER_SHIPS");
  expect(await solve(applyRemedy(scenario, adding))).toMatchObject({ status: "OPTIMAL", warnings: [] });
});
