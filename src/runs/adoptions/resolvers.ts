import { NIL } from "uuid";
import type { Context } from "../../api/context.js";
import { present } from "../../api/loaders.js";
import { newestFirst } from "../../api/paging.js";
import { payload } from "../../api/refusal.js";
import type { AdoptionFilter, Resolvers } from "../../generated/graphql.js";
import type { Adoption, Prisma, Scenario } from "../../generated/prisma/client.js";
import type { Plan, PricedPlan } from "../../planning/index.js";
import { isId } from "../../platform/database.js";
import { loadScenario } from "../../scenarios/loaders.js";
import { inTeams } from "../../teams/rights.js";
import { loadUser } from "../../teams/users.js";
import { loadAdoptedRun, loadRun } from "../loaders.js";
import { ofRun, RunRecords, type OfRun } from "../plan/run-records.js";
import { adoptPlan, withdrawAdoption } from "./adopt.js";
import { adoptionOf, chosenPlan, loadAdoption, loadAdoptionInForce, loadRunAdoptions } from "./loaders.js";

function conditionsOf({ scenarioId, runId, inForce, inForceAt }: AdoptionFilter): Prisma.AdoptionWhereInput[] {
  const conditions: Prisma.AdoptionWhereInput[] = [];
  for (const [field, id] of Object.entries({ scenarioId, runId }))
    if (typeof id === "string") conditions.push({ [field]: isId(id) ? id : NIL });
  if (typeof inForce === "boolean") conditions.push({ endedAt: inForce ? null : { not: null } });
  if (inForceAt)
    conditions.push({ adoptedAt: { lte: inForceAt }, OR: [{ endedAt: null }, { endedAt: { gt: inForceAt } }] });
  return conditions;
}

const plans = new WeakMap<Adoption, Promise<OfRun<Plan | PricedPlan>>>();

/** Read once, however many of its figures are asked for. */
function planOf(context: Context, adoption: Adoption): Promise<OfRun<Plan | PricedPlan>> {
  if (!plans.has(adoption)) plans.set(adoption, readPlan(context, adoption));
  return plans.get(adoption)!;
}

async function readPlan(context: Context, { runId, plan: choice }: Adoption): Promise<OfRun<Plan | PricedPlan>> {
  const run = await present(loadRun(context, runId));
  const plan = await present(chosenPlan(context, run, choice));
  return ofRun(plan, new RunRecords(context, run));
}

async function nearestAdoption(context: Context, { id, parentId }: Scenario): Promise<Adoption | null> {
  const own = await loadAdoptionInForce(context, id);
  if (own || !parentId) return own;
  return nearestAdoption(context, await present(loadScenario(context, parentId)));
}

export const resolvers: Resolvers = {
  Query: {
    adoption: (_, { id }, context) => loadAdoption(context, id),
    adoptions: (_, args, { db, caller }) =>
      newestFirst(
        args,
        { ...inTeams(caller, args.teamId), AND: conditionsOf(args.filter ?? {}) },
        (query) => db.prisma.adoption.findMany(query),
        (query) => db.prisma.adoption.count(query),
      ),
  },
  Mutation: {
    runAdoptPlan: (_, { input }, context) =>
      payload(async () => ({ run: await adoptPlan(context, input.id, input.plan) })),
    runAdopt: (_, { input }, context) => payload(async () => ({ run: await adoptPlan(context, input.id) })),
    runUnadopt: (_, { input }, context) => payload(async () => ({ run: await withdrawAdoption(context, input.id) })),
  },
  Run: {
    adoption: (run, _, context) => (run.adopted ? adoptionOf(context, run) : null),
    adoptions: ({ id }, _, context) => loadRunAdoptions(context, id),
  },
  Scenario: {
    nearestAdoption: (scenario, _, context) => nearestAdoption(context, scenario),
    adoptedRun: ({ id }, _, context) => loadAdoptedRun(context, id),
    adoption: ({ id }, _, context) => loadAdoptionInForce(context, id),
  },
  Adoption: {
    scenario: ({ scenarioId }, _, context) => present(loadScenario(context, scenarioId)),
    run: ({ runId }, _, context) => present(loadRun(context, runId)),
    adoptedBy: ({ adoptedById }, _, context) => (adoptedById ? loadUser(context, adoptedById) : null),
    endedBy: ({ endedById }, _, context) => (endedById ? loadUser(context, endedById) : null),
    inForce: ({ endedAt }) => endedAt === null,
    totalCost: async (adoption, _, context) => (await planOf(context, adoption)).totalCost!,
    costs: async (adoption, _, context) => (await planOf(context, adoption)).costs,
    co2Tonnes: async (adoption, _, context) => (await planOf(context, adoption)).co2Tonnes!,
    async breaches(adoption, _, context) {
      if (adoption.plan === "BEST") return [];
      const plan = await planOf(context, adoption);
      return "breaches" in plan ? plan.breaches : [];
    },
    async moves(adoption, _, context) {
      const { moves, records } = await planOf(context, adoption);
      return moves.map((move) => ofRun(move, records));
    },
    async routes(adoption, _, context) {
      const { routes, records } = await planOf(context, adoption);
      return routes.map((route) => ofRun(route, records));
    },
  },
};
