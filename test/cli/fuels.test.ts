import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mixedFleet } from "../support/mixed-fleet.js";
import { linerplan, scratchFolder } from "../support/service.js";

const run = (...args) => linerplan(args).exit;
function saved(content) {
  const path = join(scratchFolder(), "input");
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

test("solve gives tonnes by fuel, each ship's FuelEU figures, and the pool", async () => {
  const { stdout } = await run("solve", saved(mixedFleet()));
  expect(stdout).toMatch(/^Fuels: HSFO [\d.]+ t; bio_LNG [\d.]+ t$/m);
  expect(stdout).toMatch(/a surplus of [\d.]+ t CO2e earns [\d,.]+ in the pool at 200\.00 a tonne/);
  expect(stdout).toMatch(/^ +Scrubber +HSFO [\d.]+ t +[\d.]+ +91\.74 +-[\d.]+ +[\d,.]+$/m);
  expect(stdout).toMatch(/^ +Gas +bio_LNG [\d.]+ t +[\d.]+ +60\.00 +\+[\d.]+$/m);
});

test("a sweep over a named fuel has its breakpoint and its chart, with the name as text", async () => {
  const name = "<img src=x>";
  const document = JSON.stringify(mixedFleet()).replaceAll("bio_LNG", name);
  const report = join(scratchFolder(), "report.html");
  const prices = ["--fuel-price", `${name}=500:1500:1000`, "--pool-price", "100:100:1", "--eca-price", "700:700:1"];
  const { stdout } = await run("sweep", saved(document), ...prices, "--report", report);
  expect(stdout).toMatch(
    /Breakpoints[^]*Pool price +ECA fuel price +Price of <img src=x> .*\n +100 +700 +[\d,.]+ +[\d,.]+ +Plain +Gas/,
  );
  const page = readFileSync(report, "utf8");
  expect(page).toContain("Cost against price of &#60;img src=x&#62;; the best ships change");
  expect(page).toMatch(/<h2>Fuels<\/h2>[^]*Balance t CO₂e[^]*in the pool at 200\.00/);
  expect(page).not.toMatch(/NaN|undefined/);
  // Within an attribute's quotes, a bracket opens nothing.
  expect(page.replace(/"[^"]*"/g, "")).not.toContain("<img");
});

test.each([
  [["--fuel-price", "500:900:100"], "NAME=FROM:TO:STEP"],
  [["--fuel-price", "HSF0=1:2:1"], '--fuel-price "HSF0": the scenario has no fuel "HSF0"; did you mean "HSFO"?'],
  [["--pool-price", "0:9000:9000"], "--pool-price at 9000 gives"],
])("sweep %j is refused", async (flags, message) => {
  expect(await run("sweep", saved(mixedFleet()), ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test("compare gives the change in each fuel", async () => {
  const dear = mixedFleet();
  dear.fuels[1].pricePerTonne = 2000;
  const { stdout } = await run("compare", saved(mixedFleet()), saved(dear));
  expect(stdout).toMatch(/^ +bio_LNG +([\d.]+) +0\.00 +-\1 /m);
  expect(stdout).toMatch(/fuels\.bio_LNG\.pricePerTonne +800 +2000/);
});

test("convert takes a table of fuels", async () => {
  const tables = [
    "--ships",
    "examples/mixed-fleet.csv",
    "--fuels",
    "examples/fuels.csv",
    "--legs",
    "examples/legs.csv",
  ];
  const { stdout, stderr } = await run("convert", ...tables, "--bunker-price", "520");
  const fuels = JSON.parse(stdout).ships.map(({ seaFuel }) => seaFuel);
  expect(fuels).toEqual([undefined, undefined, "HSFO", "HSFO", "LNG", "LNG", "B30"]);
  expect(stderr).not.toMatch(/Warning|not used/);
});

test("fit prints the auxiliaries", async () => {
  const { stdout } = await run("fit", saved("Speed,ME cons,AE cons\n10,10,3\n20,80,4"));
  expect(stdout).toMatch(/auxTonnesPerDayAtSea\n +All reports +3\.50/);
});
