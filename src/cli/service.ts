// What the commands that use a database share.
import { once } from "node:events";
import { DataFolder } from "../platform/embedded/data-folder.js";
import { runningEmbeddedPostgres, startEmbeddedPostgres } from "../platform/embedded/server.js";
import { createLog } from "../platform/log.js";
import type { OnClose, Platform } from "../platform/platform.js";
import { repeat } from "../platform/repeat.js";
import type { Settings } from "../platform/settings.js";
import { causeOf, SetupError } from "../platform/setup-error.js";
import { endOverdueQueries } from "../bi/roles.js";
import { recoverRuns } from "../runs/lifecycle/recover.js";

const RECOVERY_MS = 2000;

/** Runs `body`, and then closes whatever it opened, last first, even if it failed. */
export async function withResources(body: (onClose: OnClose) => Promise<void>): Promise<void> {
  const closers: Parameters<OnClose>[0][] = [];
  try {
    await body((close) => closers.push(close));
  } finally {
    for (const close of closers.reverse())
      await Promise.resolve()
        .then(close)
        .catch((error: unknown) => console.error(`While stopping: ${causeOf(error)}`));
  }
}

/** Starts a service and keeps it up until SIGINT, SIGTERM or SIGHUP. */
export function runService(start: (onClose: OnClose, stopping: AbortSignal) => Promise<void>): Promise<void> {
  const stop = new AbortController();
  // Ctrl-C under npm arrives twice, so a repeated signal does not cut the shutdown short.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop.abort());
  // npm passes a signal only to the shell that it put in between, which then leaves this process behind.
  if (["start", "npx"].includes(process.env.npm_lifecycle_event ?? "")) {
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && stop.abort(), 200).unref();
  }
  return withResources(async (onClose) => {
    await start(onClose, stop.signal);
    if (!stop.signal.aborted) await once(stop.signal, "abort");
  });
}

export async function startEmbedded(settings: Settings, onClose: OnClose): Promise<string> {
  const postgres = await startEmbeddedPostgres(settings.dataDir, createLog(settings.logLevel));
  onClose(() => postgres.stop());
  return postgres.url;
}

/** The outside database, or the embedded one of a running `serve`. */
export async function sharedDatabase(settings: Settings): Promise<string | null> {
  return settings.databaseUrl ?? runningEmbeddedPostgres(settings.dataDir);
}

/** The same, or else the embedded one started for as long as the command takes. */
export async function existingDatabase(settings: Settings, onClose: OnClose): Promise<string> {
  if (!settings.databaseUrl && !new DataFolder(settings.dataDir).exists)
    throw new SetupError(
      `There is no database in ${settings.dataDir}. Name its folder with --data-dir, or set DATABASE_URL.`,
    );
  return (await sharedDatabase(settings)) ?? startEmbedded(settings, onClose);
}

export function startRecovery(platform: Platform, onClose: OnClose): void {
  onClose(
    repeat(
      RECOVERY_MS,
      () => recoverRuns(platform),
      (err) => platform.log.warn({ err }, "could not look for lost runs"),
    ),
  );
  onClose(
    repeat(
      RECOVERY_MS,
      () => endOverdueQueries(platform.db),
      (err) => platform.log.warn({ err }, "could not check on BI queries"),
    ),
  );
}
