import { z } from "zod";
import type { Context } from "../api/context.js";
import { valid } from "../api/inputs.js";
import { byId, loader } from "../api/loaders.js";
import { refuse } from "../api/refusal.js";
import type { UserCreateInput } from "../generated/graphql.js";
import type { User } from "../generated/prisma/client.js";
import { nameSchema, textSchema } from "../planning/scenario/schema.js";
import { issueKey } from "./keys.js";
import { requireAdmin } from "./rights.js";
import { foundTeam } from "./teams.js";

export const emailSchema = textSchema(254)
  .regex(/^[^\s@]+@[^\s@]+$/, "must be an email address")
  .transform((email) => email.toLowerCase());

/** For a user whom a record of the caller's names, such as a run's author. No query takes a user's id. */
export const loadUser = loader(({ db }, ids) => db.prisma.user.findMany({ where: { id: { in: ids } } }), byId);

/** Makes a user with a key and a team of their own. */
export async function createUser(
  { db, caller }: Context,
  input: UserCreateInput,
): Promise<{ user: User; apiKey: string }> {
  requireAdmin(caller);
  const data = valid(z.object({ name: nameSchema, email: emailSchema }), input);
  return db.prisma.$transaction(async (tx) => {
    const [user] = await tx.user.createManyAndReturn({ data, skipDuplicates: true });
    if (!user) refuse(["email"], "DUPLICATE", "a user with this email address exists");
    await foundTeam(tx, data.name, user.id);
    return { user, apiKey: await issueKey(tx, user.id, "First key") };
  });
}
