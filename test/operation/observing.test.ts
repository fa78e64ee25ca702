import { auditServer } from "graphql-http";
import { paper } from "../support/scenarios.js";
import { ADMIN_KEY, until, useService } from "../support/service.js";

const service = useService({ LINERPLAN_LOG_LEVEL: "info", LINERPLAN_MAX_BODY: "1" });
const logged = () =>
  service.server.stderr
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const withKey = (url, init = {}) =>
  fetch(url, { ...init, headers: { ...init.headers, authorization: service.api.authorization } });

test("the log follows a run from its request to its end, and holds no key", async () => {
  const { id } = await service.api.import(paper());
  const response = await withKey(`${service.url}?key=${ADMIN_KEY}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: `mutation { scenarioSolve(input: {scenarioId: "${id}"}) { run { id } } }` }),
  });
  const [requestId, runId] = [response.headers.get("x-request-id"), (await response.json()).data.scenarioSolve.run.id];
  await until(() => logged().some((line) => line.runId === runId && line.msg === "run ended"));
  expect(logged().filter((line) => line.requestId === requestId)).toMatchObject([
    { msg: "run queued", runId },
    { msg: "request", route: "/graphql", status: 200 },
  ]);
  expect(service.server.stderr).not.toContain(ADMIN_KEY);
  expect(logged()[0]).toMatchObject({
    level: "warn",
    variable: "LINERPLAN_MAX_BODY",
    nearest: "LINERPLAN_MAX_BODY_MB",
  });
});

test("a masked error names the request that the log has its cause under", async () => {
  await service.sql("ALTER TABLE routes RENAME TO hidden");
  const { errors } = await service.api
    .request("{ routes { nodes { id } } }")
    .finally(() => service.sql("ALTER TABLE hidden RENAME TO routes"));
  const line = await until(() => logged().find(({ level }) => level === "error"));
  expect(errors[0].extensions.requestId).toMatch(/^[\da-f-]{36}$/);
  expect(line).toMatchObject({
    requestId: errors[0].extensions.requestId,
    err: { message: expect.stringContaining("routes") },
  });
});

test("metrics need a key, and count runs and requests", async () => {
  await service.api.ended(await service.api.solve((await service.api.import(paper())).id));
  const [{ count }] = await service.sql("SELECT count(*) FROM solve_runs");
  expect((await fetch(new URL("/metrics", service.url))).status).toBe(401);
  const text = await (await withKey(new URL("/metrics", service.url))).text();
  for (const line of [
    `linerplan_runs{status="SUCCEEDED"} ${count}\n`,
    'duration_seconds_count{route="/metrics",status="401"} 1\n',
    "process_resident_memory_bytes",
  ])
    expect(text).toContain(line);
});

test("the queue's tables are trimmed", async () => {
  await service.api.ended(await service.api.solve((await service.api.import(paper())).id));
  await service.sql(`INSERT INTO bullmq.event OVERRIDING SYSTEM VALUE SELECT (jsonb_populate_record(e, jsonb_build_object('id', -n))).*
                     FROM (SELECT * FROM bullmq.event LIMIT 1) one, LATERAL (SELECT ROW(one.*)::bullmq.event AS e) typed, generate_series(1, 3000) n`);
  const sizes = async () =>
    (
      await service.sql(
        "SELECT (SELECT count(*)::int FROM bullmq.event) AS events, (SELECT count(*)::int FROM bullmq.job) AS jobs",
      )
    )[0];
  await until(async () => (await sizes()).events < 3000);
  expect(await sizes()).toEqual({ events: 1000, jobs: 0 });
});

test("the graphql-http audit passes every MUST", async () => {
  const musts = (await auditServer({ url: service.url, fetchFn: withKey })).filter(({ name }) =>
    name.startsWith("MUST"),
  );
  expect(musts.length).toBeGreaterThan(10);
  expect(musts.filter(({ status }) => status !== "ok").map(({ name, reason }) => `${name}: ${reason}`)).toEqual([]);
});
