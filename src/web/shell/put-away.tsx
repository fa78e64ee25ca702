import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from "react";
import { announce } from "../api/changes.js";

/** While `isAway`, its children keep their state but are out of the document, where nothing can show or find them. */
export function PutAway({ isAway, children }: { isAway: boolean; children: ReactNode }): ReactElement {
  // React never moves the inner element by itself, and removes only the outer one.
  const slot = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const putBack = useRef<(place: HTMLElement) => void>();
  useLayoutEffect(() => {
    if (isAway) {
      putBack.current = takeOut(content.current!);
    } else if (putBack.current) {
      putBack.current(slot.current!);
      putBack.current = undefined;
      announce("anything");
    }
  }, [isAway]);
  return (
    <div ref={slot}>
      <div ref={content}>{children}</div>
    </div>
  );
}

/** The browser forgets the focus, scrolling and modal dialogs of what leaves the document. The result restores them. */
function takeOut(content: HTMLElement): (place: HTMLElement) => void {
  const { title, activeElement } = document;
  const { pathname } = location;
  const scrolled = [document.documentElement, ...content.querySelectorAll("*")]
    .map((element) => ({ element, left: element.scrollLeft, top: element.scrollTop }))
    .filter(({ left, top }) => left !== 0 || top !== 0);
  content.remove();
  return (place) => {
    place.append(content);
    for (const dialog of content.querySelectorAll("dialog")) {
      // `close` would tell the page that the user had closed it.
      dialog.removeAttribute("open");
      dialog.showModal();
    }
    if (location.pathname !== pathname) return;
    document.title = title;
    if (activeElement instanceof HTMLElement) activeElement.focus({ preventScroll: true });
    for (const { element, left, top } of scrolled) element.scrollTo(left, top);
  };
}
