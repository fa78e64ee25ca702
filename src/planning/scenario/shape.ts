import { closest, distance } from "fastest-levenshtein";
import { z } from "zod";
import { show, type Problem } from "./problems.js";

/** An object that refuses unknown fields and suggests the nearest known one. */
export function strictObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    // Zod reports all unknown keys in one issue, so its message carries the known ones to `shapeProblems`.
    error: (issue) => (issue.code === "unrecognized_keys" ? known.join(" ") : undefined),
  });
}

/** The known name most like `text`. One that starts the same way wins: `distance` means `distanceNm`. */
export function nearest(text: string, known: readonly string[]): string {
  const typed = text.slice(0, 200).toLowerCase();
  const exact = known.find((name) => name.toLowerCase() === typed);
  const related = known.filter((name) => name.toLowerCase().startsWith(typed) || distance(name, typed) <= 2);
  return exact ?? closest(text.slice(0, 200), related.length > 0 ? related : known);
}

/** Every way in which `value` departs from `schema`, in a planner's words. */
export function shapeProblems(schema: z.ZodType, value: unknown): Problem[] {
  return checkShape(schema, value).problems;
}

/** Like `shapeProblems`, and also gives the parsed copy when there are none. */
export function checkShape<T>(schema: z.ZodType<T>, value: unknown): { data?: T; problems: Problem[] } {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  return { data, problems: error?.issues.flatMap(translate) ?? [] };
}

const TYPE_NAMES: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

function translate(issue: z.core.$ZodIssue): Problem | Problem[] {
  const path = issue.path as (string | number)[];
  if (issue.code === "unrecognized_keys")
    return issue.keys.map((key) => ({
      path: [...path, key],
      code: "UNKNOWN_FIELD",
      message: `is not a known field; did you mean "${nearest(key, issue.message.split(" "))}"?`,
    }));
  if (issue.input === undefined) return { path, code: "REQUIRED", message: "is required" };
  const given = show(issue.input);
  switch (issue.code) {
    case "invalid_type":
      return {
        path,
        code: "INVALID",
        message: `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${given}`,
      };
    case "invalid_value":
      return { path, code: "INVALID", message: `must be ${issue.values.map(show).join(" or ")}, not ${given}` };
    case "too_small":
      return {
        path,
        code: "OUT_OF_RANGE",
        message: outOfRange(issue.inclusive ? "at least" : "above", issue.minimum, issue.input),
      };
    case "too_big":
      return {
        path,
        code: "OUT_OF_RANGE",
        message: outOfRange(issue.inclusive ? "at most" : "below", issue.maximum, issue.input),
      };
    default:
      return { path, code: "INVALID", message: issue.message };
  }
}

function outOfRange(relation: string, limit: number | bigint, input: unknown): string {
  if (typeof input === "string") return `must have ${relation} ${limit} characters, not ${input.length}`;
  if (Array.isArray(input))
    return `must have ${relation} ${limit} ${limit === 1 ? "entry" : "entries"}, not ${input.length}`;
  return `must be ${relation} ${limit}, not ${show(input)}`;
}
