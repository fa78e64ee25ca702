import { until } from "../support/service.js";
import { twoLoops } from "../support/two-loops.js";
import { answers, browserTest, checkPage, confirm, field, press, rowsOf, useApp } from "../support/web-app.js";

const app = useApp();

const shows = (page, text) => page.getByText(text).first().waitFor();
const cell = (page, name) => page.getByLabel(name, { exact: true });
const hasFocus = (locator) => until(() => locator.evaluate((element) => element === document.activeElement));

async function team() {
  const owner = await app.newUser();
  const document = twoLoops({ currency: "USD" });
  Object.assign(document.routes[0].legs[1], { utcOffsetHours: 8 });
  await owner.import(document);
  const { scenarios } = await owner.query("{ scenarios { nodes { id fleet { id ships { id } } routes { id } } } }");
  return { owner, ...scenarios.nodes[0] };
}

async function enter(page, input, text) {
  await input.fill(text);
  await page.keyboard.press("Tab");
}

browserTest("money and dates are typed alike in a grid and in a scenario's forms", async () => {
  const { owner, id, fleet } = await team();
  await app.visit({ as: owner, path: `/fleets/${fleet.id}`, expectedErrors: [/ERR_FAILED/] }, async (page) => {
    await page.locator(".grid-more").waitFor();
    await cell(page, "Hire, Dear").fill("€12,500");
    await page.getByTitle("Enter it in USD: € is not converted").waitFor();
    await enter(page, cell(page, "Hire, Dear"), "$12,500/day");
    expect(await cell(page, "Hire, Dear").inputValue()).toBe("87,500");
    await checkPage(page, "grid-shade");
    await enter(page, cell(page, "Unavailable, Dear"), "15/12/2026 - 10/02/2027");
    expect(await cell(page, "Unavailable, Dear").inputValue()).toBe("15 Dec 2026 to 10 Feb 2027");
    await page.locator(".grid").evaluate((grid) => grid.scrollTo(grid.scrollWidth, 0));
    await page.locator(".grid-more").waitFor({ state: "detached" });

    await page.route("**/graphql", (route) => route.abort());
    await press(page, "Save");
    await shows(page, "The save was not confirmed");
    await page.unroute("**/graphql");
    await press(page, "Save");
    await shows(page, "Saved 1 ship");
    const { ship } = await owner.query(`{ ship(id: "${fleet.ships[0].id}") { weeklyCost unavailable { from to } } }`);
    expect(ship).toEqual({ weeklyCost: 87_500, unavailable: [{ from: "2026-12-15", to: "2027-02-10" }] });

    await page.goto(`${new URL(page.url()).origin}/scenarios/${id}`);
    await press(page, "Override a ship");
    await field(page, /^Ship/).selectOption({ label: "Fair" });
    await enter(page, field(page, "Hire"), "EUR 9000 pd");
    await shows(page, "Enter it in USD: EUR is not converted");
    await enter(page, field(page, "Hire"), "USD 9000 pd");
    expect(await field(page, "Hire").inputValue()).toBe("63,000");
    await confirm(page, "Save");
    await press(page, "Override a service");
    await field(page, /^Service/).selectOption({ label: "Riga" });
    await enter(page, field(page, "First departure"), "05.01.2027 08:00");
    expect(await field(page, "First departure").inputValue()).toBe("5 Jan 2027 08:00 UTC+8");
    await confirm(page, "Save");
    expect((await rowsOf(page, "Overrides")).sort()).toEqual([
      "Fair: Hire USD 120,000 a week USD 63,000 a week Change Remove",
      "Riga: First departure None 5 Jan 2027 08:00 UTC+8 Change Remove",
    ]);
  });
});

browserTest("archiving warns of the scenarios that it stops, and their pages offer the ways out", async () => {
  const { owner, id, fleet, routes } = await team();
  const [riga, oslo] = routes;
  await owner.mutate("scenarioUpdate", { id, version: 1, pins: [{ shipId: fleet.ships[0].id, routeId: riga.id }] });
  await owner.mutate("fleetCreate", { name: "Spare" });
  await app.visit({ as: owner, path: "/services?tab=limits" }, async (page) => {
    const warning = "Archiving stops 1 scenario from being solved";
    await press(page, "Archive Oslo");
    await shows(page, warning);
    await press(page, "Keep Oslo");
    await page.getByRole("link", { name: "Open Oslo" }).click();
    await press(page, "Archive");
    await page.getByRole("dialog").getByText(warning).waitFor();
    await checkPage(page, "service-archive");
    await confirm(page, "Archive it");
    await press(page, "Restore");
    await page.getByRole("button", { name: "Rename" }).waitFor();

    await owner.mutate("routeArchive", { id: oslo.id });
    await owner.mutate("shipArchive", { id: fleet.ships[0].id });
    await owner.mutate("fleetArchive", { id: fleet.id });
    await page.goto(`${new URL(page.url()).origin}/scenarios/${id}`);
    await shows(page, "The service “Oslo” is archived");
    await checkPage(page, "scenario-with-archived");
    await page.getByRole("button", { name: "Replace it in this scenario" }).press("Enter");
    await hasFocus(field(page, "Fleet"));
    await confirm(page, "Cancel");
    await page.getByRole("listitem").filter({ hasText: "The fleet" }).getByRole("button", { name: "Restore" }).click();
    await page.getByText(/The fleet “.*” is archived/).waitFor({ state: "detached" });
    await press(page, "Drop it from this scenario: Oslo");
    await answers(page, "for 1 service");
    await press(page, "Lift its pin: Dear");
    await page.getByText("It cannot be solved").waitFor({ state: "detached" });
    await hasFocus(page.getByRole("main"));

    await owner.mutate("routeArchive", { id: riga.id });
    await press(page, "Solve");
    await press(page, "Restore Riga");
    await page.getByText("It cannot be solved").waitFor({ state: "detached" });
    await press(page, "Choose services");
    await hasFocus(field(page, "Riga"));
  });
});
