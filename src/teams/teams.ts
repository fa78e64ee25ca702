import { z } from "zod";
import type { Context } from "../api/context.js";
import { valid } from "../api/inputs.js";
import { byId, loader } from "../api/loaders.js";
import type { TeamCreateInput } from "../generated/graphql.js";
import type { Team } from "../generated/prisma/client.js";
import { nameSchema } from "../planning/scenario/schema.js";
import type { Tx } from "../platform/database.js";
import { visibleTo } from "./rights.js";

export const loadTeam = loader(
  ({ db, caller }, ids) =>
    db.prisma.team.findMany({ where: { AND: [{ id: { in: ids } }, { id: visibleTo(caller).teamId }] } }),
  byId,
);

/** Makes a team with one owner, whose default it becomes if they had none. */
export async function foundTeam(tx: Tx, name: string, userId: string): Promise<Team> {
  const team = await tx.team.create({ data: { name, memberships: { create: { userId, role: "OWNER" } } } });
  await tx.user.updateMany({ where: { id: userId, defaultTeamId: null }, data: { defaultTeamId: team.id } });
  return team;
}

export async function createTeam({ db, caller }: Context, input: TeamCreateInput): Promise<Team> {
  const { name } = valid(z.object({ name: nameSchema }), input);
  const team = await db.prisma.$transaction((tx) => foundTeam(tx, name, caller.userId));
  caller.roles.set(team.id, "OWNER");
  caller.defaultTeamId ??= team.id;
  return team;
}
