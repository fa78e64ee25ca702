import { join } from "node:path";
import { expectClose } from "../support/scenarios.js";
import { linerplan, scratchFolder } from "../support/service.js";
import { input } from "../support/tables.js";

const fit = async (text, ...flags) => {
  const { stdout, ...rest } = await linerplan(["fit", "-", "--json", ...flags], { input: text }).exit;
  return { ...rest, ...(stdout && JSON.parse(stdout)) };
};

test("convert prints a document, and its workbook solves", async () => {
  const converted = await linerplan([
    "convert",
    "--ships",
    "examples/ships.csv",
    "--legs",
    "test/inputs/legs-rotation.csv",
    "--bunker-price",
    "600",
  ]).exit;
  expect(converted).toMatchObject({ code: 0, stderr: expect.stringContaining("totals") });
  const workbook = join(scratchFolder(), "out.xlsx");
  await linerplan(["convert", "-", "--xlsx", workbook], { input: converted.stdout }).exit;
  expectClose(JSON.parse((await linerplan(["solve", workbook, "--json"]).exit).stdout).totalCost, 1366558.04);
});

test("convert exits with 2 for an ambiguous table or a misspelt field", async () => {
  const convert = (...flags) =>
    linerplan(["convert", "--ships", "examples/ships.csv", "--bunker-price", "600", ...flags]).exit;
  expect(await convert("--legs", "test/inputs/legs-ambiguous.csv")).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining("--decimal comma"),
  });
  expect(await convert("--legs", "examples/legs.csv", "--column", "distance=x")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('did you mean "distanceNm"'),
  });
});

test("fit finds beta in dirty reports, and lists each dropped row with its reason", async () => {
  const { curves, dropped } = await fit(input("noon-reports.csv"));
  expect(curves).toMatchObject([
    {
      ship: "Example Star",
      betaFixed: false,
      sampleSize: 120 - dropped.length,
      minSpeedKnots: 11,
      maxSpeedKnots: 19.82,
    },
  ]);
  expect(Math.abs(curves[0].beta - 2.9)).toBeLessThan(0.1);
  expectClose(curves[0].alpha * 16 ** curves[0].beta, 0.012 * 16 ** 2.9, 0.02);
  expect(dropped.filter(({ reason }) => reason === "no steaming time")).toHaveLength(13);
  expect(dropped.filter(({ reason }) => reason !== "no steaming time")).toMatchObject([
    { row: 22, reason: expect.stringContaining("179.8 knots") },
    { row: 35, reason: "the fuel figure is missing or zero" },
    { row: 53, reason: expect.stringContaining("an outlier") },
  ]);
});

test("fit names both causes and fixes beta when the speeds are flat", async () => {
  const { curves, stderr } = await fit(input("noon-flat.csv"));
  expect(curves).toMatchObject([{ beta: 3, betaFixed: true }]);
  expect(stderr).toMatch(/speed range is too narrow.*below 1.*fixed at 3/);
});

test("fit adds up fuel columns, scales by hours, and counts a repeated report once", async () => {
  const rows = [10, 12, 14, 16, 18, 20, 22, 24].map(
    (knots, k) =>
      `0${k + 1}/02/2025;12;${knots};${String(knots ** 3 / 400).replace(".", ",")};${String(knots ** 3 / 400).replace(".", ",")};9`,
  );
  const text = ["Datum;Std;Fahrt;ME HFO;ME MGO;AE MGO", ...rows, rows[0], "09/02/2025;12;fast;1;1;1"].join("\n");
  const { curves, dropped, stderr } = await fit(
    text,
    ...["date=Datum", "hours=Std", "speed=Fahrt", "fuel=ME *"].flatMap((column) => ["--column", column]),
  );
  expectClose(curves[0].alpha, 0.01, 1e-9);
  expect(dropped.map(({ reason }) => reason)).toEqual(["it repeats row 2", 'speed: "fast" is not a number']);
  expect(stderr).toContain('columns not used: "AE MGO"');
});

test("fit refuses a file with nothing usable, and a filter without its column", async () => {
  expect(await fit("speed,fuel\n0,0")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no report is usable"),
  });
  expect(await fit("speed,fuel\n10,10", "--max-wind", "4")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--column wind=HEADER"),
  });
});
