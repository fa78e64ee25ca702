import type { UserError, UserErrorCode } from "../../generated/web/graphql.js";
import { asSentence, inSentence, labelOf, percentOf, wordsOf } from "../../report/words/field-words.js";
import { outsideQuotes, plainText } from "../../report/words/plain-text.js";

/** Why a change was refused. */
export interface Problem {
  /** The place within the mutation's input, such as `ships.0.name`. Empty if it is about the whole. */
  path: string;
  /** `FAILED` is for a request that got no proper answer. */
  code: UserErrorCode | "FAILED";
  /** The cause alone, to stand at its field. */
  message: string;
}

/** How the API begins a message with its place: `ships[0].name: `. */
const PLACE = /^\w+(\.\w+|\[\d+\]|\["(\\.|[^"\\])*"\])*: /;

export function problemOf({ field, code, message }: UserError): Problem {
  const path = field.slice(1).join(".");
  const cause = path ? message.replace(PLACE, "") : message;
  return { path, code, message: asSentence(cause) };
}

export const failure = (message: string): Problem => ({ path: "", code: "FAILED", message });

/** JSON would send each of these as null, which clears a field. */
export function unreadNumbers(value: unknown, path: string[] = []): Problem[] {
  if (typeof value === "number" && !Number.isFinite(value))
    return [{ path: path.join("."), code: "INVALID", message: "Is not a number" }];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, entry]) => unreadNumbers(entry, [...path, key]));
}

const FRACTION = /(?<![\w.])\d+(\.\d+)?(e-\d+)?(?![\w%]|\.\d)/g;
/** How a solve's refusal ends when it is about one ship or service. */
const SUBJECT = / \(the (ship|route|service) ("(?:\\.|[^"\\])*")\)$/;

const ONE_OF = new Map(
  Object.entries({ ships: "ship", routes: "service", routeIds: "service", legs: "leg", fuels: "fuel" }),
);

/** A problem in the page's words. A share's range is also given in per cent, as it is typed. */
export function inWords(problem: Problem): Problem {
  const message = plainText(problem.message);
  const isShare = wordsOf(problem.path.split(".").at(-1)!)?.type === "share" && message.startsWith("Must ");
  const inPercent = (text: string): string => text.replace(FRACTION, (share) => `${percentOf(Number(share))}%`);
  return { ...problem, message: isShare ? outsideQuotes(message, inPercent) : message };
}

/** The ship or service that a solve's refusal names, and the cause without it. */
export function subjectIn({ message }: Problem): { name?: string; cause: string } {
  const named = SUBJECT.exec(message);
  return named ? { name: JSON.parse(named[2]) as string, cause: message.slice(0, named.index) } : { cause: message };
}

/** `ships.0.weeklyCost` as "Ship 1, hire". `name` takes the place of the first number. */
export function placeText(path: string, name?: string): string {
  const steps = path.split(".").filter((step) => !/^(|id|version|fields)$|Id$/.test(step));
  const isIndex = (step = ""): boolean => /^\d+$/.test(step);
  const parts = steps.flatMap((step, k) => {
    if (isIndex(step)) return [];
    const label = inSentence(labelOf(step));
    if (!isIndex(steps[k + 1])) return [label];
    return [`${ONE_OF.get(step) ?? label} ${(k === 0 && name) || Number(steps[k + 1]) + 1}`];
  });
  return asSentence(parts.join(", "));
}

/** With its place in words, for a problem that has no field to stand at. */
export function problemText(problem: Problem): string {
  const { name, cause } = subjectIn(inWords(problem));
  const place = placeText(problem.path, name);
  return place ? `${place}: ${cause}` : cause;
}
