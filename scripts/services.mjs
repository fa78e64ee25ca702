import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEmbeddedPostgres } from "../dist/platform/embedded/server.js";
import { createDatabase, findProgram, startRedis } from "./harness.mjs";

/** Runs `action` with a function that makes a new database on a scratch PostgreSQL. */
export async function withPostgres(action) {
  const folder = mkdtempSync(join(tmpdir(), "linerplan-bench-"));
  const postgres = await startEmbeddedPostgres(folder);
  try {
    return await action(() => createDatabase(postgres.url));
  } finally {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs `action` with the settings for each queue back end that this machine has. */
export function onEachBackEnd(action) {
  return withPostgres(async (newDatabase) => {
    await action("PostgreSQL", { DATABASE_URL: await newDatabase() });
    if (!findProgram("redis-server")) return console.log("Redis is left out: redis-server is not installed.");
    const redis = await startRedis();
    await action("Redis", { DATABASE_URL: await newDatabase(), REDIS_URL: redis.url }).finally(() => redis.stop());
  });
}
