import { createContext, useContext, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { FormEvent, ReactElement, ReactNode } from "react";
import { inWords, type Problem } from "../api/problems.js";
import { Problems } from "./notice.js";

const NONE: readonly Problem[] = [];
const ProblemsContext = createContext(NONE);

interface FormProps {
  /** Called only if every field is valid. */
  onSubmit: () => unknown;
  /** A mutation's. Each stands at the field whose `name` is its path, and the rest above the fields. */
  problems?: readonly Problem[];
  children: ReactNode;
}

export function Form({ onSubmit, problems = NONE, children }: FormProps): ReactElement {
  const form = useRef<HTMLFormElement>(null);
  const [unplaced, setUnplaced] = useState(NONE);
  const fieldOf = ({ path }: Problem): HTMLElement | null =>
    form.current!.querySelector(`[name="${CSS.escape(path)}"]`);

  useLayoutEffect(() => setUnplaced(problems.filter((problem) => !fieldOf(problem))), [problems]);
  useEffect(() => problems.map(fieldOf).find(Boolean)?.focus(), [problems]);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    // React would pass it on from a dialog's form to the form that opened the dialog.
    event.stopPropagation();
    if (event.currentTarget.checkValidity()) onSubmit();
    else event.currentTarget.querySelector<HTMLElement>(":is(input, select, textarea):invalid")?.focus();
  }

  return (
    <form ref={form} className="stack" noValidate onSubmit={submit}>
      <Problems problems={unplaced} />
      <ProblemsContext.Provider value={problems}>{children}</ProblemsContext.Provider>
    </form>
  );
}

/** What the form's problems say of one field. */
export function useProblemAt(name: string): string {
  const own = useContext(ProblemsContext).filter(({ path }) => path === name);
  return own.map((problem) => inWords(problem).message).join(". ");
}
