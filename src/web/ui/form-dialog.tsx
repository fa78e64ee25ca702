import { useState, type ReactElement, type ReactNode } from "react";
import type { Problem } from "../api/problems.js";
import { Button } from "./button.js";
import { Dialog } from "./dialog.js";
import { Form } from "./form.js";
import { useUnsaved } from "./use-unsaved.js";

interface FormDialogProps {
  title: string;
  /** What its main button says. */
  action: string;
  mutation: { isBusy: boolean; problems: Problem[] };
  onSubmit: () => unknown;
  onClose: () => void;
  isWide?: boolean;
  children: ReactNode;
}

/** Once something has been typed, only Cancel closes it without asking. */
export function FormDialog({ action, mutation, onSubmit, children, ...dialog }: FormDialogProps): ReactElement {
  const [isTyped, setIsTyped] = useState(false);
  useUnsaved(isTyped);
  const noteTyping = ({ nativeEvent }: { nativeEvent: Event }): void => {
    if (nativeEvent instanceof InputEvent) setIsTyped(true);
  };
  return (
    <Dialog {...dialog} isUnsaved={isTyped}>
      <div onInput={noteTyping}>
        <Form onSubmit={onSubmit} problems={mutation.problems}>
          {children}
          <div className="actions">
            <Button onClick={dialog.onClose}>Cancel</Button>
            <Button type="submit" variant="primary" isBusy={mutation.isBusy}>
              {action}
            </Button>
          </div>
        </Form>
      </div>
    </Dialog>
  );
}
