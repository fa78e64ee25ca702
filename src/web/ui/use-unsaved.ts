import { useEffect } from "react";
import { session } from "../api/session.js";

const QUESTION = "You have changes that are not saved. Leave and lose them?";

/** The address of the page, once for each of its parts that has unsaved work. */
const holders = new Set<URL>();

/** Asks the user if anything is unsaved. Call it before leaving a page by other means than a link. */
export const mayLeave = (): boolean => holders.size === 0 || confirm(QUESTION);

function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest("a");
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || link?.target === "_blank";
  if (!link || link.pathname === location.pathname || opensElsewhere || mayLeave()) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

function onBack(event: PopStateEvent): void {
  const [held] = holders;
  if (!held || held.pathname === location.pathname || mayLeave()) return;
  event.stopImmediatePropagation();
  history.pushState(null, "", held);
}

// These must be added before the router's own listener, which would take the page away first.
addEventListener("click", onClick, { capture: true });
addEventListener("popstate", onBack);

/** While `isUnsaved`, links, tabs, the Back button and closing the window all ask first. */
export function useUnsaved(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return undefined;
    const address = new URL(location.href);
    // Whoever signs out gives up their unsaved work in every tab.
    const ask = (event: Event): unknown => session.get()?.ending === "signedOut" || event.preventDefault();
    holders.add(address);
    addEventListener("beforeunload", ask);
    return () => {
      holders.delete(address);
      removeEventListener("beforeunload", ask);
    };
  }, [isUnsaved]);
}
