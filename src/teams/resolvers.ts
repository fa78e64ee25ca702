import { present } from "../api/loaders.js";
import { payload } from "../api/refusal.js";
import type { Resolvers } from "../generated/graphql.js";
import { createTeam, loadTeam } from "./teams.js";
import { createUser, loadUser } from "./users.js";

export const resolvers: Resolvers = {
  Query: {
    viewer: (_, __, { caller }) => caller,
  },
  Mutation: {
    teamCreate: (_, { input }, context) => payload(async () => ({ team: await createTeam(context, input) })),
    userCreate: (_, { input }, context) => payload(() => createUser(context, input)),
  },
  Viewer: {
    user: ({ userId }, _, context) => present(loadUser(context, userId)),
    defaultTeam: ({ defaultTeamId }, _, context) => (defaultTeamId ? loadTeam(context, defaultTeamId) : null),
    teams: ({ roles }, _, context) => [...roles.keys()].map((id) => present(loadTeam(context, id))),
  },
};
