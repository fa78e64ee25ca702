import { createHash } from "node:crypto";
import type { Role } from "../generated/prisma/client.js";
import type { Database } from "../platform/database.js";

/** Who is asking, as of the moment their key was checked. */
export interface Caller {
  userId: string;
  isAdmin: boolean;
  defaultTeamId: string | null;
  /** By team id. */
  roles: Map<string, Role>;
}

export function hashKey(key: string): string {
  return createHash("sha256").update(key).digest("hex");
}

/** The caller behind `Bearer KEY`, or null for anything but a key in force. */
export async function authenticate(db: Database, authorization: unknown): Promise<Caller | null> {
  const key = typeof authorization === "string" ? /^Bearer +(\S+) *$/i.exec(authorization)?.[1] : undefined;
  if (!key) return null;
  const keyOwner =
    "SELECT user_id FROM api_keys WHERE hash = $1 AND revoked_at IS NULL AND (expires_at IS NULL OR expires_at > now())";
  return findCaller(db, `(${keyOwner})`, hashKey(key));
}

export function callerOf(db: Database, userId: string): Promise<Caller | null> {
  return findCaller(db, "$1", userId);
}

async function findCaller(db: Database, userIdSql: string, value: string): Promise<Caller | null> {
  const rows = await db.sql<Omit<Caller, "roles"> & { teamId: string | null; role: Role }>(
    `SELECT u.id AS "userId", u.is_admin AS "isAdmin", u.default_team_id AS "defaultTeamId", m.team_id AS "teamId", m.role
     FROM users u LEFT JOIN memberships m ON m.user_id = u.id
     WHERE u.id = ${userIdSql} ORDER BY m.team_id`,
    [value],
  );
  if (rows.length === 0) return null;
  const [{ userId, isAdmin, defaultTeamId }] = rows;
  const roles = new Map(rows.flatMap(({ teamId, role }) => (teamId ? [[teamId, role] as const] : [])));
  const fallback = roles.keys().next().value ?? null;
  return {
    userId,
    isAdmin,
    defaultTeamId: defaultTeamId && roles.has(defaultTeamId) ? defaultTeamId : fallback,
    roles,
  };
}
