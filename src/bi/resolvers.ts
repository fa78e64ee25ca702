import { present } from "../api/loaders.js";
import { payload } from "../api/refusal.js";
import type { Resolvers } from "../generated/graphql.js";
import { loadUser } from "../teams/users.js";
import { createLogin, loadLoginsOfTeam, revokeLogin } from "./logins.js";

export const resolvers: Resolvers = {
  Mutation: {
    biLoginCreate: (_, { input }, context) => payload(() => createLogin(context, input)),
    biLoginRevoke: (_, { input }, context) => payload(async () => ({ biLogin: await revokeLogin(context, input.id) })),
  },
  Team: {
    biLogins: ({ id }, _, context) => loadLoginsOfTeam(context, id),
  },
  BiLogin: {
    createdBy: ({ createdById }, _, context) => present(loadUser(context, createdById)),
  },
};
