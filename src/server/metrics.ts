import type { RequestHandler } from "express";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { RunStatus } from "../generated/prisma/client.js";
import type { Platform } from "../platform/platform.js";
import { openSubscriptions } from "../teams/subscription-guard.js";

export interface Metrics {
  requests: Histogram<"route" | "status">;
  route: RequestHandler;
}

/** Prometheus metrics. Those of runs come from the database, so they cover all workers. None names a team. */
export function createMetrics({ db }: Platform): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `linerplan_${name}`, help, labelNames, registers });
  const runs = gauge("runs", "Stored runs.", "status");
  const oldest = gauge("oldest_queued_run_seconds", "The age of the oldest queued run.");
  const lost = gauge("lost_attempts", "Solves ever lost with their worker.");
  const subscriptions = gauge("subscriptions", "Subscriptions open on this process.");
  return {
    requests: new Histogram({
      name: "linerplan_http_request_duration_seconds",
      help: "HTTP requests to this process.",
      labelNames: ["route", "status"],
      registers,
    }),
    async route(_request, response) {
      const rows = await db.sql<{ status: RunStatus; count: number; age: number; lost: number }>(
        `SELECT status, count(*)::float8 AS count, extract(epoch FROM now() - min(created_at))::float8 AS age,
                sum(lost_attempts)::float8 AS lost
         FROM solve_runs GROUP BY status`,
      );
      for (const status of Object.values(RunStatus))
        runs.set({ status }, rows.find((row) => row.status === status)?.count ?? 0);
      oldest.set(rows.find(({ status }) => status === "QUEUED")?.age ?? 0);
      lost.set(rows.reduce((sum, row) => sum + row.lost, 0));
      subscriptions.set(openSubscriptions());
      response.type(registry.contentType).send(await registry.metrics());
    },
  };
}
