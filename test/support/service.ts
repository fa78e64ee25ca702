import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { Api, createDatabase, sql, startServe } from "../../scripts/harness.mjs";

export * from "../../scripts/harness.mjs";

export const newDatabase = () => createDatabase(process.env.TEST_POSTGRES_URL);
export const scratchFolder = () => mkdtempSync(join(process.env.TEST_SCRATCH, "case-"));

/** A `serve` process on a database of its own for the tests of one file or block. */
export function useService(env = {}, args = []) {
  const service = {};
  let users = 0;
  beforeAll(async () => {
    service.databaseUrl = await newDatabase();
    service.env = { DATABASE_URL: service.databaseUrl, ...(typeof env === "function" ? env() : env) };
    service.server = await startServe(service.env, args);
    service.url = service.server.url;
    service.api = service.server.api;
  });
  afterAll(() => service.server?.stop());
  service.sql = (text, values) => sql(service.databaseUrl, text, values);
  /** A client for a new user, who owns a team of their own. */
  service.newUser = async () => {
    const email = `user${++users}@example.com`;
    const { apiKey, user } = await service.api.mutate(
      "userCreate",
      { name: `User ${users}`, email },
      "apiKey user { id }",
    );
    const api = new Api(service.url, apiKey);
    const { viewer } = await api.query("{ viewer { defaultTeam { id } } }");
    return Object.assign(api, { email, userId: user.id, teamId: viewer.defaultTeam.id });
  };
  /** A digest of every row of every table of ours. */
  service.snapshot = async () => {
    const tables = await service.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1");
    const parts = tables.map(
      ({ tablename }) => `(SELECT md5(string_agg(t::text, '' ORDER BY t::text)) FROM ${tablename} t) AS ${tablename}`,
    );
    return (await service.sql(`SELECT ${parts.join(", ")}`))[0];
  };
  return service;
}

/** User errors as "path CODE", without the leading "input". */
export const places = ({ userErrors }) =>
  userErrors.map(({ field, code }) => `${field.slice(1).join(".")} ${code}`).sort();
