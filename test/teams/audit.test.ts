import { paper } from "../support/scenarios.js";
import { useService } from "../support/service.js";

const service = useService();
const log = async (api, recordId) =>
  (
    await api.query(
      "query($recordId: ID) { auditLog(recordId: $recordId, first: 200) { nodes { actor { id } action recordType recordName changes { field from to } } } }",
      { recordId },
    )
  ).auditLog.nodes;

test("says who changed what, from what, to what", async () => {
  const [owner, planner] = [await service.newUser(), await service.newUser()];
  await owner.mutate("teamMemberSet", { userId: planner.userId, role: "PLANNER" });
  expect((await log(owner))[0].changes).toEqual([{ field: `members.${planner.userId}`, from: null, to: "PLANNER" }]);

  const { id, fleet, routes } = await owner.import(paper());
  const [ship, leg] = [fleet.ships[0].id, routes[0].legs[0].id];
  await planner.mutate("shipUpdate", {
    id: ship,
    version: 1,
    weeklyCost: 0.1 + 0.2,
    fuelCurve: { alpha: 0.0056, beta: 3 },
    removeLegFuelCurves: [leg],
  });
  const [changed, created] = await log(owner, ship);
  expect(created).toMatchObject({
    action: "CREATE",
    actor: { id: owner.userId },
    changes: expect.arrayContaining([{ field: "weeklyCost", from: null, to: 125400 }]),
  });
  expect(changed).toMatchObject({
    action: "UPDATE",
    actor: { id: planner.userId },
    recordType: "SHIP",
    recordName: "Ship 1",
  });
  expect(changed.changes.toSorted((a, b) => a.field.localeCompare(b.field))).toEqual([
    { field: "fuelCurve.beta", from: 3.0991, to: 3 },
    { field: `legFuelCurves.${leg}`, from: { alpha: 0.0055, beta: 3.326 }, to: null },
    { field: "weeklyCost", from: 125400, to: 0.1 + 0.2 },
  ]);

  await planner.mutate("routeUpdate", {
    id: routes[0].id,
    version: 1,
    legs: paper().routes[0].legs.with(2, { ...paper().routes[0].legs[2], berthHours: 30 }),
  });
  expect((await log(owner))[0].changes).toEqual([{ field: "legs.3.berthHours", from: 23, to: 30 }]);
  await planner.mutate("scenarioUpdate", { id, version: 1, excludedShipIds: [ship] });
  expect((await log(owner))[0].changes).toEqual([{ field: "excludedShipIds", from: null, to: [ship] }]);
  await planner.mutate("scenarioArchive", { id });
  expect((await log(owner))[0].changes).toMatchObject([{ field: "archivedAt", from: null }]);
});

test("an updating import logs only what it changed, and a refused change nothing", async () => {
  const api = await service.newUser();
  const { fleet, routes } = await api.import(paper());
  const count = (await log(api)).length;
  await api.attempt("shipUpdate", { id: fleet.ships[0].id, version: 1, weeklyCost: -1 });
  const document = paper();
  document.ships[3].legFuelCurves[0].beta = 3;
  await api.import(document, {
    updateFleet: { id: fleet.id, version: 1 },
    updateRoutes: [{ id: routes[0].id, version: 1 }],
  });
  const added = (await log(api)).slice(0, -count);
  expect(added.map(({ recordType }) => recordType).sort()).toEqual(["SCENARIO", "SHIP"]);
  expect(added.find(({ recordType }) => recordType === "SHIP").changes).toEqual([
    { field: `legFuelCurves.${routes[0].legs[0].id}.beta`, from: 3.1578, to: 3 },
  ]);
});

test("keys are logged without their secrets", async () => {
  const api = await service.newUser();
  await api.mutate("serviceKeyCreate", { name: "Feed" });
  await api.mutate("apiKeyCreate", { name: "Laptop" });
  expect((await log(api)).filter(({ recordType }) => recordType === "API_KEY")).toMatchObject([{ recordName: "Feed" }]);
  expect(
    (await service.api.query("{ serverAuditLog(first: 1) { nodes { recordName } } }")).serverAuditLog.nodes,
  ).toEqual([{ recordName: "Laptop" }]);
  expect(await service.sql("SELECT FROM audit_entries, api_keys WHERE strpos(changes, hash) > 0")).toEqual([]);
});
