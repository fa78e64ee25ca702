import fc from "fast-check";
import { problemOf, problemText, unreadNumbers } from "../../src/web/api/problems.js";
import { valueText } from "../../src/report/words/differences.js";
import { moneyText } from "../../src/web/format/money.js";
import { plainText } from "../../src/report/words/plain-text.js";
import { agoText, dateText } from "../../src/web/format/time.js";
import { readMoney } from "../../src/web/format/typed-money.js";
import { readNumber, writeNumber } from "../../src/web/format/typed-number.js";
import { returnPath } from "../../src/web/paths.js";

describe.each([false, true])("typed figures, where a decimal comma is %s", (usesComma) => {
  test.each([
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1\u202f234,5", 1234.5],
    ["1'234.5", 1234.5],
    ["12,34,567", 1234567],
    ["1.234.567", 1234567],
    ["12,5", 12.5],
    ["0,125", 0.125],
    [" −.5 ", -0.5],
    ["1.5e-3", 0.0015],
    ["", null],
  ])("%j is %j", (text, value) => expect(readNumber(text, usesComma)).toEqual({ value }));

  test.each(["12 kn", "1,2,3", "1.2.3", "12 34", "1,23.4", "-", ".", "0x10", "Infinity", "1e999", "5%", "1,234e3"])(
    "%j is refused",
    (text) => expect(readNumber(text, usesComma)).toEqual({ error: expect.any(String) }),
  );

  test.each([
    ["$87,500.00", 87500],
    ["87.500,00\u00a0€", 87500],
    ["usd87500", 87500],
    ["US$ 87500", 87500],
    [" $   (1,200.50) ", -1200.5],
    ["($1200)", -1200],
    ["-£1200", -1200],
    ["$ -", 0],
    ["12500/day", 87500],
    ["12500 pd", 87500],
    ["12500 USD per day", 87500],
    ["$12,500.10 a day", 87500.7],
    ["87500/wk", 87500],
  ])("the week's money %j is %j", (text, value) =>
    expect(readMoney(text, { isWeekly: true }, usesComma)).toEqual({ value }),
  );

  test.each(["$", "-", "a day", "12$500", "$12k", "$5 €", "(-5)", "(5", "5/month", "5 XYZ", "5 pd pw"])(
    "the week's money %j is refused",
    (text) => expect(readMoney(text, { isWeekly: true }, usesComma).error).toMatch(/^Enter an amount/),
  );

  test("what is written is read back unchanged", () => {
    const thousandths = fc.integer({ min: -2e6, max: 2e6 }).map((count) => count / 1000);
    const figures = fc.oneof(thousandths, fc.double({ noNaN: true, noDefaultInfinity: true }));
    const survives = (value) => readNumber(writeNumber(value, usesComma), usesComma).value === value;
    fc.assert(fc.property(figures, survives), { numRuns: 2000, seed: 1 });
  });
});

test("a figure that fits both marks is read as the app writes it, or refused where commas are decimal", () => {
  expect([readNumber("120,000", false), readNumber("2.915", false)]).toEqual([{ value: 120000 }, { value: 2.915 }]);
  expect(readNumber("120.000", true).error).toBe("This could mean two things. Enter 120000 or 120.0000");
});

test("money keeps a figure's doubts, and only a week's can be given for a day", () => {
  expect(readMoney("12.500 €/day", { isWeekly: true }, true).error).toBe(
    "This could mean two things. Enter 12500 a day or 12.5000 a day",
  );
  expect(readMoney("87.500", { isWeekly: true }, false).error).toMatch(/^This could mean two things/);
  expect([readMoney("85.125", {}, false), readMoney("1,085.500", {}, false)]).toEqual([
    { value: 85.125 },
    { value: 1085.5 },
  ]);
  expect(readMoney("500/day").error).toMatch(/^Enter an amount/);
});

test.each([
  [4147269.3, "USD 4.147M"],
  [999_960, "USD 1M"],
  [-93_456, "USD -93,460"],
  [612.4, "USD 612"],
  [12.5, "USD 12.50"],
  [-0.001, "USD 0.00"],
])("%d is shown as %s", (value, text) => expect(moneyText(value, "USD")).toBe(text.replace(" ", "\u00a0")));

test("times are told from now, and then by their date", () => {
  const at = "2027-03-01T12:00:00Z";
  const after = (minutes) => agoText(at, Date.parse(at) + minutes * 60_000);
  expect([-1, 0.9, 59, 60, 1440].map(after)).toEqual([
    "just now",
    "just now",
    "59 min ago",
    "1 h ago",
    `on ${dateText(at)}`,
  ]);
  expect(dateText("2027-03-01")).toBe("1 Mar 2027");
});

test("a user error keeps its place apart from its cause", () => {
  const field = ["input", "ships", "0", "weeklyCost"];
  const problem = problemOf({ field, code: "INVALID", message: "ships[0].weeklyCost: must be a number: not text" });
  expect(problem).toEqual({ path: "ships.0.weeklyCost", code: "INVALID", message: "Must be a number: not text" });
  expect(problemText(problem)).toBe("Ship 1, hire: Must be a number: not text");
});

test("a figure that could not be read is found before JSON makes it null", () => {
  const input = { name: null, legs: [{ distanceNm: 5 }, { distanceNm: NaN }] };
  expect(unreadNumbers(input).map(({ path }) => path)).toEqual(["legs.1.distanceNm"]);
});

test("signing in leads only to a page of the app", () => {
  expect(returnPath("/runs/1?tab=costs")).toBe("/runs/1?tab=costs");
  for (const next of [null, "//example.com", "/\\example.com", "/\t/example.com", "https://example.com", "/sign-in"])
    expect(returnPath(next)).toBe("/");
});

test.each([
  ['Route "The route" has no ship; its maxShips is 2.', 'Service "The route" has no ship; its “Most ships” is 2.'],
  ["no route can take it. It may sail no route.", "No service can take it. It may sail no service."],
  ["ships.csv, row 2: no hire", "ships.csv, row 2: no hire"],
  ["leg 2 of The Route West does not allow 19 knots", "Leg 2 of The Route West does not allow 19 knots"],
  ['lift the pin of "maxShips" in hireList.csv', 'Lift the pin of "maxShips" in hireList.csv'],
])("the server's %j is said in the page's words, and its names stay", (sentence, text) => {
  expect(plainText(sentence)).toBe(text);
});

test("a comparison writes days with the month in letters", () => {
  expect(valueText([{ from: "2027-03-01", to: "2027-03-21" }])).toBe("1 Mar 2027 to 21 Mar 2027");
});

test("a first pin is told with its ship and its service", () => {
  const [ship, service] = ["0190c0de-0000-7000-8000-000000000001", "0190c0de-0000-7000-8000-000000000002"];
  const names = new Map([
    [ship, "Dear"],
    [service, "Riga"],
  ]);
  expect(valueText({ [ship]: service }, names)).toBe("Dear (Riga)");
});
