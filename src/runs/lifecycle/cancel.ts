import type { Tx } from "../../platform/database.js";
import { NOTIFY_RUN } from "./topics.js";

/** Only the run's worker listens to this, so that progress reports do not wake it. */
export const cancelTopic = (runId: string): string => `cancel ${runId}`;

/**
 * Ends a QUEUED run at once. A RUNNING one is only marked, so that its worker can add the best plan so
 * far; with `force` it ends too. False if the run had already ended.
 */
export async function requestCancel(tx: Tx, runId: string, force: boolean): Promise<boolean> {
  const changed = await tx.$executeRawUnsafe(
    `UPDATE solve_runs run
     SET cancel_requested_at = coalesce(cancel_requested_at, now()),
         status = CASE WHEN $2 OR status = 'QUEUED' THEN 'CANCELLED' ELSE status END,
         finished_at = CASE WHEN $2 OR status = 'QUEUED' THEN now() END,
         total_cost = CASE WHEN NOT $2 THEN total_cost END, lower_bound = CASE WHEN NOT $2 THEN lower_bound END
     WHERE id = $1 AND finished_at IS NULL
     RETURNING ${NOTIFY_RUN}, announce($3)`,
    runId,
    force,
    cancelTopic(runId),
  );
  return changed > 0;
}
