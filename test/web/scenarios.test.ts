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

browserTest("a scenario is made, branched and changed, and a colleague's change is kept", async () => {
  const owner = await app.newUser();
  await owner.import(twoLoops());
  await app.visit({ as: owner, path: "/scenarios" }, async (page) => {
    await checkPage(page, "scenarios");
    await press(page, "New scenario");
    await field(page, "Name").fill(HTML_NAME);
    await field(page, "Bunker price").fill("600");
    await field(page, "Currency").fill("USD");
    await field(page, "Fleet").selectOption({ index: 1 });
    await press(page, "Choose all");
    await confirm(page, "Make the scenario");
    await press(page, "Branch");
    await field(page, "Name").fill("Dear fuel");
    await confirm(page, "Make the branch");
    await page.getByRole("heading", { name: "Dear fuel" }).waitFor();

    await press(page, "Change prices and settings");
    await field(page, "Bunker price").fill("1,200.5");
    await owner.mutate("scenarioUpdate", { id: page.url().split("/").at(-1), version: 1, maxMoves: 3 });
    await press(page, "Save");
    await page.getByText("A colleague has set: 3").waitFor();
    await checkPage(page, "scenario-settings");
    await confirm(page, "Save");
    await answers(page, "USD 1,200.5 a tonne");

    await press(page, "Override a ship");
    await field(page, /^Ship/).selectOption({ label: "Dear" });
    await page.getByText("Now: USD 190,000 a week").waitFor();
    await field(page, "Hire").fill("70000");
    await confirm(page, "Save");
    expect(await rowsOf(page, "Overrides")).toEqual(["Dear: Hire USD 190,000 a week USD 70,000 a week Remove"]);

    await press(page, "Add a charter");
    const charter = {
      Name: "Spot",
      Hire: "90000",
      "Lowest speed": "10",
      "Top speed": "20",
      "Design speed": "20",
      "Fuel at design": "80",
    };
    for (const [label, text] of Object.entries(charter)) await field(page, new RegExp(`^${label}`)).fill(text);
    await confirm(page, "Add");
    await answers(page, "5 ships");
    await page.getByRole("row", { name: "Spot Not included Included" }).waitFor();
    expect(await rowsOf(page, "Differences")).toEqual(
      expect.arrayContaining(["Bunker price USD 600 a tonne USD 1,200.5 a tonne", "Most moves None 3"]),
    );
    await checkPage(page, "scenario");
    await press(page, "Remove: Charter, Spot");
    await answers(page, "4 ships");
    await press(page, "Choose services");
    await field(page, "Oslo").uncheck();
    await confirm(page, "Save");
    await answers(page, "4 ships for 1 service");
    await press(page, "Sweep a price");
    await confirm(page, "Sweep");
    await page.getByRole("link", { name: "Report", exact: true }).waitFor();
    const { sweep } = await owner.ended(page.url().split("/").at(-1), "sweep { points { bunkerPricePerTonne } }");
    expect([sweep.points.length, sweep.points[0].bunkerPricePerTonne]).toEqual([11, 600]);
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
      await press(page, "Saving against moves");
      await page.getByRole("link", { name: "Report", exact: true }).waitFor();
      await checkPage(page, "plan-moves");
    });
  },
);
