// The web app in headless Chromium, against a real server that holds a whole carrier.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { ADMIN_KEY, findProgram, PATIENCE_MS, startServe } from "../scripts/harness.mjs";
import { withPostgres } from "../scripts/services.mjs";
import { makeCarrier } from "./make-carrier.mjs";
import { figure, quantile, show, target } from "./report.mjs";
import { frameTimes, installProbes, keyTimes, msUntilShown, pasteMs } from "./web-probes.mjs";

const SERVICES = 150;
const VIEWPORT = { width: 1280, height: 800 };
const LOADS = 3;
const FLEET_CELL = 'input[aria-label^="Hire, "]';
const BOARD = ".plan-board > li";

export default async function web() {
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) return console.log("Left out: Chromium is not installed. CHROMIUM can give its path.");
  await withPostgres(async (newDatabase) => {
    const server = await startServe({ DATABASE_URL: await newDatabase() });
    let browser;
    try {
      const carrier = await storeCarrier(server.api);
      const { chromium } = createRequire(import.meta.url)("playwright-core");
      browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
      show(`Chromium ${browser.version()}`, `${carrier.fleet.ships.length} ships, ${SERVICES} services`);
      await measure(await signedInPage(browser, new URL(server.url).origin), carrier, server.api);
    } finally {
      await browser?.close();
      await server.stop();
    }
  });
}

async function storeCarrier(api) {
  const scenario = await api.import(makeCarrier(SERVICES));
  const runId = await api.solve(scenario.id, { gap: 0.01 });
  assert.equal((await api.ended(runId)).status, "SUCCEEDED");
  await api.mutate("runAdopt", { id: runId });
  return { ...scenario, runId };
}

async function signedInPage(browser, origin) {
  const page = await browser.newPage({ baseURL: origin, viewport: VIEWPORT });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.addInitScript(installProbes);
  const response = await page.request.post("/session", { data: { key: ADMIN_KEY }, headers: { origin } });
  assert.equal(response.status(), 200);
  return page;
}

async function measure(page, { id, fleet, runId }, api) {
  await firstPage(page);
  const pages = [
    ["Home", "/", ".answer"],
    ["The list of services", "/services", 'table[aria-label="Services"] a'],
    ["The services grid", "/services?tab=limits", ".grid input"],
    ["The scenario", `/scenarios/${id}`, ".page-header button"],
    ["The plan's board", `/runs/${runId}`, BOARD],
  ];
  for (const [label, path, selector] of pages) await usable(page, label, path, selector);
  spread("Scrolling the board, a frame", await frameTimes(page, "html"));
  await page.getByLabel("Find a service or ship").focus();
  spread("A key in the board's search, to its paint", await keyTimes(page, "Service 12"));

  await usable(page, "The fleet grid", `/fleets/${fleet.id}`, FLEET_CELL);
  spread("Scrolling the fleet grid, a frame", await frameTimes(page, ".grid"));
  await page.locator(FLEET_CELL).first().click();
  spread("A key in a cell, to its paint", await keyTimes(page, "1234567890"));
  await pasteAndSave(page, fleet, api);
}

/** With an empty cache, and only gzip accepted. */
async function firstPage(page) {
  await page.setExtraHTTPHeaders({ "accept-encoding": "gzip" });
  await page.goto("/");
  await msUntilShown(page, ".answer");
  const files = await page.evaluate(() =>
    [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")].map(
      ({ name, encodedBodySize }) => ({ isData: name.endsWith("/graphql"), bytes: encodedBodySize }),
    ),
  );
  const kilobytes = (some) => some.reduce((sum, { bytes }) => sum + bytes, 0) / 1000;
  target("The first page, gzipped, with its data", kilobytes(files), { atMost: 300 }, " KB");
  show("  its data alone", `${figure(kilobytes(files.filter(({ isData }) => isData)))} KB`);
}

async function usable(page, label, path, selector) {
  const times = [];
  for (let k = 0; k < LOADS; k++) {
    await page.goto(path, { waitUntil: "commit" });
    times.push(await msUntilShown(page, selector));
  }
  target(`${label}, usable after`, quantile(times, 0.5), { atMost: 2000 }, " ms");
}

function spread(label, times) {
  const atMost = label.startsWith("Scrolling") ? 50 : 100;
  target(`${label}: median ${figure(quantile(times, 0.5))} ms, p95`, quantile(times, 0.95), { atMost }, " ms");
}

async function pasteAndSave(page, fleet, api) {
  const hires = fleet.ships.map((_, k) => 50_001 + k);
  await page.keyboard.press("Control+ArrowUp");
  target(
    `A paste of ${hires.length} rows, to its paint`,
    await pasteMs(page, hires.join("\r\n")),
    { atMost: 500 },
    " ms",
  );
  const started = await page.evaluate(() => performance.now());
  await page.keyboard.press("Control+s");
  target("Their save", (await msUntilShown(page, ".toast.tone-good")) - started, { atMost: 3000 }, " ms");
  const { ships } = (await api.query(`{ fleet(id: "${fleet.id}") { ships { weeklyCost } } }`)).fleet;
  assert.deepEqual(
    ships.map(({ weeklyCost }) => weeklyCost),
    hires,
  );
}
