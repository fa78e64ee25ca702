import { startProxy } from "../../scripts/proxy.mjs";
import { percent } from "../../src/report/format.js";
import { moneyText } from "../../src/web/format/money.js";
import { endlessScenario } from "../support/scenarios.js";
import { until } from "../support/service.js";
import { FAULTY_SOLVER, heldScenario, NO_HURRY } from "../support/solver-faults.js";
import { twoLoops } from "../support/two-loops.js";
import {
  answers,
  browserTest,
  checkPage,
  confirm,
  field,
  HTML_NAME,
  press,
  rowsOf,
  textOf,
  useApp,
} from "../support/web-app.js";

const app = useApp(FAULTY_SOLVER);

const boardOf = async (page) => Promise.all((await page.locator(".plan-board > li").all()).map(textOf));

browserTest("a planner solves, reads the plan, adopts it, pins and bars ships, and asks why", async () => {
  const owner = await app.newUser();
  const document = twoLoops({ currency: "USD", year: 2026 });
  document.ships[2].name = HTML_NAME;

  document.ships[3].weeklyCost = 500000;
  document.ships[2].deadweightTonnes = 50000;
  Object.assign(document.routes[0].legs[0], { berthWindows: [{ from: "MON 06:00", to: "MON 12:00" }] });
  const { id } = await owner.import(document);
  await app.visit({ as: owner, path: `/scenarios/${id}` }, async (page) => {
    await answers(page, "4 ships for 2 services, with bunkers at USD 600 a tonne.");
    await press(page, "Solve");
    await answers(page, /moves save USD\s90,000 a week on leaving the ships where they are/);
    expect(await rowsOf(page, "Moves")).toContain("Dear Riga No service");
    expect(await boardOf(page)).toEqual([
      expect.stringMatching(/^Riga 1 ship · 15\.0 knots · USD [\d,]+ Hull – Riga <img.* joins.* Dear leaves$/),
      expect.stringMatching(/^Oslo 1 ship .* Fair$/),
      "No service 2 ships left unused Dear Thrifty",
    ]);
    await page.getByLabel("Find a service or ship").fill("thr");
    await page.locator(".plan-ship.found", { hasText: "Thrifty" }).waitFor();
    expect(await boardOf(page)).toHaveLength(1);
    await page.getByLabel("Find a service or ship").fill("");
    await page.getByText("This assumes that you stop paying hire for Dear.").waitFor();
    await checkPage(page, "plan");
    expect(await page.locator("img, b").count()).toBe(0);

    await page.getByRole("link", { name: "Riga", exact: true }).press("Enter");
    expect(await rowsOf(page, "Speeds")).toEqual([
      expect.stringMatching(/^Hull to Riga 15\.0 900 60\.0 h/),
      expect.any(String),
    ]);
    expect(await rowsOf(page, "Transit times")).toEqual(["Hull 2.5", "Riga 2.5"]);
    await checkPage(page, "plan-timetable");
    await page.getByRole("tab", { name: "Costs" }).click();
    expect((await rowsOf(page, "Costs")).join()).toContain("Hire USD 220,000");
    await page.getByRole("tab", { name: "CII" }).click();
    expect(await rowsOf(page, "CII")).toEqual([expect.stringContaining(HTML_NAME)]);
    await page.getByRole("tab", { name: "Assumptions" }).click();
    await page.getByText("USD 600 a tonne").waitFor();

    await press(page, "Adopt this plan");
    await confirm(page, "Adopt");
    await page.getByRole("button", { name: "Withdraw" }).waitFor();

    await page.getByRole("tab", { name: "Services" }).click();
    await page.getByRole("button", { name: HTML_NAME }).press("Enter");
    await field(page, "Rule").selectOption("bar");
    await confirm(page, "Save and solve");
    await answers(page, /3 moves save USD\s90,000 a week/);
    await press(page, "Dear");
    await field(page, /^Service/).selectOption({ label: "Riga" });
    await confirm(page, "Save and solve");
    await answers(page, /2 moves save USD\s20,000 a week/);
    await page.getByRole("link", { name: "Compare with the adopted plan" }).waitFor();
    await page.getByRole("button", { name: "Dear pinned" }).waitFor();
    await press(page, "Ask why");
    await page.getByRole("heading", { name: "Explanation", exact: true }).waitFor();
    await page.getByRole("heading", { name: "Unused ships" }).waitFor();
    await checkPage(page, "plan-explained");

    await page.getByRole("link", { name: "Two loops" }).click();
    expect(await rowsOf(page, "Pins and bars")).toEqual([
      "Dear Pinned to Riga Lift",
      `${HTML_NAME} Barred from Riga Lift`,
    ]);
    await press(page, "Lift: Dear, Pinned to Riga");
    await page.getByText("Pinned to Riga").waitFor({ state: "detached" });
    await press(page, "Take as today's deployment");
    await confirm(page, "Save");
    expect(await rowsOf(page, "Overrides")).toContain("Dear: Service today Riga None Change Remove");
    await press(page, "Price its ships in this scenario");
    await press(page, "The given plan");
    await answers(page, /The given plan costs USD\s368,900 a week, and breaks 1 limit/);
  });
});

browserTest("a run can be stopped, and one that ends while the connection is lost shows its plan", async () => {
  const owner = await app.newUser();
  const held = heldScenario();
  const { id } = await owner.import(held.document);
  const stopped = await owner.solve(id, NO_HURRY);
  const proxy = await startProxy(app.url);
  try {
    const visit = { as: owner, via: proxy.url, path: `/runs/${stopped}`, expectedErrors: [/net::ERR_/, /WebSocket/] };
    await app.visit(visit, async (page) => {
      await answers(page, "Looking for a first plan.");
      await checkPage(page, "run-under-way");
      await press(page, "Stop");
      await answers(page, /stopped before/);

      const runId = await owner.solve(id, NO_HURRY);
      await page.goto(`${new URL(proxy.url).origin}/runs/${runId}`);
      await answers(page, "Looking for a first plan.");
      proxy.refuse();
      await page.getByText("The connection is lost").waitFor();
      held.release();
      await owner.ended(runId, "status");
      proxy.restore();
      await answers(page, "The plan costs");
    });
  } finally {
    held.release();
    await proxy.stop();
  }
});

browserTest("a priced run adopts the plan that is shown, and a viewer is offered no change", async () => {
  const owner = await app.newUser();
  const { id } = await owner.import(twoLoops());
  const routes = [
    { name: "Riga", ships: ["Dear"] },
    { name: "Oslo", ships: ["Fair"] },
  ];
  const { run } = await owner.mutate("scenarioPricePlan", { scenarioId: id, routes }, "run { id }");
  await app.visit({ as: owner, path: `/runs/${run.id}` }, async (page) => {
    await press(page, "Adopt the given plan");
    await confirm(page, "Adopt");
    expect(await owner.ended(run.id, "adoption { plan }")).toMatchObject({ adoption: { plan: "PRICED" } });
    await press(page, "The best plan");
    await press(page, "Adopt the best plan");
    await confirm(page, "Adopt");
    await press(page, "Withdraw");
    await confirm(page, "Withdraw the plan");
    expect(await owner.ended(run.id, "adopted")).toMatchObject({ adopted: false });
  });

  const tooFew = twoLoops();
  tooFew.ships.length = 1;
  const impossible = await owner.solve((await owner.import(tooFew)).id);
  await app.visit({ as: await app.newMember(owner, "VIEWER"), path: `/runs/${impossible}` }, async (page) => {
    const { origin } = new URL(page.url());
    await answers(page, "No plan keeps every limit.");
    expect(await textOf(page.getByRole("list", { name: "Remedies" }))).toMatch(/ship/);
    expect(await page.getByRole("main").getByRole("button").count()).toBe(0);
    for (const path of [`/runs/${run.id}`, `/scenarios/${id}`]) {
      await page.goto(origin + path);
      await page.locator(".answer").waitFor();
      const changes = page.getByRole("button", { name: /Adopt|Solve|Branch|Change|Override|Pin|Ask|Dear|Name|Copy/ });
      expect(await changes.count()).toBe(0);
    }
  });
});

browserTest("cost and bound are watched, and stopping keeps the plan so far", async () => {
  const owner = await app.newUser();
  const { id } = await owner.import({ ...endlessScenario(), currency: "USD" });
  const runId = await owner.solve(id, NO_HURRY);
  await app.visit({ as: owner, path: `/runs/${runId}` }, async (page) => {
    await answers(page, /The plan so far is within [\d.]+% of the best possible/);
    await page.locator(".chart svg circle").first().waitFor();
    await checkPage(page, "run-closing");
    await press(page, "Stop and keep this plan");
    await page.getByText("Stopped with a plan").waitFor();
    await page.locator("main:focus").waitFor();
    await page.getByRole("button", { name: "Adopt this plan" }).waitFor();
    const { plan } = await owner.ended(runId, "plan { gap }");
    expect(await textOf(page.locator(".stats"))).toContain(`within ${percent(plan.gap)} of the best possible`);
  });
});

browserTest("a remedy is tried in a branch, a run is named beside a colleague, and moves are limited", async () => {
  const owner = await app.newUser();
  const shared = await owner.import(twoLoops({ currency: "USD" }));
  const adopted = await owner.solve(shared.id);
  await owner.ended(adopted);
  await owner.mutate("runAdopt", { id: adopted });
  const { scenario } = await owner.mutate(
    "scenarioDuplicate",
    { id: shared.id, name: "Express" },
    "scenario { id version }",
  );
  const fields = { transitLimits: [{ fromLeg: 1, toLeg: 1, maxHours: 40 }] };
  await owner.mutate("scenarioOverrideRoute", { ...scenario, routeId: shared.routes[0].id, fields });
  const runId = await owner.solve(scenario.id);
  await app.visit({ as: owner, path: `/runs/${runId}` }, async (page) => {
    await answers(page, "No plan keeps every limit.");
    await checkPage(page, "plan-none");
    // 900 miles take 45 hours at the ships' top speed.
    await press(page, 'Try it: Allow 5 hours more from "Hull" to "Riga" on "Riga", 45 in all.');
    await confirm(page, "Branch and solve");
    await answers(page, /4 moves save USD\s100,000 a week/);
    await page.getByRole("link", { name: "Express, remedy 1" }).waitFor();

    const id = page.url().split("/").at(-1);
    const comparison = page.getByRole("link", { name: "Compare with the adopted plan" });
    expect(await comparison.getAttribute("href")).toBe(`/compare/${adopted}/${id}`);
    await press(page, "Name and notes");
    await field(page, "Name").fill(HTML_NAME);
    await field(page, "Tags").fill("week 3, budget");
    page.once("dialog", (question) => question.dismiss());
    await page.keyboard.press("Escape");
    await owner.mutate("runUpdate", { id, version: 1, name: "Theirs", notes: "Agreed with sales" });
    await press(page, "Save");
    await page.getByText("A colleague has set: Theirs").waitFor();
    await confirm(page, "Save");
    await page.getByRole("heading", { name: HTML_NAME }).waitFor();
    const labels = await owner.ended(id, "tags notes");
    expect(labels).toMatchObject({ tags: ["week 3", "budget"], notes: "Agreed with sales" });

    await press(page, "Saving against moves");
    await answers(page, "2 moves give 90% of the saving.");
    await press(page, "Plan with a limit on moves");
    await confirm(page, "Save and solve");
    await answers(page, /2 moves save USD\s90,000 a week/);

    await page.getByRole("tab", { name: "Assumptions" }).click();
    await press(page, "Copy to a new scenario");
    await confirm(page, "Copy");
    await page.getByRole("heading", { name: /^Express, remedy 1, as on / }).waitFor();
  });
});

browserTest("a run that failed says so, and can be solved again", async () => {
  const owner = await app.newUser();
  const runId = await owner.solve((await owner.import(twoLoops({ name: "crash" }))).id);
  await app.visit({ as: owner, path: `/runs/${runId}` }, async (page) => {
    await answers(page, "This run failed.");
    const { failureReason } = await owner.ended(runId, "failureReason");
    expect(await textOf(page.getByRole("alert"))).toBe(failureReason);
    await press(page, "Solve again");
    await page.waitForURL((url) => !url.pathname.endsWith(runId));
  });
});

browserTest("a link leads into its own team, and says what the cost leaves out and what is archived", async () => {
  const owner = await app.newUser();
  const document = twoLoops({ currency: "USD", year: 2026 });
  for (const leg of document.routes[0].legs) leg.portStatus = "EU";
  const { id } = await owner.import(document);
  const runId = await owner.solve(id);
  const { plan } = await owner.ended(runId, "plan { fuelEu { penaltyEuros } }");
  const guest = await app.newMember(owner, "PLANNER");
  const { team } = await guest.mutate("teamCreate", { name: "Another desk" }, "team { id }");
  await guest.mutate("teamSetDefault", { id: team.id });
  await app.visit({ as: guest, path: `/runs/${runId}` }, async (page) => {
    await until(async () => (await page.getByLabel("Switch team").inputValue()) === owner.teamId);
    const uncounted = page.getByText(/A FuelEU penalty of .* is not in the cost/);
    expect(await textOf(uncounted)).toContain(moneyText(plan.fuelEu.penaltyEuros, null));

    await owner.mutate("scenarioUpdate", { id, version: 1, currencyPerEuro: 1.1 });
    await page.reload();
    await press(page, "Solve again");
    await page.waitForURL((url) => !url.pathname.endsWith(runId));
    await page.getByRole("tab", { name: "Costs" }).click();
    expect((await rowsOf(page, "Costs")).join()).toContain("FuelEU");
    expect(await uncounted.count()).toBe(0);

    await owner.mutate("scenarioArchive", { id });
    await page.reload();
    await page.getByText("Its scenario is archived").waitFor();
    expect(await page.getByRole("button", { name: /Adopt/ }).count()).toBe(0);

    await page.getByLabel("Switch team").selectOption(team.id);
    await answers(page, "No plan is in force yet.");
    expect(await page.getByLabel("Switch team").inputValue()).toBe(team.id);
  });
});

browserTest("of several fleets, a new scenario starts with the services that the chosen one sails", async () => {
  const owner = await app.newUser();
  const { routes } = await owner.import(twoLoops());
  await owner.import(twoLoops({ name: "Namesakes" }));
  await app.visit({ as: owner, path: "/scenarios" }, async (page) => {
    await press(page, "New scenario");
    await field(page, "Name").first().fill("Own");
    await field(page, "Bunker price").fill("600");
    await page.getByText("0 of 4 services chosen").waitFor();
    await field(page, "Fleet").selectOption({ label: "Two loops" });
    await page.getByText("2 of 4 services chosen").waitFor();
    await confirm(page, "Make the scenario");
    const { scenario } = await owner.query(`{ scenario(id: "${page.url().split("/").at(-1)}") { routes { id } } }`);
    expect(scenario.routes.map(({ id }) => id).sort()).toEqual(routes.map(({ id }) => id).sort());
  });
});
