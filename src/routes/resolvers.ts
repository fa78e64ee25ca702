import { present } from "../api/loaders.js";
import { listRecords, setArchived } from "../records/records.js";
import { payload } from "../api/refusal.js";
import type { Resolvers } from "../generated/graphql.js";
import { loadTeam } from "../teams/teams.js";
import { editRoutes } from "./edit-routes.js";
import { loadLegsOfRoute, loadRoute } from "./loaders.js";
import { createRoute, updateRoute } from "./routes.js";

export const resolvers: Resolvers = {
  Query: {
    route: (_, { id }, context) => loadRoute(context, id),
    routes: (_, args, context) => listRecords(context, "route", args),
  },
  Mutation: {
    routeCreate: (_, { input }, context) => payload(async () => ({ route: await createRoute(context, input) })),
    routeUpdate: (_, { input }, context) => payload(async () => ({ route: await updateRoute(context, input) })),
    routesEdit: (_, { input }, context) => payload(async () => ({ routes: await editRoutes(context, input) })),
    routeArchive: (_, { input }, context) =>
      payload(async () => ({ route: await setArchived(context, "route", input.id, true) })),
    routeRestore: (_, { input }, context) =>
      payload(async () => ({ route: await setArchived(context, "route", input.id, false) })),
  },
  Route: {
    team: ({ teamId }, _, context) => present(loadTeam(context, teamId)),
    legs: ({ id }, _, context) => loadLegsOfRoute(context, id),
  },
  Leg: {
    route: ({ routeId }, _, context) => present(loadRoute(context, routeId)),
  },
};
