import { createRequire } from "node:module";
import { findProgram, PATIENCE_MS } from "./service.js";

const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

export const browserTest = executablePath ? test : test.skip;

/** The tests of a file share one browser. Each page has a context of its own, with its own storage and cache. */
let launched;
afterAll(async () => (await launched)?.close());

function launchBrowser() {
  const { chromium } = createRequire(import.meta.url)("playwright-core");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"], timeout: PATIENCE_MS });
}

/** Runs `action` on a page in headless Chromium, and gives it the page's errors and the addresses that it asked for. */
export async function withPage(action) {
  launched ??= launchBrowser();
  const browser = await launched;
  const page = await browser.newPage({ viewport: { width: 1300, height: 900 } });
  try {
    page.setDefaultTimeout(Number(process.env.BROWSER_PATIENCE_MS ?? PATIENCE_MS));
    const seen = { errors: [], requests: [] };
    page.on("pageerror", (error) => seen.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && seen.errors.push(message.text()));
    page.on("request", (request) => request.url().startsWith("data:") || seen.requests.push(request.url()));
    await action(page, seen);
  } finally {
    await page.close();
  }
}
