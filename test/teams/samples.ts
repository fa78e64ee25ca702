// A working call of every root field, with every id that it can take. The schema walk fails for a field that has none.
import { paper } from "../support/scenarios.js";

const NOON_FILE = { name: "noon.csv", text: "speed,fuel\n16,45" };

/** Gives a team one of everything, with `mark` in all its names, and returns their ids. */
export async function furnish(api, mark) {
  const document = JSON.parse(
    JSON.stringify(paper({ name: mark }))
      .replaceAll("Ship ", `${mark} `)
      .replaceAll("Asia-Red Sea", `${mark} route`),
  );
  document.ships[2].currentRoute = document.routes[0].name;
  const scenario = await api.import(document);
  const run = await api.solve(scenario.id, { name: mark, tags: [mark] });
  await api.ended(run);
  const adopted = await api.mutate("runAdopt", { id: run }, "run { adoption { id } }");
  await api.mutate("apiKeyCreate", { name: mark });
  const { key } = await api.mutate("serviceKeyCreate", { name: mark }, "key { id user { id } }");
  const { biLogin } = await api.mutate("biLoginCreate", { name: mark }, "biLogin { id }");
  const { layout } = await api.mutate("layoutCreate", { name: mark, options: { sheet: mark } }, "layout { id }");
  const { invitation, code } = await api.mutate("invitationCreate", { name: mark }, "invitation { id } code");
  const { fleet, routes } = scenario;
  await api.mutate("noonReportsImport", {
    fleetId: fleet.id,
    shipId: fleet.ships[0].id,
    file: { ...NOON_FILE, text: `speed,fuel,from\n15,40,${mark}` },
  });
  const branch = (await api.mutate("scenarioDuplicate", { id: scenario.id }, "scenario { id }")).scenario.id;
  await api.mutate("scenarioOverrideShip", {
    id: branch,
    version: 1,
    shipId: fleet.ships[0].id,
    fields: { weeklyCost: 1 },
  });
  await api.mutate("scenarioOverrideRoute", { id: branch, version: 2, routeId: routes[0].id, fields: { minShips: 1 } });
  await api.mutate("scenarioOverrideLeg", {
    id: branch,
    version: 3,
    legId: routes[0].legs[0].id,
    fields: { portFee: 1 },
  });
  const ids = {
    team: api.teamId,
    fleet: fleet.id,
    ship: fleet.ships[0].id,
    spareShip: fleet.ships[1].id,
    route: routes[0].id,
    leg: routes[0].legs[0].id,
    scenario: scenario.id,
    branch,
    layout: layout.id,
    invitation: invitation.id,
    run,
    adoption: adopted.run.adoption.id,
  };
  return { document, code, ids: { ...ids, key: key.id, service: key.user.id, user: api.userId, biLogin: biLogin.id } };
}

export function samples({ document, code, ids }) {
  const { team: teamId, fleet, ship, route, leg, scenario, run } = ids;
  const curve = { alpha: 0.01, beta: 3 };
  const legFuelCurves = [{ legId: leg, ...curve }];
  const newShip = {
    name: "New",
    weeklyCost: 1,
    minSpeedKnots: 10,
    maxSpeedKnots: 20,
    fuelCurve: curve,
    legFuelCurves,
    currentRouteId: route,
  };
  const legs = [{ from: "A", to: "A", distanceNm: 100, berthHours: 1 }];
  const { from, to } = document.routes[0].legs[0];
  const shuttle = [
    { id: leg, callOf: leg },
    { from: to, to: from, distanceNm: 100 },
  ];
  const parts = {
    fleetId: fleet,
    routeIds: [route],
    excludedShipIds: [ids.spareShip],
    pins: [{ shipId: ship, routeId: route }],
    bars: [{ shipId: ids.spareShip, routeId: route }],
  };
  const archiving = Object.entries({ fleet, ship, route, scenario }).flatMap(([kind, id]) => [
    [`${kind}Archive`, { id }],
    [`${kind}Restore`, { id }],
  ]);
  const mutations = {
    ...Object.fromEntries(archiving),
    teamCreate: { name: "New" },
    teamUpdate: { id: teamId, name: "New" },
    teamMemberSet: { teamId, userId: ids.service, role: "PLANNER" },
    teamMemberRemove: { teamId, userId: ids.service },
    teamSetDefault: { id: teamId },
    userCreate: { teamId, name: "New", email: `${run}@example.com` },
    userLink: { userId: ids.user, duplicateId: ids.user },
    invitationCreate: { teamId, name: "New" },
    invitationRevoke: { id: ids.invitation },
    invitationAccept: { code },
    apiKeyCreate: { name: "New", userId: ids.user },
    serviceKeyCreate: { teamId, name: "New" },
    apiKeyRevoke: { id: ids.key },
    biLoginCreate: { teamId },
    biLoginRevoke: { id: ids.biLogin },
    fleetCreate: { teamId, name: "New", ships: [newShip] },
    fleetUpdate: { id: fleet, version: 1, name: "New" },
    fleetEditShips: {
      fleetId: fleet,
      create: [newShip],
      update: [{ id: ship, version: 1, legFuelCurves, removeLegFuelCurves: [leg], currentRouteId: route }],
      archive: [{ id: ship, version: 1 }],
    },
    routesEdit: {
      update: [{ id: route, version: 1, legs: [{ ...legs[0], id: leg }] }],
      archive: [{ id: route, version: 1 }],
    },
    shipCreate: { fleetId: fleet, ship: newShip },
    shipUpdate: { id: ship, version: 1, legFuelCurves, removeLegFuelCurves: [leg], currentRouteId: route },
    routeCreate: { teamId, name: "New", legs: [{ ...legs[0], id: null }] },
    routeUpdate: { id: route, version: 1, legs: [{ ...legs[0], id: leg }] },
    scenarioCreate: { name: "New", bunkerPricePerTonne: 1, ...parts },
    scenarioUpdate: { id: scenario, version: 1, ...parts },
    scenarioImport: {
      teamId,
      document,
      updateFleet: { id: fleet, version: 1 },
      updateRoutes: [{ id: route, version: 1 }],
    },
    scenarioDuplicate: { id: scenario },
    scenarioOverrideShip: { id: scenario, version: 1, shipId: ship, fields: { legFuelCurves, currentRouteId: route } },
    scenarioOverrideRoute: { id: scenario, version: 1, routeId: route, fields: { legs: shuttle } },
    scenarioOverrideLeg: { id: scenario, version: 1, legId: leg, fields: { berthHours: 1 } },
    scenarioOverrideCurrentRoutes: { id: scenario, version: 1, runId: run },
    scenarioAddShip: { id: scenario, version: 1, ship: newShip },
    scenarioRemoveOverrides: { id: ids.branch, version: 4, shipId: ship, routeId: route, legId: leg },
    scenarioSolve: { scenarioId: scenario },
    scenarioSweep: { scenarioId: scenario, hireFactor: { from: 1, to: 2, step: 1 } },
    scenarioExplain: { scenarioId: scenario },
    scenarioPricePlan: { scenarioId: scenario, runId: run },
    scenarioMoveCurve: { scenarioId: scenario },
    fleetSetCurrentRoutes: { runId: run },
    scenarioCreateFromRun: { runId: run },
    scenarioCreateFromRemedy: { runId: run, remedy: 1, name: "New" },
    tablesImport: { teamId, legs: { name: "legs.csv", text: "from,to,distance,berth hours\nA,A,100,1" } },
    noonReportsImport: { fleetId: fleet, shipId: ship, file: NOON_FILE },
    noonReportsRemove: { shipId: ship, file: NOON_FILE.name },
    shipFitCurves: { id: ship, version: 1, routeIds: [route] },
    layoutCreate: { teamId, name: "New", options: { decimal: "COMMA" } },
    layoutUpdate: { id: ids.layout, version: 1, name: "New" },
    layoutDelete: { id: ids.layout, version: 1 },
    runCancel: { id: run },
    runUpdate: { id: run, version: 1, name: "New" },
    runAdopt: { id: run },
    runAdoptPlan: { id: run, plan: "BEST" },
    runUnadopt: { id: run },
    runRepeat: { id: run },
  };
  return {
    ...Object.fromEntries(Object.entries(mutations).map(([name, input]) => [name, { input }])),
    viewer: {},
    noonReports: { shipId: ship },
    noonReportsFit: { shipId: ship },
    users: {},
    invitations: { teamId },
    serverAuditLog: {},
    team: { id: teamId },
    fleet: { id: fleet },
    fleets: { teamId },
    ship: { id: ship },
    ships: { fleetId: fleet },
    route: { id: route },
    routes: { teamId },
    scenario: { id: scenario },
    scenarios: { teamId },
    layout: { id: ids.layout },
    layouts: { teamId },
    run: { id: run },
    runs: { teamId, filter: { scenarioId: scenario, routeId: route, shipId: ship, createdById: ids.user } },
    runComparison: { baseId: run, otherId: run },
    adoption: { id: ids.adoption },
    adoptions: { teamId, filter: { scenarioId: scenario, runId: run } },
    auditLog: { teamId, recordId: ship },
    runUpdated: { id: run },
    teamRunUpdated: { teamId },
  };
}

/** Fields that only the administrator can use. */
export const FOR_ADMINISTRATOR = ["userCreate", "userLink", "users", "serverAuditLog"];
/** Mutations that take no role in a team. */
export const FOR_VIEWERS = ["teamCreate", "teamSetDefault", "apiKeyCreate", "invitationAccept"];
export const FOR_OWNERS = [
  "teamUpdate",
  "teamMemberSet",
  "teamMemberRemove",
  "invitationCreate",
  "invitationRevoke",
  "serviceKeyCreate",
  "apiKeyRevoke",
  "biLoginCreate",
  "biLoginRevoke",
];
/** Fields below the root that take an id. Each only narrows what its parent already shows. */
export const NARROWING = ["Ship.legFuelCurves"];
