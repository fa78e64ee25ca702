// An operation's cost is counted as its answer is built, since no estimate knows how long a team's lists are.
import { GraphQLError } from "graphql";
import type { Context } from "./context.js";

const CHARACTERS_PER_VALUE = 300;

const spent = new WeakMap<Context, number>();
const parsed = new WeakMap<Context, Map<string, unknown>>();

/** Throws if `values` more would take the operation over its limit. */
export function requireBudget(context: Context, values: number): void {
  const { maxQueryCost } = context.settings;
  if ((spent.get(context) ?? 0) + values > maxQueryCost)
    throw new GraphQLError(
      `The answer would hold more than ${maxQueryCost} values. Ask for fewer fields or smaller pages.`,
      {
        extensions: { code: "TOO_COSTLY" },
      },
    );
}

export function spend(context: Context, values: number): void {
  spent.set(context, (spent.get(context) ?? 0) + values);
  requireBudget(context, 0);
}

/** Each event of a subscription has the whole budget. */
export function renewBudget(context: Context): void {
  spent.delete(context);
  parsed.delete(context);
}

export const costOfText = (text: string): number => text.length / CHARACTERS_PER_VALUE;

/** Parses stored JSON at the operation's cost. Fields that ask for the same text share the result. */
export function parseStored<T>(context: Context, text: string): T {
  spend(context, costOfText(text));
  const known = parsed.get(context) ?? parsed.set(context, new Map()).get(context)!;
  if (!known.has(text)) known.set(text, JSON.parse(text));
  return known.get(text) as T;
}
