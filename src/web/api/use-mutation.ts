import { useCallback, useState } from "react";
import type { TypedDocumentNode } from "urql";
import type { UserError } from "../../generated/web/graphql.js";
import { announce } from "./changes.js";
import { client, errorText } from "./client.js";
import { failure, problemOf, unreadNumbers, type Problem } from "./problems.js";
import { whenSignedIn } from "./session.js";

/** A document with one mutation, which takes `$input` and selects `userErrors { field code message }`. */
export type Payloads<Data> = { [Name in keyof Data]: { userErrors: UserError[] } };

export interface Outcome<Payload> {
  /** True if it was done. */
  ok: boolean;
  /** Null if no answer came. A refusal's may still say something, such as a reader's questions. */
  payload: Payload | null;
  problems: Problem[];
}

export interface Mutation<Input, Payload> {
  /** It never throws. When it has worked, every query on the page reads again. */
  run: (input: Input) => Promise<Outcome<Payload>>;
  isBusy: boolean;
  /** Those of the last call. Give them to `<Form>` or `<Problems>`. */
  problems: Problem[];
  reset: () => void;
}

const NONE: Problem[] = [];
const NO_ANSWER = "No answer came from the server. Check whether this was done before you try again.";

export function useMutation<Data extends Payloads<Data>, Input>(
  mutation: TypedDocumentNode<Data, { input: Input }>,
): Mutation<Input, Data[keyof Data]> {
  const [pending, setPending] = useState(0);
  const [problems, setProblems] = useState(NONE);
  const reset = useCallback(() => setProblems(NONE), []);
  const run = useCallback(
    async (input: Input) => {
      setPending((count) => count + 1);
      setProblems(NONE);
      const outcome = await send(mutation, input);
      setPending((count) => count - 1);
      setProblems(outcome.problems);
      if (outcome.ok) announce("anything");
      return outcome;
    },
    [mutation],
  );
  return { run, isBusy: pending > 0, problems, reset };
}

/** For a preview, or for one of many changes: unlike `run`, it makes no query read again. */
export async function send<Data extends Payloads<Data>, Input>(
  mutation: TypedDocumentNode<Data, { input: Input }>,
  input: Input,
): Promise<Outcome<Data[keyof Data]>> {
  const unread = unreadNumbers(input);
  if (unread.length > 0) return { ok: false, payload: null, problems: unread };
  const { data, error } = await client.mutation<Data, { input: unknown }>(mutation, { input });
  if (error || !data) {
    const message = error && !error.networkError ? errorText(error) : NO_ANSWER;
    return { ok: false, payload: null, problems: [failure(message)] };
  }
  // A page that is put away must not act on the answer, as by opening a dialog, until it is back.
  await whenSignedIn();
  const [payload] = Object.values(data) as Data[keyof Data][];
  const problems = payload.userErrors.map(problemOf);
  return { ok: problems.length === 0, payload, problems };
}
