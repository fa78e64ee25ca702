import { until } from "../support/service.js";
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
  useApp,
} from "../support/web-app.js";

const app = useApp();

const idOf = (page) => page.url().split("/").at(-1);
const stored = async (owner, id, fields) => (await owner.query(`{ scenario(id: "${id}") { ${fields} } }`)).scenario;
const shows = (page, text) => page.getByText(text).first().waitFor();
const hasRow = (page, label, row) => until(async () => (await rowsOf(page, label)).includes(row));

browserTest("a scenario is made, branched and changed, and a colleague's change is kept", async () => {
  const owner = await app.newUser();
  await owner.import(twoLoops());
  await app.visit({ as: owner, path: "/scenarios" }, async (page) => {
    await checkPage(page, "scenarios");
    await press(page, "New scenario");
    await field(page, "Name").fill(HTML_NAME);
    await field(page, "Bunker price").fill("600");
    await field(page, "Currency").fill("usd");
    await shows(page, "2 of 2 services chosen");
    await checkPage(page, "scenario-new");
    await confirm(page, "Make the scenario");
    await press(page, "Branch");
    await field(page, "Name").fill("Dear fuel");
    await confirm(page, "Make the branch");
    await page.getByRole("heading", { name: "Dear fuel" }).waitFor();

    await press(page, "Change prices and settings");
    await field(page, "Bunker price").fill("1,200.5");
    await field(page, "Fuel curves for single legs").selectOption("Ignored");
    await owner.mutate("scenarioUpdate", { id: idOf(page), version: 1, maxMoves: 3 });
    await press(page, "Save");
    await page.getByText("A colleague has set: 3").waitFor();
    await checkPage(page, "scenario-settings");
    await confirm(page, "Save");
    await answers(page, "USD 1,200.5 a tonne");

    await press(page, "Override a ship");
    await field(page, /^Ship/).selectOption({ label: "Dear" });
    await field(page, "Hire").fill("70000");
    await shows(page, "Shared: USD 190,000 a week");
    const branchId = page.url().split("/").at(-1);
    const { scenario } = await owner.query(`{ scenario(id: "${branchId}") { id version fleet { ships { id } } } }`);
    const theirs = { shipId: scenario.fleet.ships[0].id, fields: { weeklyCost: 80000 } };
    await owner.mutate("scenarioOverrideShip", { id: scenario.id, version: scenario.version, ...theirs });
    await press(page, "Save");
    await shows(page, "A colleague has set: USD 80,000 a week");
    await confirm(page, "Save");
    expect(await rowsOf(page, "Overrides")).toEqual(["Dear: Hire USD 190,000 a week USD 70,000 a week Change Remove"]);

    await press(page, "Add a charter");
    const charter = {
      Name: "Spot",
      Hire: "90000",
      "Lowest speed": "10",
      "Top speed": "20",
      "At speed": "20",
      Burns: "80",
    };
    for (const [label, text] of Object.entries(charter)) await field(page, new RegExp(`^${label}`)).fill(text);
    await confirm(page, "Add");
    await answers(page, "5 ships");
    await page.getByRole("row", { name: "Spot Not included Included" }).waitFor();
    expect(await rowsOf(page, "Differences")).toEqual(
      expect.arrayContaining([
        "Bunker price USD 600 a tonne USD 1,200.5 a tonne",
        "Most moves No limit 3",
        "Fuel curves for single legs Used Ignored",
      ]),
    );
    await checkPage(page, "scenario");
    await press(page, "Remove: Charter, Spot");
    await answers(page, "4 ships");
    await press(page, "Choose services");
    await field(page, "Oslo").uncheck();
    await confirm(page, "Save");
    await answers(page, "4 ships for 1 service");

    await press(page, "Rename");
    await field(page, "Name").fill("Riga alone");
    await confirm(page, "Save");
    await page.getByRole("heading", { name: "Riga alone" }).waitFor();
    const workbook = await page.getByRole("link", { name: "Download as a workbook" }).evaluate((link) => link.href);
    expect((await page.request.get(workbook)).headers()["content-type"]).toContain("spreadsheetml");
    await press(page, "Archive");
    await confirm(page, "Archive it");
    await shows(page, "This scenario is archived");
    await page.getByRole("main").getByRole("link", { name: "Scenarios" }).click();
    await answers(page, "2 scenarios");
    await page.getByRole("tab", { name: "Archived" }).click();
    await checkPage(page, "scenarios-archived");
    await page.getByRole("link", { name: "Riga alone" }).click();
    await press(page, "Restore");

    await press(page, "Sweep a price");
    await field(page, "Name of the run").fill("Bunkers");
    await confirm(page, "Sweep");
    await page.getByRole("link", { name: "Report", exact: true }).waitFor();
    const { name, sweep } = await owner.ended(idOf(page), "name sweep { points { bunkerPricePerTonne } }");
    expect([name, sweep.points.length, sweep.points[0].bunkerPricePerTonne]).toEqual(["Bunkers", 11, 600]);
  });
});

browserTest(
  "an override that the shared data has outdated is named, and once it is removed the scenario solves",
  async () => {
    const owner = await app.newUser();
    const { id } = await owner.import(twoLoops());
    const { scenario } = await owner.mutate(
      "scenarioUpdate",
      { id, version: 1, maxMoves: 4 },
      "scenario { version fleet { ships { id version } } }",
    );
    const [dear, fair] = scenario.fleet.ships;
    await owner.mutate("scenarioOverrideShip", {
      id,
      version: scenario.version,
      shipId: dear.id,
      fields: { name: "Swift" },
    });
    await owner.mutate("shipUpdate", { id: fair.id, version: fair.version, name: "Swift" });
    await app.visit({ as: owner, path: `/scenarios/${id}` }, async (page) => {
      await page.getByText("The shared data has outdated 1 override").waitFor();
      await press(page, "Solve");
      await page.getByRole("alert").waitFor();
      await checkPage(page, "scenario-stale");
      await press(page, "Remove: Name, Dear");
      await page.getByText("It follows the shared fleet").waitFor();
      await page.getByRole("alert").waitFor({ state: "detached" });
      await press(page, "With options");
      await field(page, "Question").selectOption("Saving against moves");
      await field(page, "Most moves to try").fill("2");
      await confirm(page, "Ask");
      await page.getByRole("link", { name: "Report", exact: true }).waitFor();
      await checkPage(page, "plan-moves");
    });
  },
);

browserTest("a new scenario leads to what its ships and legs need, and is solved with options", async () => {
  const owner = await app.newUser();
  const document = twoLoops({
    ecaPricePerTonne: 800,
    planningDate: "2027-01-04",
    horizonWeeks: 26,
    fuels: [{ name: HTML_NAME, type: "LNG", pricePerTonne: 700 }],
  });
  const [dear, fair, cheap] = document.ships;
  Object.assign(dear, { seaFuel: HTML_NAME, berthFuel: HTML_NAME, moveCost: 1000 });
  Object.assign(fair, { berthFuel: HTML_NAME, unavailable: [{ from: "2028-01-01", to: "2028-02-01" }] });
  Object.assign(document.routes[0].legs[0], { ecaShare: 0.5 });
  document.ships.push(...Array.from({ length: 20 }, (_, k) => ({ ...cheap, name: `Spare ${k}`, weeklyCost: 2e5 + k })));
  await owner.import(document);
  await app.visit({ as: owner, path: "/scenarios" }, async (page) => {
    await press(page, "New scenario");
    await field(page, "Name").fill("First");
    await field(page, "Bunker price").fill("600");
    await shows(page, "2 of 2 services chosen");
    await confirm(page, "Make the scenario");
    await shows(page, `“${HTML_NAME}”, the fuel of 2 ships, has no price`);
    const id = idOf(page);

    await press(page, "Solve");
    await shows(page, "Planning horizon is required, because a “Cost of a move” is spread over those weeks.");
    await checkPage(page, "scenario-refused");
    await press(page, "Fill in the settings");
    await field(page, "ECA fuel price").fill("800");
    await field(page, "Planning date").fill("2027-01-04");
    await field(page, "Planning horizon").fill("26");
    await confirm(page, "Save");
    await shows(page, "26 weeks");
    await page.locator("main:focus").waitFor();
    await press(page, `Add ${HTML_NAME}`);
    await field(page, "Kind").selectOption("LNG");
    await field(page, "Price").fill("700");
    await field(page, "Share free of ETS").fill("130");
    await press(page, "Save");
    await shows(page, "Must be at most 100%, not 130%");
    await checkPage(page, "scenario-fuel");
    await field(page, "Share free of ETS").fill("7");
    const colleagues = { name: "B30", type: "LFO", pricePerTonne: 900 };
    await owner.mutate("scenarioUpdate", { id, version: 2, fuels: [colleagues] });
    await press(page, "Save");
    await page.getByText("B30").waitFor();
    await confirm(page, "Save");
    await hasRow(page, "Named fuels", `${HTML_NAME} LNG, share free of ETS 7% 700 a tonne 2 Change`);
    await press(page, "Change: B30");
    await field(page, "Price").fill("950");
    await confirm(page, "Save");
    await shows(page, "950 a tonne");
    await press(page, "Remove: B30");
    await page.getByText("950 a tonne").waitFor({ state: "detached" });

    await press(page, "Pin or bar a ship");
    await field(page, /^Service/).selectOption({ label: "Oslo" });
    await field(page, /^Ship/).fill("are 1");
    await press(page, "Save");
    await shows(page, "11 names fit. Choose one");
    await field(page, /^Ship/).fill("are 17");
    const { version, fleet, routes } = await stored(owner, id, "version fleet { ships { id } } routes { id name }");
    const pin = { shipId: fleet.ships[2].id, routeId: routes.find(({ name }) => name === "Riga").id };
    await owner.mutate("scenarioUpdate", { id, version, pins: [pin] });
    await press(page, "Save");
    await page.getByText("Pinned to Riga").waitFor();
    await confirm(page, "Save");
    await hasRow(page, "Pins and bars", "Spare 17 Pinned to Oslo Lift");
    await hasRow(page, "Pins and bars", "Cheap Pinned to Riga Lift");

    await press(page, "Run options");
    await field(page, "Name of the run").fill("Quick look");
    await field(page, "Good enough").fill("0.5");
    await field(page, "Time limit").fill("120");
    await checkPage(page, "scenario-options");
    await confirm(page, "Start the run");
    await page.waitForURL(/\/runs\//);
    const run = await owner.ended(idOf(page), "name gap timeLimitSeconds input plan { totalCost }");
    expect(run).toMatchObject({ name: "Quick look", gap: 0.005, timeLimitSeconds: 120 });
    expect(run.input.fuels).toEqual([{ name: HTML_NAME, type: "LNG", pricePerTonne: 700, etsZeroRatedShare: 0.07 }]);
    expect(run.plan.totalCost).toBeGreaterThan(0);
  });
});

browserTest("a ship, a service, a leg and a rotation are overridden, and the document has just that", async () => {
  const owner = await app.newUser();
  const document = twoLoops({ currency: "USD", fuels: [{ name: "Gas", type: "LNG", pricePerTonne: 700 }] });
  const windows = [{ from: "MON 06:00", to: "MON 12:00" }];
  Object.assign(document.routes[0], {
    legs: [
      { from: "Hull", to: "Kiel", distanceNm: 400, berthHours: 6, canalFee: 9000 },
      { from: "Kiel", to: "Riga", distanceNm: 550, berthHours: 24, berthWindows: windows, portFee: 500 },
      { from: "Riga", to: "Hull", distanceNm: 900, berthHours: 20 },
    ],
    transitLimits: [
      { fromLeg: 1, toLeg: 1, maxHours: 50 },
      { fromLeg: 3, toLeg: 3, maxHours: 90 },
    ],
  });
  const { id } = await owner.import(document);
  let overridden;
  await app.visit({ as: owner, path: `/scenarios/${id}` }, async (page) => {
    async function open(action) {
      await press(page, action);
      await field(page, /^Service/).selectOption({ label: "Riga" });
    }
    async function save(shown) {
      await confirm(page, "Save");
      await page.getByRole("table", { name: "Overrides" }).getByText(shown).waitFor();
    }

    await press(page, "Override a ship");
    await field(page, /^Ship/).selectOption({ label: "Cheap" });
    await field(page, "Service today").selectOption({ label: "Oslo" });
    await field(page, "Fuel in an ECA").selectOption("Gas");
    await field(page, "Exponent").fill("2");
    await field(page, "Lowest speed").fill("25");
    await press(page, "Save");
    await shows(page, "Must not be above “Top speed” (20), but is 25");
    await checkPage(page, "scenario-ship");
    await field(page, "Lowest speed").fill("11");
    await save("Cheap: Fuel in an ECA");

    await open("Skip or add a call");
    await press(page, "Skip: Kiel");
    await shows(page, "Hull to Kiel had USD 9,000 a passage.");
    await shows(page, "The transit limit from Hull to Kiel goes with the skipped call.");
    await press(page, "Add a call after Riga");
    await field(page, /^New port/).fill("Gdansk");
    const newLeg = (name) => page.getByRole("group", { name: `New leg from ${name}` });
    await newLeg("Hull to Riga").getByLabel("Distance").fill("1,100");
    await newLeg("Riga to Gdansk").getByLabel("Distance").fill("300");
    await newLeg("Riga to Gdansk").getByLabel("Stay").fill("8");
    await newLeg("Gdansk to Hull").getByLabel("Distance").fill("700");
    await checkPage(page, "scenario-rotation");
    await save("Hull – Riga – Gdansk");

    await open("Override a leg");
    await field(page, /^Leg$/).selectOption({ label: "2. Riga to Gdansk" });
    await field(page, "Berth windows").fill("Wed 22:00-04:00");
    await field(page, "Sea margin").fill("7");
    await checkPage(page, "scenario-leg");
    await confirm(page, "Save");

    await press(page, "Override a leg");
    await field(page, /^Service/).selectOption({ label: "Oslo" });
    await field(page, /^Leg$/).selectOption({ label: "1. Hull to Oslo" });
    await field(page, "Port in ECA").selectOption("Yes");
    await field(page, "Port fee").fill("100");
    await save("USD 100 a call");
    await press(page, "Change: Port fee, Oslo, Hull to Oslo");
    await page.locator('[name="fields.portFee"]:focus').fill("200");
    await save("USD 200 a call");

    await open("Override a service");
    await field(page, "Most ships").fill("");
    await field(page, "Riga to Hull").fill("120");
    await save("Legs 2 to 3 within 120 hours");
    await checkPage(page, "scenario-overrides");
    overridden = (await stored(owner, id, "document")).document;

    await owner.import(twoLoops({ name: "Chartered", ships: document.ships.slice(1) }));
    await press(page, "Use another fleet");
    await field(page, "Fleet").selectOption({ label: "Chartered" });
    await shows(page, "It outdates 4 overrides");
    await confirm(page, "Save");
    await answers(page, "3 ships");
    await shows(page, "The shared data has outdated 4 overrides");
    await shows(page, "58.32 tonnes a day at 18 knots, exponent 2");
    await press(page, "Remove many");
    await field(page, "Which").selectOption("Service today: 1 override");
    await confirm(page, "Remove them");
    await shows(page, "The shared data has outdated 3 overrides");
    await press(page, "Remove many");
    await field(page, "Which").selectOption("All overrides and charters");
    await confirm(page, "Remove them");
    await shows(page, "It follows the shared fleet");
  });

  const { ships, routes } = overridden;
  expect(ships[2]).toEqual({
    ...document.ships[2],
    minSpeedKnots: 11,
    ecaFuel: "Gas",
    currentRoute: "Oslo",
    // It still burns 0.01 × 18³ at 18 knots.
    fuelCurve: expect.objectContaining({ alpha: expect.closeTo(0.18, 9), beta: 2 }),
  });
  const overnight = [{ from: "WED 22:00", to: "THU 04:00" }];
  expect(routes[0]).toEqual({
    name: "Riga",
    legs: [
      { from: "Hull", to: "Riga", distanceNm: 1100, berthHours: 24, berthWindows: windows, portFee: 500 },
      { from: "Riga", to: "Gdansk", distanceNm: 300, berthHours: 8, berthWindows: overnight, seaMargin: 0.07 },
      { from: "Gdansk", to: "Hull", distanceNm: 700, berthHours: 20 },
    ],
    transitLimits: [{ fromLeg: 2, toLeg: 3, maxHours: 120 }],
  });
  expect(routes[1].legs[0]).toEqual({ ...document.routes[1].legs[0], portInEca: true, portFee: 200 });
});
