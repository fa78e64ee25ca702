// What all answers share.
import type { ReactElement, ReactNode } from "react";
import type { PlanStatus } from "../../../generated/web/graphql.js";
import { namesText, percent } from "../../../report/format.js";
import { plainText } from "../../../report/words/plain-text.js";
import { Notice } from "../../ui/notice.js";

export const WITHIN_GAPS = "Too small to be sure of, since the plans are not proven best";

export interface Answer {
  /** The finding, in one sentence. */
  lead: ReactNode;
  cards: ReactNode;
}

export interface AnswerProps {
  runId: string;
  /** Given null if the run ended with no answer. */
  show: (answer: Answer | null) => ReactElement;
}

export function Incomplete({ children }: { children: ReactNode }): ReactElement {
  return (
    <Notice tone="warning" title="This answer is incomplete">
      It was stopped, or ran out of time. {children} Ask again with more time for the rest.
    </Notice>
  );
}

/** Those of an answer that its plan does not already show. */
export function Warnings({
  all,
  shown = [],
}: Record<"all" | "shown", { message: string }[] | undefined>): ReactElement | null {
  const further = (all ?? []).filter(({ message }) => !shown.some((warning) => warning.message === message));
  if (further.length === 0) return null;
  return (
    <Notice tone="warning">
      {further.map(({ message }, k) => (
        <p key={k}>{plainText(message)}</p>
      ))}
    </Notice>
  );
}

/** Why a figure is missing or unproven. Null if it is proven. */
export function doubtText({
  status,
  reason,
  gap,
}: {
  status: PlanStatus;
  reason: string | null;
  gap: number | null;
}): string | null {
  if (status === "OPTIMAL") return null;
  if (status === "FEASIBLE") return gap === null ? "Not proven" : `Proven within ${percent(gap)}`;
  if (reason) return plainText(reason);
  return status === "UNKNOWN" ? "Not reached" : "No plan is possible";
}

export function Exchange({ shipsIn, shipsOut }: { shipsIn: string[]; shipsOut: string[] }): ReactElement {
  return (
    <div className="questions-exchange">
      {shipsIn.length > 0 && (
        <p>
          <span className="questions-in">In:</span> {namesText(shipsIn)}
        </p>
      )}
      {shipsOut.length > 0 && (
        <p>
          <span className="questions-out">Out:</span> {namesText(shipsOut)}
        </p>
      )}
    </div>
  );
}
