import type { Context } from "../../api/context.js";
import { refuse } from "../../api/refusal.js";
import { audited, noteChanging } from "../../audit/journal.js";
import type { Adoption, PlanChoice } from "../../generated/prisma/client.js";
import { gapBetween, OPTIMALITY_GAP, routeChanges } from "../../planning/results.js";
import type { Tx } from "../../platform/database.js";
import { announceRuns } from "../lifecycle/topics.js";
import { findingsOf, runToActOn, storedPlanOf } from "../loaders.js";
import type { Run } from "../run.js";
import { choiceProblem } from "./loaders.js";

/** Without a `choice`, it adopts the best plan if no other can be meant. */
export async function adoptPlan(context: Context, id: string, choice?: PlanChoice): Promise<Run> {
  const run = await runToActOn(context, id);
  if (!choice) await requireOnePlan(context, run);
  const plan = choice ?? "BEST";
  requirePlan(run, plan);
  const { teamId, scenarioId } = run;
  const { userId } = context.caller;
  return audited(context, async (tx) => {
    const inForce = await lockAdoption(tx, scenarioId);
    if (inForce?.runId === id && inForce.plan === plan) return tx.solveRun.findUniqueOrThrow({ where: { id } });
    const adoptedAt = await timeOfChange(tx, scenarioId);
    const replaced = await tx.solveRun.findMany({ where: { scenarioId, adopted: true }, select: { id: true } });
    await noteRuns(tx, [...new Set([id, ...replaced.map((other) => other.id)])]);
    // Each change of `adopted` gives a run a new refresh key. So it is also cleared when only the plan changes.
    await tx.solveRun.updateMany({ where: { scenarioId, adopted: true }, data: { adopted: false } });
    if (inForce)
      await tx.adoption.update({
        where: { id: inForce.id },
        data: { endedAt: adoptedAt, endedById: userId, ending: "REPLACED" },
      });
    await tx.adoption.create({
      data: { teamId, scenarioId, runId: id, plan, adoptedAt, adoptedById: userId, recovered: false },
    });
    return tx.solveRun.update({ where: { id }, data: { adopted: true } });
  });
}

export async function withdrawAdoption(context: Context, id: string): Promise<Run> {
  const { scenarioId } = await runToActOn(context, id);
  return audited(context, async (tx) => {
    const inForce = await lockAdoption(tx, scenarioId);
    await noteRuns(tx, [id]);
    if (inForce?.runId === id) {
      const endedAt = await timeOfChange(tx, scenarioId);
      await tx.adoption.update({
        where: { id: inForce.id },
        data: { endedAt, endedById: context.caller.userId, ending: "WITHDRAWN" },
      });
    }
    return tx.solveRun.update({ where: { id }, data: { adopted: false } });
  });
}

function requirePlan(run: Run, plan: PlanChoice): void {
  const { planStatus } = run;
  const problem = choiceProblem(run, plan);
  if (problem) refuse(["plan"], "INVALID", problem);
  // A given plan is priced even where no plan keeps the limits.
  const hasPlan = plan === "PRICED" ? planStatus !== null : planStatus === "OPTIMAL" || planStatus === "FEASIBLE";
  if (!hasPlan) refuse(["id"], "CONFLICT", "only a run that has ended with a plan can be adopted");
}

/** Refuses a run whose priced plan is another than its best. */
async function requireOnePlan(context: Context, run: Run): Promise<void> {
  if (run.kind !== "PRICE") return;
  const [best, { pricedPlan }] = await Promise.all([storedPlanOf(context, run), findingsOf(context, run)]);
  if (!best || !pricedPlan) return;
  const isBest =
    best.totalCost !== null &&
    pricedPlan.breaches.length === 0 &&
    gapBetween(pricedPlan.totalCost, best.totalCost) <= OPTIMALITY_GAP &&
    gapBetween(best.totalCost, pricedPlan.totalCost) <= OPTIMALITY_GAP &&
    routeChanges(best.routes, pricedPlan.routes).length === 0;
  if (isBest) return;
  const message = "this run's priced plan is not its best plan; use runAdoptPlan, with the plan PRICED or BEST";
  refuse(["id"], "INVALID", message);
}

/** The adoption in force. The lock on the scenario makes two planners change it one after the other. */
async function lockAdoption(tx: Tx, scenarioId: string): Promise<Adoption | null> {
  await noteChanging(tx, "scenario", [scenarioId]);
  return tx.adoption.findFirst({ where: { scenarioId, endedAt: null } });
}

/**
 * Now, by the database's clock, and never before the scenario's last change. The time at which the transaction began
 * would not do: it may have waited for the lock behind one that began later.
 */
async function timeOfChange(tx: Tx, scenarioId: string): Promise<Date> {
  const [{ at }] = await tx.$queryRaw<{ at: Date }[]>`
    SELECT greatest(clock_timestamp(), max(adopted_at), max(ended_at)) AS at
    FROM adoptions WHERE scenario_id = ${scenarioId}::uuid`;
  return at;
}

async function noteRuns(tx: Tx, ids: string[]): Promise<void> {
  await noteChanging(tx, "run", ids);
  await announceRuns(tx, ids);
}
