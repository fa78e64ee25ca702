// A session stands in for a key, or for a company sign-in, in one browser.
import { randomBytes } from "node:crypto";
import type { Caller } from "../api/caller.js";
import { persistently } from "../api/changes.js";
import type { Tx } from "../platform/database.js";
import type { Platform } from "../platform/platform.js";
import type { Settings } from "../platform/settings.js";
import { accessTopic, announceAccess, hashKey, refreshed, sessionHolder, whenDue } from "./caller.js";

const MINUTE_MS = 60_000;
/** Use is written down only after this share of the idle time, so that most requests write nothing. */
const UNRECORDED_SHARE = 0.01;

type Holder = Pick<Caller, "userId" | "keyHash" | "oidcSubject">;

export const sessionLifeMs = ({ sessionHours }: Settings): number => sessionHours * 60 * MINUTE_MS;
const idleMs = ({ sessionIdleMinutes }: Settings): number => sessionIdleMinutes * MINUTE_MS;

/** The issuer is asked only at sign-in, so a company session's life is how long it can outlast a closed account. */
function lifeMsOf({ oidcSubject }: Holder, settings: Settings): number {
  const longestMs = sessionLifeMs(settings);
  return oidcSubject ? Math.min(longestMs, settings.companySessionHours * 60 * MINUTE_MS) : longestMs;
}

/** Returns the token for the cookie, which is not kept. */
export async function openSession(tx: Tx, settings: Settings, holder: Holder): Promise<string> {
  const { userId, keyHash, oidcSubject } = holder;
  const token = randomBytes(32).toString("base64url");
  const now = new Date();
  await tx.session.deleteMany({ where: { expiresAt: { lt: now } } });
  await tx.session.create({
    data: {
      hash: hashKey(token),
      userId,
      keyHash,
      oidcSubject,
      idleUntil: new Date(now.getTime() + idleMs(settings)),
      expiresAt: new Date(now.getTime() + lifeMsOf(holder, settings)),
    },
  });
  return token;
}

/** The caller behind a cookie's token, or null if it has no session in force. This counts as use. */
export async function resumeSession({ db, settings }: Platform, token: string | undefined): Promise<Caller | null> {
  const caller = token ? await sessionHolder(db, hashKey(token)) : null;
  if (!caller?.session) return null;
  const { session } = caller;
  const idleUntil = new Date(Date.now() + idleMs(settings));
  // It moves back if the setting has been lowered.
  const shiftMs = Math.abs(idleUntil.getTime() - session.idleUntil.getTime());
  if (shiftMs > UNRECORDED_SHARE * idleMs(settings)) {
    await db.accessSql("UPDATE sessions SET idle_until = $2 WHERE hash = $1", [session.hash, idleUntil]);
    session.idleUntil = idleUntil;
  }
  return caller;
}

/** Ends the token's session, if it has one, and with it its sockets in every process. */
export async function endSession({ db }: Platform, token: string | undefined): Promise<void> {
  const session = token ? await db.prisma.session.findUnique({ where: { hash: hashKey(token) } }) : null;
  if (!session) return;
  await db.transaction(session.userId, async (tx) => {
    await tx.session.deleteMany({ where: { hash: session.hash } });
    await announceAccess(tx, session.userId);
  });
}

/** Tells when the caller's session has ended, or cannot be checked any more. Returns the function that stops it. */
export function watchSession(
  { db, events }: Platform,
  caller: Caller,
  tell: { ended(): void; failed(): void },
): () => void {
  const stop = new AbortController();
  let checked = Promise.resolve();
  let expiry: NodeJS.Timeout | undefined;
  const check = async (): Promise<void> => {
    const current = await persistently(() => refreshed(db, caller), stop.signal);
    if (stop.signal.aborted) return;
    clearTimeout(expiry);
    if (current) expiry = whenDue(current, recheck);
    else tell.ended();
  };
  const recheck = (): void => {
    checked = checked.then(check).catch(() => tell.failed());
  };
  // The first check covers an end between the caller's sign-in and this listening.
  const unlisten = events.on(accessTopic(caller.userId), recheck);
  recheck();
  return () => {
    stop.abort();
    unlisten();
    clearTimeout(expiry);
  };
}
