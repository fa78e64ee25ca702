import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { sql, startServe } from "../scripts/harness.mjs";
import { paper } from "./paper-peer.mjs";
import { figure, medianMs, show, target, timed } from "./report.mjs";
import { withPostgres } from "../scripts/services.mjs";

const PAGE = `query($filter: RunFilter, $orderBy: RunOrder, $after: String) { runs(filter: $filter, orderBy: $orderBy, after: $after, first: 50) {
  nodes { id status createdAt tags createdBy { name } scenario { name } progress { bestCost } } pageInfo { endCursor } } }`;

export default function history() {
  return withPostgres(async (newDatabase) => {
    const env = { DATABASE_URL: await newDatabase() };
    const server = await startServe(env);
    try {
      const { api } = server;
      const scenarios = [];
      for (let k = 0; k < 20; k++) {
        scenarios.push(await api.import(paper));
        await api.ended(await api.solve(scenarios[k].id));
      }
      const searches = {
        "by scenario": { filter: { scenarioId: scenarios[3].id } },
        "by ship deployed": { filter: { shipId: scenarios[3].fleet.ships[0].id } },
        "by route and status": { filter: { routeId: scenarios[3].routes[0].id, status: ["SUCCEEDED"] } },
        "by tag and price": { filter: { tags: ["tag 3"], minBunkerPricePerTonne: 500 } },
        "by dates": { filter: { createdFrom: "2020-01-02T00:00:00Z", createdBefore: "2020-01-04T00:00:00Z" } },
        "90% deep, by date": { deep: true },
        "90% deep, by cost": { deep: true, orderBy: { field: "TOTAL_COST", direction: "ASC" } },
      };
      const measured = [];
      for (const [from, count] of [
        [20, 10_000],
        [10_000, 100_000],
      ]) {
        await copyRuns(env.DATABASE_URL, from, count);
        const times = {};
        for (const [name, { deep, ...variables }] of Object.entries(searches)) {
          if (deep) variables.after = await cursorAt(api, variables.orderBy, 0.9 * count);
          times[name] = await medianMs(
            async () => assert.equal((await api.query(PAGE, variables)).runs.nodes.length, 50),
            100,
            100,
          );
        }
        const totalsMs = await medianMs(() => api.query("{ runs { totalCount } }"), 2, 9);
        measured.push({ times, totalsMs, csv: await exportLegs(env, "csv"), xlsx: await exportLegs(env, "xlsx") });
      }
      const [small, large] = measured;
      for (const name of Object.keys(searches))
        target(
          `A page ${name}: ${figure(small.times[name])} ms → ${figure(large.times[name])} ms`,
          large.times[name] / small.times[name],
          { atMost: 2 },
          "×",
        );
      show("totalCount of all runs", `${figure(small.totalsMs)} ms → ${figure(large.totalsMs)} ms`);
      for (const format of ["csv", "xlsx"]) {
        const [few, many] = [small[format], large[format]];
        const label = `Peak memory, 0.1 → 1 million rows of ${format}: ${figure(few.megabytes)} → ${figure(many.megabytes)} MB`;
        target(label, many.megabytes / few.megabytes, { atMost: 1.25 }, "×");
        show("  the million", `${figure(many.bytes / 2 ** 20)} MB in ${figure(many.ms / 1000)} s`);
      }
    } finally {
      await server.stop();
    }
  });
}

/** Fills history with copies of the first twenty runs and their rows, a minute apart and at varied prices. */
async function copyRuns(url, from, to) {
  const copy = (table) => `INSERT INTO ${table} SELECT copy.*
                           FROM copies JOIN ${table} part ON part.run_id = original,
                           jsonb_populate_record(part, jsonb_build_object('run_id', copies.id)) copy;`;
  await sql(
    url,
    `SET session_replication_role = replica;
     CREATE TEMP TABLE copies AS SELECT n, uuidv7() AS id, originals[1 + n % 20] AS original
     FROM generate_series(${from + 1}, ${to}) n, (SELECT array_agg(id) AS originals FROM solve_runs WHERE refresh_key <= 20) first;
     INSERT INTO solve_runs SELECT copy.* FROM copies JOIN solve_runs run ON run.id = original, jsonb_populate_record(run, jsonb_build_object(
       'id', copies.id, 'refresh_key', n, 'created_at', timestamptz '2020-01-01Z' + n * interval '1 minute', 'tags', ARRAY['tag ' || n % 7],
       'bunker_price_per_tonne', 100 + n * 37 % 800, 'total_cost', total_cost + n::bigint * 7919 % 100003)) copy;
     ${["run_routes", "run_ships", "run_legs"].map(copy).join("\n")}`,
  );
  await sql(url, "VACUUM ANALYZE");
}

async function cursorAt(api, orderBy, depth) {
  const query =
    "query($orderBy: RunOrder, $after: String) { runs(orderBy: $orderBy, after: $after, first: 200) { pageInfo { endCursor } } }";
  let after;
  for (let passed = 0; passed < depth; passed += 200)
    after = (await api.query(query, { orderBy, after })).runs.pageInfo.endCursor;
  return after;
}

/** Downloads all legs from a new server process, whose peak memory Linux then reports. */
async function exportLegs(env, format) {
  // Left alone, V8 lets garbage pile up while memory is plentiful. Under a cap, anything kept per row ends the process.
  const server = await startServe({ ...env, NODE_OPTIONS: "--max-old-space-size=128" }, ["--no-worker"]);
  try {
    const { ms, result: bytes } = await timed(async () => {
      const response = await fetch(new URL(`/bi/run_legs.${format}`, server.url), {
        headers: { authorization: server.api.authorization },
      });
      assert.equal(response.status, 200);
      let size = 0;
      for await (const chunk of response.body) size += chunk.length;
      return size;
    });
    return {
      ms,
      bytes,
      megabytes: /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, "utf8"))[1] / 1024,
    };
  } finally {
    await server.stop();
  }
}
