import DataLoader from "dataloader";
import { NIL } from "uuid";
import { persistently, wakeUps } from "../api/changes.js";
import type { Context } from "../api/context.js";
import type { Database } from "../platform/database.js";
import { hasRight } from "../teams/rights.js";
import { runTopic, teamRunsTopic } from "./lifecycle/topics.js";
import { hasEnded, RUN_COLUMNS, type Run } from "./run.js";

const readers = new WeakMap<Database, DataLoader<string, Run | null>>();

/** One notification wakes all its subscribers at once, so they share one read. */
async function readRun({ db, caller }: Context, id: string): Promise<Run | null> {
  const read = async (ids: readonly string[]): Promise<(Run | null)[]> => {
    const runs = await db.sql<Run>(`SELECT ${RUN_COLUMNS} FROM solve_runs run WHERE id = ANY ($1)`, [
      [...new Set(ids)],
    ]);
    const byId = new Map(runs.map((run) => [run.id, run]));
    return ids.map((wanted) => byId.get(wanted) ?? null);
  };
  if (!readers.has(db)) readers.set(db, new DataLoader(read, { cache: false }));
  const run = await readers.get(db)!.load(id);
  return run && hasRight(caller, run.teamId, "read") ? run : null;
}

/** A run's present state and each later one, up to its last. It listens before it reads, so it misses no ending. */
export async function* watchRun(context: Context, id: string, signal: AbortSignal): AsyncGenerator<Run> {
  let shown = "";
  for await (const _ of wakeUps(context.events, runTopic(id), signal)) {
    const run = await persistently(() => readRun(context, id), signal);
    if (!run) return;
    const state = [run.status, run.attempt, run.totalCost, run.lowerBound, run.stepsDone].join();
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

/** Covers clocks that differ, and the time that it takes to notice a lost connection. */
const CATCH_UP_MARGIN_MS = 60_000;
const CATCH_UP = `SELECT ${RUN_COLUMNS} FROM solve_runs run
  WHERE team_id = $1 AND (finished_at IS NULL OR finished_at >= $2) AND id > $3 ORDER BY id LIMIT 200`;

/** Each of a team's runs as it changes. After missing notifications, it sends every run that may have. */
export async function* watchTeamRuns(context: Context, teamId: string, signal: AbortSignal): AsyncGenerator<Run> {
  let heardUntil = Date.now();
  for await (const ids of wakeUps(context.events, teamRunsTopic(teamId), signal)) {
    const since = new Date(heardUntil - CATCH_UP_MARGIN_MS);
    heardUntil = Date.now();
    const named = await persistently(
      () => Promise.all([...(ids ?? [])].sort().map((id) => readRun(context, id))),
      signal,
    );
    yield* named?.filter((run) => run !== null) ?? [];
    for (let after: string | undefined = NIL; !ids && after;) {
      const values: unknown[] = [teamId, since, after];
      const runs: Run[] = (await persistently(() => context.db.sql<Run>(CATCH_UP, values), signal)) ?? [];
      yield* runs;
      after = runs.at(-1)?.id;
    }
  }
}
