import { places, useService } from "../support/service.js";

const service = useService();
const ship = (name, more = {}) => ({
  name,
  weeklyCost: 1e5,
  minSpeedKnots: 10,
  maxSpeedKnots: 24,
  fuelCurve: { alpha: 0.01, beta: 3 },
  ...more,
});
const loop = (ports) =>
  [...ports].map((from, i) => ({ from, to: ports[(i + 1) % ports.length], distanceNm: 900, berthHours: 20 }));
const ROUTE = "route { id version minShips legs { id number from to } }";
const SHIP =
  "ship { id name version weeklyCost idleTonnesPerDay fuelCurve { alpha beta } legFuelCurves { alpha leg { number from to } } }";
const newRoute = async (ports, more = {}) =>
  (await service.api.mutate("routeCreate", { name: ports, legs: loop(ports), ...more }, ROUTE)).route;
const newFleet = async (ships) =>
  (await service.api.mutate("fleetCreate", { name: "Fleet", ships }, "fleet { id ships { id } }")).fleet;

test("a ship is added, changed field by field, archived and restored", async () => {
  const [fleet, { legs }] = [await newFleet([ship("A")]), await newRoute("XYZ")];
  const legFuelCurves = legs.slice(0, 2).map(({ id }) => ({ legId: id, alpha: 0.02, beta: 3 }));
  const { id } = (
    await service.api.mutate(
      "shipCreate",
      { fleetId: fleet.id, ship: ship("B", { idleTonnesPerDay: 4, legFuelCurves }) },
      SHIP,
    )
  ).ship;
  const change = {
    id,
    version: 1,
    idleTonnesPerDay: null,
    fuelCurve: { alpha: 0.5, beta: 2 },
    removeLegFuelCurves: [legs[0].id],
    legFuelCurves: [{ legId: legs[2].id, alpha: 0.03, beta: 3 }],
  };
  expect((await service.api.mutate("shipUpdate", change, SHIP)).ship).toMatchObject({
    name: "B",
    version: 2,
    weeklyCost: 1e5,
    idleTonnesPerDay: null,
    fuelCurve: { alpha: 0.5, beta: 2 },
    legFuelCurves: [
      { alpha: 0.02, leg: { number: 2 } },
      { alpha: 0.03, leg: { number: 3 } },
    ],
  });
  const names = async () =>
    (
      await service.api.query("query($id: ID!) { fleet(id: $id) { ships { name } } }", { id: fleet.id })
    ).fleet.ships.map(({ name }) => name);
  await service.api.mutate("shipArchive", { id });
  expect(await names()).toEqual(["A"]);
  expect(
    (await service.api.attempt("shipCreate", { fleetId: fleet.id, ship: ship("B") })).userErrors[0].message,
  ).toContain("an archived ship");
  await service.api.mutate("shipRestore", { id });
  expect(await names()).toEqual(["A", "B"]);
});

test("leg curves follow their legs through changes to the rotation", async () => {
  const route = await newRoute("ABC", { minShips: 2 });
  const { ships } = await newFleet([
    ship("S", { legFuelCurves: route.legs.map(({ id }, i) => ({ legId: id, alpha: i + 1, beta: 3 })) }),
  ]);
  const curves = async () =>
    (
      await service.api.query(`query($id: ID!) { ${SHIP.replace("ship", "ship(id: $id)")} }`, { id: ships[0].id })
    ).ship.legFuelCurves.map(({ alpha, leg }) => `${leg.number} ${leg.from}${leg.to} ${alpha}`);
  const update = async (version, change) =>
    (await service.api.mutate("routeUpdate", { id: route.id, version, ...change }, ROUTE)).route;

  expect((await update(1, { legs: loop("BCDA") })).minShips).toBe(2);
  expect(await curves()).toEqual(["1 BC 2", "4 AB 1"]);
  await update(2, { legs: loop("CAB") });
  expect(await curves()).toEqual(["1 CA 3", "2 AB 1", "3 BC 2"]);
  await update(3, { legs: loop("aBC").map((leg, i) => ({ ...leg, id: route.legs[i].id })) });
  expect((await update(4, { minShips: null })).minShips).toBeNull();
  expect(await curves()).toEqual(["1 aB 1", "2 BC 2", "3 Ca 3"]);
});

test("a loop that sails between two ports twice keeps each leg's curve when it starts elsewhere", async () => {
  const route = await newRoute("ABCABD");
  const { legs } = (await service.api.mutate("routeUpdate", { id: route.id, version: 1, legs: loop("ABDABC") }, ROUTE))
    .route;
  expect(legs.map(({ id }) => id)).toEqual([3, 4, 5, 0, 1, 2].map((i) => route.legs[i].id));
});

test("bad typed input gives all its errors at once, and stores nothing", async () => {
  const [fleet, route] = [await newFleet([ship("A"), ship("B")]), await newRoute("AB")];
  const before = await service.snapshot();
  const errors = async (name, input) => places(await service.api.attempt(name, input));
  const legFuelCurves = [{ legId: "no\u0000leg", alpha: 1, beta: 0.5 }];

  expect(
    await errors("fleetCreate", {
      name: "a\u0000",
      ships: [ship("A"), ship("A", { minSpeedKnots: 30, legFuelCurves })],
    }),
  ).toEqual([
    "name INVALID",
    "ships.1.legFuelCurves.0.beta OUT_OF_RANGE",
    "ships.1.legFuelCurves.0.legId NOT_FOUND",
    "ships.1.minSpeedKnots OUT_OF_RANGE",
    "ships.1.name DUPLICATE",
  ]);
  expect(await errors("shipCreate", { fleetId: fleet.id, ship: ship("A", { weeklyCost: -1 }) })).toEqual([
    "ship.name DUPLICATE",
    "ship.weeklyCost OUT_OF_RANGE",
  ]);
  expect(
    await errors("shipUpdate", { id: fleet.ships[0].id, version: 1, name: "B", maxSpeedKnots: 9, weeklyCost: null }),
  ).toEqual(["minSpeedKnots OUT_OF_RANGE", "name DUPLICATE", "weeklyCost REQUIRED"]);
  const legs = [{ ...loop("ABC")[0], distanceNm: -1, id: fleet.id }, loop("ABC")[1]];
  const expected = [
    "legs.0.distanceNm OUT_OF_RANGE",
    "legs.0.id NOT_FOUND",
    "legs.1.to OPEN_LOOP",
    "minShips OUT_OF_RANGE",
  ];
  expect(await errors("routeCreate", { name: "R", legs, minShips: 3, maxShips: 2 })).toEqual(expected);
  expect(await errors("routeUpdate", { id: route.id, version: 1, legs, minShips: 3, maxShips: 2 })).toEqual(expected);
  expect(await service.snapshot()).toEqual(before);
});

test("of planners who edit one version at once, one wins and the rest get a conflict", async () => {
  const { ships } = await newFleet([ship("A")]);
  const results = await Promise.all(
    [1, 2, 3, 4, 5].map((weeklyCost) => service.api.attempt("shipUpdate", { id: ships[0].id, version: 1, weeklyCost })),
  );
  expect(results.flatMap(places)).toEqual(Array(4).fill("version CONFLICT"));
});

test("a route cannot take the name of another in one of its scenarios", async () => {
  const [fleet, one, other] = [await newFleet([ship("A")]), await newRoute("AB"), await newRoute("CD")];
  await service.api.mutate("scenarioCreate", {
    name: "Both",
    bunkerPricePerTonne: 1,
    fleetId: fleet.id,
    routeIds: [one.id, other.id],
  });
  expect(places(await service.api.attempt("routeUpdate", { id: other.id, version: 1, name: "AB" }))).toEqual([
    "name DUPLICATE",
  ]);
});

test("lists page from newest to oldest without gaps", async () => {
  const api = await service.newUser();
  for (const name of "abcde") await api.mutate("fleetCreate", { name });
  const names = [];
  for (let page = { pageInfo: { hasNextPage: true, endCursor: null } }; page.pageInfo.hasNextPage;) {
    page = (
      await api.query(
        "query($after: String) { fleets(first: 2, after: $after) { nodes { name } pageInfo { hasNextPage endCursor } } }",
        { after: page.pageInfo.endCursor },
      )
    ).fleets;
    names.push(page.nodes.map(({ name }) => name).join(""));
  }
  expect(names).toEqual(["ed", "cb", "a"]);
  for (const args of ['after: "nonsense"', "first: 201", "first: -1"])
    expect((await api.request(`{ fleets(${args}) { nodes { id } } }`)).errors[0].extensions.code).toBe(
      "BAD_USER_INPUT",
    );
});
