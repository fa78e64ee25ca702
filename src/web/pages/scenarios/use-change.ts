import { useEffect, useRef, useState } from "react";
import type { TypedDocumentNode } from "urql";
import type { UserError } from "../../../generated/web/graphql.js";
import { announce } from "../../api/changes.js";
import type { Problem } from "../../api/problems.js";
import { useMutation } from "../../api/use-mutation.js";

/** How long a saved change waits to be shown, should the page fail to read again. */
const SHOWN_WITHIN_MS = 10_000;

const CHANGED_MEANWHILE: Problem[] = [
  {
    path: "",
    code: "CONFLICT",
    message: "The scenario has changed in the meantime, so nothing was saved. Check it, and try again.",
  },
];

/** Values can also conflict with each other. */
const isConflict = ({ code, path }: Problem): boolean => code === "CONFLICT" && !path.startsWith("fields");

interface Versioned {
  id: string;
  version: number;
}

export interface Change<Input> {
  /** True if it was done. */
  save: (input: Omit<Input, keyof Versioned>) => Promise<boolean>;
  isBusy: boolean;
  problems: Problem[];
}

/** Gives a wait that ends when the page shows a later version than now. */
function useNextVersion(version: number): () => Promise<void> {
  const shown = useRef<{ version: number | null; onChange?: () => void }>({ version });
  useEffect(() => {
    const { current } = shown;
    current.version = version;
    return () => {
      current.version = null;
      current.onChange?.();
    };
  }, [version]);
  return () =>
    new Promise((resolve) => {
      if (shown.current.version !== version) return resolve();
      shown.current.onChange = resolve;
      setTimeout(resolve, SHOWN_WITHIN_MS);
    });
}

/**
 * A change to the scenario as the page shows it, or as it was at `basis`. It is done once the page shows it, so that the
 * next change does not conflict with it. After a conflict the page reads again, so that a second try can work.
 */
export function useChange<Data extends { [Name in keyof Data]: { userErrors: UserError[] } }, Input extends Versioned>(
  document: TypedDocumentNode<Data, { input: Input }>,
  { id, version }: Versioned,
  basis = version,
): Change<Input> {
  const { run, problems } = useMutation(document);
  const nextVersion = useNextVersion(version);
  const [isBusy, setBusy] = useState(false);
  async function save(input: Omit<Input, keyof Versioned>): Promise<boolean> {
    setBusy(true);
    const outcome = await run({ ...input, id, version: basis } as Input);
    if (outcome.problems.some(isConflict)) announce("anything");
    if (outcome.ok) await nextVersion();
    setBusy(false);
    return outcome.ok;
  }
  return { save, isBusy, problems: problems.some(isConflict) ? CHANGED_MEANWHILE : problems };
}

/**
 * The same for a form, whose first try is against the version that it was opened on. `readAt` is the version of any
 * other query that its input is made from, which may lag behind the page's.
 */
export function useFormChange<
  Data extends { [Name in keyof Data]: { userErrors: UserError[] } },
  Input extends Versioned,
>(document: TypedDocumentNode<Data, { input: Input }>, { id, version }: Versioned, readAt = version): Change<Input> {
  const [openedOn, setOpenedOn] = useState<number | null>(version);
  const change = useChange(document, { id, version }, Math.min(openedOn ?? version, readAt));
  if (openedOn !== null && change.problems === CHANGED_MEANWHILE) setOpenedOn(null);
  return change;
}
