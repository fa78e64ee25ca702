// Which plan each side of a comparison takes, and what it is called.
import type { PlanChoice, RunKind } from "../../../generated/web/graphql.js";
import type { PlanWord } from "../../paths.js";
import type { Comparison } from "./comparison.js";

export type SideKey = "base" | "other";

export const PLAN_WORDS: Record<PlanChoice, PlanWord> = { PRICED: "given", BEST: "best" };

/** The plan that the address asks for, or else the adopted one, or else the one that the run was about. */
export function choiceFor(run: { kind: RunKind; adoption: { plan: PlanChoice } | null }, word: string): PlanChoice {
  if (run.kind !== "PRICE" || word === PLAN_WORDS.BEST) return "BEST";
  if (word === PLAN_WORDS.PRICED) return "PRICED";
  return run.adoption?.plan ?? "PRICED";
}

export interface Side {
  run: Comparison["base"];
  choice: PlanChoice;
  /** For an address. Only a run with two plans needs one. */
  word: PlanWord | undefined;
  isAdopted: boolean;
  costs: { label: string; amount: number }[];
  breaches: string[];
  warnings: string[];
}

export function sideOf(comparison: Comparison, key: SideKey): Side {
  const run = comparison[key];
  const choice = comparison[`${key}Plan`];
  const priced = choice === "PRICED" ? run.pricedPlan : null;
  const plan = choice === "PRICED" ? priced : run.plan;
  return {
    run,
    choice,
    word: run.kind === "PRICE" ? PLAN_WORDS[choice] : undefined,
    isAdopted: run.adoption?.plan === choice,
    costs: plan?.costs ?? [],
    breaches: priced?.breaches ?? [],
    warnings: plan?.warnings.map(({ message }) => message) ?? [],
  };
}

/** What the two sides are called in headings. */
export function sideNames(comparison: Comparison): [string, string] {
  const isAgainstAdopted = sideOf(comparison, "base").isAdopted && !sideOf(comparison, "other").isAdopted;
  return [isAgainstAdopted ? "Adopted plan" : "Baseline", "This plan"];
}
