import { createHash } from "node:crypto";
import { createPostgresBackend, Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { connectionConfig, type Database } from "./database.js";
import type { Log } from "./log.js";
import { causeOf, SetupError } from "./setup-error.js";

const KEPT_EVENTS = 1000;

interface JobData {
  runId: string;
}

/** Wakes workers. It holds nothing but run ids, and may lose them: PostgreSQL is the truth. */
export interface SolveQueue {
  /** Adding a run that is already waiting under the same attempt does nothing. */
  add(runId: string, attempt: number): Promise<void>;
  consume(onJob: () => void): Promise<{ close(): Promise<void> }>;
  /** Rejects if the back end cannot be reached. */
  ping(): Promise<void>;
  /** Drops BullMQ's old events, which its PostgreSQL back end does not do by itself. */
  trim(): Promise<void>;
  close(): Promise<void>;
}

interface Backend extends Pick<SolveQueue, "ping" | "trim"> {
  queue: Pick<Queue<JobData>, "add" | "close" | "waitUntilReady"> & NodeJS.EventEmitter;
  worker(
    process: () => Promise<void>,
  ): Pick<Worker, "close" | "disconnect"> & NodeJS.EventEmitter & { waitUntilReady(): Promise<unknown> };
  disconnect(): void;
}

export async function openQueue(
  db: Database,
  databaseUrl: string,
  redisUrl: string | undefined,
  log: Log,
): Promise<SolveQueue> {
  const { id } = await db.prisma.installation.findFirstOrThrow();
  // Its own name keeps this database's jobs apart from others on a shared Redis.
  const name = `linerplan-${createHash("sha256").update(id).digest("hex").slice(0, 16)}`;
  const backend = redisUrl ? await onRedis(name, redisUrl) : onPostgres(name, databaseUrl, db);
  const { queue } = backend;
  const warn = (err: Error): void => log.warn({ err }, "the queue reported an error");
  queue.on("error", warn);
  await queue.waitUntilReady();
  return {
    async add(runId, attempt) {
      await queue.add(
        "solve",
        { runId },
        { jobId: `run-${runId}-${attempt}`, removeOnComplete: true, removeOnFail: true },
      );
    },
    async consume(onJob) {
      const worker = backend.worker(async () => onJob());
      worker.on("error", warn);
      await worker.waitUntilReady();
      return {
        async close() {
          // Forced, so that it does not wait for a back end that is down. Runs are released through PostgreSQL.
          await worker.close(true);
          // That leaves the PostgreSQL back end's wait for a job running, which would hold the process for seconds.
          await worker.disconnect();
        },
      };
    },
    ping: backend.ping,
    trim: backend.trim,
    async close() {
      await queue.close();
      backend.disconnect();
    },
  };
}

function onPostgres(name: string, url: string, db: Database): Backend {
  const connection = { ...connectionConfig(url), max: 4, migrate: true };
  return {
    queue: new Queue(name, { connection }, createPostgresBackend),
    worker: (process) => new Worker(name, process, { connection }, createPostgresBackend),
    ping: async () => void (await db.sql("SELECT FROM bullmq.event LIMIT 0")),
    trim: async () =>
      void (await db.sql(
        "DELETE FROM bullmq.event WHERE queue = $1 AND id <= (SELECT id FROM bullmq.event WHERE queue = $1 ORDER BY id DESC OFFSET $2 LIMIT 1)",
        [name, KEPT_EVENTS],
      )),
    disconnect: () => undefined,
  };
}

async function onRedis(name: string, url: string): Promise<Backend> {
  const retryStrategy = (): number => 500;
  // Without the offline queue, adding a job fails at once while Redis is down instead of hanging.
  const producer = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    commandTimeout: 2000,
    retryStrategy,
  });
  const clients = [producer];
  let cause: unknown;
  producer.on("error", (error) => (cause = error));
  await producer.connect().catch((error: unknown) => {
    producer.disconnect();
    throw new SetupError(`Cannot connect to Redis: ${causeOf(cause ?? error)}. Check REDIS_URL.`);
  });
  return {
    queue: new Queue(name, { connection: producer, streams: { events: { maxLen: KEPT_EVENTS } } }),
    worker(process) {
      const connection = new Redis(url, { maxRetriesPerRequest: null, retryStrategy });
      clients.push(connection);
      return new Worker(name, process, { connection });
    },
    ping: async () => void (await producer.ping()),
    trim: async () => undefined,
    disconnect: () => clients.forEach((client) => client.disconnect()),
  };
}
