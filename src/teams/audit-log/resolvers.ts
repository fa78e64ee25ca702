import { NIL } from "uuid";
import type { FieldChange } from "../../report/differences.js";
import { present } from "../../api/loaders.js";
import { newestFirst } from "../../api/paging.js";
import type { Resolvers } from "../../generated/graphql.js";
import { isId } from "../../platform/database.js";
import { inTeams, requireAdminToRead } from "../rights.js";
import { loadUser } from "../users.js";
import { mentionsOf } from "./mentions.js";

export const resolvers: Resolvers = {
  Query: {
    auditLog(_, { recordId, ...args }, { db, caller }) {
      const record = typeof recordId === "string" ? { recordId: isId(recordId) ? recordId : NIL } : {};
      return newestFirst(
        args,
        { ...inTeams(caller, args.teamId), ...record },
        (query) => db.prisma.auditEntry.findMany(query),
        (query) => db.prisma.auditEntry.count(query),
      );
    },
    serverAuditLog(_, args, { db, caller }) {
      requireAdminToRead(caller);
      return newestFirst(
        args,
        { teamId: null },
        (query) => db.prisma.auditEntry.findMany(query),
        (query) => db.prisma.auditEntry.count(query),
      );
    },
  },
  AuditEntry: {
    actor: ({ actorId }, _, context) => present(loadUser(context, actorId)),
    changes: ({ changes }) => JSON.parse(changes) as FieldChange[],
    mentions: (entry, _, context) => mentionsOf(context, entry),
  },
};
