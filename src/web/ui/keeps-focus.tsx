import { useRef, type ReactElement, type ReactNode } from "react";
import { useLostFocus } from "./use-lost-focus.js";

/** A stack that takes the focus itself when a button within it vanishes, so that Tab goes on from there. */
export function KeepsFocus({ children }: { children: ReactNode }): ReactElement {
  const stack = useRef<HTMLDivElement>(null);
  const onFocus = useLostFocus(() => stack.current!.focus({ preventScroll: true }));
  return (
    <div ref={stack} className="stack" style={{ outline: "none" }} tabIndex={-1} onFocus={onFocus}>
      {children}
    </div>
  );
}
