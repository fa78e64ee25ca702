import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { csvText } from "../../src/tables/write-csv.js";
import { xlsxStream } from "../../src/tables/write-xlsx.js";
import { sheetsOf } from "../support/workbook.js";

const FORMULAS = ["=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", "\r=1", "  =1", "＝1", "a;=1", "a\n=1", 'a;"=1'];
const table = (...rows) => ({ name: "t", columns: ["value", "other"], batches: [rows] });

test("no CSV cell can start a formula, whichever separator a spreadsheet expects", async () => {
  const text = (await buffer(csvText(table(...FORMULAS.map((formula) => [formula, 1]))))).toString();
  expect(text.split(/[,;\t\r\n]/).filter((cell) => /^["\s]*[=+\-@＝]/.test(cell))).toEqual([]);
});

test("CSV keeps ordinary text and every digit", async () => {
  const text = await buffer(
    csvText(table(['Asia-Red "Sea", 船\nx', -(0.1 + 0.2)], [null, true], [new Date(0), false])),
  );
  expect(parse(text, { bom: true }).slice(1)).toEqual([
    ['Asia-Red "Sea", 船\nx', "-0.30000000000000004"],
    ["", "true"],
    ["1970-01-01T00:00:00.000Z", "false"],
  ]);
});

test("xlsx keeps text as text", async () => {
  const rows = [...FORMULAS.filter((text) => !text.includes("\r")), "<b>&amp;", "🚢"].map((text) => [text, 0.1 + 0.2]);
  expect((await sheetsOf(await buffer(xlsxStream([table(...rows, ["\u0001", 1])])))).t.slice(1, -1)).toEqual(rows);
});

test("a table too long for a sheet goes on in the next", async () => {
  const rows = [1, 2, 3, 4].map((n) => [n, true]);
  const heading = ["value", "other"];
  expect(await sheetsOf(await buffer(xlsxStream([table(...rows)], 2)))).toEqual({
    t: [heading, ...rows.slice(0, 2)],
    "t 2": [heading, ...rows.slice(2)],
  });
});

test("a failure among the rows fails the workbook", async () => {
  async function* batches() {
    yield [[1, 2]];
    throw new Error("lost");
  }
  await expect(buffer(xlsxStream([{ ...table(), batches: batches() }]))).rejects.toThrow("lost");
});
