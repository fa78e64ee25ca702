// Writes the migration from the committed prisma/schema.prisma to the one in the working tree.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEmbeddedPostgres } from "../dist/platform/embedded/server.js";
import { schemaDiff } from "./schema-diff.mjs";
import { root } from "./stamps.mjs";

const [name] = process.argv.slice(2);
if (!/^[a-z0-9_]+$/.test(name ?? "")) {
  console.error("Usage: npm run migration -- name_in_snake_case");
  process.exit(2);
}
const committed = spawnSync("git", ["show", "HEAD:prisma/schema.prisma"], { cwd: root, encoding: "utf8" }).stdout;
const scratch = mkdtempSync(join(tmpdir(), "linerplan-migration-"));
const postgres = await startEmbeddedPostgres(scratch);
try {
  const sql = await schemaDiff(committed, readFileSync(join(root, "prisma/schema.prisma"), "utf8"), postgres.url);
  const folder = join(root, "prisma/migrations", `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "migration.sql"), sql);
  console.log(join(folder, "migration.sql"));
} finally {
  await postgres.stop();
  rmSync(scratch, { recursive: true });
}
