import assert from "node:assert/strict";
import { createPostgresBackend, Queue, QueueEvents, Worker } from "bullmq";
import { startServe } from "../scripts/harness.mjs";
import { paper } from "./paper-peer.mjs";
import { figure, medianMs, show, target } from "./report.mjs";
import { onEachBackEnd } from "../scripts/services.mjs";

const SOLVE = "mutation($id: ID!) { scenarioSolve(input: {scenarioId: $id}) { run { id } } }";
const PLAN = "status plan { totalCost routes { ships legs { speedKnots } } }";

export default function latency() {
  return onEachBackEnd(async (name, env) => {
    const emptyMs = await emptyJobMs(env);
    const server = await startServe(env);
    const socket = server.api.socket({ lazy: false });
    try {
      const { id } = await server.api.import(paper);
      const roundTrip = async () => {
        const { run } = (await server.api.query(SOLVE, { id })).scenarioSolve;
        assert.equal(Math.round((await server.api.ended(run.id, PLAN, socket)).plan.totalCost), 4147269);
      };
      const solveMs = await medianMs(roundTrip, 400, 300);
      show(`${name}: an empty job, added until its end is heard`, `${figure(emptyMs)} ms`);
      show(`${name}: mutation to pushed result`, `${figure(solveMs)} ms`);
      target(`  times the empty job on ${name}`, solveMs / emptyMs, { atMost: 10 });
    } finally {
      await socket.dispose();
      await server.stop();
    }
  });
}

async function emptyJobMs({ DATABASE_URL, REDIS_URL }) {
  const args = REDIS_URL
    ? [{ connection: { url: REDIS_URL } }]
    : [{ connection: { connectionString: DATABASE_URL, migrate: true } }, createPostgresBackend];
  const parts = [
    new Queue("empty", ...args),
    new QueueEvents("empty", ...args),
    new Worker("empty", async () => {}, ...args),
  ];
  const [queue, events] = parts;
  await Promise.all(parts.map((part) => part.waitUntilReady()));
  try {
    return await medianMs(async () => (await queue.add("empty", {})).waitUntilFinished(events), 400, 300);
  } finally {
    await Promise.all(parts.map((part) => part.close()));
  }
}
