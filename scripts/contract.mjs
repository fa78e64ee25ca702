// The GraphQL schema and the BI views that programs rely on, and whether a change breaks them.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  buildClientSchema,
  buildSchema,
  findBreakingChanges,
  getIntrospectionQuery,
  lexicographicSortSchema,
  printSchema,
} from "graphql";
import { sql } from "./harness.mjs";
import { root } from "./stamps.mjs";

export const RECORD = {
  schema: join(root, "test/released/schema.graphql"),
  views: join(root, "test/released/bi-views.txt"),
};

export function recordedContract() {
  return Object.fromEntries(
    Object.entries(RECORD).map(([part, path]) => [part, existsSync(path) ? readFileSync(path, "utf8") : ""]),
  );
}

/** As a running server shows it. Columns carry their place, since CSV readers go by it. */
export async function liveContract(api, databaseUrl) {
  const schema = buildClientSchema(
    await api.query(getIntrospectionQuery({ descriptions: false, inputValueDeprecation: true })),
  );
  const columns = await sql(
    databaseUrl,
    `SELECT concat_ws(' ', table_name, ordinal_position, column_name, udt_name) AS line
     FROM information_schema.columns WHERE table_schema = 'bi' ORDER BY table_name, ordinal_position`,
  );
  return {
    schema: `${printSchema(lexicographicSortSchema(schema))}\n`,
    views: columns.map(({ line }) => `${line}\n`).join(""),
  };
}

export function breaks(before, after) {
  const kept = new Set(after.views.split("\n"));
  const changes = before.schema ? findBreakingChanges(buildSchema(before.schema), buildSchema(after.schema)) : [];
  return [
    ...changes.map(({ description }) => description),
    ...before.views
      .split("\n")
      .filter((line) => !kept.has(line))
      .map((line) => `The BI column ${line} has changed or gone.`),
  ];
}
