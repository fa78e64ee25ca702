// The two shapes that a change of access takes: something to confirm, and something made with a secret.
import { useRef, useState, type MouseEvent, type ReactElement, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { Problem } from "../../api/problems.js";
import { Button } from "../../ui/button.js";
import { Dialog } from "../../ui/dialog.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Notice, Problems } from "../../ui/notice.js";
import { Secret } from "../../ui/secret.js";
import { toast } from "../../ui/toast.js";

interface Progress {
  isBusy: boolean;
  problems: Problem[];
  reset: () => void;
}

interface EndButtonProps {
  /** Such as "Revoke". */
  verb: string;
  name: string;
  mutation: Progress;
  end: () => Promise<{ ok: boolean }>;
  /** The toast. */
  done: string;
  /** What follows from it. */
  children: ReactNode;
}

/** Asks before it ends someone's access. */
export function EndButton({ verb, name, mutation, end, done, children }: EndButtonProps): ReactElement {
  const [isAsking, setIsAsking] = useState(false);
  const card = useRef<HTMLElement | null>(null);
  function ask({ currentTarget }: MouseEvent): void {
    card.current = currentTarget.closest("section");
    setIsAsking(true);
  }
  function close(): void {
    setIsAsking(false);
    mutation.reset();
  }
  async function confirm(): Promise<void> {
    if (!(await end()).ok) return;
    flushSync(close);
    // The button is about to go, and would take the focus with it.
    card.current?.setAttribute("tabindex", "-1");
    card.current?.focus({ preventScroll: true });
    toast(done);
  }
  return (
    <>
      <Button isSmall aria-label={`${verb} ${name}`} onClick={ask}>
        {verb}
      </Button>
      {isAsking && (
        <Dialog title={`${verb} ${name}?`} onClose={close}>
          <Problems problems={mutation.problems} />
          <p>{children}</p>
          <div className="actions">
            <Button onClick={close}>Cancel</Button>
            <Button variant="danger" isBusy={mutation.isBusy} onClick={() => void confirm()}>
              {verb}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

interface SecretDialogProps {
  title: string;
  mutation: Progress;
  /** Gives the secret, unless it was refused. */
  create: () => Promise<string | null | undefined>;
  secretLabel: string;
  /** What to do with the secret. */
  advice: string;
  onClose: () => void;
  /** The fields. */
  children: ReactNode;
}

/** A form, and then its secret, which is kept nowhere once the dialog has closed. */
export function SecretDialog({
  title,
  mutation,
  create,
  secretLabel,
  advice,
  onClose,
  children,
}: SecretDialogProps): ReactElement {
  const [secret, setSecret] = useState<string | null>();
  if (secret)
    return (
      <Dialog key="secret" title={title} onClose={onClose}>
        <Notice tone="warning" title="Copy it now: it is shown only once">
          {advice}
        </Notice>
        <Secret label={secretLabel} value={secret} />
        <div className="actions">
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </div>
      </Dialog>
    );
  return (
    <FormDialog
      title={title}
      action="Create"
      mutation={mutation}
      onSubmit={async () => setSecret(await create())}
      onClose={onClose}
    >
      {children}
    </FormDialog>
  );
}

interface OpenerProps {
  label: string;
  /** The button's name for a screen reader, where several have one label. */
  fullLabel?: string;
  children: (close: () => void) => ReactNode;
}

/** A button with its dialog, which starts afresh each time. */
export function Opener({ label, fullLabel, children }: OpenerProps): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button isSmall aria-label={fullLabel} onClick={() => setIsOpen(true)}>
        {label}
      </Button>
      {isOpen && children(() => setIsOpen(false))}
    </>
  );
}
