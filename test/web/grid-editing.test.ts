import { copiedText, pastedRows } from "../../src/web/grid/clipboard.js";
import {
  figureColumn,
  inCurrencies,
  moneyColumn,
  readCell,
  shareColumn,
  textColumn,
} from "../../src/web/grid/columns.js";
import { NO_DRAFT, rowsOf, withChanges, withMove, withRows } from "../../src/web/grid/draft.js";
import { errorInLists } from "../../src/web/grid/errors.js";
import { NO_HISTORY, recorded, redone, typed, undone } from "../../src/web/grid/history.js";
import { commandOf } from "../../src/web/grid/keys.js";
import { pasteOf } from "../../src/web/grid/paste.js";
import { cleared, filledDown, rangeOf } from "../../src/web/grid/range.js";
import { inOrder, nextSorting } from "../../src/web/grid/sorting.js";

const columns = [
  textColumn("name", "Name", { also: ["Vessel"] }),
  moneyColumn("hire", "Hire", "a week", { also: ["Weekly hire"] }),
  figureColumn("top", "Top speed", "knots"),
];
const BLANK = { name: "", hire: "", top: "" };
const storedOf = (...lines) => lines.map(([name, hire, top]) => ({ id: name, cells: { name, hire, top } }));
const stored = storedOf(["Elm", "900", "20"], ["Ash", "1,200", ""], ["Fir", "80", "22"]);
const rows = rowsOf(stored, NO_DRAFT, BLANK);
const view = { rows, columns };
const range = (top, left, bottom = top, right = left) => ({ top, left, bottom, right });
const idsOf = (some) => some.map(({ id }) => id).join(" ");

/** The grid after these changes, a line for each row. */
function after({ changes, added = [] }) {
  const draft = withChanges(withRows(NO_DRAFT, added), stored, BLANK, changes);
  return rowsOf(stored, draft, BLANK).map(({ cells }) => Object.values(cells).join("|"));
}

const paste = (text, at, more) => pasteOf(pastedRows(text), { ...view, range: at, canAdd: true, named: rows, ...more });

test("a range is the same from either corner, and shrinks to its cell when the other corner has gone", () => {
  expect(rangeOf(view, { id: "Fir", key: "top", to: { id: "Ash", key: "name" } })).toEqual(range(1, 0, 2, 2));
  expect(rangeOf(view, { id: "Fir", key: "top", to: { id: "Oak", key: "name" } })).toEqual(range(2, 2));
});

test("copied figures stay figures, no text becomes a formula, and all of it pastes back as it was", () => {
  const names = ["=1+1", "+Star", "-Star", "@Home", "'=quoted", "'t Hart", '"B" class'];
  const copied = copiedText({ columns, rows: storedOf(...names.map((name) => [name, "-1,200.5", "=A1"])) });
  expect(copied.split("\r\n").map((line) => line.split("\t")[0])).toEqual([
    ...["'=1+1", "'+Star", "'-Star", "'@Home", "''=quoted", "'t Hart", '"""B"" class"'],
    "",
  ]);
  expect(copied).toContain("\t-1200.5\t'=A1\r\n");
  expect(pastedRows(copied)).toEqual(names.map((name) => [name, "-1200.5", "=A1"]));
});

test("a range is cleared and filled down, and one row is filled from the row above", () => {
  expect(after({ changes: cleared(view, range(0, 1, 1, 2)) })).toEqual(["Elm||", "Ash||", "Fir|80|22"]);
  expect(after({ changes: filledDown(view, range(0, 2, 2, 2)) })).toEqual(["Elm|900|20", "Ash|1,200|20", "Fir|80|20"]);
  expect(after({ changes: filledDown(view, range(2, 1)) })[2]).toBe("Fir|1,200|22");
  expect(filledDown(view, range(0, 1))).toEqual([]);
});

test("one value or one row fills a range, and a block that does not divide it is pasted once", () => {
  expect(after(paste("5000", range(1, 1, 2, 2)))).toEqual(["Elm|900|20", "Ash|5,000|5,000", "Fir|5,000|5,000"]);
  expect(after(paste("1\t2\r\n", range(0, 1, 2, 1)))).toEqual(["Elm|1|2", "Ash|1|2", "Fir|1|2"]);
  expect(after(paste("1\n2\n", range(0, 1, 2, 1)))).toEqual(["Elm|1|20", "Ash|2|", "Fir|80|22"]);
});

test("rows past the end are added where they can be, and otherwise nothing is pasted", () => {
  expect(after(paste("Oak\t1\nYew\t2", range(2, 0))).slice(2)).toEqual(["Oak|1|22", "Yew|2|"]);
  expect(paste("1\n2", range(2, 1), { canAdd: false }).refusal).toMatch(/more rows/);
  expect(paste("1\t2", range(0, 2)).refusal).toMatch(/more columns/);
});

test("under a row of headers, columns go by header and rows by name", () => {
  const pasted = paste("Top speed (kn)\tVESSEL\n19\tFir\n18\tOak\n17\tElm\n", range(0, 0));
  expect(after(pasted)).toEqual(["Elm|900|17", "Ash|1,200|", "Fir|80|19", "Oak||18"]);
  expect(pasted.remark).toContain("2 rows matched by name, and 1 new row");
  expect(after(paste("Hire per week\n7\n8", range(1, 0)))).toEqual(["Elm|900|20", "Ash|7|", "Fir|8|22"]);
  expect(after(paste(copiedText(view, true), range(2, 2)))).toEqual(after({ changes: [] }));
});

test.each([
  ["Vessel\tHire (USD/month)\nOak\t17000", /no column “Hire \(USD\/month\)”/],
  ["Vessel\tHire (USD '000)\nOak\t17", /no column/],
  ["Vessel\tWeekly hire (USD/day)\nOak\t17000", /no column/],
  ["Name\tHire\tDaily hire\nOak\t7\t1", /both “Hire”/],
  ["Oak\t$5\nYew\t€5", /money in \$ and €/],
  ["Name\tHire (USD)\nOak\t€5", /money in USD and €/],
  ["Schiff\tRate\nOak\t17000", /looks like headers/],
  ["Name\tHire", /only headers/],
  ["Name\tHire\nOak\t1\nOak\t2", /more than one row is named “Oak”/],
  ["Name\tHire\n\t1", /no name/],
  ["Name\tVessel\nOak\tYew", /both “Name”/],
  ["Name\t\nOak\t1", /no header/],
])("the block %j is not pasted", (text, refusal) => expect(paste(text, range(0, 0)).refusal).toMatch(refusal));

test("formatted figures above plain ones are values, and are written out as they were understood", () => {
  expect(after(paste("$87,500\n11,000\n12500 pd", range(0, 1)))).toEqual([
    "Elm|87,500|20",
    "Ash|11,000|",
    "Fir|87,500|22",
  ]);
  expect(after(paste("87.5k\n11,000", range(0, 1)))[0]).toBe("Elm|87.5k|20");
  const shares = [columns[0], shareColumn("hire", "Margin")];
  expect(paste("15%\n10", range(0, 1), { columns: shares }).changes.map(({ text }) => text)).toEqual(["15%", "10"]);
});

test.each(["Daily hire", "Hire (USD/day)", "Hire $ per day", "HIRE PD"])("hire under %j is for a day", (header) => {
  const pasted = paste(`Name\t${header}\nElm\t12,500\nAsh\t$1,000/day\nFir\t12.5k\nOak\t7 a week`, range(0, 0));
  expect(after(pasted)).toEqual(["Elm|87,500|20", "Ash|7,000|", "Fir|12.5k a day|22", "Oak|7 a week a day|"]);
  expect(readCell(columns[1], "7 a week a day").error).toMatch(/^Enter an amount/);
  expect(pasted.remark).toContain("multiplied by 7");
});

test("another currency than the scenarios' is refused, in a header and in a cell", () => {
  const inDollars = { columns: inCurrencies(columns, ["USD"]) };
  expect(after(paste("Hire (USD/week)\n7", range(0, 1), inDollars))[0]).toBe("Elm|7|20");
  expect(paste("Hire (EUR/day)\n7", range(0, 1), inDollars).refusal).toMatch(/Enter it in USD: EUR is not converted/);
  expect(after(paste("€7", range(0, 1), inDollars))[0]).toBe("Elm|€7|20");
  expect(readCell(inDollars.columns[1], "€7").error).toBe("Enter it in USD: € is not converted");
});

test("figures sort by size with empty cells last, the order outlasts edits, and a paste follows it", () => {
  const upwards = nextSorting(null, columns[1], rows);
  const downwards = nextSorting(upwards, columns[1], rows);
  expect(idsOf(inOrder(rows, upwards))).toBe("Fir Elm Ash");
  expect(idsOf(inOrder(rows, downwards))).toBe("Ash Elm Fir");
  expect(nextSorting(downwards, columns[1], rows)).toBeNull();
  expect(idsOf(inOrder(rows, nextSorting(nextSorting(null, columns[2], rows), columns[2], rows)))).toBe("Fir Elm Ash");
  const edited = storedOf(["Oak", "1", ""], ["Elm", "1", ""], ["Ash", "2", ""], ["Fir", "3", ""]);
  expect(idsOf(inOrder(edited, upwards))).toBe("Fir Elm Ash Oak");
  const pasted = paste("1\n2\n3", range(0, 1), { rows: inOrder(rows, upwards) });
  expect(after(pasted)).toEqual(["Elm|2|20", "Ash|3|", "Fir|1|22"]);
});

test("the keys typed into one cell are one step, and a new step ends what could be redone", () => {
  const [hire, top] = ["hire", "top"].map((key) => ({ id: "Elm", key }));
  const history = typed(typed(typed(NO_HISTORY, "1", hire), "12", hire), "12 and 2", top);
  expect(undone(history).draft).toBe("12");
  expect(undone(undone(undone(history))).draft).toBe(NO_DRAFT);
  expect(redone(redone(undone(undone(history)))).draft).toBe("12 and 2");
  expect(redone(recorded(undone(history), "pasted", hire)).draft).toBe("pasted");
});

test("a moved call keeps its place among calls that are added later, also by a colleague", () => {
  const moved = withMove(NO_DRAFT, rows, "Ash", "Fir");
  expect(idsOf(rowsOf(stored, moved, BLANK).filter(({ isMoved }) => isMoved))).toBe("Fir Ash");
  expect(idsOf(rowsOf(stored, withRows(moved, ["new"], "Ash"), BLANK))).toBe("Elm Fir new Ash");
  const theirs = [...storedOf(["Oak"], ["Yew"]), ...stored];
  expect(idsOf(rowsOf(theirs, moved, BLANK))).toBe("Oak Yew Elm Fir Ash");
  const back = withMove(moved, rowsOf(stored, moved, BLANK), "Ash", "Fir");
  expect(rowsOf(stored, back, BLANK)).toEqual(rows);
});

test("within a cell's text the keys edit it, and otherwise they work on cells", () => {
  const whole = { isWhole: true };
  const inside = { isWhole: false, isAtStart: false, isAtEnd: false };
  expect(commandOf({ key: "ArrowLeft", shiftKey: true }, whole)).toEqual({ kind: "extend", rows: 0, columns: -1 });
  for (const press of [
    { key: "ArrowLeft" },
    { key: "a", ctrlKey: true },
    { key: " ", shiftKey: true },
    { key: "Delete" },
  ])
    expect(commandOf(press, inside, false)).toBeNull();
  expect(commandOf({ key: "Z", metaKey: true, shiftKey: true }, inside)).toEqual({ kind: "redo" });
  // AltGr, with which some keyboards type letters, comes as Ctrl and Alt.
  expect(commandOf({ key: "z", ctrlKey: true, altKey: true }, whole)).toBeNull();
});

test("a refusal stands at its row's cell in plain words, and only a stale version is put down to a colleague", () => {
  const errorOf = (path, code, message) => errorInLists(columns, { update: rows }, { path, code, message });
  expect(errorOf("update.1.top", "INVALID", "Is below minSpeedKnots")).toEqual({
    id: "Ash",
    key: "top",
    message: "Is below “Lowest speed”",
  });
  expect(errorOf("update.2.version", "CONFLICT", "").message).toMatch(/^A colleague/);
  expect(errorOf("legs", "CONFLICT", "A transit limit ends here").message).toBe("Rotation: A transit limit ends here");
});
