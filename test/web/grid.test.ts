import { KINDS } from "../../src/tables/kinds/scenario.js";
import { spellOptions } from "../../src/layouts/options.js";
import { plainWords } from "../../src/web/format/reader-words.js";
import { pastedRows } from "../../src/web/grid/clipboard.js";
import { readCell, shareColumn } from "../../src/web/grid/columns.js";
import { NO_DRAFT, rowsOf, withChanges } from "../../src/web/grid/draft.js";
import { momentText, readMoment, withZone } from "../../src/web/grid/moments.js";
import { periodsText, readPeriods, readWindows, windowsText } from "../../src/web/grid/spans.js";
import { optionsOf } from "../../src/web/pages/import/answers.js";
import { likelyTable } from "../../src/web/pages/import/files.js";
import { isAsked, labelOf, readerWords, unitAnswer } from "../../src/web/pages/import/words.js";
import { pointsOf } from "../../src/web/pages/ship/points.js";

test("a spreadsheet's clipboard keeps its empty and quoted cells", () => {
  expect(pastedRows('A\t\t1,234.5\r\n"Mon 06:00\nThu 06:00"\t"B" class\t\r\n')).toEqual([
    ["A", "", "1,234.5"],
    ["Mon 06:00; Thu 06:00", '"B" class', ""],
  ]);
});

test.each([
  ["mon 6:00-18:00", "MON 06:00", "MON 18:00"],
  ["Sunday 2200 - 0400", "SUN 22:00", "MON 04:00"],
  ["Tue 08:00", "TUE 08:00", "TUE 08:00"],
  ["Mon 18:00 to Mon 06:00", "MON 18:00", "MON 06:00"],
])("the window %s is read, and written so that it reads the same", (text, from, to) => {
  expect(readWindows(text).value).toEqual([{ from, to }]);
  expect(readWindows(windowsText([{ from, to }])).value).toEqual([{ from, to }]);
});

test.each(["Mon-Fri 08:00-17:00", "Mon 25:00", "06:00-18:00", "Mon 06:00 UTC"])("the window %s is refused", (text) => {
  expect(readWindows(text).error).toMatch(/^Enter a window/);
});

test("a share is shown as a percentage and stored as a fraction", () => {
  const column = shareColumn("seaMargin", "Sea margin");
  expect(column.write({ seaMargin: 0.07 })).toBe("7");
  expect(["7", "7%", ""].map((text) => readCell(column, text).value)).toEqual([0.07, 0.07, null]);
});

test("typing on in a cell that a colleague has changed does not settle the clash", () => {
  const hire = (text) => [{ id: "a", key: "hire", text }];
  const [before, after] = ["1", "3"].map((text) => [{ id: "a", cells: { hire: text } }]);
  const draft = withChanges(withChanges(NO_DRAFT, before, {}, hire("2")), after, {}, hire("25"));
  expect(rowsOf(after, draft, {})[0]).toMatchObject({ cells: { hire: "25" }, theirs: { hire: "3" } });
});

test("a later answer replaces only the earlier one about the same thing", () => {
  const unit = (field, text) => ({ options: { units: [{ field, unit: text }], decimal: null } });
  const answers = [{ options: { decimal: "COMMA" } }, unit("a", "km"), unit("b", "h"), unit("a", "nm")];
  expect(optionsOf("Desk", answers)).toMatchObject({
    layout: "Desk",
    decimal: "COMMA",
    units: [
      { field: "b", unit: "h" },
      { field: "a", unit: "nm" },
    ],
  });
});

test("reports are drawn in tonnes a day, and not at all where it is unknown which was dropped", () => {
  const report = (fileRow, fuelTonnes) => ({
    file: "noon.csv",
    fileRow,
    steamingHours: 12,
    speedKnots: 16,
    fuelTonnes,
  });
  const dropped = [3, 4].map((row) => ({ file: "noon.csv", row }));
  expect(
    pointsOf([report(2, 20), report(3, 30), report(4, 21), report(4, 35)], dropped, {
      speedKnots: 30,
      tonnesPerDay: 200,
    }),
  ).toEqual({
    used: [{ speedKnots: 16, tonnesPerDay: 40 }],
    dropped: [{ speedKnots: 16, tonnesPerDay: 60 }],
    undrawnCount: 2,
  });
});

test.each([
  ["31 Jan 2027 08:00", "2027-01-31T08:00:00+05:30", "31 Jan 2027 08:00 UTC+5:30"],
  ["1 september 2027, 0800 UTC-3", "2027-09-01T08:00:00-03:00", "1 Sep 2027 08:00 UTC-3"],
  ["05.01.2027 08:00", "2027-01-05T08:00:00+05:30", "5 Jan 2027 08:00 UTC+5:30"],
  ["1/31/2027 8:00 PM", "2027-01-31T20:00:00+05:30", "31 Jan 2027 20:00 UTC+5:30"],
  ["31-Jan-27 12:15 am", "2027-01-31T00:15:00+05:30", "31 Jan 2027 00:15 UTC+5:30"],
  ["2027-01-31 8:00 utc", "2027-01-31T08:00:00Z", "31 Jan 2027 08:00 UTC"],
  ["2027-01-31T08:00:30+08:00", "2027-01-31T08:00:30+08:00", "31 Jan 2027 08:00:30 UTC+8"],
])("the departure %s from a port at UTC+5:30 is stored and shown", (typed, stored, shown) => {
  expect(withZone(readMoment(typed).value, 5.5)).toBe(stored);
  expect(momentText(stored)).toBe(shown);
  expect(readMoment(shown).value).toBe(stored);
});

test.each(["31 Jan 2027 13:00 am", "31 Jan 2027", "30 Feb 2027 08:00", "1 Foo 2027 08:00", "1 Jan 2027 08:00 CST"])(
  "the departure %s is refused",
  (typed) => expect(readMoment(typed).error).toMatch(/^Enter a time|no such day/),
);

test.each([
  ["3 Mar 2027 to 15 Mar 2027", "2027-03-03", "2027-03-15"],
  ["15/12/2026 - 10/02/2027", "2026-12-15", "2027-02-10"],
  ["12/15/2026-2/10/2027", "2026-12-15", "2027-02-10"],
  ["01.03.2027 - 15.03.2027", "2027-03-01", "2027-03-15"],
  ["2027-03-01-2027-03-21", "2027-03-01", "2027-03-21"],
  ["1-Sep-27 – Sept 9, 2027", "2027-09-01", "2027-09-09"],
  ["3/3/2027", "2027-03-03", "2027-03-03"],
])("the days %s are read, and written so that they read the same", (text, from, to) => {
  expect(readPeriods(text).value).toEqual([{ from, to }]);
  expect(readPeriods(periodsText([{ from, to }])).value).toEqual([{ from, to }]);
});

test("a day that could mean two things is asked for in letters, and one that does not exist is refused", () => {
  const doubt = "01/02/2027 could mean two things. Enter 1 Feb 2027 or 2 Jan 2027";
  expect(readMoment("01/02/2027 08:00").error).toBe(doubt);
  expect(readPeriods("01/02/2027 - 05/03/2027").error).toBe(doubt);
  for (const text of ["15/12/2026 - 02/20/2027", "29 Feb 2027", "03.15.2027"])
    expect(readPeriods(text).error).toBe("There is no such day");
  for (const text of ["1/2/27", "3 to 15 Mar 2027"]) expect(readPeriods(text).error).toMatch(/^Enter days/);
});

test("every field of the reader's has plain words, and what a user wrote keeps its own", () => {
  const names = Object.entries(KINDS).flatMap(([table, { fields }]) => [table, ...Object.keys(fields)]);
  expect(names.filter((name) => /^[a-z]+[A-Z]/.test(name) && plainWords(name) === name)).toEqual([]);
  expect(readerWords('route weeklyCost.csv, column B ("weeklyCost route"): the route has no weeklyCost')).toBe(
    'route weeklyCost.csv, column B ("weeklyCost route"): the service has no hire',
  );
});

test("a column of services, an answer about a unit and a missing planning date are in a planner's words", () => {
  expect(labelOf({ field: "route", label: "Route" })).toBe("Service");
  expect(unitAnswer("ships.weeklyCost", "day")).toBe("Hire is given per day");
  expect(unitAnswer("distanceNm", "km")).toBe("Distance is given in km");
  const option = spellOptions({ values: [{ field: "planningDate", value: "VALUE" }] });
  expect(readerWords(`give it with ${option}`)).toBe("Give it under “Where it goes”");
});

test("the reader's advice points to the page, and a note that repeats a question is known", () => {
  const column = spellOptions({ columns: [{ field: "hours", header: 'A "]" B' }], decimal: "comma" });
  expect(readerWords(`a.csv: no hours. Name one with ${column}.`)).toBe(
    "a.csv: no hours. Name one under “Correct the reading”.",
  );
  const [fixed, loose] = [0, 6].map((windowsFromTimes) => spellOptions({ windowsFromTimes }));
  expect(readerWords(`the times could be made windows with ${fixed}, or ${loose} for 6 hours either way`)).toBe(
    "The times could be made windows under “Correct the reading”",
  );
  const asked = [{ place: "a.csv, row 2", text: "it is hidden" }];
  expect(isAsked(`a.csv, row 2: it is hidden; otherwise give ${column}.`, asked)).toBe(true);
  expect(isAsked("a.csv, row 2: it names no ship.", asked)).toBe(false);
});

test.each([
  ["routes.csv", "Service,Min ships,Buffer (h)", "routes"],
  ["routes.csv", "Service,Port,Distance", "legs"],
  ["ships-speedcons.csv", "Vessel,Hire,Speed and consumption", "ships"],
  ["speed-by-ship.csv", "Speed,Alder,Birch", "speedTable"],
])("%s with the header %s is first taken for %s", (name, header, table) => {
  expect(likelyTable({ name, base64: btoa(header) })).toBe(table);
});
