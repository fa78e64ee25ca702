import type { Context } from "../api/context.js";
import { present } from "../api/loaders.js";
import { refuse } from "../api/refusal.js";
import { requireRight } from "../teams/rights.js";
import { requestCancel } from "./lifecycle/cancel.js";
import { loadRun } from "./loaders.js";
import type { Run } from "./run.js";
import { endOfRun } from "./watch.js";

/** How long a worker has to hand in its best plan before the run ends without it. */
const WORKER_GRACE_MS = 900;

export async function cancelRun(context: Context, id: string): Promise<Run> {
  const { teamId } = (await loadRun(context, id)) ?? refuse(["id"], "NOT_FOUND", "there is no such run");
  requireRight(context.caller, teamId, "plan", ["id"]);
  if (await requestCancel(context.db, id, false)) {
    const ended = await endOfRun(context, id, AbortSignal.timeout(WORKER_GRACE_MS));
    if (ended) return ended;
    await requestCancel(context.db, id, true);
  }
  const run = await present(loadRun(context, id));
  return run.status === "CANCELLED" ? run : refuse(["id"], "CONFLICT", `the run has already ended as ${run.status}`);
}
