import type { Progress, Steps } from "../../planning/index.js";
import type { Database } from "../../platform/database.js";
import { CLAIM_HOLDS, type Claim } from "./claim.js";
import { NOTIFY_RUN } from "./topics.js";

/** Shows that the worker is alive, and publishes any new progress. False means that it should stop. */
export async function heartbeat(
  db: Database,
  { id, attempt }: Claim,
  progress: Partial<Progress & Steps> | null,
): Promise<boolean> {
  const [row] = await db.sql<{ wanted: boolean }>(
    `UPDATE solve_runs run SET heartbeat_at = now(), total_cost = coalesce($3, total_cost), lower_bound = coalesce($4, lower_bound),
         steps_done = coalesce($5, steps_done), steps_total = coalesce($6, steps_total)
     WHERE ${CLAIM_HOLDS}
     RETURNING cancel_requested_at IS NULL AS wanted, CASE WHEN $7 THEN ${NOTIFY_RUN} END`,
    [
      id,
      attempt,
      progress?.bestCost,
      progress?.lowerBound,
      progress?.stepsDone,
      progress?.stepsTotal,
      progress !== null,
    ],
  );
  return row?.wanted ?? false;
}
