import { solve } from "../../src/planning/index.js";
import { cases, expectClose, paper, PAPER_OPTIMUM } from "../support/scenarios.js";

const numbers = (ships) => ships.map((name) => name.slice(5)).join("");

describe("brute-force optima", () => {
  test.each(cases("paper-optima"))("the paper with $set", async ({ set, expected }) => {
    for (const algorithm of set.useLegCurves ? ["auto"] : ["auto", "enumeration"]) {
      const plan = await solve(paper(set), { algorithm });
      expect(plan).toMatchObject({ status: "OPTIMAL", algorithm, fuelAccounting: set.fuelAccounting });
      expectClose(plan.totalCost, expected.totalCost);
      expect(plan.routes[0].ships).toEqual(expected.routes[0].ships);
      plan.routes[0].legs.forEach((leg, i) => expectClose(leg.speedKnots, expected.routes[0].speedsKnots[i], 1e-4));
    }
  });

  test.each(cases("one-route"))("$name", async ({ scenario, expected }) => {
    const plan = await solve(scenario);
    expect(plan.status).toBe(expected.status);
    if (expected.totalCost) expectClose(plan.totalCost, expected.totalCost);
  });

  test.each(cases("one-route").filter(({ expected }) => expected.totalCost))(
    "outer approximation brackets: $name",
    async ({ scenario, expected }) => {
      const plan = await solve(scenario, { algorithm: "outer-approximation" });
      expectClose(plan.totalCost, expected.totalCost);
      expect(plan.lowerBound).toBeLessThanOrEqual(expected.totalCost + 0.01);
      expect(plan.gap).toBeLessThan(1e-4);
    },
  );
});

describe.each(["auto", "enumeration"])("the paper's tables by %s", (algorithm) => {
  test("Table 5", async () => {
    const { fleetSizes } = (await solve(paper({ useLegCurves: false }), { algorithm })).routes[0];
    const rows = fleetSizes.map((row) =>
      row.status === "INFEASIBLE"
        ? [row.shipCount]
        : [row.shipCount, row.averageSpeedKnots.toFixed(2), numbers(row.ships), (row.totalCost / 1e6).toFixed(4)],
    );
    expect(rows).toEqual([
      [1],
      [2],
      [3],
      [4],
      [5, "20.39", "12357", "5.0349"],
      [6, "16.23", "123457", "4.6305"],
      [7, "13.48", "1234578", "4.5601"],
      [8, "11.52", "12345678", "4.5729"],
      [9, "10.06", "123456789", "4.6659"],
    ]);
  });

  test.each([
    [100, 1.3453, 0.7379, 20.39, "12357"],
    [200, 2.0228, 1.3038, 16.23, "123457"],
    [300, 2.6747, 1.9557, 16.23, "123457"],
    [400, 3.3182, 2.4839, 13.48, "1234578"],
    [500, 3.9391, 3.1048, 13.48, "1234578"],
    [600, 4.5601, 3.7258, 13.48, "1234578"],
    [700, 5.1779, 4.2353, 11.52, "12345678"],
    [800, 5.783, 4.8404, 11.52, "12345678"],
    [900, 6.388, 5.4454, 11.52, "12345678"],
  ])("Table 6 at $%d", async (bunkerPricePerTonne, total, fuel, knots, ships) => {
    const plan = await solve(paper({ useLegCurves: false, bunkerPricePerTonne }), { algorithm });
    expect(plan.totalCost / 1e6).toBeCloseTo(total, 4);
    expect(plan.fuelCost / 1e6).toBeCloseTo(fuel, 4);
    expect(plan.routes[0].legs[0].speedKnots).toBeCloseTo(knots, 2);
    expect(numbers(plan.routes[0].ships)).toBe(ships);
  });
});

test("Algorithm 2 with the default N gives the bound of the paper's MILP and the true cost of its ships", async () => {
  const plan = await solve(paper(), { algorithm: "outer-approximation" });
  expect(Math.round(plan.lowerBound)).toBe(4147219);
  expectClose(plan.totalCost, PAPER_OPTIMUM, 1e-8);
  expect(plan.status).toBe("FEASIBLE");
  expect(numbers(plan.routes[0].ships)).toBe("1234578");
});

test("fuel is counted by the week unless the document says otherwise", async () => {
  const plan = await solve(paper({ fuelAccounting: undefined, useLegCurves: false }));
  expect(plan.fuelAccounting).toBe("WEEKLY");
  expectClose(plan.totalCost, 1366558.04, 1e-8);
});
