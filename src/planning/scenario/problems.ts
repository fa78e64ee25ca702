export type Path = readonly (string | number)[];

export type ProblemCode =
  "REQUIRED" | "INVALID" | "OUT_OF_RANGE" | "UNKNOWN_FIELD" | "DUPLICATE" | "NOT_FOUND" | "OPEN_LOOP" | "UNSUPPORTED";

/** One thing wrong with the input. List positions in `path` count from 0. */
export interface Problem<Code extends string = ProblemCode> {
  path: Path;
  code: Code;
  message: string;
}

/** Input that cannot be planned, with everything that is wrong with it. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
  }
}

/** For example `ships[2].fuelCurve.beta: must be at least 1, not 0.9`. */
export function describeProblem({ path, message }: Problem<string>): string {
  const place = path
    .map((step) => (typeof step === "number" ? `[${step}]` : /^\w{1,60}$/.test(step) ? `.${step}` : `[${show(step)}]`))
    .join("")
    .replace(/^\./, "");
  return place ? `${place}: ${message}` : message;
}

/** A value as a message may quote it: short, and with control characters escaped. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The same problems, as seen from an object that holds their subject at `prefix`. */
export function under<Code extends string>(prefix: Path, problems: readonly Problem<Code>[]): Problem<Code>[] {
  return problems.map((problem) => ({ ...problem, path: [...prefix, ...problem.path] }));
}
