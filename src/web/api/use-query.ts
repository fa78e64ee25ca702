import { useCallback, useEffect, useRef, useState } from "react";
import type { AnyVariables, CombinedError, TypedDocumentNode } from "urql";
import { onChange } from "./changes.js";
import { client, errorText } from "./client.js";
import { isSignedIn } from "./session.js";

/** A query rests after each read. A live one also polls, since edits to ships and services are not pushed. */
const TIMES = { restMs: 300, pollMs: 60_000 };

export interface QueryOptions {
  /** Also read again when colleagues' runs change, and once a minute. See `Change`. */
  live?: "runs" | "progress";
  /** Do not read yet. */
  pause?: boolean;
}

export interface QueryState<Data> {
  /** It stays while it is read again, and if that fails, so that nothing typed into the page is lost. */
  data: Data | undefined;
  error: string | undefined;
  /** The variables have changed, and `data` is still that of the earlier ones. */
  isOutdated: boolean;
  reload: () => void;
}

interface Answer<Data> {
  variablesText: string;
  data?: Data;
  error?: string;
}

/** Reads now, after each of the user's mutations, and when a lost connection is back. Show it with `<Loaded>`. */
export function useQuery<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  options: QueryOptions = {},
): QueryState<Data> {
  const request = useCallback((given: Variables) => client.query(query, given).toPromise(), [query]);
  return useReading(request, variables, options);
}

/** `useQuery`, for an answer that may take several requests. `request` must keep its identity. */
export function useReading<Data, Variables>(
  request: (variables: Variables) => Promise<{ data?: Data; error?: CombinedError }>,
  variables: Variables,
  { live, pause = false }: QueryOptions = {},
): QueryState<Data> {
  const variablesText = JSON.stringify(variables);
  const [answer, setAnswer] = useState<Answer<Data>>({ variablesText });
  const readAgain = useRef<() => void>();

  useEffect(() => {
    if (pause) return undefined;
    const stop = new AbortController();
    const read = oneAtATime(stop.signal, async () => {
      // While nobody is signed in the page stays as it is. It reads again on its return.
      if (!isSignedIn()) return;
      const { data, error } = await request(JSON.parse(variablesText) as Variables);
      if (stop.signal.aborted || !isSignedIn()) return;
      if (!error) return setAnswer({ variablesText, data });
      // Part of an answer could pass for the whole, so none of it is used.
      setAnswer((last) => ({
        variablesText,
        data: last.variablesText === variablesText ? last.data : undefined,
        error: errorText(error),
      }));
    });
    readAgain.current = read;
    onChange("anything", read, stop.signal);
    if (live) onChange(live, read, stop.signal);
    const poll = live && setInterval(() => document.hidden || read(), TIMES.pollMs);
    read();
    return () => {
      stop.abort();
      clearInterval(poll);
    };
  }, [request, variablesText, live, pause]);

  const reload = useCallback(() => readAgain.current?.(), []);
  const isOutdated = answer.variablesText !== variablesText;
  return { data: answer.data, error: isOutdated ? undefined : answer.error, isOutdated, reload };
}

/** Calls that come while `action` runs lead to one more run after it, so the last change is never missed. */
function oneAtATime(signal: AbortSignal, action: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  async function runWhileWanted(): Promise<void> {
    isRunning = true;
    while (isWanted && !signal.aborted) {
      isWanted = false;
      await action();
      await new Promise((resolve) => setTimeout(resolve, TIMES.restMs));
    }
    isRunning = false;
  }
  return () => {
    isWanted = true;
    if (!isRunning) void runWhileWanted();
  };
}
