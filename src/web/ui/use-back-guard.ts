// The Back button asks before it turns a list's page under unsaved edits.
import { useEffect } from "react";
import { cursorsIn } from "./page-address.js";
import { mayLeave } from "./use-unsaved.js";

/** The lists on the page, each with the address at which it was last drawn. */
const lists = new Set<{ tag: string; address: URL }>();

/** Call it before the app is drawn: the router's own listener would turn the page first. */
export function guardPageTurns(): void {
  addEventListener("popstate", (event) => {
    const turned = [...lists].find(
      ({ tag, address }) =>
        address.pathname === location.pathname &&
        cursorsIn(address.href, tag).length !== cursorsIn(location.href, tag).length,
    );
    if (!turned || mayLeave()) return;
    event.stopImmediatePropagation();
    history.pushState(null, "", turned.address);
  });
}

export function useBackGuard(tag: string): void {
  const { href } = location;
  useEffect(() => {
    const list = { tag, address: new URL(href) };
    lists.add(list);
    return () => void lists.delete(list);
  }, [href, tag]);
}
