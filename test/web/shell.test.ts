import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { startProxy } from "../../scripts/proxy.mjs";
import { Api, until } from "../support/service.js";
import { FAULTY_SOLVER, heldScenario, NO_HURRY } from "../support/solver-faults.js";
import { twoLoops } from "../support/two-loops.js";
import { browserTest, checkPage, HTML_NAME, pathOf, rowsOf, settled, textOf, useApp } from "../support/web-app.js";

const app = useApp(FAULTY_SOLVER);

const REFUSED = /status of 401/;
const NO_PLAN = "No plan is in force yet.";

async function adopt(planner, document) {
  const scenario = await planner.import(document);
  const id = await planner.solve(scenario.id);
  const { plan } = await planner.ended(id, "plan { totalCost }");
  await planner.mutate("runAdopt", { id });
  return { scenario, totalCost: plan.totalCost };
}

async function signIn(page, key) {
  await page.getByLabel("Key", { exact: true }).fill(key);
  await page.keyboard.press("Enter");
}

const isFocused = (locator) => locator.evaluate((element) => element === document.activeElement);

describe("signing in", () => {
  browserTest("a wrong key is refused at its field, a right one opens Home, and signing out ends it", async () => {
    const owner = await app.newUser();
    await app.visit({ expectedErrors: [REFUSED] }, async (page) => {
      await checkPage(page, "sign-in");
      await signIn(page, "");
      await page.locator(".field").getByText("Is required").waitFor();
      await signIn(page, "wrong");
      await page.locator(".field").getByText("That key is not valid").waitFor();
      await signIn(page, owner.key);
      await page.getByText(NO_PLAN).waitFor();
      expect([pathOf(page), await page.title()]).toEqual(["/", "Home · linerplan"]);
      await page.getByRole("main").getByRole("link", { name: "Import spreadsheets" }).waitFor();
      await checkPage(page, "home-empty");

      await page.getByRole("button", { name: "Sign out" }).click();
      await page.getByRole("heading", { name: "Sign in" }).waitFor();
      await page.reload();
      await page.getByRole("heading", { name: "Sign in" }).waitFor();
    });
  });

  browserTest("a session that ends asks to sign in, and then shows the same address", async () => {
    const owner = await app.newUser();
    const { apiKey, key } = await owner.mutate("apiKeyCreate", { name: "Laptop" }, "apiKey key { id }");
    const path = "/no/such/page?tab=a%26b";
    await app.visit({ as: new Api(app.url, apiKey), path, expectedErrors: [REFUSED, /WebSocket/] }, async (page) => {
      await page.getByText("There is no such page").waitFor();
      await owner.mutate("apiKeyRevoke", { id: key.id });
      await page.getByText("Your session has ended").waitFor();
      await signIn(page, owner.key);
      await page.getByText("There is no such page").waitFor();
      expect(pathOf(page)).toBe(path);

      await page.getByRole("link", { name: "Go to Home" }).press("Enter");
      await page.getByText(NO_PLAN).waitFor();
      expect(await isFocused(page.getByRole("main"))).toBe(true);
    });
  });

  browserTest("signing out in one tab clears what another holds", async () => {
    const owner = await app.newUser();
    await app.visit({ as: owner, path: "/fleet", expectedErrors: [REFUSED, /WebSocket/] }, async (page) => {
      const [other] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void window.open("/"))]);
      await page.getByRole("button", { name: "New fleet" }).click();
      await page.getByLabel("Name").fill("Not saved");
      await other.getByRole("button", { name: "Sign out" }).click();
      await page.waitForURL(/sign-in$/);
      await signIn(page, owner.key);
      await page.getByText(NO_PLAN).waitFor();
    });
  });

  browserTest("a page that is opened while the server is away appears when it is back", async () => {
    const proxy = await startProxy(app.url);
    const expectedErrors = [/net::ERR_/, /WebSocket/, /dynamically imported|Unable to preload/];
    try {
      await app.visit({ as: await app.newUser(), via: proxy.url, expectedErrors }, async (page) => {
        await settled(page);
        proxy.refuse();
        await page.getByRole("link", { name: "History", exact: true }).click();
        await page.getByText("This page will open once the connection is back").waitFor();
        proxy.restore();
        await page.getByText("No runs yet").waitFor();
      });
    } finally {
      await proxy.stop();
    }
  });

  browserTest("an invitation signs a newcomer in and shows their key, and a user joins as themselves", async () => {
    const owner = await app.newUser();
    await owner.mutate("teamUpdate", { id: owner.teamId, name: "Baltic desk" });
    const invite = async () => {
      const { code } = await owner.mutate("invitationCreate", { name: "Guest", role: "VIEWER" }, "code");
      return `/sign-in#invitation=${code}`;
    };
    await app.visit({ path: await invite() }, async (page) => {
      await page.getByLabel("Your name").fill("Newcomer");
      await page.getByRole("button", { name: "Join" }).click();
      const newcomer = new Api(app.url, await page.getByLabel("Your key").inputValue());
      expect((await newcomer.query("{ viewer { user { name } } }")).viewer.user.name).toBe("Newcomer");
      await page.getByRole("button", { name: "I have saved it" }).click();
      await page.getByText("When a planner adopts a plan").waitFor();
      expect(await page.getByRole("link", { name: "Import" }).count()).toBe(0);
    });
    await app.visit({ as: await app.newUser(), path: await invite() }, async (page) => {
      await page.getByRole("button", { name: "Join" }).click();
      await page.getByText("When a planner adopts a plan").waitFor();
      const switcher = page.getByLabel("Switch team");
      expect(await switcher.inputValue()).toBe(owner.teamId);
      const ownTeam = await switcher.locator("option:not(:checked)").getAttribute("value");
      await switcher.selectOption(ownTeam);
      await page.getByText("Three steps to a plan").waitFor();
    });
  });

  browserTest("a one-time link signs in once, and leaves the address", async () => {
    const { key } = await app.newUser();
    const hashes = ["once", key].map((secret) => createHash("sha256").update(secret).digest("hex"));
    await app.sql("INSERT INTO sign_in_links (hash, key_hash, expires_at) VALUES ($1, $2, now() + '1 day')", hashes);
    const path = "/sign-in#link=once";
    await app.visit({ path }, async (page) => {
      await page.getByText(NO_PLAN).waitFor();
      expect(pathOf(page)).toBe("/");
    });
    await app.visit({ path, expectedErrors: [REFUSED] }, async (page) => {
      await page.getByRole("alert").getByText("That link has been used").waitFor();
      expect(pathOf(page)).toBe("/sign-in");
    });
  });

  browserTest("someone in no team can start one, and a refusal stands at its field", async () => {
    const owner = await app.newUser();
    const member = await app.newMember(owner, "OWNER");
    await member.mutate("teamMemberRemove", { teamId: owner.teamId, userId: owner.userId });
    await app.visit({ as: owner }, async (page) => {
      const field = page.getByLabel("Team name");
      await field.fill("x".repeat(1000));
      await page.getByRole("button", { name: "Create team" }).click();
      await page
        .locator(".field")
        .getByText(/^Must .* characters/)
        .waitFor();
      await until(() => isFocused(field));
      await field.fill("Feeder desk");
      await field.press("Enter");
      await page.getByRole("banner").getByText("Feeder desk").waitFor();
    });
  });
});

describe("Home", () => {
  browserTest("leads with the plan in force, in the currency of its run, and within 300 KB", async () => {
    const owner = await app.newUser();
    const planner = await app.newMember(owner, "PLANNER", "Network planner");
    await adopt(planner, twoLoops({ name: "Winter", currency: "EUR" }));
    const { scenario, totalCost } = await adopt(planner, twoLoops({ currency: "USD", maxMoves: 2 }));
    const cost = `USD ${(Math.round(totalCost / 100) * 100).toLocaleString("en-US")}`;
    await app.visit({ as: owner }, async (page, { requests }) => {
      await checkPage(page, "home");
      expect(await textOf(page.locator(".answer"))).toBe(`The latest of 2 plans in force costs ${cost} a week.`);
      expect(await textOf(page.locator(".stats"))).toContain("Moves 2 Saving USD 90,000 a week Cost");
      expect((await rowsOf(page, "Moves")).sort()).toEqual(["Cheap No service Riga", "Dear Riga No service"]);
      expect(await rowsOf(page, "Other plans in force")).toEqual([expect.stringMatching(/^Winter .* EUR /)]);
      await page.getByText("Adopted by Network planner").waitFor();

      const services = async () => (await rowsOf(page, "Services")).map((row) => row.split(" ")[0]);
      await page.getByRole("button", { name: "Service", exact: true }).press("Enter");
      expect(await services()).toEqual(["Oslo", "Riga"]);
      await page.keyboard.press("Enter");
      expect(await services()).toEqual(["Riga", "Oslo"]);

      const files = [page.url(), ...new Set(requests.filter((url) => url.includes("/assets/")))];
      const bodies = await Promise.all(files.map(async (url) => (await fetch(url)).arrayBuffer()));
      expect(files.filter((url) => url.endsWith(".js")).length).toBeGreaterThan(1);
      expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(300_000);

      await planner.mutate("scenarioUpdate", { id: scenario.id, version: scenario.version, currency: "NOK" });
      await page.reload();
      await page.getByText("The scenario has changed since this plan was made").waitFor();
      expect(await textOf(page.locator(".answer"))).toContain(cost);
    });
  });

  browserTest("shows a colleague's run and its adoption as they happen", async () => {
    const owner = await app.newUser();
    const planner = await app.newMember(owner, "PLANNER", "Colleague");
    const held = heldScenario();
    const scenario = await planner.import(held.document);
    await app.visit({ as: owner, path: "/sign-in" }, async (page) => {
      // Without the timer that polls, only the subscription can bring news.
      await page.addInitScript("window.setInterval = () => 0");
      await page.getByText(NO_PLAN).waitFor();
      await page.reload();
      await page.getByText("Nothing is running.").waitFor();
      const id = await planner.solve(scenario.id, { name: "Spring review", ...NO_HURRY });
      const solving = page.getByRole("list", { name: "Running now" }).getByText("Solving");
      // Nothing says when a subscription has begun to listen, so the run is changed until the page has heard of it.
      await until(async () => {
        const { run } = await planner.query("query($id: ID!) { run(id: $id) { version } }", { id });
        await planner.mutate("runUpdate", { id, version: run.version, notes: `Version ${run.version}` });
        return solving.isVisible();
      });
      await checkPage(page, "home-running");
      held.release();
      const latest = page.getByRole("list", { name: "Latest in the team" }).getByRole("listitem");
      await latest.filter({ hasText: "Colleague ran Spring review" }).getByText("Proven best").waitFor();
      await page.getByText("Nothing is running.").waitFor();
      await planner.mutate("runAdopt", { id });
      await page.getByText("The plan in force costs 4.147M with fuel for a full round trip.").waitFor();
      await latest.first().getByText("Colleague adopted Spring review").waitFor();
    });
  });

  browserTest("says when the connection is lost, and catches up when it is back", async () => {
    const owner = await app.newUser();
    const proxy = await startProxy(app.url);
    try {
      await app.visit({ as: owner, via: proxy.url, expectedErrors: [/net::ERR_/, /WebSocket/] }, async (page) => {
        await settled(page);
        proxy.refuse();
        const banner = page.getByText("The connection is lost");
        await banner.waitFor();
        expect(await textOf(page.locator(".answer"))).toBe(NO_PLAN);
        await adopt(owner, twoLoops());
        proxy.restore();
        await page.getByText("The plan in force costs").waitFor();
        await banner.waitFor({ state: "detached" });
      });
    } finally {
      await proxy.stop();
    }
  });

  browserTest("shows names that hold HTML as text, and offers a viewer nothing to change", async () => {
    const owner = await app.newUser();
    await owner.mutate("teamUpdate", { id: owner.teamId, name: HTML_NAME });
    const document = twoLoops({ name: HTML_NAME });
    document.ships[2].name = HTML_NAME;
    await adopt(await app.newMember(owner, "PLANNER", HTML_NAME), document);
    await app.visit({ as: await app.newMember(owner, "VIEWER") }, async (page) => {
      await checkPage(page, "home-html");
      await page.getByRole("heading", { name: HTML_NAME }).waitFor();
      expect((await rowsOf(page, "Moves")).join()).toContain(HTML_NAME);
      expect(await page.locator("img, b").count()).toBe(0);
      expect(await page.getByRole("link", { name: /Import|Plan again/ }).count()).toBe(0);

      await page.keyboard.press("Tab");
      expect(await isFocused(page.getByRole("link", { name: "Skip to the page" }))).toBe(true);
      await page.keyboard.press("Enter");
      expect(await isFocused(page.getByRole("main"))).toBe(true);
    });
  });
});
