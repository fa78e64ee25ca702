import { readFileSync } from "node:fs";
import ExcelJS from "exceljs";
import { until } from "../support/service.js";
import {
  browserTest,
  checkPage,
  confirm,
  field,
  HTML_NAME,
  pathOf,
  rowsOf,
  settled,
  textOf,
  useApp,
} from "../support/web-app.js";

const app = useApp();

const ship = (name) => ({
  name,
  weeklyCost: 100_000,
  minSpeedKnots: 12,
  maxSpeedKnots: 22,
  fuelCurve: { alpha: 0.0101234, beta: 2.98765 },
});
const fileOf = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
const cell = (page, name) => page.getByLabel(name, { exact: true });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const shows = (page, text) => page.getByText(text).first().waitFor();

async function fleetOf(planner, names) {
  const input = { name: "Owned fleet", ships: names.map(ship) };
  return (await planner.mutate("fleetCreate", input, "fleet { id ships { id version } }")).fleet;
}

const read = async (planner, selection) => (await planner.query(`{ it: ${selection} }`)).it;

const shipsOf = async (planner, { id }, fields) =>
  (await read(planner, `fleet(id: "${id}") { ships { ${fields} } }`)).ships;

const paste = (page, text) =>
  page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);

async function keys(page, ...presses) {
  for (const key of presses) await page.keyboard.press(key);
}

/** As the browser does when files are dragged in from a folder. */
async function dragOnto(target, paths) {
  const files = paths.map((path) => [path.split("/").at(-1), readFileSync(path, "utf8")]);
  const dataTransfer = await target.evaluateHandle((_, given) => {
    const transfer = new DataTransfer();
    for (const [name, text] of given) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  for (const type of ["dragenter", "dragover", "drop"]) await target.dispatchEvent(type, { dataTransfer });
}

browserTest("a new fleet is edited as in a spreadsheet, renamed, archived and restored", async () => {
  const planner = await app.newUser();
  await app.visit({ as: planner, path: "/fleet" }, async (page) => {
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    const clipboard = async () => (await page.evaluate(() => navigator.clipboard.readText())).replaceAll("\r", "");
    const column = (header) =>
      page.locator(`input[aria-label^="${header}, "]`).evaluateAll((inputs) => inputs.map(({ value }) => value));
    const saved = () => page.getByText(/rows? not saved/).waitFor({ state: "hidden" });
    await press(page, "New fleet");
    await field(page, "Name").fill("Feeders");
    await confirm(page, "Create");
    await press(page, "Add a ship");
    const headers = "Vessel\tBurns\tHire\tMin speed\tMax speed";
    await paste(page, `${headers}\nElm\t50\t30000\t10\t20\n=Ash\t51\t10000\t11\t21\nFir\t52\t20000\t12\t22\n`);
    await keys(page, "Control+s");
    await shows(page, "Saved 3 ships");

    await page.getByRole("button", { name: "Hire a week" }).click();
    await cell(page, "Name, =Ash").hover();
    await page.mouse.down();
    await cell(page, "Hire, Fir").hover();
    await page.mouse.up();
    await keys(page, "Control+c");
    expect(await clipboard()).toBe("'=Ash\t10000\nFir\t20000\n");
    await checkPage(page, "fleet-range");

    await cell(page, "Top speed, =Ash").click();
    await keys(page, "Shift+ArrowDown", "Shift+ArrowDown", "Control+d");
    expect(await column("Top speed")).toEqual(["21", "21", "21"]);
    await keys(page, "Delete");
    expect(await column("Top speed")).toEqual(["", "", ""]);
    await keys(page, "Control+z", "Control+z");
    expect(await column("Top speed")).toEqual(["21", "22", "20"]);
    await keys(page, "Control+y", "9", "9", "Escape");
    expect(await column("Top speed")).toEqual(["21", "21", "21"]);

    await cell(page, "Hire, =Ash").click();
    await keys(page, "Control+x", "Shift+ArrowDown", "Control+v");
    expect(await column("Hire")).toEqual(["10,000", "10,000", "30,000"]);
    await keys(page, "ArrowLeft");
    await paste(page, "Fir\n'=Ash\n");
    await press(page, "Archive Elm");
    await press(page, "Save");
    await saved();
    const fleet = { id: pathOf(page).split("/").at(-1) };
    expect(await shipsOf(planner, fleet, "name minSpeedKnots maxSpeedKnots weeklyCost")).toEqual([
      { name: "Fir", minSpeedKnots: 11, maxSpeedKnots: 21, weeklyCost: 10_000 },
      { name: "=Ash", minSpeedKnots: 12, maxSpeedKnots: 21, weeklyCost: 10_000 },
    ]);
    await page.getByText("Archived ships (1)").click();
    await press(page, "Restore Elm");
    await cell(page, "Hire, Elm").waitFor();
    await press(page, "Copy all");
    expect(await clipboard()).toMatch(/^Name\tHire \(a week\)\t.*\nFir\t10000\t/);

    await press(page, "Rename");
    await field(page, "Name").fill("Short sea");
    await confirm(page, "Rename");
    await press(page, "Archive");
    await confirm(page, "Archive it");
    await page.locator('[aria-label="Hire, Elm"][readonly]').waitFor();
    await page.getByRole("link", { name: "All fleets" }).click();
    await page.getByText("Archived fleets (1)").click();
    await press(page, "Restore Short sea");
    await page.getByRole("link", { name: "Short sea" }).waitFor();
    await checkPage(page, "fleets");
  });
});

browserTest("a ship's page fits curves for the legs of a service, the first of 201", async () => {
  const planner = await app.newUser();
  const fleet = await fleetOf(planner, ["Alder"]);
  const legsOf = (name) => [`${name},Aden,Busan,900,20`, `${name},Busan,Aden,900,20`];
  const addServices = (names) =>
    planner.mutate("tablesImport", {
      legs: {
        name: "legs.csv",
        text: ["route,from,to,distance (nm),berth hours", ...names.flatMap(legsOf)].join("\n"),
      },
    });
  await addServices(["Oldest"]);
  await addServices(Array.from({ length: 200 }, (_, k) => `Loop ${k}`));
  const reports = Array.from({ length: 12 }, (_, k) => `Alder,Aden,Busan,24,${10 + k},${0.02 * (10 + k) ** 3}`);
  const text = ["Vessel,From,To,Steaming hours,Speed (kn),Fuel (t)", ...reports].join("\n");
  await planner.mutate("noonReportsImport", { fleetId: fleet.id, file: { name: "noon.csv", text } });
  await app.visit({ as: planner, path: "/fleet" }, async (page) => {
    await cell(page, "Service today, Alder").fill("oldest");
    await press(page, "Save");
    await shows(page, "Saved 1 ship");
    await page.getByRole("link", { name: "Open Alder" }).click();
    await shows(page, "Service today: Oldest");
    await page.getByLabel("Also fit the legs of").selectOption("Oldest");
    expect(await rowsOf(page, "Fitted legs")).toEqual(["Aden – Busan 12 81.9 t a day at 16 knots"]);
    await press(page, "Accept these curves");
    expect(await rowsOf(page, "Curves for particular legs")).toEqual(["Aden – Busan Oldest Noon reports 98.3"]);
    await shows(page, "The fitted curve is in use");
    await checkPage(page, "ship-legs");
  });
});

browserTest("ships are pasted, refused at their cells, archived, and merged with a colleague's change", async () => {
  const planner = await app.newUser();
  const fleet = await fleetOf(planner, [HTML_NAME, "Birch", "Cedar"]);
  await app.visit({ as: planner, path: "/fleet" }, async (page) => {
    await press(page, "Add a ship");
    await paste(page, "Elm\t91,234.5\t12\t22\t50\t16\r\nFir\tlots\t23\t22\t60\t18\r\n");
    await press(page, "Save");
    await shows(page, "Enter an amount");
    expect(await cell(page, "Hire, Fir").getAttribute("aria-invalid")).toBe("true");

    await cell(page, "Hire, Fir").fill("80000");
    await cell(page, "Hire, Birch").fill("111000");
    await page.getByRole("button", { name: "Archive Cedar" }).press("Enter");
    expect(await page.locator(".grid").evaluate((grid) => grid.scrollLeft)).toBe(0);
    await planner.mutate("shipUpdate", { ...fleet.ships[1], weeklyCost: 122_000, capacityTeu: 8000 });
    await press(page, "Save");
    await shows(page, "Birch, Hire: yours is “111,000”, theirs is “122,000”.");
    await checkPage(page, "fleet");

    page.once("dialog", (dialog) => dialog.dismiss());
    await page.getByRole("link", { name: "Services" }).click();
    page.once("dialog", (dialog) => dialog.dismiss());
    const asked = page.waitForEvent("dialog");
    await page.evaluate(() => history.back());
    await asked;
    await until(async () => (await page.evaluate(() => location.pathname)) === `/fleets/${fleet.id}`);

    await press(page, "Keep mine");
    await press(page, "Save");
    await page.locator('[aria-label$=" speed, Fir"][aria-invalid="true"]').waitFor();
    expect(await shipsOf(planner, fleet, "weeklyCost")).toEqual(
      [1e5, 122_000, 1e5].map((weeklyCost) => ({ weeklyCost })),
    );
    await cell(page, "Lowest speed, Fir").fill("13");
    await press(page, "Save");
    await page.getByText(/rows? not saved/).waitFor({ state: "hidden" });
  });
  const ships = await shipsOf(planner, fleet, "name weeklyCost capacityTeu fuelCurve { alpha beta }");
  expect(ships).toMatchObject([
    { name: HTML_NAME },
    { name: "Birch", weeklyCost: 111_000, capacityTeu: 8000, fuelCurve: ship("").fuelCurve },
    { name: "Elm", weeklyCost: 91_234.5, fuelCurve: { alpha: expect.closeTo(50 / 16 ** 3, 6), beta: 3 } },
    { name: "Fir", weeklyCost: 80_000 },
  ]);
});

browserTest(
  "of 938 ships only those in view are drawn, the keyboard reaches the last, and a viewer can only read",
  async () => {
    const owner = await app.newUser();
    const fleet = await fleetOf(
      owner,
      Array.from({ length: 938 }, (_, k) => `Ship ${k + 1}`),
    );
    await app.visit({ as: await app.newMember(owner, "VIEWER"), path: `/fleets/${fleet.id}` }, async (page) => {
      await cell(page, "Name, Ship 1").focus();
      for (const key of ["Control+ArrowDown", "ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
      await page.locator('[aria-label="Hire, Ship 937"][readonly]:focus').waitFor();
      await cell(page, "Hire, Ship 930").waitFor();
      expect(await page.locator("tbody tr").count()).toBeLessThan(40);
      expect(await page.locator("main button:not(thead *)").allInnerTexts()).toEqual(["Copy all"]);
      await keys(page, "Control+Shift+ArrowUp", "Delete", "Control+d", "Control+x");
      await shows(page, "937 rows by 1 column selected");
      await cell(page, "Name, Ship 2").hover();
      await page.mouse.down();
      await page.mouse.move(340, 3000);
      await shows(page, "937 rows by 2 columns selected");
      await page.mouse.up();
      expect(await page.getByText("not saved").count()).toBe(0);
    });
  },
);

browserTest("a service is pasted in, and a call put into it needs the next leg's new distance", async () => {
  const planner = await app.newUser();
  await app.visit({ as: planner, path: "/services/new" }, async (page) => {
    await cell(page, "Name").fill(HTML_NAME);
    await press(page, "Add a call");
    await paste(page, "Singapore\t2,200\t20\tSat 22:00-04:00\t8\nColombo\t1600\t16\nShanghai\t3800\t24\t\t8\n");
    await press(page, "Save");
    await shows(page, "3 calls in 7,600 nautical miles, with 60 hours in port.");
    const id = pathOf(page).split("/").at(-1);
    const legsNow = async () =>
      (await read(planner, `route(id: "${id}") { legs { id from to distanceNm berthWindows { from to } } }`)).legs;
    const before = await legsNow();

    await press(page, "Insert above Colombo");
    await cell(page, "Port, New row").focus();
    await paste(page, "Port Klang\t200\t12");
    await press(page, "Save");
    await shows(page, "This leg is now from Port Klang to Colombo");
    await checkPage(page, "service");
    await cell(page, "Distance, Colombo").fill("1400");
    await press(page, "Save");
    await shows(page, "4 calls in 7,600 nautical miles");
    expect(await legsNow()).toMatchObject([
      { id: before[0].id, from: "Shanghai", to: "Singapore", berthWindows: [{ from: "SAT 22:00", to: "SUN 04:00" }] },
      { from: "Singapore", to: "Port Klang", distanceNm: 200 },
      { from: "Port Klang", to: "Colombo", distanceNm: 1400 },
      before[2],
    ]);

    await cell(page, "Port, Port Klang").fill("Port Kelang");
    await press(page, "Save");
    await shows(page, "save again if it is the same");
    const { id: renamedId } = (await legsNow())[1];
    await press(page, "Save");
    await page.getByText(/rows? not saved/).waitFor({ state: "hidden" });
    expect((await legsNow())[1]).toMatchObject({ id: renamedId, to: "Port Kelang" });

    await press(page, "Add a limit");
    await paste(page, "2\t3\t150");
    await press(page, "Save limits");
    await page.getByText(/rows? not saved/).waitFor({ state: "hidden" });
    await shows(page, "Singapore to Colombo");

    await page.getByRole("navigation").getByRole("link", { name: "Services" }).click();
    expect(await rowsOf(page, "Services")).toEqual([
      `${HTML_NAME} Shanghai – Singapore – Port Kelang – Colombo – Shanghai 7,600`,
    ]);
    await checkPage(page, "service-list");
    await page.getByRole("tab", { name: "Limits" }).click();
    await cell(page, `Most, ${HTML_NAME}`).fill("6");
    await cell(page, `First departure, ${HTML_NAME}`).fill("31 jan 2027 8:00");
    await press(page, "Save");
    await shows(page, "Saved 1 service");
    await checkPage(page, "services");
    expect(await read(planner, `route(id: "${id}") { maxShips firstDeparture transitLimits { maxHours } }`)).toEqual({
      maxShips: 6,
      firstDeparture: "2027-01-31T08:00:00+08:00",
      transitLimits: [{ maxHours: 150 }],
    });

    await page.getByRole("link", { name: `Open ${HTML_NAME}` }).click();
    await press(page, "Rename");
    await field(page, "Name").fill("Bay loop");
    await confirm(page, "Rename");
    await page.getByRole("heading", { name: "Bay loop" }).waitFor();
    await cell(page, "Port, Shanghai").focus();
    await keys(page, "Alt+ArrowUp", "Alt+ArrowUp", "Alt+ArrowDown", "Control+s");
    await shows(page, "This leg is now from Port Kelang to Shanghai");
    await keys(page, "Control+s");
    await page.getByText(/rows? not saved/).waitFor({ state: "hidden" });
    expect((await legsNow()).map(({ to }) => to)).toEqual(["Singapore", "Port Kelang", "Shanghai", "Colombo"]);
  });
});

browserTest("an import asks, previews and applies, and its layout answers for the next", async () => {
  const planner = await app.newUser();
  const fleet = await fleetOf(planner, ["Alder", HTML_NAME]);
  const hires = (hire) => fileOf("hires.csv", `Vessel,Hire,Flag\nAlder,${hire},Malta\n`);
  await app.visit({ as: planner, path: `/import?fleet=${fleet.id}` }, async (page) => {
    await page.getByLabel("Drop spreadsheets").setInputFiles(hires(17000));
    await shows(page, "Needs an answer");
    await checkPage(page, "import-question");
    await page.getByRole("button", { name: /da(y|ily)/i }).click();
    await shows(page, "This will change 1 ship.");
    expect(await rowsOf(page, "Changes")).toEqual(["Alder Ship changed Hire (a week): 100,000 → 119,000"]);
    expect(await rowsOf(page, "Not used in hires.csv")).toEqual([expect.stringContaining("Flag")]);
    await shows(page, "Hire is given per day");
    await checkPage(page, "import");
    expect((await shipsOf(planner, fleet, "weeklyCost"))[0].weeklyCost).toBe(100_000);

    await press(page, "Save layout");
    await cell(page, "Name").fill("Chartering desk");
    await page.keyboard.press("Enter");
    await shows(page, "Saved the layout");
    await settled(page);
    await press(page, "Apply");
    await shows(page, "The import changed 1 ship.");

    await page.reload();
    await page.getByLabel("Saved layout").selectOption("Chartering desk");
    await page.getByLabel("Drop spreadsheets").setInputFiles(hires(18000));
    expect(await rowsOf(page, "Changes")).toEqual(["Alder Ship changed Hire (a week): 119,000 → 126,000"]);

    await press(page, "Correct the reading");
    await cell(page, "Field").selectOption("ships.weeklyCost");
    await page.getByLabel("Unit, such as").fill("per week");
    await page.keyboard.press("Enter");
    await shows(page, "119,000 → 18,000");

    page.once("dialog", (dialog) => dialog.accept());
    await press(page, "Delete layout");
    await shows(page, "Deleted the layout");
    expect((await read(planner, "layouts { totalCount }")).totalCount).toBe(0);
  });
});

browserTest(
  "a weekly fleet list keeps fitted curves, names missing ships, and brings dockings and scrubbers",
  async () => {
    const planner = await app.newUser();
    const fleet = await fleetOf(planner, ["Alder", "Birch", HTML_NAME]);
    await planner.mutate("shipUpdate", {
      ...fleet.ships[0],
      fuelCurve: { alpha: 0.01, beta: 3, source: "NOON_REPORTS" },
    });
    const list = [
      "Vessel,Design speed,Consumption (t/day),Scrubber,Drydock from,Drydock to,Summer mark",
      "Alder,18,62,N,,,12",
      "Birch,18,70,Y,2026-12-15,2027-02-10,13",
    ];
    await app.visit({ as: planner, path: `/import?fleet=${fleet.id}` }, async (page) => {
      await page.getByLabel("Drop spreadsheets").setInputFiles(fileOf("fleet.csv", list.join("\n")));
      await page.getByLabel("The fuel that they burn").fill("HSFO 380");
      await checkPage(page, "import-scrubber");
      await press(page, "Answer");
      await shows(page, "The curves from noon reports are kept for 1 ship");
      await page.getByRole("button", { name: /^Ships are unavailable from/ }).click();
      await shows(page, "15 Dec 2026 to 10 Feb 2027");
      await shows(page, "The files lack 1 ship of this fleet, which plans can still use");
      await shows(page, "This will change 1 ship.");

      await press(page, "Correct the reading");
      await cell(page, "What to change").selectOption("A field is in another column");
      await cell(page, "Field").selectOption("ships.draftMetres");
      await cell(page, "Header or letter").fill("Summer mark");
      await page.keyboard.press("Enter");
      await page.getByLabel("Use the files' consumption").check();
      await shows(page, "Burns at 18 knots (tonnes a day): 58.3 → 62.0");
      await page.getByLabel("This is the whole fleet").check();
      await shows(page, "This will change 2 ships, and archive 1 ship.");
      await checkPage(page, "import-weekly");
      await page.getByLabel("Use the files' consumption").uncheck();
      await page.getByText("58.3 → 62.0").waitFor({ state: "hidden" });
      await settled(page);
      await press(page, "Apply");
      await shows(page, "The import changed 2 ships, and archived 1 ship.");
    });
    expect(await shipsOf(planner, fleet, "draftMetres seaFuel unavailable { to } fuelCurve { source }")).toMatchObject([
      { draftMetres: 12, fuelCurve: { source: "NOON_REPORTS" } },
      { draftMetres: 13, seaFuel: "HSFO 380", unavailable: [{ to: "2027-02-10" }] },
    ]);
  },
);

browserTest(
  "ships and a rotation with a bunker price make a scenario, and workbooks need no special sheet names",
  async () => {
    await app.visit({ as: await app.newUser(), path: "/import" }, async (page) => {
      await dragOnto(page.getByText("Drop spreadsheets here"), ["examples/ships.csv", "examples/legs.csv"]);
      await shows(page, /This will add .*1 service/);
      await page.getByLabel("Drop spreadsheets").setInputFiles(fileOf("settings.csv", "Year\n2027\n"));
      await shows(page, "The prices and settings will not be stored");
      await page.getByLabel("Bunker price").fill("600");
      await shows(page, /This will add .*1 service.*1 scenario/);
      await checkPage(page, "import-new");
      await press(page, "Apply");
      await page.locator(":focus").getByRole("link", { name: "Open the scenario" }).waitFor();
      await checkPage(page, "import-done");

      const workbook = new ExcelJS.Workbook();
      const drop = async () =>
        page.getByLabel("Drop spreadsheets").setInputFiles(fileOf("list.xlsx", await workbook.xlsx.writeBuffer()));
      workbook.addWorksheet("Sheet1").addRows([
        ["Vessel", "Hire (USD/day)", "Min speed", "Max speed", "alpha", "beta"],
        ["Alder", 17000, 10, 22, 0.01, 3],
      ]);
      await drop();
      await shows(page, "This will add 1 fleet and 1 ship.");
      await shows(page, "Update Imported fleet instead");

      await press(page, "Remove list.xlsx");
      workbook.addWorksheet("Sheet2").addRow(["Remarks"]);
      await drop();
      await shows(page, "say above what the file holds");
      await press(page, "Correct the reading");
      await cell(page, "What to change").selectOption("The ships are on a certain sheet");
      await cell(page, "Its name").fill("Sheet1");
      await page.keyboard.press("Enter");
      await shows(page, "This will add 1 fleet and 1 ship.");
    });
  },
);

browserTest(
  "noon reports show their curve and dropped rows, and change the ship only once it is accepted",
  async () => {
    const planner = await app.newUser();
    const fleet = await fleetOf(planner, ["Example Star"]);
    const source = async () => (await shipsOf(planner, fleet, "fuelCurve { source }"))[0].fuelCurve.source;

    await app.visit({ as: planner, path: "/import?tab=noon" }, async (page) => {
      await page.getByLabel("Drop noon reports").setInputFiles("examples/noon-reports.csv");
      await press(page, "Store and see the curves");
      expect(await rowsOf(page, "Dropped reports")).toContain(
        "noon-reports.csv, row 22 a speed of 179.8 knots is outside 3 to 40",
      );
      await page.locator(".chart svg circle").first().waitFor();
      await checkPage(page, "noon");
      expect(await source()).toBeNull();
      await press(page, "Accept this curve");
      await until(async () => (await source()) === "NOON_REPORTS");

      await page.goto(new URL(`/ships/${fleet.ships[0].id}`, page.url()).href);
      await shows(page, "The fitted curve is in use");
      await checkPage(page, "ship");
      const used = await textOf(page.locator(".stat", { hasText: "Reports used" }).locator(".stat-value"));
      expect(await page.locator(".chart svg circle").count()).toBe(Number(used));
    });

    const viewer = await app.newMember(planner, "VIEWER");
    await app.visit({ as: viewer, path: `/ships/${fleet.ships[0].id}` }, async (page) => {
      expect(await rowsOf(page, "Dropped reports")).toContain(
        "noon-reports.csv, row 22 a speed of 179.8 knots is outside 3 to 40",
      );
      expect(await page.locator("main button").count()).toBe(0);
    });
  },
);
