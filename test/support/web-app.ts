// Tests of the web app: one server and one Chromium for a file, and a team and a browser context for each test.
import { mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { withPage } from "./browser.js";
import { Api, until, useService } from "./service.js";

export { browserTest } from "./browser.js";

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 390, height: 844 };
/** A name that would show as other than itself, or raise an error, if a page took it for markup. */
export const HTML_NAME = `<img src=x onerror="alert(1)"> & <b>Co</b>`;

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** `useService`, with what a browser test needs. */
export function useApp(env = {}, args = []) {
  const app = useService(env, args);
  let people = 0;

  /** A client for a new person in the owner's team. `app.newUser()` gives the owner of a new team. */
  app.newMember = async (owner, role, name = `Member ${people + 1}`) => {
    const email = `member${++people}@example.com`;
    const { apiKey, user } = await app.api.mutate("userCreate", { name, email }, "apiKey user { id }");
    await owner.mutate("teamMemberSet", { teamId: owner.teamId, userId: user.id, role });
    const member = Object.assign(new Api(app.url, apiKey), { email, userId: user.id, teamId: owner.teamId });
    await member.mutate("teamSetDefault", { id: owner.teamId });
    return member;
  };

  /**
   * Opens `path` signed in as the client `as`, or signed out without one, and runs `action(page, seen)`.
   * It fails on any error in the console, where the browser also reports what the content security policy refused,
   * unless the error matches one of `expectedErrors`; and on any request to another address.
   * `via` is the address of a proxy in front of the server.
   */
  app.visit = ({ as, path = "/", via = app.url, expectedErrors = [] }, action) =>
    withPage(async (page, seen) => {
      const { origin } = new URL(via);
      await page.setViewportSize(DESKTOP);
      if (as) {
        const response = await page.request.post(`${origin}/session`, { data: { key: as.key }, headers: { origin } });
        expect(response.status()).toBe(200);
      }
      const isUnexpected = (error) => !expectedErrors.some((pattern) => pattern.test(error));
      // Otherwise a page that had crashed would be waited for until the time limit.
      const crash = new Promise((_, reject) => page.on("pageerror", reject));
      try {
        await Promise.race([crash, page.goto(origin + path).then(() => action(page, seen))]);
      } catch (error) {
        await screenshot(page, "failure");
        throw error;
      }
      expect(seen.errors.filter(isUnexpected)).toEqual([]);
      expect(seen.requests.filter((url) => !url.startsWith(`${origin}/`) && !url.startsWith("blob:"))).toEqual([]);
    });
  return app;
}

/** The address without its origin. */
export const pathOf = (page) => page.url().slice(new URL(page.url()).origin.length);

/** A locator's text, with each run of white space as one space. */
export const textOf = async (locator) => (await locator.innerText()).replace(/\s+/g, " ").trim();

/** Presses a button, by keyboard. */
export const press = (within, name) => within.getByRole("button", { name, exact: true }).press("Enter");

/** Waits until the page's leading sentence holds this. */
export const answers = (page, text) => page.locator(".answer").filter({ hasText: text }).waitFor();

/** A field of the open dialog. */
export const field = (page, label) => page.getByRole("dialog").getByLabel(label);

/** Presses the open dialog's button, and waits until it has closed. */
export async function confirm(page, name) {
  await press(page.getByRole("dialog"), name);
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

/** The text of each row of the table with this label, without its header. */
export async function rowsOf(page, label) {
  const table = page.getByRole("table", { name: label, exact: true });
  await table.waitFor();
  return Promise.all((await table.locator("tbody tr").all()).map(textOf));
}

/** Waits until nothing on the page is loading. */
export async function settled(page) {
  await until(() => page.evaluate(() => document.querySelector("h1") && !document.querySelector('[aria-busy="true"]')));
}

export async function expectAccessible(page) {
  await page.evaluate(`if (!window.axe) { ${AXE} }`);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"], preload: false }));
  expect(violations.flatMap(({ help, nodes }) => nodes.map(({ html }) => `${help}: ${html}`))).toEqual([]);
}

/** With `SCREENSHOTS=FOLDER` in the environment, saves the whole page there. Otherwise it does nothing. */
export async function screenshot(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `${name}-${page.viewportSize().width}.png`);
  await page.screenshot({ path, fullPage: true, animations: "disabled" });
}

/** Once the page has loaded: axe finds nothing, and it does not scroll sideways on a phone or a desktop. */
export async function checkPage(page, name) {
  await settled(page);
  for (const size of [PHONE, DESKTOP]) {
    await page.setViewportSize(size);
    await screenshot(page, name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
  }
  await expectAccessible(page);
}
