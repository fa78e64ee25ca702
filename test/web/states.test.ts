// The states that every page must have, and what happens to a page when its session ends.
import { ROUTES } from "../../src/web/routes.js";
import { useBrowserIssuer } from "../support/issuer.js";
import { Api, until } from "../support/service.js";
import { twoLoops } from "../support/two-loops.js";
import {
  answers,
  browserTest,
  checkPage,
  confirm,
  field,
  pathOf,
  PHONE,
  press,
  settled,
  useApp,
} from "../support/web-app.js";

const issuer = useBrowserIssuer();
const app = useApp(() => issuer.appSettings());

const NO_ID = "0190c0de-0000-7000-8000-000000000000";
const SESSION_ERRORS = [/status of 401/, /WebSocket/];

/**
 * A line for each route. `id` names the record that its address takes. `empty` is what it says to a team without data,
 * or of a record that does not exist. `readsNothing` is for a page that has no query to wait for.
 */
const PAGES = {
  "/": { empty: "No plan is in force yet" },
  "/scenarios": { empty: "No scenarios yet" },
  "/scenarios/:id": { id: "scenario", empty: "There is no such scenario" },
  "/runs/:id": { id: "run", empty: "There is no such run" },
  "/compare/:baseId/:otherId": { id: "run", empty: "There is no such run" },
  "/compare/:runId": { id: "run", empty: "There is no such run" },
  "/history": { empty: "No runs yet" },
  "/team": { empty: "No invitation is waiting" },
  "/fleet": { empty: "No ships yet" },
  "/fleets/:id": { id: "fleet", empty: "There is no such fleet" },
  "/ships/:id": { id: "ship", empty: "There is no such ship" },
  "/services": { empty: "No services yet" },
  "/services/new": { readsNothing: true, empty: "No calls yet" },
  "/services/:id": { id: "service", empty: "There is no such service" },
  "/import": { empty: "See what your spreadsheets will change" },
};

const addressOf = (pattern, ids = {}) => pattern.replaceAll(/:\w+/g, ids[PAGES[pattern].id] ?? NO_ID);

let owner;
let ids;
beforeAll(async () => {
  owner = await app.newUser();
  const scenario = await owner.import(twoLoops({ currency: "USD" }));
  const run = await owner.solve(scenario.id);
  await owner.ended(run);
  await owner.mutate("runAdopt", { id: run });
  const { fleet, routes } = scenario;
  ids = { scenario: scenario.id, run, fleet: fleet.id, ship: fleet.ships[0].id, service: routes[0].id };
});

/** Goes there without loading the app again, by way of a page that has nothing on it. */
async function open(page, path) {
  const go = (to) => page.evaluate((address) => history.pushState(null, "", address), to);
  await go("/nowhere");
  await page.getByText("There is no such page").waitFor();
  await go(path);
  await page.getByText("There is no such page").waitFor({ state: "detached" });
}

test("every route has its line here", () => {
  expect(Object.keys(PAGES).sort()).toEqual(ROUTES.map(({ pattern }) => pattern).sort());
});

browserTest("every page shows that it is loading, says when that failed, and loads on Try again", async () => {
  await app.visit({ as: owner, path: "/nowhere", expectedErrors: [/net::ERR_FAILED/] }, async (page) => {
    // A socket that never answers and a timer that never polls leave only the button to read again.
    await page.routeWebSocket(/graphql/, () => {});
    await page.addInitScript("window.setInterval = () => 0");
    await page.reload();
    await page.getByText("There is no such page").waitFor();
    const held = [];
    const modes = {
      hold: (route) => held.push(route),
      fail: (route) => route.abort(),
      pass: (route) => route.continue(),
    };
    let mode;
    await page.route("**/graphql", (route) => modes[mode](route));
    const main = page.getByRole("main");
    const retry = main.getByRole("button", { name: "Try again" });

    for (const { pattern } of ROUTES.filter((route) => !PAGES[route.pattern].readsNothing)) {
      mode = "hold";
      await open(page, addressOf(pattern, ids));
      await until(() => held.length > 0);
      expect([pattern, await main.locator(".loading").first().isVisible()]).toEqual([pattern, true]);

      mode = "fail";
      await Promise.all(held.splice(0).map(modes.fail));
      await main.getByRole("alert").getByText("The server cannot be reached.").first().waitFor();
      await main.locator(".loading").first().waitFor({ state: "detached" });

      mode = "pass";
      await until(async () => {
        await retry.evaluateAll((buttons) => buttons.forEach((button) => button.click()));
        return (await retry.count()) === 0;
      });
      await settled(page);
      expect([pattern, await main.getByText(/There is no such|could not be/).count()]).toEqual([pattern, 0]);
    }
  });
});

browserTest("every page says when it has nothing to show, and one that cannot be fetched harms no other", async () => {
  const expectedErrors = [/net::ERR_FAILED/, /dynamically imported module/];
  await app.visit({ as: await app.newUser(), path: "/nowhere", expectedErrors }, async (page) => {
    await page.route("**/assets/history-page*.js", (route) => route.abort());
    await page.getByRole("link", { name: "History" }).press("Enter");
    await page.getByRole("alert").getByText("This page could not be shown").waitFor();
    await page.getByRole("link", { name: "Team" }).press("Enter");
    await answers(page, "One person has access");
    await page.goBack();
    await page.unrouteAll();
    await press(page, "Reload");
    await page.getByText("No runs yet").waitFor();

    for (const { pattern } of ROUTES) {
      await open(page, addressOf(pattern));
      await page.getByRole("main").getByText(PAGES[pattern].empty).first().waitFor();
    }
  });
});

/** Presses every button of the page, and names what would then change something. It runs in the browser. */
async function waysToChange() {
  const main = document.querySelector("main");
  const nameOf = (control) =>
    control.getAttribute("aria-label") ?? (control.textContent || control.name || control.type);
  const CHANGING = `[type=submit], .button.danger, [type=file], .grid input:not([readonly], :disabled, [type=checkbox]),
    a[href^="/import"], a[href="/services/new"]`;
  const found = [...main.querySelectorAll(CHANGING)].map(nameOf);
  for (const button of main.querySelectorAll("button:not([role=tab], [type=submit])")) {
    button.click();
    await new Promise((resolve) => setTimeout(resolve));
    const dialog = main.querySelector("dialog");
    if (dialog?.querySelector(CHANGING) || main.querySelector(".grid-removed")) found.push(nameOf(button));
    dialog?.querySelector("[aria-label=Close]").click();
    await new Promise((resolve) => setTimeout(resolve));
  }
  return found;
}

browserTest("no page offers a viewer a way to change the team's data", async () => {
  await app.visit({ as: await app.newMember(owner, "VIEWER", "Reader"), path: "/nowhere" }, async (page) => {
    const mutations = [];
    page.on("request", (request) => /"query":"mutation/.test(request.postData()) && mutations.push(request.postData()));
    const offered = {};
    for (const { pattern } of ROUTES) {
      if (PAGES[pattern].readsNothing) await page.goto(new URL(pattern, app.url).href);
      else await open(page, addressOf(pattern, ids));
      await settled(page);
      const found = await page.evaluate(waysToChange);
      for (const tab of (await page.getByRole("tab").all()).slice(1)) {
        await tab.click();
        await settled(page);
        found.push(...(await page.evaluate(waysToChange)));
      }
      if (found.length > 0) offered[pattern] = [...new Set(found)];
    }
    // These are the viewer's own affairs.
    expect(offered).toEqual({ "/team": ["New team", "Leave User 1", "New key", "Revoke First key"] });
    expect(mutations).toEqual([]);
  });
});

browserTest("the top bar marks where a page belongs, and all of it is in reach on a phone", async () => {
  await app.visit({ as: owner, path: `/runs/${ids.run}` }, async (page) => {
    const bar = page.getByRole("navigation", { name: "Main" });
    expect(await bar.locator("[aria-current]").textContent()).toBe("Scenarios");
    await page.setViewportSize(PHONE);
    const boxes = await Promise.all((await bar.getByRole("link").all()).map((link) => link.boundingBox()));
    expect(boxes.map(({ x, width }) => x >= 0 && x + width <= PHONE.width)).toEqual(Array(7).fill(true));
  });
});

describe("when a session ends", () => {
  async function endSessions(page, userId) {
    await app.sql("DELETE FROM sessions WHERE user_id = $1", [userId]);
    // As the browser's other tabs do when they notice.
    await page.evaluate(() => new BroadcastChannel("linerplan.session").postMessage(null));
    await page.getByText("Your session has ended").waitFor();
  }
  async function signIn(page, key) {
    await page.getByLabel("Key", { exact: true }).fill(key);
    await page.keyboard.press("Enter");
  }

  browserTest("unsaved edits are out of sight until their user is back, and nobody else gets them", async () => {
    const planner = await app.newMember(owner, "PLANNER");
    const { apiKey, key } = await planner.mutate("apiKeyCreate", { name: "Laptop" }, "apiKey key { id }");
    const path = `/fleets/${ids.fleet}`;
    await app.visit({ as: new Api(app.url, apiKey), path, expectedErrors: SESSION_ERRORS }, async (page) => {
      const hire = page.getByLabel("Hire, Thrifty", { exact: true });
      await hire.fill("111222");
      const title = await page.title();
      await planner.mutate("apiKeyRevoke", { id: key.id });
      await page.getByText("Your session has ended").waitFor();
      await checkPage(page, "session-ended");
      expect(await page.content()).not.toMatch(/Thrifty|Two loops|User 1|111,?222/);

      await signIn(page, planner.key);
      expect(await hire.inputValue()).toMatch(/^111,?222$/);
      expect(await hire.evaluate((input) => input === document.activeElement)).toBe(true);
      expect([pathOf(page), await page.title()]).toEqual([path, title]);
      await press(page, "Save");
      const stored = async () => (await planner.query(`{ fleet(id: "${ids.fleet}") { ships { weeklyCost } } }`)).fleet;
      await until(async () => (await stored()).ships[3].weeklyCost === 111222);
      await page.getByText(/not saved/).waitFor({ state: "hidden" });

      await hire.fill("333444");
      await endSessions(page, planner.userId);
      await signIn(page, owner.key);
      await answers(page, "The plan in force costs");
      expect(pathOf(page)).toBe("/");
      await open(page, path);
      expect(await hire.inputValue()).toBe("111,222");
    });
  });

  browserTest("company sign-in leads to the page that was asked for, and later gives an open form back", async () => {
    issuer.person = { sub: "planner", name: "Company Planner" };
    await app.visit({ path: "/team?tab=keys", expectedErrors: SESSION_ERRORS }, async (page, { requests }) => {
      await page.getByRole("link", { name: "Company sign-in" }).press("Enter");
      await page.getByLabel("Team name").fill("Company desk");
      await page.keyboard.press("Enter");
      await press(page, "New key");
      expect(pathOf(page)).toBe("/team?tab=keys");
      // The issuer is the one other address that the browser may visit.
      const visit = requests.findIndex((url) => url.startsWith(`${issuer.origin()}/authorize?`));
      expect(visit).toBeGreaterThan(0);
      requests.splice(visit, 1);

      await field(page, "What it is for").fill("Half a thought");
      const [{ id }] = await app.sql("SELECT id FROM users WHERE name = 'Company Planner'");
      await endSessions(page, id);
      expect(await page.content()).not.toMatch(/Half a thought|Company desk/);
      await press(page, "Company sign-in");
      expect(await field(page, "What it is for").inputValue()).toBe("Half a thought");
      expect(await page.locator("dialog:modal").count()).toBe(1);
      await press(page.getByRole("dialog"), "Create");
      await confirm(page, "Done");
      await page.getByRole("rowheader", { name: "Half a thought" }).waitFor();
    });
  });
});
