import { setTimeout as sleep } from "node:timers/promises";
import { Router } from "express";
import type { Platform } from "../platform/platform.js";

const PATIENCE_MS = 2000;

/** `/healthz`: the process answers. `/readyz`: it can take a run and report on it. */
export function healthRoutes({ db, queue, events }: Platform): Router {
  const works = (check: Promise<unknown>): Promise<boolean> =>
    Promise.race([
      check.then(
        () => true,
        () => false,
      ),
      sleep(PATIENCE_MS, false, { ref: false }),
    ]);
  return Router()
    .get("/healthz", (_request, response) => void response.json({ status: "ok" }))
    .get("/readyz", async (_request, response) => {
      const [database, jobs] = await Promise.all([works(db.sql("SELECT 1")), works(queue.ping())]);
      const checks = { database, queue: jobs, events: events.connected };
      const ready = Object.values(checks).every(Boolean);
      response.status(ready ? 200 : 503).json({ status: ready ? "ok" : "unavailable", checks });
    });
}
