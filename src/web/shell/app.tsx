import { useEffect, useState, type ReactElement } from "react";
import { Provider } from "urql";
import { Redirect, useLocation } from "wouter";
import { client } from "../api/client.js";
import { connectionLost, session } from "../api/session.js";
import { useStore } from "../api/store.js";
import { SessionEnded } from "../pages/sign-in/session-ended.js";
import { SignInPage } from "../pages/sign-in/sign-in-page.js";
import { paths } from "../paths.js";
import { Toasts } from "../ui/toast.js";
import { ErrorBoundary } from "./error-boundary.js";
import { PutAway } from "./put-away.js";
import { Workspace } from "./workspace.js";

export function App(): ReactElement {
  const isOffline = useStore(connectionLost);
  return (
    <Provider value={client}>
      <div className="connection" role="status">
        {isOffline && <p>The connection is lost, so this page may be out of date. Reconnecting…</p>}
      </div>
      <ErrorBoundary>
        <Gate />
      </ErrorBoundary>
    </Provider>
  );
}

/**
 * Sends whoever is not signed in to the sign-in page, which sends them back. When a session ends under a page, that page
 * is put away with its unsaved work, and only its own user gets it back.
 */
function Gate(): ReactElement | null {
  const present = useStore(session);
  const [path] = useLocation();
  /** Whose work this window has shown. */
  const [ownerId, setOwnerId] = useState<string>();
  if (!present) return null;
  if (path === paths.signIn)
    return (
      <>
        <SignInPage session={present} />
        {present.signedIn && <Toasts />}
      </>
    );
  if (!ownerId && !present.signedIn) return <ToSignIn />;
  if (!ownerId) setOwnerId(present.userId);
  if (present.ending === "signedOut") return <Afresh path={paths.signIn} />;
  if (ownerId && present.signedIn && present.userId !== ownerId) return <Afresh path={paths.home} />;
  return (
    <>
      <PutAway isAway={!present.signedIn}>
        <Workspace />
        <Toasts />
      </PutAway>
      {!present.signedIn && <SessionEnded session={present} />}
    </>
  );
}

function ToSignIn(): ReactElement {
  const next = location.pathname + location.search + location.hash;
  return (
    <Redirect replace to={next === paths.home ? paths.signIn : `${paths.signIn}?${new URLSearchParams({ next })}`} />
  );
}

/** Loads the app anew, so that nothing of the last user stays in memory. */
function Afresh({ path }: { path: string }): null {
  useEffect(() => location.replace(path), [path]);
  return null;
}
