import { InputError, show, type Path, type Problem } from "../../planning/scenario/problems.js";
import { nearest } from "../../planning/scenario/shape.js";
import { loosely } from "../read/headers.js";
import type { Records } from "../read/records.js";

/** Part of a document that has not been checked. A null field is an empty cell. */
export type Draft = Record<string, unknown>;

/** Remembers which row each part of a document came from, so that its problems can name the cell. */
export class Origins {
  readonly problems: Problem[] = [];
  private readonly rows = new WeakMap<
    object,
    { records: Records; row: number; fields?: Record<string, [number, string]> }
  >();

  /** `fields` gives the row and column of any field that came from another. */
  note<T extends object>(draft: T, records: Records, row: number, fields?: Record<string, [number, string]>): T {
    this.rows.set(draft, { records, row, fields });
    return draft;
  }

  has(draft: object): boolean {
    return this.rows.has(draft);
  }

  report(place: string, cause: string, code: Problem["code"] = "INVALID"): void {
    if (this.problems.push({ path: [], code, message: `${place}: ${cause}` }) >= 1000)
      throw new InputError(this.problems);
  }

  /** A problem of the document, with its cell in place of its path. */
  located(document: object, problem: Problem, spellColumn: (field: string) => string): Problem {
    let found = problem;
    let part: unknown = document;
    for (let depth = 0; typeof part === "object" && part !== null; part = (part as Draft)[problem.path[depth++]]) {
      const origin = this.rows.get(part);
      if (!origin) continue;
      const rest: Path = problem.path.slice(depth);
      const name = String(rest.at(-1) ?? "");
      const [row, field] = origin.fields?.[name] ?? [origin.row, name];
      const hasColumn = origin.records.column(field) !== undefined;
      const advice =
        problem.code === "REQUIRED" && !hasColumn
          ? `; no column gives it, so name one with ${spellColumn(field === "fuelCurve" ? "alpha" : field)}`
          : "";
      const message =
        problem.code === "DUPLICATE" ? problem.message.replace(/at index \d+/, "in an earlier row") : problem.message;
      found = {
        path: [],
        code: problem.code,
        message: `${origin.records.place(row, field)}: ${hasColumn ? "" : `${name} `}${message}${advice}`,
      };
    }
    return found;
  }
}

/** Finds things by name: exactly, or else ignoring case, accents and punctuation where that leaves only one. */
export class Index<T> {
  private readonly exact = new Map<unknown, T>();
  private readonly loose = new Map<string, T | undefined>();

  constructor(entries: Iterable<readonly [unknown, T]>) {
    for (const [name, value] of entries) {
      if (typeof name !== "string" || this.exact.has(name)) continue;
      this.exact.set(name, value);
      this.loose.set(loosely(name), this.loose.has(loosely(name)) ? undefined : value);
    }
  }

  get(name: unknown): T | undefined {
    return (
      this.exact.get(name) ?? (typeof name === "string" && loosely(name) ? this.loose.get(loosely(name)) : undefined)
    );
  }

  whyMissing(kind: string, name: unknown): string {
    if (typeof name !== "string") return "is required";
    return `there is no ${kind} ${show(name)}${this.exact.size > 0 ? `; did you mean ${show(nearest(name, [...this.exact.keys()] as string[]))}?` : ""}`;
  }
}

export function isSameName(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "string" && typeof b === "string" && loosely(a) !== "" && loosely(a) === loosely(b));
}

/** `layers` laid over each other, without the fields that end up empty. */
export function filled(...layers: (object | undefined)[]): Draft {
  return Object.fromEntries(
    Object.entries(Object.assign({}, ...layers) as Draft).filter(([, value]) => value !== null && value !== undefined),
  );
}
