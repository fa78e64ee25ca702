// Where the focus goes when the control that had it is about to vanish, or when a dialog opens for one field.
import { useEffect, useRef } from "react";

/** Where the focus can go when a row's button vanishes with its row. */
export const firstButtonOfCard = (element: Element): HTMLElement | null =>
  element.closest("section")!.querySelector("button");

/** Once the open dialog has the field of this name, or one within it. */
export function useFocusOn(name: string | undefined): void {
  const isDone = useRef(false);
  useEffect(() => {
    if (!name || isDone.current) return;
    const control = document.querySelector<HTMLElement>(`dialog[open] [name^="${CSS.escape(name)}"]`);
    control?.focus();
    isDone.current = Boolean(control);
  });
}

/** A notice goes with the change that mends its cause, and its button with it. The page then takes the focus. */
export function useFocusAfter(change: unknown): void {
  const seen = useRef(change);
  useEffect(() => {
    if (seen.current === change) return;
    seen.current = change;
    if (document.activeElement === document.body) document.querySelector("main")?.focus({ preventScroll: true });
  }, [change]);
}
