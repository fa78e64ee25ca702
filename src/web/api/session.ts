// Whether the user is signed in, and whether the server can be reached. `GET /session` answers both.
import { announce } from "./changes.js";
import { Store } from "./store.js";

const RETRY_MS = 2000;
const CHECK_LIMIT_MS = 10_000;

export const UNREACHABLE = "The server cannot be reached.";

export interface Session {
  signedIn: boolean;
  /** Who is signed in. */
  userId?: string;
  companySignIn: boolean;
  /** Why the user is no longer signed in. */
  ending?: "expired" | "signedOut";
}

export type Credential = { key: string } | { link: string } | { invitation: string; name?: string };

/** Null until the server has first answered. */
export const session = new Store<Session | null>(null);
export const connectionLost = new Store(false);

let isChecking = false;

/** The tabs of a browser share one session, so each tells the others when it has changed. */
const tabs = new BroadcastChannel("linerplan.session");
tabs.onmessage = ({ data: ending }: MessageEvent<Session["ending"]>) => {
  const present = session.get();
  if (ending === "signedOut" && present) session.set({ companySignIn: present.companySignIn, signedIn: false, ending });
  else checkSession();
};

export const isSignedIn = (): boolean => session.get()?.signedIn === true;

export function whenSignedIn(): Promise<void> {
  if (isSignedIn()) return Promise.resolve();
  return new Promise((resolve) => {
    const stop = session.subscribe(() => {
      if (!isSignedIn()) return;
      stop();
      resolve();
    });
  });
}

function change(next: Session): void {
  session.set(next);
  tabs.postMessage(next.ending);
}

/** Asks until the server answers. Call it on any sign of trouble. */
export function checkSession(): void {
  if (isChecking) return;
  isChecking = true;
  void askUntilAnswered().finally(() => (isChecking = false));
}

async function askUntilAnswered(): Promise<void> {
  for (;;) {
    const before = session.get();
    const answer = await ask();
    // An answer from before the user signed in or out says nothing of now.
    if (session.get() !== before) continue;
    if (answer) return accept(answer, before);
    connectionLost.set(true);
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

async function ask(): Promise<Session | null> {
  try {
    const response = await fetch("/session", { cache: "no-store", signal: AbortSignal.timeout(CHECK_LIMIT_MS) });
    return response.ok ? ((await response.json()) as Session) : null;
  } catch {
    return null;
  }
}

function accept(answer: Session, before: Session | null): void {
  if (!before || answer.userId !== before.userId)
    change(before && !answer.signedIn ? { ...answer, ending: "expired" } : answer);
  if (!connectionLost.get()) return;
  connectionLost.set(false);
  if (answer.signedIn) announce("anything");
}

/** Throws an error whose message is for the user. */
async function send(method: "POST" | "DELETE", body?: Credential): Promise<{ key?: string }> {
  const content = body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch("/session", { method, ...content }).catch(() => null);
  if (!response) throw new Error(UNREACHABLE);
  const answer = (await response.json().catch(() => ({}))) as { key?: string; message?: string };
  if (!response.ok) throw new Error(answer.message ?? "The server could not do that. Try again shortly.");
  return answer;
}

/** An invitation gives a newcomer their key. */
export async function signIn(credential: Credential): Promise<{ key?: string }> {
  const answer = await send("POST", credential);
  // Only the server knows whose credential it was.
  const present = await ask();
  if (present) accept(present, session.get());
  else checkSession();
  return answer;
}

export async function signOut(): Promise<void> {
  await send("DELETE");
  change({ companySignIn: session.get()!.companySignIn, signedIn: false, ending: "signedOut" });
}
