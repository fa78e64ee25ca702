import { wakeUps } from "../api/changes.js";
import type { Context } from "../api/context.js";
import { runTopic } from "./lifecycle/topics.js";
import { loadRun } from "./loaders.js";
import { hasEnded, type Run } from "./run.js";

/** A run's present state and each later one, up to its last. It listens before it reads, so it misses no ending. */
export async function* watchRun(context: Context, id: string, signal: AbortSignal): AsyncGenerator<Run> {
  let shown = "";
  for await (const _ of wakeUps(context.events, [runTopic(id)], signal)) {
    const run = await loadRun(context, id);
    if (!run) return;
    const state = [run.status, run.attempt, run.totalCost, run.lowerBound].join();
    if (state !== shown) yield run;
    if (hasEnded(run)) return;
    shown = state;
  }
}

/** The run once it has ended, or null if the signal comes first. */
export async function endOfRun(context: Context, id: string, signal: AbortSignal): Promise<Run | null> {
  for await (const run of watchRun(context, id, signal)) if (hasEnded(run)) return run;
  return null;
}
