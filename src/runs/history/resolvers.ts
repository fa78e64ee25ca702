import { present } from "../../api/loaders.js";
import { badArgument, payload } from "../../api/refusal.js";
import type { Resolvers } from "../../generated/graphql.js";
import { loadDocumentHash } from "../../scenarios/loaders.js";
import { loadRun } from "../loaders.js";
import { repeatRun } from "../solve.js";
import { compareRuns } from "./compare.js";
import { updateRun } from "./update.js";
import { RunSearch } from "./search.js";
import { currentRoutesFromRun } from "./to-overrides.js";
import { scenarioFromRemedy } from "./to-remedy.js";
import { scenarioFromRun } from "./to-scenario.js";

const MAX_INPUT_CHANGES = 10_000;

export const resolvers: Resolvers = {
  Query: {
    runs: (_, args, context) => new RunSearch(context, args),
    runComparison: (_, args, context) => compareRuns(context, args),
  },
  Mutation: {
    runUpdate: (_, { input }, context) => payload(async () => ({ run: await updateRun(context, input) })),
    runRepeat: (_, { input }, context) => payload(async () => ({ run: await repeatRun(context, input.id) })),
    scenarioOverrideCurrentRoutes: (_, { input }, context) => payload(() => currentRoutesFromRun(context, input)),
    scenarioCreateFromRemedy: (_, { input }, context) =>
      payload(async () => ({ scenario: await scenarioFromRemedy(context, input) })),
    scenarioCreateFromRun: (_, { input }, context) =>
      payload(async () => ({ scenario: await scenarioFromRun(context, input) })),
  },
  RunConnection: {
    nodes: async (search) => (await search.page()).nodes,
    edges: async (search) => (await search.page()).edges,
    pageInfo: async (search) => (await search.page()).pageInfo,
    totals: (search) => search.totals(),
    totalCount: async (search) => (await search.totals()).reduce((count, { runCount }) => count + runCount, 0),
  },
  RunComparison: {
    async inputChanges(comparison, { first }) {
      if (first < 0 || first > MAX_INPUT_CHANGES)
        throw badArgument(`first must be from 0 to ${MAX_INPUT_CHANGES}, not ${first}`);
      return (await comparison.changedInputs()).slice(0, first);
    },
    inputChangeCount: async (comparison) => (await comparison.changedInputs()).length,
  },
  AuditEntry: {
    run: ({ recordType, recordId }, _, context) => (recordType === "RUN" ? loadRun(context, recordId) : null),
  },
  Run: {
    scenarioChanged: async ({ scenarioId, inputHash }, _, context) =>
      (await present(loadDocumentHash(context, scenarioId))).hash !== inputHash,
  },
};
