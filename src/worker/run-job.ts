import { isDeepStrictEqual } from "node:util";
import { InputError, type Question } from "../planning/index.js";
import type { Platform } from "../platform/platform.js";
import { repeat } from "../platform/repeat.js";
import { causeOf } from "../platform/setup-error.js";
import { cancelTopic } from "../runs/lifecycle/cancel.js";
import { claimRun, releaseRun, type Claim } from "../runs/lifecycle/claim.js";
import { failRun, finishRun } from "../runs/lifecycle/finish.js";
import { heartbeat, isWanted } from "../runs/lifecycle/heartbeat.js";
import { solveOptionsOf } from "../runs/run.js";
import type { Headway, Solved } from "./solver-entry.js";
import type { SolverThread } from "./solver-thread.js";

const PROGRESS_MS = 100;
const HEARTBEAT_MS = 2000;

/** Takes one run from QUEUED to its end, or back to QUEUED if `shutdown` comes first. */
export async function runJob(
  platform: Platform,
  thread: SolverThread,
  runId: string,
  shutdown: AbortSignal,
): Promise<void> {
  const { db, events, queue } = platform;
  const log = platform.log.child({ runId });
  const warn = (err: unknown): void => log.warn({ err }, "could not reach the database during a solve");
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let claim: Claim | undefined;
  // Listening starts before the claim, so no request to cancel falls between them. A reconnection wakes this too.
  let woken = false;
  const checkWanted = (): void => {
    woken = true;
    if (claim) isWanted(db, claim).then((wanted) => wanted || abort(), warn);
  };
  const unlisten = events.on(cancelTopic(runId), checkWanted);
  shutdown.addEventListener("abort", abort);
  try {
    const run = await claimRun(db, runId);
    if (!run) return;
    claim = run;
    if (woken) checkWanted();

    const pulse = startPulse(platform, run, abort, warn);
    let solved: Solved | null = null;
    let reason = "The solver was stopped.";
    try {
      const question = run.question === null ? undefined : (JSON.parse(run.question) as Question);
      solved = await thread.solve(
        { document: run.document, options: solveOptionsOf(run), question },
        pulse.report,
        stop.signal,
      );
    } catch (err) {
      if (!(err instanceof InputError)) log.error({ err }, "the solver failed");
      reason = causeOf(err);
    }
    try {
      if (shutdown.aborted && (await releaseRun(db, run))) await queue.add(run.id, run.attempt);
      else await (solved ? finishRun(db, run, solved) : failRun(db, run, reason));
    } finally {
      await pulse.stop();
    }
  } finally {
    unlisten();
    shutdown.removeEventListener("abort", abort);
  }
}

/** Keeps a claim alive and publishes progress. A quick solve ends before the first beat, and costs no write. */
function startPulse(
  { db }: Platform,
  claim: Claim,
  onUnwanted: () => void,
  onError: (error: unknown) => void,
): { report: (progress: Headway) => void; stop: () => Promise<void> } {
  let latest: Headway = {};
  let published = latest;
  let lastBeat = Date.now();
  const beat = async (): Promise<void> => {
    const news = isDeepStrictEqual(latest, published) ? null : latest;
    if (!news && Date.now() - lastBeat < HEARTBEAT_MS) return;
    lastBeat = Date.now();
    published = latest;
    if (!(await heartbeat(db, claim, news))) onUnwanted();
  };
  return { report: (progress) => void (latest = { ...latest, ...progress }), stop: repeat(PROGRESS_MS, beat, onError) };
}
