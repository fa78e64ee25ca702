import { enumValueOf } from "../api/enums.js";
import { present } from "../api/loaders.js";
import { payload } from "../api/refusal.js";
import type { Resolvers } from "../generated/graphql.js";
import { possibleFields } from "../tables/check-options.js";
import type { TableName } from "../tables/kinds/scenario.js";
import { loadTeam } from "../teams/teams.js";
import { createLayout, deleteLayout, updateLayout } from "./layouts.js";
import { documentOf, listLayouts, loadLayout, optionsOf } from "./loaders.js";

export const resolvers: Resolvers = {
  Query: {
    layout: (_, { id }, context) => loadLayout(context, id),
    layouts: (_, args, context) => listLayouts(context, args),
  },
  Mutation: {
    layoutCreate: (_, { input }, context) => payload(async () => ({ layout: await createLayout(context, input) })),
    layoutUpdate: (_, { input }, context) => payload(async () => ({ layout: await updateLayout(context, input) })),
    layoutDelete: (_, { input }, context) =>
      payload(async () => ({ deletedLayoutId: await deleteLayout(context, input) })),
  },
  Layout: {
    team: ({ teamId }, _, context) => present(loadTeam(context, teamId)),
    options: (layout, _, context) => optionsOf(context, layout),
    document: (layout, _, context) => documentOf(context, layout),
  },
  TableReading: {
    kind: ({ table }) => enumValueOf(table as TableName | "noonReports"),
    possibleFields: ({ table }) => possibleFields(table),
  },
  ReadOptions: {
    decimal: ({ decimal }) => enumOf(decimal),
    dateOrder: ({ dateOrder }) => enumOf(dateOrder),
    distanceTo: ({ distanceTo }) => enumOf(distanceTo),
    hiddenRows: ({ hiddenRows }) => enumOf(hiddenRows),
    struckRows: ({ struckRows }) => enumOf(struckRows),
    headings: ({ headings }) => enumOf(headings),
    condition: ({ condition }) => enumOf(condition),
  },
};

function enumOf<Word extends string>(word: Word | undefined): Uppercase<Word> | null {
  return word === undefined ? null : (word.toUpperCase() as Uppercase<Word>);
}
