import type { Events } from "../platform/events.js";

/**
 * Yields once at the start, and again whenever one of the topics has been notified since the last
 * time. Notifications that arrive meanwhile count as one, so a slow reader piles nothing up.
 */
export async function* wakeUps(events: Events, topics: readonly string[], signal: AbortSignal): AsyncGenerator<void> {
  let pending = true;
  let wake = (): void => undefined;
  const notify = (): void => {
    pending = true;
    wake();
  };
  const stops = topics.map((topic) => events.on(topic, notify));
  signal.addEventListener("abort", notify);
  try {
    while (!signal.aborted) {
      if (!pending) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      pending = false;
      yield;
    }
  } finally {
    signal.removeEventListener("abort", notify);
    stops.forEach((stop) => stop());
  }
}

/** A generator's `return` waits for its next yield. This one also aborts its signal, which ends the wait. */
export function interruptible<T>(start: (signal: AbortSignal) => AsyncGenerator<T>): AsyncIterableIterator<T> {
  const stop = new AbortController();
  const generator = start(stop.signal);
  return {
    next: () => generator.next(),
    return() {
      stop.abort();
      return generator.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
