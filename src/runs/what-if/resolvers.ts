import type { Context } from "../../api/context.js";
import { enumValueOf } from "../../api/enums.js";
import { merged } from "../../api/inputs.js";
import { payload } from "../../api/refusal.js";
import type { Resolvers, ScenarioSolveInput, UserError } from "../../generated/graphql.js";
import type { Question } from "../../planning/index.js";
import { AXES } from "../../planning/preflight.js";
import { findingsOf } from "../loaders.js";
import { ofRun, RunRecords } from "../plan/run-records.js";
import type { Run } from "../run.js";
import { solveScenario } from "../solve.js";
import { pricePlan } from "./price.js";

function ask(
  context: Context,
  input: ScenarioSolveInput,
  question: Question,
): Promise<{ run?: Run; userErrors: UserError[] }> {
  return payload(async () => ({ run: await solveScenario(context, input, question) }));
}

export const resolvers: Resolvers = {
  Mutation: {
    scenarioSweep: (_, { input }, context) => ask(context, input, { kind: "SWEEP", sweep: merged(AXES, input) }),
    scenarioExplain: (_, { input }, context) => ask(context, input, { kind: "EXPLAIN" }),
    scenarioPricePlan: (_, { input }, context) => payload(async () => ({ run: await pricePlan(context, input) })),
  },
  Run: {
    sweep: async (run, _, context) => (await findingsOf(context, run)).sweep ?? null,
    async explanation(run, _, context) {
      const { explanation } = await findingsOf(context, run);
      return explanation ? ofRun(explanation, new RunRecords(context, run)) : null;
    },
    async pricedPlan(run, _, context) {
      const { pricedPlan } = await findingsOf(context, run);
      return pricedPlan ? ofRun(pricedPlan, new RunRecords(context, run)) : null;
    },
    reportPath: ({ id, planStatus }) => planStatus && `/reports/${id}.html`,
    workbookPath: ({ id, planStatus }) => planStatus && `/reports/${id}.xlsx`,
    pricedWorkbookPath: ({ id, kind, planStatus }) =>
      kind === "PRICE" && planStatus ? `/reports/${id}.xlsx?plan=PRICED` : null,
  },
  Sweep: {
    axisKinds: ({ axes }) => axes.map(enumValueOf),
  },
  Explanation: {
    shipKnowledge: ({ shipKnowledge, records }) => shipKnowledge && ofRun(shipKnowledge, records),
  },
  ShipKnowledge: {
    fuelBlind: ({ fuelBlind, records }) => fuelBlind && ofRun(fuelBlind, records),
  },
  PricedPlan: {
    routes: ({ routes, records }) => routes.map((route) => ofRun(route, records)),
  },
  RunComparison: {
    reportPath({ base, other, basePlan, otherPlan }) {
      if (!base.planStatus || !other.planStatus) return null;
      const path = `/reports/${other.id}/against/${base.id}.html`;
      const priced = Object.entries({ plan: otherPlan, basePlan }).filter(([, choice]) => choice === "PRICED");
      return priced.length > 0 ? `${path}?${new URLSearchParams(priced)}` : path;
    },
  },
};
