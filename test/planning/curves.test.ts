import { fitShip, parseScenario, solve } from "../../src/planning/index.js";
import { expectClose, paper, seeded } from "../support/scenarios.js";

/** Reports from a known curve with 5% noise. A tenth have a slipped decimal or a wrong figure in speed or fuel. */
function noisyReports(seed, count, { alpha, beta }, more = {}) {
  const { between, chance, pick } = seeded(seed);
  return Array.from({ length: count }, () => {
    const [speed, steamingHours] = [between(11, 21), pick([24, 24, 23, 25, 9.5])];
    const noise = 0.05 * Math.sqrt(-2 * Math.log(between(1e-9, 1))) * Math.cos(between(0, 2 * Math.PI));
    const report = {
      steamingHours,
      speedKnots: speed,
      fuelTonnes: (alpha * speed ** beta * Math.exp(noise) * steamingHours) / 24,
      ...more,
    };
    if (chance(0.1)) report[pick(["speedKnots", "fuelTonnes", "fuelTonnes"])] *= pick([10, 0.1, 1.8, 0.5]);
    return report;
  });
}

test("known curves are recovered from noisy data with 10% outliers, and the interval holds them", () => {
  let covered = 0;
  for (let seed = 0; seed < 200; seed++) {
    const beta = 1.5 + (seed % 10) / 4;
    const { curve } = fitShip(noisyReports(seed, 150, { alpha: 45 / 16 ** beta, beta }), () => []);
    expect(Math.abs(curve.beta - beta)).toBeLessThan(0.1);
    expectClose(curve.alpha * 16 ** curve.beta, 45, 0.02);
    expectClose(curve.relativeError, 0.05, 0.3);
    covered += Number(curve.freeBeta.low < beta && beta < curve.freeBeta.high);
  }
  expect(covered).toBeGreaterThanOrEqual(180);
  expect(covered).toBeLessThanOrEqual(198);
});

test("a leg gets its own curve only with enough reports, and filters drop what they say", () => {
  const calm = { alpha: 0.01, beta: 3 };
  const reports = [
    ...noisyReports(1, 60, calm, { leg: "long", windBeaufort: 3, draftMetres: 12 }),
    ...noisyReports(2, 4, calm, { leg: "short", windBeaufort: 3, draftMetres: 12 }),
    { steamingHours: 24, speedKnots: 15, fuelTonnes: 34, windBeaufort: 8, draftMetres: 12 },
    { steamingHours: 24, speedKnots: 15, fuelTonnes: 34, windBeaufort: 2, draftMetres: 7 },
  ];
  const { legs, dropped } = fitShip(reports, ({ leg }) => (leg ? [leg] : []), {
    maxWindBeaufort: 5,
    minDraftMetres: 10,
  });
  expect(legs).toMatchObject([
    { leg: "long", curve: { betaFixed: false } },
    { leg: "short", curve: null },
  ]);
  expect(dropped.slice(-2).map(({ reason }) => reason)).toEqual([
    "wind force 8 is above 5",
    "a draft of 7 m is outside the range asked for",
  ]);
});

test.each([
  [1, /only 1 usable report/],
  [30, /too narrow/],
])("%d reports at one speed fix beta and say why", (count, warning) => {
  const { curve } = fitShip(Array(count).fill({ steamingHours: 12, speedKnots: 10, fuelTonnes: 5 }), () => []);
  expect(curve).toMatchObject({ beta: 3, betaFixed: true, freeBeta: null, warnings: [expect.stringMatching(warning)] });
  expectClose(curve.alpha, 0.01, 1e-12);
});

describe("a curve in a document", () => {
  const withCurve = (fuelCurve) =>
    paper({ useLegCurves: false, ships: paper().ships.map((ship, s) => (s === 1 ? { ...ship, fuelCurve } : ship)) });
  const points = (...speeds) =>
    speeds.map((speedKnots) => ({ speedKnots, tonnesPerDay: 0.0068 * speedKnots ** 2.8762 }));

  test("gives the same plan in every form, with a warning outside the fitted speeds", async () => {
    for (const [curve, warnings] of [
      [{ designSpeedKnots: 20, designTonnesPerDay: points(20)[0].tonnesPerDay, beta: 2.8762 }, []],
      [{ points: points(12, 16, 20) }, []],
      [
        { points: points(16, 20) },
        [{ code: "OUTSIDE_FITTED_SPEEDS", message: expect.stringMatching(/"Ship 2".*13\.48 knots.*16 to 20/) }],
      ],
    ]) {
      const plan = await solve(withCurve(curve));
      expectClose(plan.totalCost, 4560106, 1e-6);
      expect(plan.warnings).toEqual(warnings);
    }
  });

  test.each([
    [{ designSpeedKnots: 20 }, "ships[1].fuelCurve.designTonnesPerDay: is required"],
    [{ alpha: 1, beta: 3, points: points(10, 20) }, "one way only"],
    [{ points: points(10, 10) }, "two different speeds"],
    [{ points: [...points(10), { speedKnots: 20, tonnesPerDay: 6 }] }, "must give a beta from 1"],
    [{ points: [...points(10, 14, 20), { speedKnots: 16, tonnesPerDay: 197 }] }, "the point at 16 knots"],
  ])("refuses %j", (curve, message) => expect(() => parseScenario(withCurve(curve))).toThrow(message));
});
