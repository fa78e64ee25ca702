import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEmbeddedPostgres } from "../../dist/platform/embedded/server.js";

/** One PostgreSQL for the whole suite. Each test file makes its own databases in it. */
export default async function setUp() {
  const folder = mkdtempSync(join(tmpdir(), "linerplan-test-"));
  globalThis.testPostgres = { folder, ...(await startEmbeddedPostgres(join(folder, "shared"))) };
  process.env.TEST_POSTGRES_URL = globalThis.testPostgres.url;
  process.env.TEST_SCRATCH = folder;
}
