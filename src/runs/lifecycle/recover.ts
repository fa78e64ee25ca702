import type { Platform } from "../../platform/platform.js";
import type { Claim } from "./claim.js";
import { NOTIFY_RUN } from "./topics.js";

/** A worker beats every two seconds. One that has been silent for this long is taken for dead. */
const SILENCE = "10 seconds";
const MAX_LOST_ATTEMPTS = 5;

/** Takes runs back from dead workers. Any number of processes may do this at once: it skips rows that are locked. */
export async function recoverRuns({ db, queue, log }: Platform): Promise<void> {
  const lost = await db.sql<Claim>(
    `WITH silent AS (
       SELECT id, CASE WHEN cancel_requested_at IS NOT NULL THEN 'CANCELLED'
                       WHEN lost_attempts + 1 >= $2 THEN 'FAILED' ELSE 'QUEUED' END::run_status AS next
       FROM solve_runs WHERE finished_at IS NULL AND status = 'RUNNING' AND heartbeat_at < now() - $1::interval
       FOR NO KEY UPDATE SKIP LOCKED)
     UPDATE solve_runs run
     SET status = next, lost_attempts = lost_attempts + 1, total_cost = NULL, lower_bound = NULL,
         started_at = CASE WHEN next <> 'QUEUED' THEN started_at END, finished_at = CASE WHEN next <> 'QUEUED' THEN now() END,
         failure_reason = CASE WHEN next = 'FAILED' THEN $3 END
     FROM silent WHERE run.id = silent.id RETURNING run.id, run.attempt, ${NOTIFY_RUN}`,
    [SILENCE, MAX_LOST_ATTEMPTS, `Its worker died or fell silent ${MAX_LOST_ATTEMPTS} times.`],
  );
  for (const { id, attempt } of lost) log.warn({ runId: id, attempt }, "a run's worker fell silent");
  await queue.trim();
}
