import fc from "fast-check";
import { InputError, parseScenario, readScenario, solve } from "../../src/planning/index.js";
import { faultyDocument, makeInstance, paper } from "../support/scenarios.js";

function problemsOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.problems.map(({ path, code }) => `${path.join(".")} ${code}`).sort();
    throw error;
  }
  return [];
}

test("reports every mistake at once, each with its path", () => {
  const { document, expected } = faultyDocument();
  expect(problemsOf(() => parseScenario(document))).toEqual(expected);
  expect(problemsOf(() => readScenario(JSON.stringify(document).replace('"NaN"', "NaN")))).toEqual(expected);
});

test.each([
  [(s) => (s.ships[2].fuelCurve.beta = 0.9), "ships[2].fuelCurve.beta: must be at least 1, not 0.9"],
  [(s) => (s.bunkerPricePerTonne = NaN), "bunkerPricePerTonne: must be a finite number, not NaN"],
  [(s) => (s.bunkerPricePerTonne = "600"), 'must be a finite number, not "600"'],
  [(s) => (s.bunkerPrice = 1), 'bunkerPrice: is not a known field; did you mean "bunkerPricePerTonne"?'],
  [(s) => (s.routes[0].legs[0].distance = 1), 'did you mean "distanceNm"?'],
  [(s) => (s.ships[0].fuelCurve.Alpha = 1), 'did you mean "alpha"?'],
  [(s) => delete s.ships[0].weeklyCost, "ships[0].weeklyCost: is required"],
  [(s) => (s.format = 2), "format: must be 1, not 2"],
  [(s) => (s.fuelAccounting = "weekly"), 'must be "WEEKLY" or "FULL_ROUND_TRIP", not "weekly"'],
  [(s) => (s.routes[0].minShips = 1.5), "must be a whole number"],
  [(s) => Object.assign(s.routes[0], { minShips: 6, maxShips: 5 }), "must not be above maxShips (5), but is 6"],
  [
    (s) => (s.ships[0].legFuelCurves[0].route = "Asia Red Sea"),
    'there is no route "Asia Red Sea"; did you mean "Asia-Red Sea"?',
  ],
  [(s) => (s.ships[0].legFuelCurves[1].leg = 1), "already has a curve for leg 1"],
  [(s) => (s.ships = []), "ships: must have at least 1 entry, not 0"],
  [(s) => (s.name = " "), "must not be blank"],
  [(s) => (s.name = "\ud800"), "valid Unicode"],
])("names the cause: %#", (change, message) => {
  const scenario = paper();
  change(scenario);
  expect(() => parseScenario(scenario)).toThrow(message);
});

describe("readScenario", () => {
  const scenario = paper({ name: "Göteborg NaN 船" });
  const text = JSON.stringify(scenario, null, 2);

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16LE without a mark", Buffer.from(text, "utf16le")],
    ["Windows line ends", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ])("reads %s", (_, bytes) => expect(readScenario(bytes)).toEqual(parseScenario(scenario)));

  test.each([
    ["a legacy code page", Buffer.from(text, "latin1"), "line 3 is not valid UTF-8"],
    [
      "a field given twice",
      text.replace('"format": 1,', '"format": 1, "bunkerPricePerTonne": 5,'),
      "bunkerPricePerTonne: is given twice, again on line 5",
    ],
    ["a missing comma", text.replace('"format": 1,', '"format": 1'), "line 3, column 3: comma expected"],
    ["nothing", "", "empty"],
    ["endless nesting", "[".repeat(100_000), "nested"],
    ["a prototype", text.replace('"format"', '"__proto__": {"x": 1}, "format"'), "__proto__: is not a known field"],
  ])("refuses %s", (_, source, message) => expect(() => readScenario(source)).toThrow(message));
});

test("whatever replaces a part of a document, the result is a checked plan or an InputError", async () => {
  const paths = (value, path = []) => [
    path,
    ...(typeof value === "object" ? Object.keys(value).flatMap((key) => paths(value[key], [...path, key])) : []),
  ];
  const extremes = fc.constantFrom(0, 1, 10, 100, 0.1, 0.001, 1e-15, 1e4, 1e5, 1e6, 1e12);
  const edit = fc.tuple(
    fc.constantFrom(...paths(makeInstance(3, 1, 2)).slice(1)),
    fc.oneof({ weight: 8, arbitrary: extremes }, fc.anything(), fc.double()),
  );
  let plans = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const document = makeInstance(3, 1, 2);
      for (const [path, value] of edits.toSorted((a, b) => b[0].length - a[0].length))
        path.slice(0, -1).reduce((parent, key) => parent[key], document)[path.at(-1)] = value;
      await solve(document).then(
        () => plans++,
        (error) => expect(error).toBeInstanceOf(InputError),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(plans).toBeGreaterThan(200);
});

test("refuses bad options", async () => {
  await expect(solve(paper(), { timeLimitSeconds: -1, segments: 0, timeLimit: 3 })).rejects.toMatchObject({
    problems: { length: 3 },
  });
});
