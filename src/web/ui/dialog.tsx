import { useId, useLayoutEffect, useRef, type ReactElement, type ReactNode } from "react";
import { Button } from "./button.js";
import { classes } from "./classes.js";
import { mayLeave } from "./use-unsaved.js";

interface DialogProps {
  title: string;
  /** Escape or the close button was pressed. The dialog is open for as long as it is rendered. */
  onClose: () => void;
  isWide?: boolean;
  /** Escape and the close button then ask first. */
  isUnsaved?: boolean;
  children: ReactNode;
}

/** A field that loads late takes the focus too, unless it has been moved by then. Gives a way to stop waiting for one. */
function focusFirstField(dialog: HTMLDialogElement): () => void {
  const opening = document.activeElement;
  const observer = new MutationObserver(look);
  function look(): void {
    const field = dialog.querySelector<HTMLElement>(":is(input, select, textarea):enabled");
    if (!field) return;
    observer.disconnect();
    if (document.activeElement === opening) field.focus();
  }
  observer.observe(dialog, { childList: true, subtree: true });
  look();
  return () => observer.disconnect();
}

/** The browser keeps the focus within it, and gives it back on closing. End its content with a `div.actions`. */
export function Dialog({ title, onClose, isWide, isUnsaved, children }: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  const mayClose = (): boolean => !isUnsaved || mayLeave();
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    const stopWaiting = focusFirstField(dialog);
    return () => {
      stopWaiting();
      dialog.close();
    };
  }, []);
  return (
    <dialog
      ref={ref}
      className={classes("dialog", isWide && "wide")}
      aria-labelledby={id}
      onCancel={(event) => event.target === event.currentTarget && !mayClose() && event.preventDefault()}
      onClose={({ target, currentTarget }) => target === currentTarget && onClose()}
    >
      <div className="stack">
        <div className="card-header">
          <h2 id={id}>{title}</h2>
          <Button variant="quiet" isSmall aria-label="Close" onClick={() => mayClose() && onClose()}>
            ✕
          </Button>
        </div>
        {children}
      </div>
    </dialog>
  );
}
