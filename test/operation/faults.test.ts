import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { endlessScenario, expectClose, paper, PAPER_OPTIMUM } from "../support/scenarios.js";
import {
  findProgram,
  launch,
  newDatabase,
  places,
  scratchFolder,
  sql,
  startRedis,
  startServe,
  startWorker,
  until,
} from "../support/service.js";

const started = [];
const keep = (process) => (started.push(process), process);
afterEach(async () => {
  for (const process of started.splice(0).reverse()) await process.stop();
});
const hasRedis = findProgram("redis-server");
const statusOf = async (api, id) => (await api.query(`{ run(id: "${id}") { status } }`)).run.status;
const untilRunning = (api, id) => until(async () => (await statusOf(api, id)) === "RUNNING");
const readiness = async ({ url }) => (await fetch(new URL("/readyz", url))).json();

async function setUp(queue, settings = {}, args = ["--no-worker"]) {
  const redis = queue === "redis" ? keep(await startRedis()) : undefined;
  const env = { DATABASE_URL: await newDatabase(), REDIS_URL: redis?.url ?? "", ...settings };
  const server = keep(await startServe(env, args));
  const solve = async (document, options) => server.api.solve((await server.api.import(document)).id, options);
  return { env, redis, server, api: server.api, solve, query: (text) => sql(env.DATABASE_URL, text) };
}

describe.each(hasRedis ? ["postgres", "redis"] : ["postgres"])("queued on %s", (queue) => {
  test("a short soak loses nothing", async () => {
    const soak = keep(
      launch(process.execPath, [
        "scripts/soak.mjs",
        "--runs",
        "450",
        "--faults",
        "8",
        "--queue",
        queue,
        "--minutes",
        "4",
      ]),
    );
    expect(await soak.exit).toMatchObject({ code: 0, stdout: expect.stringContaining("none lost") });
  }, 300_000);

  test("a killed worker's run is solved again, and a frozen one that wakes changes nothing", async () => {
    const { env, api, solve, query } = await setUp(queue);
    const id = await solve(endlessScenario(), { timeLimitSeconds: 2 });
    const end = api.ended(id);
    // Ageing the heartbeat saves the ten seconds of waiting that the soak goes through.
    const silence = () => query("UPDATE solve_runs SET heartbeat_at = now() - interval '1 minute'");
    const holds = (attempt) =>
      until(
        async () => (await query(`SELECT FROM solve_runs WHERE attempt = ${attempt} AND status = 'RUNNING'`)).length,
      );
    const killed = keep(await startWorker(env));
    await holds(1);
    await killed.stop("SIGKILL");
    await silence();
    const frozen = keep(await startWorker(env));
    await holds(2);
    frozen.child.kill("SIGSTOP");
    try {
      await silence();
      keep(await startWorker(env));
      expect(await end).toMatchObject({ status: "SUCCEEDED", plan: { status: "FEASIBLE" } });
    } finally {
      frozen.child.kill("SIGCONT");
    }
    const stored = () =>
      query("SELECT attempt, total_cost, finished_at, plan FROM solve_runs JOIN run_plans ON run_id = id");
    const before = await stored();
    await frozen.stop();
    expect(before).toMatchObject([{ attempt: 3 }]);
    expect(await stored()).toEqual(before);
  });

  test("one team's long solves and backlog do not hold up another's", async () => {
    const { api, server } = await setUp(queue, { LINERPLAN_WORKER_THREADS: "1" }, []);
    const { id: scenarioId } = await api.import(endlessScenario());
    const ids = [await api.solve(scenarioId), await api.solve(scenarioId), await api.solve(scenarioId)];
    await untilRunning(api, ids[0]);
    const other = new api.constructor(
      server.url,
      (await api.mutate("userCreate", { name: "B", email: "b@example.com" }, "apiKey")).apiKey,
    );
    expectClose((await other.ended(await other.solve((await other.import(paper())).id))).plan.totalCost, PAPER_OPTIMUM);
    expect(await Promise.all(ids.map((id) => statusOf(api, id)))).toEqual(["RUNNING", "QUEUED", "QUEUED"]);
  });
});

test("a solver that hangs, leaks or crashes fails its run with a reason, and blocks nothing", async () => {
  const NODE_OPTIONS = `--require ${JSON.stringify(resolve("test/support/faulty-solver.cjs"))}`;
  const { api, solve } = await setUp("postgres", { NODE_OPTIONS, LINERPLAN_SOLVER_MEMORY_MB: "100" }, []);
  const ids = [];
  for (const name of ["hang", "leak", "crash", "fine"]) ids.push(await solve(paper({ name }), { timeLimitSeconds: 1 }));
  expect(await Promise.all(ids.map((id) => api.ended(id, "status failureReason")))).toEqual([
    { status: "FAILED", failureReason: expect.stringContaining("did not stop at its time limit") },
    { status: "FAILED", failureReason: "The solver needed more than its 100 MB of memory." },
    { status: "FAILED", failureReason: "The solver failed. The worker's log has the cause." },
    { status: "SUCCEEDED", failureReason: null },
  ]);
});

test("a run that has lost its worker five times fails", async () => {
  const { api, solve, query } = await setUp("postgres");
  const id = await solve(paper());
  await query(
    "UPDATE solve_runs SET status = 'RUNNING', lost_attempts = 4, heartbeat_at = now() - interval '1 minute'",
  );
  expect(await api.ended(id, "status failureReason")).toEqual({
    status: "FAILED",
    failureReason: "Its worker died or fell silent 5 times.",
  });
});

test("a worker that wakes after its run was cancelled stores no plan", async () => {
  const { env, api, solve, query } = await setUp("postgres");
  const worker = keep(await startWorker(env));
  const id = await solve(endlessScenario());
  await untilRunning(api, id);
  worker.child.kill("SIGSTOP");
  await api.mutate("runCancel", { id }).finally(() => worker.child.kill("SIGCONT"));
  await worker.stop();
  expect(
    await query("SELECT status, total_cost, (SELECT count(*)::int FROM run_plans) AS plans FROM solve_runs"),
  ).toEqual([{ status: "CANCELLED", total_cost: null, plans: 0 }]);
});

(hasRedis ? test : test.skip)(
  "a run whose job was never added is solved after serve is killed, and readiness follows Redis",
  async () => {
    const { env, redis, server, solve, query } = await setUp("redis");
    await redis.stop("SIGKILL");
    expect(await readiness(server)).toMatchObject({ status: "unavailable", checks: { database: true, queue: false } });
    const id = await solve(paper());
    await server.stop("SIGKILL");
    expect(await query("SELECT status FROM solve_runs")).toEqual([{ status: "QUEUED" }]);
    keep(await startRedis(redis.port));
    const next = keep(await startServe(env));
    expectClose((await next.api.ended(id)).plan.totalCost, PAPER_OPTIMUM);
    expect((await readiness(next)).status).toBe("ok");
  },
);

test("serve starts its killed database again, and a subscriber still hears the end", async () => {
  const folder = scratchFolder();
  const server = keep(await startServe({}, ["--data-dir", folder]));
  const id = await server.api.solve((await server.api.import(endlessScenario())).id, { timeLimitSeconds: 3 });
  const { results, done } = server.api.subscribe(`subscription { runUpdated(id: "${id}") { status } }`);
  await until(() => results.some(({ data }) => data.runUpdated.status === "RUNNING"));
  process.kill(Number(readFileSync(join(folder, "postgres/postmaster.pid"), "utf8").split("\n")[0]), "SIGKILL");
  expect([await done, results.at(-1).data.runUpdated.status]).toEqual([null, "SUCCEEDED"]);
  await until(async () => (await readiness(server)).status === "ok");
});

test("one idempotency key makes one run, even at once on two servers, and not for another request", async () => {
  const { env, api, query } = await setUp("postgres");
  const second = keep(await startServe(env, ["--no-worker"])).api;
  const { id } = await api.import(paper());
  const ids = await Promise.all(
    Array.from({ length: 12 }, (_, k) => [api, second][k % 2].solve(id, { idempotencyKey: "a" })),
  );
  await api.mutate("scenarioArchive", { id });
  expect(new Set([...ids, await api.solve(id, { idempotencyKey: "a", gap: null })]).size).toBe(1);
  expect(places(await api.attempt("scenarioSolve", { scenarioId: id, idempotencyKey: "a", gap: 0.1 }))).toEqual([
    "idempotencyKey CONFLICT",
  ]);
  expect(places(await api.attempt("scenarioExplain", { scenarioId: id, idempotencyKey: "a" }))).toEqual([
    "idempotencyKey CONFLICT",
  ]);
  expect(await query("SELECT FROM solve_runs")).toHaveLength(1);
});
