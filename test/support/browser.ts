import { createRequire } from "node:module";
import { findProgram } from "./service.js";

const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

export const browserTest = executablePath ? test : test.skip;

/** Runs `action` on a page in headless Chromium, and gives it the page's errors and the addresses that it asked for. */
export async function withPage(action) {
  const { chromium } = createRequire(import.meta.url)("playwright-core");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1300, height: 900 } });
    const seen = { errors: [], requests: [] };
    page.on("pageerror", (error) => seen.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && seen.errors.push(message.text()));
    page.on("request", (request) => request.url().startsWith("data:") || seen.requests.push(request.url()));
    await action(page, seen);
  } finally {
    await browser.close();
  }
}
