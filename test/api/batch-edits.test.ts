import { readFileSync } from "node:fs";
import { places, useService } from "../support/service.js";

const service = useService();
const fuelCurve = { alpha: 0.01, beta: 3 };
const ship = (name, more) => ({ name, weeklyCost: 1e5, minSpeedKnots: 10, maxSpeedKnots: 24, fuelCurve, ...more });
const legs = [..."AB"].map((from, k) => ({ from, to: "BA"[k], distanceNm: 900, berthHours: 20 }));

const newFleet = async (ships) =>
  (await service.api.mutate("fleetCreate", { name: "Fleet", ships }, "fleet { id ships { id version } }")).fleet;
const newRoute = async (name, more) =>
  (await service.api.mutate("routeCreate", { name, legs, ...more }, "route { id version }")).route;
const changesOf = async ({ id }) =>
  (await service.api.query(`{ auditLog(recordId: "${id}", first: 1) { nodes { changes { field from to } } } }`))
    .auditLog.nodes[0].changes;

test("ships swap names, change, are archived and added in one mutation, and each has its audit entry", async () => {
  const route = await newRoute("Loop");
  const unavailable = [{ from: "2027-03-01", to: "2027-03-21" }];
  const kept = { capacityTeu: 8000, unavailable, currentRouteId: route.id };
  const fleet = await newFleet([ship("Ash", kept), ship("Elm", kept), ship("Fir"), ship("Oak")]);
  const [ash, elm, fir] = fleet.ships;
  await service.api.mutate("routeArchive", { id: route.id });
  const emptied = { capacityTeu: null, unavailable: null, currentRouteId: null };
  const { ships } = await service.api.mutate(
    "fleetEditShips",
    {
      fleetId: fleet.id,
      update: [
        { ...ash, name: "Elm", weeklyCost: 0.1 + 0.2 },
        { ...elm, name: "Ash", ...emptied, fuelCurve: { designSpeedKnots: 10, designTonnesPerDay: 20 } },
        { ...fir, name: "Old fir" },
      ],
      archive: [fir],
      create: [ship("Fir")],
    },
    "ships { name version weeklyCost capacityTeu archivedAt unavailable { from to } currentRoute { id } fuelCurve { alpha } }",
  );
  expect(ships).toMatchObject([
    { name: "Elm", version: 2, weeklyCost: 0.1 + 0.2, capacityTeu: 8000, unavailable, currentRoute: { id: route.id } },
    { name: "Ash", capacityTeu: null, unavailable: null, currentRoute: null, fuelCurve: { alpha: 0.02 } },
    { name: "Old fir", version: 2, archivedAt: expect.any(String) },
    { name: "Fir", version: 1, archivedAt: null },
  ]);
  expect((await changesOf(ash)).sort((a, b) => a.field.localeCompare(b.field))).toEqual([
    { field: "name", from: "Ash", to: "Elm" },
    { field: "weeklyCost", from: 1e5, to: 0.1 + 0.2 },
  ]);
});

test("every wrong row is reported at its place, and nothing is stored", async () => {
  const fleet = await newFleet(["Ash", "Elm", "Fir"].map((name) => ship(name)));
  const [ash, elm, fir] = fleet.ships;
  const [stranger] = (await newFleet([ship("Oak")])).ships;
  const edit = async (input) => places(await service.api.attempt("fleetEditShips", { fleetId: fleet.id, ...input }));
  const before = await service.snapshot();
  expect(
    await edit({
      update: [
        { ...ash, weeklyCost: 1 },
        { ...elm, name: "Ash" },
        { ...fir, weeklyCost: -1 },
      ],
      create: [ship("Yew"), ship("Yew")],
    }),
  ).toEqual(["create.1.name DUPLICATE", "update.1.name DUPLICATE", "update.2.weeklyCost OUT_OF_RANGE"]);
  expect(
    await edit({ update: [ash, { ...elm, version: 7 }, stranger, ash], archive: [{ ...fir, version: 7 }] }),
  ).toEqual([
    "archive.0.version CONFLICT",
    "update.1.version CONFLICT",
    "update.2.id NOT_FOUND",
    "update.3.id DUPLICATE",
  ]);
  expect(await service.snapshot()).toEqual(before);
});

test("of two edits from the same versions, one is stored whole and the other not at all", async () => {
  const { id: fleetId, ships } = await newFleet([ship("Ash"), ship("Elm")]);
  const edit = (weeklyCost, some) =>
    service.api.attempt("fleetEditShips", { fleetId, update: some.map((read) => ({ ...read, weeklyCost })) });
  const refused = (await Promise.all([edit(1, ships), edit(2, ships.toReversed())])).map(places);
  expect(refused.flat()).toEqual(["update.0.version CONFLICT", "update.1.version CONFLICT"]);
  const weeklyCost = refused[0].length === 0 ? 1 : 2;
  const { fleet } = await service.api.query(`{ fleet(id: "${fleetId}") { ships { weeklyCost } } }`);
  expect(fleet.ships).toEqual([{ weeklyCost }, { weeklyCost }]);
});

test("a scenario's routes swap names and keep their limits, and one wrong route stops them all", async () => {
  const transitLimits = [{ fromLeg: 1, toLeg: 1, maxHours: 90 }];
  const [east, west] = [await newRoute("East", { transitLimits }), await newRoute("West")];
  const { id: fleetId } = await newFleet([ship("Ash")]);
  const scenario = { name: "Both", bunkerPricePerTonne: 600, fleetId, routeIds: [east.id, west.id] };
  await service.api.mutate("scenarioCreate", scenario);
  const edit = (ofEast, ofWest, more) =>
    service.api.attempt(
      "routesEdit",
      {
        update: [
          { ...east, ...ofEast },
          { ...west, ...ofWest },
        ],
        ...more,
      },
      "routes { name version archivedAt transitLimits { fromLeg toLeg maxHours } }",
    );
  const before = await service.snapshot();
  expect(places(await edit({ maxShips: 4 }, { maxShips: 0 }))).toEqual(["update.1.maxShips OUT_OF_RANGE"]);
  expect(places(await edit({ maxShips: 4 }, { version: 7 }))).toEqual(["update.1.version CONFLICT"]);
  expect(places(await edit({ maxShips: 4 }, { name: "East" }))).toEqual(["update.1.name DUPLICATE"]);
  expect(await service.snapshot()).toEqual(before);

  expect((await edit({ name: "West" }, { name: "East" }, { archive: [west] })).routes).toEqual([
    { name: "West", version: 2, archivedAt: null, transitLimits },
    { name: "East", version: 2, archivedAt: expect.any(String), transitLimits: null },
  ]);
  expect(await changesOf(east)).toEqual([{ field: "name", from: "East", to: "West" }]);
});

test("the fit that can be read is the one that a planner previews", async () => {
  const { id: fleetId, ships } = await newFleet([ship("Example Star")]);
  const FIT = "curve { alpha beta sampleSize } dropped { file row reason }";
  const read = async () => (await service.api.query(`{ it: noonReportsFit(shipId: "${ships[0].id}") { ${FIT} } }`)).it;
  expect(await read()).toEqual({ curve: null, dropped: [] });
  const file = { name: "noon.csv", text: readFileSync("examples/noon-reports.csv", "utf8") };
  await service.api.mutate("noonReportsImport", { fleetId, file });
  const { version } = (await service.api.query(`{ ship(id: "${ships[0].id}") { version } }`)).ship;
  const { curve, dropped } = await service.api.mutate("shipFitCurves", { ...ships[0], version, preview: true }, FIT);
  expect(dropped).not.toEqual([]);
  expect(await read()).toEqual({ curve, dropped });
});
