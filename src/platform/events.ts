import pg from "pg";
import { connectionConfig } from "./database.js";
import type { Log } from "./log.js";

export const EVENT_CHANNEL = "linerplan";
const RECONNECT_MS = 500;

/**
 * Wake-up calls between processes, over PostgreSQL's LISTEN/NOTIFY. A notification is only a topic:
 * listeners read the truth from the tables. So when the connection has been lost, it is enough to
 * wake everyone once it is back.
 */
export class Events {
  private readonly listeners = new Map<string, Set<() => void>>();
  private client: pg.Client | null = null;
  private retry?: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {}

  get connected(): boolean {
    return this.client !== null;
  }

  async connect(): Promise<void> {
    const client = new pg.Client({ ...connectionConfig(this.url), application_name: "linerplan events" });
    client.on("error", (err) => this.log.warn({ err }, "the notification connection failed"));
    client.on("notification", ({ payload = "" }) => this.wake(payload));
    try {
      await client.connect();
      await client.query(`LISTEN ${EVENT_CHANNEL}`);
    } catch (error) {
      await client.end();
      throw error;
    }
    if (this.closed) return client.end();
    this.client = client;
    client.once("end", () => this.reconnect());
    for (const topic of [...this.listeners.keys()]) this.wake(topic);
  }

  /** Calls `listener` whenever the topic may have changed. Returns the function that stops it. */
  on(topic: string, listener: () => void): () => void {
    const listeners = this.listeners.get(topic) ?? new Set();
    this.listeners.set(topic, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(topic);
    };
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    await this.client?.end();
  }

  private wake(topic: string): void {
    for (const listener of [...(this.listeners.get(topic) ?? [])]) listener();
  }

  private reconnect(): void {
    this.client = null;
    if (!this.closed) this.retry = setTimeout(() => void this.connect().catch(() => this.reconnect()), RECONNECT_MS);
  }
}
