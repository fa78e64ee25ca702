import { setTimeout as sleep } from "node:timers/promises";

/** Runs `task` again and again with a pause before each run. Returns the function that stops it and waits for it. */
export function repeat(
  pauseMs: number,
  task: () => Promise<void>,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const stop = new AbortController();
  const loop = (async (): Promise<void> => {
    while (await sleep(pauseMs, true, { signal: stop.signal }).catch(() => false)) await task().catch(onError);
  })();
  return () => {
    stop.abort();
    return loop;
  };
}
