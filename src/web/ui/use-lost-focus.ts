import { useEffect, useRef, type FocusEvent } from "react";

/** Calls `onLost` when the element with the focus has been taken off the page. Give the result to `onFocus` around it. */
export function useLostFocus(onLost: (element: Element) => void): (event: FocusEvent) => void {
  const focused = useRef<Element | null>(null);
  useEffect(() => {
    const element = focused.current;
    if (!element || element.isConnected) return;
    focused.current = null;
    if (document.activeElement === document.body) onLost(element);
  });
  return ({ target }) => {
    focused.current = target;
  };
}
