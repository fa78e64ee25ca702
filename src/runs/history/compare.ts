import type { Context } from "../../api/context.js";
import { badArgument } from "../../api/refusal.js";
import type { PlanChoice } from "../../generated/prisma/client.js";
import { comparePlans, inputChanges, type PlanComparison } from "../../report/comparison.js";
import { differences, type FieldChange } from "../../report/differences.js";
import { renamedPlan, renamesBetween, type Renames } from "../../report/renames.js";
import { choiceProblem, chosenPlan } from "../adoptions/loaders.js";
import { inputOf, loadRun } from "../loaders.js";
import { rosterOf } from "../plan/roster.js";
import type { Run } from "../run.js";

type Choices = Record<"basePlan" | "otherPlan", PlanChoice>;

export interface RunComparison extends PlanComparison, Choices {
  base: Run;
  other: Run;
  /** Inputs can be large, so they are read only when asked for. */
  changedInputs(): Promise<FieldChange[]>;
}

/** What the base's ships and routes are called in the other run. */
export async function renamesOf(context: Context, base: Run, other: Run): Promise<Renames> {
  const [before, after] = await Promise.all([rosterOf(context, base), rosterOf(context, other)]);
  return renamesBetween(before, after);
}

function requireChoice(run: Run, choice: PlanChoice, argument: keyof Choices): void {
  const problem = choiceProblem(run, choice);
  if (problem) throw badArgument(`${argument}: ${problem}`);
}

export async function compareRuns(
  context: Context,
  { baseId, otherId, basePlan, otherPlan }: Record<"baseId" | "otherId", string> & Choices,
): Promise<RunComparison | null> {
  const [base, other] = await Promise.all([loadRun(context, baseId), loadRun(context, otherId)]);
  if (!base || !other) return null;
  requireChoice(base, basePlan, "basePlan");
  requireChoice(other, otherPlan, "otherPlan");
  const [asNamed, to, renames] = await Promise.all([
    chosenPlan(context, base, basePlan),
    chosenPlan(context, other, otherPlan),
    renamesOf(context, base, other),
  ]);
  const from = asNamed && renamedPlan(asNamed, renames);
  const optionsOf = ({ algorithm, timeLimitSeconds, gap, segments }: Run): object => ({
    algorithm,
    timeLimitSeconds,
    gap,
    segments,
  });
  let changes: Promise<FieldChange[]> | undefined;
  const changedInputs = async (): Promise<FieldChange[]> => [
    ...differences(optionsOf(base), optionsOf(other), "options"),
    ...inputChanges(await inputOf(context, base), await inputOf(context, other), renames),
  ];
  return {
    base,
    other,
    basePlan,
    otherPlan,
    ...comparePlans(from, to, [base.currency, other.currency], base.fuelAccounting === other.fuelAccounting),
    changedInputs: () => (changes ??= changedInputs()),
  };
}
