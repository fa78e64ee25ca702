import type { Database } from "../../platform/database.js";
import { VERSION } from "../../platform/package-info.js";
import { RUN_COLUMNS, type Run } from "../run.js";
import { NOTIFY_RUN } from "./topics.js";

/** A worker's hold on a run. It lapses when the run ends or is claimed again. */
export interface Claim {
  id: string;
  attempt: number;
}

/** The condition on `run` that a claim, given as $1 and $2, still holds. */
export const CLAIM_HOLDS = "run.id = $1 AND run.attempt = $2 AND run.status = 'RUNNING'";

/** Takes a QUEUED run. Of any number of workers woken for it, one gets it. */
export async function claimRun(db: Database, runId: string): Promise<(Run & { document: string }) | undefined> {
  const [run] = await db.sql<Run & { document: string }>(
    `UPDATE solve_runs run
     SET status = 'RUNNING', attempt = attempt + 1, started_at = now(), heartbeat_at = now(), solver_version = $2,
         steps_done = NULL, steps_total = NULL
     FROM run_inputs input
     WHERE run.id = $1 AND run.status = 'QUEUED' AND input.team_id = run.team_id AND input.hash = run.input_hash
     RETURNING ${RUN_COLUMNS}, input.document, ${NOTIFY_RUN}`,
    [runId, VERSION],
  );
  return run;
}

/** Hands a run back unfinished, for a worker that is shutting down. False if it was cancelled or lost meanwhile. */
export async function releaseRun(db: Database, { id, attempt }: Claim): Promise<boolean> {
  const rows = await db.sql(
    `UPDATE solve_runs run SET status = 'QUEUED', started_at = NULL, total_cost = NULL, lower_bound = NULL
     WHERE ${CLAIM_HOLDS} AND cancel_requested_at IS NULL RETURNING ${NOTIFY_RUN}`,
    [id, attempt],
  );
  return rows.length > 0;
}
