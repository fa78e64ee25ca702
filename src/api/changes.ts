import { setTimeout as sleep } from "node:timers/promises";
import type { Events } from "../platform/events.js";

/** The ids that notifications named since the last wake-up, or null if anything may have changed. */
export type News = Set<string> | null;

const MAX_NAMED = 1000;

/**
 * Yields once at the start, and again whenever the topic has been notified since the last time.
 * Notifications that arrive meanwhile are merged, so a slow reader piles nothing up.
 */
export async function* wakeUps(events: Events, topic: string, signal: AbortSignal): AsyncGenerator<News> {
  let pending = true;
  let news: News = new Set();
  let wake = (): void => undefined;
  const notify = (): void => {
    pending = true;
    wake();
  };
  const unlisten = events.on(topic, (id) => {
    news = id !== undefined && news && news.size < MAX_NAMED ? news.add(id) : null;
    notify();
  });
  signal.addEventListener("abort", notify);
  try {
    while (!signal.aborted) {
      if (!pending) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      pending = false;
      const taken = news;
      news = new Set();
      yield taken;
    }
  } finally {
    signal.removeEventListener("abort", notify);
    unlisten();
  }
}

const PATIENCE_MS = 120_000;

/** Repeats a read while the database is away, so that a subscription outlives a restart. */
export async function persistently<T>(read: () => Promise<T>, signal: AbortSignal): Promise<T | null> {
  for (const deadline = Date.now() + PATIENCE_MS; !signal.aborted; await sleep(250)) {
    try {
      return await read();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
  return null;
}
