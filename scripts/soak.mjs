// Sends runs through two API processes and two workers on loopback while killing things at random, then checks every run.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { startEmbeddedPostgres } from "../dist/platform/embedded/server.js";
import { freePort, sql, startRedis, startServe, startWorker, until } from "./harness.mjs";
import { root } from "./stamps.mjs";

const defaults = { runs: "10000", faults: "50", queue: "postgres", seed: "1", minutes: "20" };
const { values } = parseArgs({
  options: Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: value }]),
  ),
});
const [runCount, faultCount, minutes] = [values.runs, values.faults, values.minutes].map(Number);
assert(
  runCount > 0 && faultCount >= 0 && minutes > 0 && /^(postgres|redis)$/.test(values.queue),
  "The flags are --runs N, --faults N, --queue postgres|redis, --seed N and --minutes N.",
);
const UNFINISHED_AT_MOST = 100;
const started = Date.now();
const deadline = started + minutes * 60_000;

let state = Number(values.seed);
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;

const read = (path) => readFileSync(join(root, path), "utf8");
const paper = JSON.parse(read("examples/paper.json"));
const cases = read("test/cases/paper-optima.jsonl")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const isRight = (k, cost) => Math.abs(cost / cases[k % cases.length].expected.totalCost - 1) < 1e-6;

const folder = mkdtempSync(join(tmpdir(), "linerplan-soak-"));
const postgres = await startEmbeddedPostgres(folder);
const running = new Map();
const starters = new Map();
const sockets = [];
let isOver = false;
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => (isOver = true));
try {
  await soak();
} finally {
  isOver = true;
  await Promise.allSettled(sockets.map((socket) => socket.dispose()));
  for (const part of [...running.values()].reverse()) await part.stop();
  await postgres.stop();
  rmSync(folder, { recursive: true, force: true });
}

async function start(name, starter = starters.get(name)) {
  starters.set(name, starter);
  return running.set(name, await starter()).get(name);
}

/** Repeats what a fault has broken off, as a client would. */
async function persistently(action) {
  for (;;)
    try {
      return await action();
    } catch (error) {
      if (isOver || Date.now() > deadline) throw error;
      await sleep(200);
    }
}

async function soak() {
  const env = { DATABASE_URL: postgres.url, LINERPLAN_LOG_LEVEL: "error" };
  if (values.queue === "redis") {
    const port = await freePort();
    env.REDIS_URL = (await start("Redis", () => startRedis(port))).url;
  }
  const apis = [];
  for (const n of [1, 2]) {
    const port = `${await freePort()}`;
    apis.push((await start(`API ${n}`, () => startServe(env, ["--no-worker", "--port", port]))).api);
    await start(`worker ${n}`, () => startWorker(env));
  }
  sockets.push(...apis.map((api) => api.socket({ lazyCloseTimeout: 1000 })));
  const scenarios = [];
  for (const { set } of cases) scenarios.push((await apis[0].import({ ...paper, ...set })).id);

  const heard = new Map();
  let [sent, faultsDone, turn] = [0, 0, 0];
  const client = async () => {
    while (sent < runCount && !isOver) {
      // Runs keep pace with the faults, so that every fault meets some.
      if (sent >= ((faultsDone + 2) * runCount) / (faultCount + 1)) {
        await sleep(50);
        continue;
      }
      const k = sent++;
      const id = await persistently(() =>
        apis[turn++ % 2].solve(scenarios[k % cases.length], { idempotencyKey: `${k}`, name: `${k}` }),
      );
      const end = await persistently(async () => {
        const side = turn++ % 2;
        const run = await apis[side].ended(id, "status plan { totalCost }", sockets[side]);
        assert.doesNotMatch(run.status, /QUEUED|RUNNING/);
        return run;
      });
      heard.set(id, { k, ...end });
    }
  };
  const tally = {};
  const mischief = async () => {
    const faults = Object.entries(allFaults());
    for (let waiting = []; faultsDone < faultCount; faultsDone++) {
      await until(() => isOver || sent >= ((faultsDone + 1) * runCount) / (faultCount + 1), deadline - Date.now());
      if (isOver) throw new Error("The soak was interrupted.");
      // Each kind comes once, in a random order, before any comes again.
      if (waiting.length === 0) waiting = [...faults];
      const [[name, fault]] = waiting.splice(Math.floor(random() * waiting.length), 1);
      await fault();
      tally[name] = (tally[name] ?? 0) + 1;
      console.error(`${heard.size} runs have ended. Fault ${faultsDone + 1}: ${name}`);
    }
  };
  const overdue = until(() => isOver || heard.size === runCount, deadline - Date.now());
  const work = [mischief(), ...Array.from({ length: UNFINISHED_AT_MOST }, client)];
  await Promise.all([overdue, ...work]).catch(async (error) => {
    isOver = true;
    await work[0].catch(() => {});
    throw error;
  });

  const stored = await sql(
    postgres.url,
    `SELECT id, name::int AS k, status, total_cost, lost_attempts, extract(epoch FROM finished_at - created_at)::float8 AS seconds,
            (SELECT count(*)::int FROM run_legs WHERE run_id = id) AS legs FROM solve_runs`,
  );
  assert.equal(stored.length, runCount, "runs stored");
  assert.equal(new Set(stored.map(({ k }) => k)).size, runCount, "different runs stored");
  for (const { id, k, status, total_cost: cost, legs } of stored) {
    assert.deepEqual(
      heard.get(id),
      { k, status: "SUCCEEDED", plan: { totalCost: cost } },
      `what was heard of run ${k}`,
    );
    assert(
      status === "SUCCEEDED" && isRight(k, cost) && legs === paper.routes[0].legs.length,
      `run ${k} is stored wrongly`,
    );
  }
  const retried = stored.filter((run) => run.lost_attempts > 0).length;
  const slowest = stored.reduce((most, run) => Math.max(most, run.seconds), 0);
  console.log(
    `${runCount} runs on ${values.queue} under ${faultCount} faults, in ${Math.round((Date.now() - started) / 1000)} s: none lost, stuck or stored twice, and every cost right.`,
  );
  console.log(`${retried} were taken back from a dead worker. The slowest took ${slowest.toFixed(1)} s.`);
  console.log(tally);
}

function allFaults() {
  const restart = (name, signal) => async () => {
    await running.get(name).stop(signal);
    await sleep(random() * 500);
    await start(name);
  };
  const either = (kind, signal) => () => restart(`${kind} ${random() < 0.5 ? 1 : 2}`, signal)();
  const postmaster = () => Number(readFileSync(join(folder, "postgres/postmaster.pid"), "utf8").split("\n")[0]);
  const stopPostgres = (signal) => async () => {
    const pid = postmaster();
    process.kill(pid, signal);
    await persistently(async () => (assert.notEqual(postmaster(), pid), sql(postgres.url, "SELECT")));
  };
  const dropListeners = () =>
    sql(
      postgres.url,
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'linerplan events'",
    );
  return {
    "kill -9 of a worker": either("worker", "SIGKILL"),
    "kill -9 of an API": either("API", "SIGKILL"),
    "SIGTERM of a worker": either("worker", "SIGTERM"),
    "SIGTERM of an API": either("API", "SIGTERM"),
    "PostgreSQL restarted": stopPostgres("SIGINT"),
    "kill -9 of PostgreSQL": stopPostgres("SIGKILL"),
    "notifications dropped": dropListeners,
    ...(values.queue === "redis" && { "kill -9 of Redis, which empties it": restart("Redis", "SIGKILL") }),
  };
}
