// The PostgreSQL roles behind BI logins. A role is granted nothing: the `bi` views are open to all,
// and show rows by `session_user`, which no setting or SET ROLE can change.
import pg from "pg";
import { refuse } from "../api/refusal.js";
import type { Database, Tx } from "../platform/database.js";

const CONNECTION_LIMIT = 10;
const { escapeIdentifier: identifier, escapeLiteral: literal } = pg;

export async function createRole(tx: Tx, roleName: string, password: string, timeoutSeconds: number): Promise<void> {
  const [{ name, database, allowed }] = await tx.$queryRaw<{ name: string; database: string; allowed: boolean }[]>`
    SELECT rolname::text AS name, current_database()::text AS database, rolsuper OR rolcreaterole AS allowed
    FROM pg_roles WHERE rolname = current_user`;
  if (!allowed)
    refuse(
      [],
      "UNAVAILABLE",
      `the database does not let linerplan create logins; its administrator must run: ALTER ROLE ${identifier(name)} CREATEROLE`,
    );
  const role = identifier(roleName);
  const timeout = literal(`${timeoutSeconds}s`);
  const settings = {
    default_transaction_read_only: "on",
    statement_timeout: timeout,
    idle_in_transaction_session_timeout: timeout,
    idle_session_timeout: "'10min'",
    search_path: "bi",
    timezone: "'UTC'",
  };
  for (const statement of [
    // Membership lets linerplan end the role's sessions without being a superuser.
    `CREATE ROLE ${role} LOGIN PASSWORD ${literal(password)} CONNECTION LIMIT ${CONNECTION_LIMIT}`,
    `GRANT ${role} TO CURRENT_USER`,
    `GRANT CONNECT ON DATABASE ${identifier(database)} TO ${role}`,
    ...Object.entries(settings).map(([setting, value]) => `ALTER ROLE ${role} SET ${setting} = ${value}`),
  ])
    await tx.$executeRawUnsafe(statement);
}

/** Bars a role from logging in. It may be missing, after a restore into another server. */
export async function lockRole(tx: Tx, roleName: string): Promise<void> {
  const found = await tx.$queryRaw<unknown[]>`SELECT 1 FROM pg_roles WHERE rolname = ${roleName}`;
  if (found.length > 0) await tx.$executeRawUnsafe(`ALTER ROLE ${identifier(roleName)} NOLOGIN PASSWORD NULL`);
}

/** Ends the sessions of revoked logins, and those past their time: a session can lift its own `statement_timeout`. */
export async function endOverdueQueries(db: Database): Promise<void> {
  await db.sql(
    `SELECT pg_terminate_backend(session.pid)
     FROM pg_stat_activity session JOIN bi_logins login ON login.role_name = session.usename
     WHERE login.revoked_at IS NOT NULL OR session.xact_start < now() - make_interval(secs => login.timeout_seconds + 1)`,
  );
}
