import { convert, refusal } from "../support/tables.js";

const lines = (...rows) => rows.join("\n");
const fleet = (headers, ...cells) =>
  lines(
    `Vessel,Daily hire,Speed range,alpha,beta,${headers}`,
    ...cells.map((text, k) => `S${k + 1},15000,10-22,0.01,3,${text}`),
  );
const alone = (ships, answers, assembly) => convert({ ships, legs: null }, { answers }, { partial: true, ...assembly });
const DOCKING = { from: "2026-12-15", to: "2027-02-10" };

describe("days in dock", () => {
  const columns = [
    { field: "unavailableFrom", header: "DD from" },
    { field: "unavailableTo", header: "DD to" },
  ];

  test.each([
    "Drydock from,Drydock to",
    "Dry dock start,Dry dock end",
    "DD in,DD out",
    "Off-hire from,Until",
    "Docking start date,Docking end date",
    "Unavailable from,Unavailable to",
  ])("under %s are asked about, and read once that is answered", async (headers) => {
    const ships = fleet(headers, "15 Dec 2026,10 Feb 2027", ",");
    const asked = await alone(ships);
    expect(asked.scenario.ships[0].unavailable).toBeUndefined();
    expect(asked.account.questions).toMatchObject([{ blocking: false, answers: [{}, { assumed: true }] }]);
    const [read, left] = await Promise.all(
      asked.account.questions[0].answers.map(({ options }) => alone(ships, options)),
    );
    expect(read.scenario.ships.map(({ unavailable }) => unavailable)).toEqual([[DOCKING], undefined]);
    expect(left.scenario).toEqual(asked.scenario);
    expect([...read.account.questions, ...left.account.questions]).toEqual([]);
  });

  test("in one column are pointed out, and a past docking is not", async () => {
    const { account } = await alone(fleet("Next drydock,Last drydock", "2027-03-01,2022-03-01"));
    expect(account.questions).toMatchObject([{ text: expect.stringMatching(/^"Next drydock" is not read/) }]);
  });

  test.each([
    ["2026-12-15,", /row 2, column G \("DD to"\).*both a first and a last day/],
    ["2027-02-10,2026-12-15", /row 2, column [FG]/],
  ])("%s are refused at their cell", async (cells, message) =>
    expect((await refusal(alone(fleet("DD from,DD to", cells), { columns }))).message).toMatch(message),
  );

  test("replace only the stored periods that they overlap", async () => {
    const later = { from: "2027-06-01", to: "2027-06-09" };
    const ships = fleet("DD from,DD to", "2026-12-15,2027-02-10", ",");
    const unavailable = [{ from: "2026-12-01", to: "2027-01-20" }, later];
    const stored = (await alone(ships)).scenario.ships.map((ship) => ({ ...ship, unavailable }));
    const { scenario, notes } = await alone(ships, { columns }, { stored: { ships: stored, routes: [] } });
    expect(scenario.ships.map((ship) => ship.unavailable)).toEqual([[later, DOCKING], unavailable]);
    expect(notes.join()).toContain('"S1" stays unavailable 2027-06-01 to 2027-06-09');
  });
});

test("a scrubber's fuel can be named without a table of fuels, and a column that is left out says why", async () => {
  const ships = fleet("Scrubber", "Y", "N");
  const [without, usual] = (await refusal(alone(ships))).account.questions[0].answers;
  expect((await alone(ships, usual.options)).scenario.ships.map(({ seaFuel }) => seaFuel)).toEqual(["HSFO", undefined]);
  expect((await alone(ships, without.options)).account.tables[0].unused).toMatchObject([
    { text: "Scrubber", reason: "ON_REQUEST", message: "it is left out, as was asked" },
  ]);
  const { account } = await alone(fleet("Draft,Mark", "12,13"), {
    columns: [{ field: "draftMetres", header: "Mark" }],
  });
  expect(account.tables[0].unused).toMatchObject([{ message: 'column G ("Mark") was chosen in its place' }]);
});

describe("time zones that are named after places", () => {
  const rotation = (...zones) =>
    lines(
      "Port,Time zone,Berth window,Stay,Distance to next",
      ...zones.map((zone, k) => `P${k},${zone},Mon 06:00-18:00,20,900`),
    );
  const offsets = async (legs, answers) =>
    (await convert({ legs }, { answers })).scenario.routes[0].legs.map(({ utcOffsetHours }) => utcOffsetHours);

  test("are read if their clocks never change", async () =>
    expect(await offsets(rotation("Asia/Singapore", "Asia/Kolkata"))).toEqual([5.5, 8]));

  test("otherwise get one question, whose answers hold for both hemispheres", async () => {
    const legs = rotation("Asia/Singapore", "Europe/Berlin", "America/New_York", "Australia/Sydney");
    const { problems, account } = await refusal(convert({ legs }));
    expect(problems).toHaveLength(1);
    const [january, july] = account.questions.find(({ blocking }) => blocking).answers;
    expect(await offsets(legs, january.options)).toEqual([1, -5, 11, 8]);
    expect(await offsets(legs, july.options)).toEqual([2, -4, 10, 8]);
  });

  test("are refused in the order of their rows if they are unknown", async () => {
    const { problems } = await refusal(convert({ legs: rotation("Europe/Atlantis", "CST", "IST") }));
    expect(problems.map(({ message }) => /row (\d)/.exec(message)[1])).toEqual(["2", "3", "4"]);
  });
});
