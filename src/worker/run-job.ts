import { isDeepStrictEqual } from "node:util";
import { InputError, type Question } from "../planning/index.js";
import type { Platform } from "../platform/platform.js";
import { repeat } from "../platform/repeat.js";
import { cancelTopic } from "../runs/lifecycle/cancel.js";
import { releaseRun, type Claim, type ClaimedRun } from "../runs/lifecycle/claim.js";
import { failRun, finishRun } from "../runs/lifecycle/finish.js";
import { heartbeat } from "../runs/lifecycle/heartbeat.js";
import { solveOptionsOf } from "../runs/run.js";
import type { Headway, Solved } from "./solver-entry.js";
import type { SolverThread } from "./solver-thread.js";

const PROGRESS_MS = 100;
const HEARTBEAT_MS = 2000;
/** Beyond its time limit, a solver has this long to read its input and to check its plan, and more for a large input. */
const OVERTIME = { ms: 15_000, msPerMegabyte: 1000 };

/** Takes a claimed run to its end, or back to QUEUED if `shutdown` comes first. */
export async function runJob(
  platform: Platform,
  thread: SolverThread,
  run: ClaimedRun,
  shutdown: AbortSignal,
): Promise<void> {
  const { db, events, queue, settings } = platform;
  const log = platform.log.child({ runId: run.id, attempt: run.attempt });
  log.info("run started");
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const pulse = startPulse(platform, run, abort, (err) =>
    log.warn({ err }, "could not reach the database during a solve"),
  );
  const unlisten = events.on(cancelTopic(run.id), pulse.hurry);
  const overtimeMs = OVERTIME.ms + (OVERTIME.msPerMegabyte * run.document.length) / 2 ** 20;
  const watchdog = setTimeout(abort, 1000 * run.timeLimitSeconds + overtimeMs);
  shutdown.addEventListener("abort", abort);
  if (shutdown.aborted) abort();
  try {
    let solved: Solved | null = null;
    let reason = `The solver did not stop at its time limit of ${run.timeLimitSeconds} seconds, and was ended.`;
    try {
      const question = run.question === null ? undefined : (JSON.parse(run.question) as Question);
      solved = await thread.solve(
        { document: run.document, options: solveOptionsOf(run), question },
        pulse.report,
        stop.signal,
      );
    } catch (err) {
      if (!(err instanceof InputError)) log.error({ err }, "the solver failed");
      reason = reasonOf(err as Error, settings.solverMemoryMb);
    }
    if (shutdown.aborted && (await releaseRun(db, run))) return await queue.add(run.id, run.attempt);
    await (solved ? finishRun(db, run, solved) : failRun(db, run, reason));
    log.info({ planStatus: solved?.plan.status, solveMs: solved?.plan.solveMs }, "run ended");
  } finally {
    clearTimeout(watchdog);
    unlisten();
    shutdown.removeEventListener("abort", abort);
    await pulse.stop();
  }
}

/** What the run's team is told. Other errors can hold paths of the server. */
function reasonOf(error: NodeJS.ErrnoException, memoryMb: number): string {
  if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return `The solver needed more than its ${memoryMb} MB of memory.`;
  const isForUsers = error instanceof InputError || error.message.startsWith("The plan failed its check");
  return isForUsers ? error.message : "The solver failed. The worker's log has the cause.";
}

/**
 * Keeps a claim alive, publishes progress, and learns whether the run is still wanted. A quick solve
 * ends before the first beat, which also covers a request to cancel that came before anyone listened.
 */
function startPulse(
  { db }: Platform,
  claim: Claim,
  onUnwanted: () => void,
  onError: (error: unknown) => void,
): { report: (progress: Headway) => void; hurry: () => void; stop: () => Promise<void> } {
  let latest: Headway = {};
  let published = latest;
  let due = 0;
  const beat = async (): Promise<void> => {
    const news = isDeepStrictEqual(latest, published) ? null : latest;
    if (!news && Date.now() < due) return;
    due = Date.now() + HEARTBEAT_MS;
    published = latest;
    if (!(await heartbeat(db, claim, news))) onUnwanted();
  };
  return {
    report: (progress) => void (latest = { ...latest, ...progress }),
    hurry: () => void (due = 0),
    stop: repeat(PROGRESS_MS, beat, onError),
  };
}
