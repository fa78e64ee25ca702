import { present } from "../api/loaders.js";
import { listRecords, setArchived } from "../records/records.js";
import { payload } from "../api/refusal.js";
import type { Resolvers } from "../generated/graphql.js";
import { loadLeg, loadLegsOfRoute, loadRoute } from "../routes/loaders.js";
import { loadTeam } from "../teams/teams.js";
import { editShips } from "./edit-ships.js";
import { createFleet, updateFleet } from "./fleets.js";
import { listShips, loadFleet, loadLegCurves, loadOwnCurve, loadShip, loadShipsOfFleet } from "./loaders.js";
import { createShip, updateShip } from "./ships.js";

export const resolvers: Resolvers = {
  Query: {
    fleet: (_, { id }, context) => loadFleet(context, id),
    fleets: (_, args, context) => listRecords(context, "fleet", args),
    ship: (_, { id }, context) => loadShip(context, id),
    ships: (_, args, context) => listShips(context, args),
  },
  Mutation: {
    fleetCreate: (_, { input }, context) => payload(async () => ({ fleet: await createFleet(context, input) })),
    fleetUpdate: (_, { input }, context) => payload(async () => ({ fleet: await updateFleet(context, input) })),
    fleetArchive: (_, { input }, context) =>
      payload(async () => ({ fleet: await setArchived(context, "fleet", input.id, true) })),
    fleetRestore: (_, { input }, context) =>
      payload(async () => ({ fleet: await setArchived(context, "fleet", input.id, false) })),
    fleetEditShips: (_, { input }, context) => payload(async () => ({ ships: await editShips(context, input) })),
    shipCreate: (_, { input }, context) => payload(async () => ({ ship: await createShip(context, input) })),
    shipUpdate: (_, { input }, context) => payload(async () => ({ ship: await updateShip(context, input) })),
    shipArchive: (_, { input }, context) =>
      payload(async () => ({ ship: await setArchived(context, "ship", input.id, true) })),
    shipRestore: (_, { input }, context) =>
      payload(async () => ({ ship: await setArchived(context, "ship", input.id, false) })),
  },
  Fleet: {
    team: ({ teamId }, _, context) => present(loadTeam(context, teamId)),
    ships: async ({ id }, { includeArchived }, context) =>
      (await loadShipsOfFleet(context, id)).filter((ship) => includeArchived || !ship.archivedAt),
  },
  Ship: {
    fleet: ({ fleetId }, _, context) => present(loadFleet(context, fleetId)),
    currentRoute: ({ currentRouteId }, _, context) => (currentRouteId ? loadRoute(context, currentRouteId) : null),
    fuelCurve: ({ id }, _, context) => present(loadOwnCurve(context, id)),
    async legFuelCurves({ id }, { routeId }, context) {
      const curves = await loadLegCurves(context, id);
      if (typeof routeId !== "string") return curves;
      const legs = new Set((await loadLegsOfRoute(context, routeId)).map((leg) => leg.id));
      return curves.filter(({ legId }) => legs.has(legId!));
    },
  },
  LegFuelCurve: {
    leg: ({ legId }, _, context) => present(loadLeg(context, legId!)),
  },
};
