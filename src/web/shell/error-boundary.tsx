import { Component, useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { checkSession, connectionLost } from "../api/session.js";
import { useStore } from "../api/store.js";
import { Button } from "../ui/button.js";
import { Notice } from "../ui/notice.js";

/** Catches a page that fails to draw, or whose code cannot be fetched, as after the server was upgraded. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    return this.state.hasFailed ? <Failure /> : this.props.children;
  }
}

/** A browser does not ask again for code that it failed to get, so only a reload mends that. */
function Failure(): ReactElement {
  const isOffline = useStore(connectionLost);
  const wasOffline = useRef(false);
  useEffect(checkSession, []);
  useEffect(() => {
    if (wasOffline.current && !isOffline) location.reload();
    wasOffline.current = isOffline;
  }, [isOffline]);
  if (isOffline) return <Notice title="This page will open once the connection is back" />;
  const reload = <Button onClick={() => location.reload()}>Reload</Button>;
  return (
    <Notice tone="bad" title="This page could not be shown" action={reload}>
      What you have saved is safe. If reloading does not help, tell whoever runs this server.
    </Notice>
  );
}
