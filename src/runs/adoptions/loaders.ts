import type { Context } from "../../api/context.js";
import { byId, listLoader, loader } from "../../api/loaders.js";
import type { Adoption, PlanChoice, Prisma } from "../../generated/prisma/client.js";
import type { EitherPlan } from "../../report/either-plan.js";
import { visibleTo } from "../../teams/rights.js";
import { findingsOf, storedPlanOf } from "../loaders.js";
import type { Run } from "../run.js";

function findAdoptions({ db, caller }: Context, where: Prisma.AdoptionWhereInput): Promise<Adoption[]> {
  return db.prisma.adoption.findMany({ where: { ...where, ...visibleTo(caller) }, orderBy: { id: "desc" } });
}

export const loadAdoption = loader((context, ids) => findAdoptions(context, { id: { in: ids } }), byId);

/** By the run's id, newest first. */
export const loadRunAdoptions = listLoader(
  (context, ids) => findAdoptions(context, { runId: { in: ids } }),
  ({ runId }) => runId,
);

/** By the scenario's id. */
export const loadAdoptionInForce = loader(
  (context, ids) => findAdoptions(context, { scenarioId: { in: ids }, endedAt: null }),
  ({ scenarioId }) => scenarioId,
);

export async function adoptionOf(context: Context, { id, scenarioId }: Run): Promise<Adoption | null> {
  const adoption = await loadAdoptionInForce(context, scenarioId);
  return adoption?.runId === id ? adoption : null;
}

/** Null if the run has no such plan. */
export async function chosenPlan(context: Context, run: Run, choice: PlanChoice): Promise<EitherPlan | null> {
  if (choice === "BEST") return storedPlanOf(context, run);
  const { pricedPlan } = await findingsOf(context, run);
  return pricedPlan ? { ...pricedPlan, fuelAccounting: run.fuelAccounting } : null;
}

/** Why the run can never have this plan, if it cannot. */
export function choiceProblem({ kind }: Run, choice: PlanChoice): string | null {
  if (choice === "BEST" || kind === "PRICE") return null;
  return `only a PRICE run has a priced plan, and this is a ${kind} run`;
}
