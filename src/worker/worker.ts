import { setMaxListeners } from "node:events";
import type { OnClose, Platform } from "../platform/platform.js";
import { runJob } from "./run-job.js";
import { SolverThread } from "./solver-thread.js";

/** Takes jobs until shutdown, when unfinished runs go back to the queue. */
export async function startWorker(platform: Platform, onClose: OnClose): Promise<void> {
  const { settings, queue, log } = platform;
  const threads = Array.from({ length: settings.workerThreads }, () => new SolverThread());
  onClose(async () => void (await Promise.all(threads.map((thread) => thread.close()))));
  // A stack, so that the warmest thread is used first.
  const idle = [...threads];
  const active = new Set<Promise<void>>();
  const shutdown = new AbortController();
  setMaxListeners(threads.length, shutdown.signal);

  const consumer = await queue.consume(threads.length, async (runId) => {
    const thread = shutdown.signal.aborted ? undefined : idle.pop();
    // A run that is not taken or not finished here is found again by recovery.
    if (!thread) return;
    const job = runJob(platform, thread, runId, shutdown.signal).catch((err: unknown) =>
      log.warn({ err, runId }, "a run was interrupted; it will be retried"),
    );
    active.add(job);
    await job;
    active.delete(job);
    idle.push(thread);
  });
  onClose(async () => {
    const closed = consumer.close();
    shutdown.abort();
    await Promise.all([closed, ...active]);
  });
}
