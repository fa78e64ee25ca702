import assert from "node:assert/strict";
import { startServe, startWorker, until } from "../scripts/harness.mjs";
import { paper } from "./paper-peer.mjs";
import { figure, quantile, show, timed } from "./report.mjs";
import { onEachBackEnd } from "../scripts/services.mjs";

const CLIENTS = 16;
const SUBSCRIBERS = 1000;

export default function load() {
  return onEachBackEnd(async (name, env) => {
    const server = await startServe({ ...env, LINERPLAN_REQUESTS_PER_MINUTE: "1000000" }, ["--no-worker"]);
    const { api } = server;
    const [workers, sockets] = [[], [api.socket({ lazy: false })]];
    try {
      const { id } = await api.import(paper);
      const roundTrip = async () => {
        const run = await api.solve(id);
        assert.equal(Math.round((await api.ended(run, undefined, sockets[0])).plan.totalCost), 4147269);
        return run;
      };
      for (const label of ["one worker", "two workers"]) {
        workers.push(await startWorker(env));
        await inParallel(roundTrip, 200, CLIENTS);
        show(`${name}, ${label}, ${CLIENTS} clients`, await inParallel(roundTrip, 800, CLIENTS));
      }

      // Each subscriber has its own socket, and hears of every run.
      const ends = new Map();
      const hear = ({ data: { teamRunUpdated: run } }) =>
        run.status === "SUCCEEDED" && ends.set(run.id, (ends.get(run.id) ?? 0) + 1);
      for (let k = 0; k < SUBSCRIBERS; k++) {
        sockets.push(api.socket());
        sockets
          .at(-1)
          .subscribe(
            { query: "subscription { teamRunUpdated { id status } }" },
            { next: hear, error: () => {}, complete: () => {} },
          );
      }
      const metrics = async () =>
        (await fetch(new URL("/metrics", server.url), { headers: { authorization: api.authorization } })).text();
      await until(async () => (await metrics()).includes(`linerplan_subscriptions ${SUBSCRIBERS}\n`));
      const heardByAll = async () => {
        const run = await roundTrip();
        await until(() => ends.get(run) >= SUBSCRIBERS);
      };
      show(`${name}, two workers, until 1,000 subscribers have heard`, await inParallel(heardByAll, 60, 2));
    } finally {
      await Promise.allSettled(sockets.map((socket) => socket.dispose()));
      await Promise.all([server, ...workers].map((part) => part.stop()));
    }
  });
}

async function inParallel(action, count, clients) {
  const times = [];
  let left = count;
  const client = async () => {
    while (left-- > 0) times.push((await timed(action)).ms);
  };
  const { ms } = await timed(() => Promise.all(Array.from({ length: clients }, client)));
  return `${figure((1000 * count) / ms)} runs a second, p95 ${figure(quantile(times, 0.95))} ms`;
}
