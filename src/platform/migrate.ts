import { createHash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import pg from "pg";
import { connectionConfig } from "./database.js";
import { packagePath } from "./package-info.js";
import { causeOf, SetupError } from "./setup-error.js";

/** The lock and the table are those of `prisma migrate`, so either can be used on one database. */
const PRISMA_LOCK = 72707369;
const HISTORY_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** Applies the migrations that the database lacks, each in a transaction. Safe to run from many processes at once. */
export async function migrate(url: string, folder = packagePath("prisma/migrations")): Promise<void> {
  const migrations = await readMigrations(folder);
  const client = await connect(url);
  try {
    await client.query("SELECT pg_advisory_lock($1)", [PRISMA_LOCK]);
    await client.query(HISTORY_TABLE);
    const { rows } = await client.query<{ name: string; checksum: string }>(
      "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL",
    );
    for (const { name, checksum } of rows) {
      const known = migrations.get(name);
      if (!known)
        throw new SetupError(`The database is newer than this linerplan: it has migration ${name}. Upgrade linerplan.`);
      if (known.checksum !== checksum)
        throw new SetupError(`Migration ${name} was edited after it was applied. Restore its file.`);
      migrations.delete(name);
    }
    for (const [name, { sql, checksum }] of migrations) {
      await client.query("BEGIN");
      await client.query(sql).catch((error: unknown) => {
        throw new SetupError(`Migration ${name} failed and was rolled back: ${causeOf(error)}`);
      });
      await client.query(
        "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)",
        [randomUUID(), checksum, name],
      );
      await client.query("COMMIT");
    }
  } finally {
    await client.end();
  }
}

async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client(connectionConfig(url));
    client.on("error", () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    throw new SetupError(`Cannot connect to PostgreSQL: ${causeOf(error)}. Check DATABASE_URL.`);
  }
}

async function readMigrations(folder: string): Promise<Map<string, { sql: string; checksum: string }>> {
  const entries = await readdir(folder, { withFileTypes: true });
  const migrations = new Map<string, { sql: string; checksum: string }>();
  for (const name of entries
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()) {
    const sql = await readFile(join(folder, name, "migration.sql"), "utf8");
    migrations.set(name, { sql, checksum: createHash("sha256").update(sql).digest("hex") });
  }
  return migrations;
}
