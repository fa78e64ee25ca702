// Undo and redo. Drafts are never altered, so a step is simply the draft that there was.
import { NO_DRAFT, type Draft, type Place } from "./draft.js";
import { isSamePlace } from "./range.js";

const MAX_STEPS = 200;

interface Step {
  draft: Draft;
  /** Where the change was made, so that undoing it can be seen. */
  place?: Place;
}

export interface History {
  draft: Draft;
  past: readonly Step[];
  future: readonly Step[];
  /** The cell that is being typed in. All its keys make one step. */
  typingIn?: Place;
}

export const NO_HISTORY: History = { draft: NO_DRAFT, past: [], future: [] };

export function recorded(history: History, draft: Draft, place?: Place): History {
  return { draft, past: [...history.past.slice(1 - MAX_STEPS), { draft: history.draft, place }], future: [] };
}

export function typed(history: History, draft: Draft, place: Place): History {
  const goesOn = isSamePlace(history.typingIn, place);
  return { ...(goesOn ? history : recorded(history, draft, place)), draft, typingIn: place };
}

export function undone(history: History): History {
  const step = history.past.at(-1);
  if (!step) return history;
  const future = [...history.future, { ...step, draft: history.draft }];
  return { draft: step.draft, past: history.past.slice(0, -1), future };
}

export function redone(history: History): History {
  const step = history.future.at(-1);
  if (!step) return history;
  const past = [...history.past, { ...step, draft: history.draft }];
  return { draft: step.draft, past, future: history.future.slice(0, -1) };
}
