import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Context } from "../../api/context.js";
import { valid } from "../../api/inputs.js";
import { refuse } from "../../api/refusal.js";
import { audited } from "../../audit/journal.js";
import type { ScenarioCreateFromRemedyInput } from "../../generated/graphql.js";
import type { Scenario as ScenarioRow } from "../../generated/prisma/client.js";
import { applyRemedy, type Scenario } from "../../planning/index.js";
import { counted, nameSchema } from "../../planning/input.js";
import type { Tx } from "../../platform/database.js";
import { branchScenario } from "../../scenarios/branch.js";
import { documentSql } from "../../scenarios/document-sql.js";
import { storeEdits } from "../../scenarios/document-edits.js";
import { validSettings } from "../../scenarios/scenarios.js";
import { inputOf, runToActOn, storedPlanOf } from "../loaders.js";

const DOCUMENT = `
  SELECT document FROM scenarios scenario, LATERAL ${documentSql({ legCurves: true, overrides: true })} built
  WHERE scenario.id = $1::uuid`;

export async function scenarioFromRemedy(context: Context, input: ScenarioCreateFromRemedyInput): Promise<ScenarioRow> {
  const run = await runToActOn(context, input.runId, "runId");
  const { name } = valid(z.object({ name: nameSchema }), input);
  const remedies = (await storedPlanOf(context, run))?.remedies ?? [];
  const remedy = remedies[input.remedy - 1];
  if (!remedy) refuse(["remedy"], "OUT_OF_RANGE", `the run has ${counted(remedies.length, "way")} out`);
  const document = { ...(await inputOf(context, run)), name };
  const remedied = applyRemedy(document, remedy);
  const paths = remedy.changes.flatMap(({ edits }) => edits.map(({ path }) => path));

  return audited(context, async (tx) => {
    const { id } = await branchScenario(tx, run.scenarioId, (parent) => validSettings(parent, { name }));
    if (!(await hasDocument(tx, id, document)))
      refuse(["runId"], "CONFLICT", "the scenario has changed since this run; solve it again for remedies that hold");
    await storeEdits(tx, id, remedied, paths);
    if (!(await hasDocument(tx, id, remedied))) throw new Error("The branch differs from the remedy that was tried.");
    return tx.scenario.findUniqueOrThrow({ where: { id } });
  });
}

async function hasDocument(tx: Tx, scenarioId: string, expected: Scenario): Promise<boolean> {
  const [{ document }] = await tx.$queryRawUnsafe<{ document: string }[]>(DOCUMENT, scenarioId);
  return isDeepStrictEqual(withoutEmptyLists(document), withoutEmptyLists(JSON.stringify(expected)));
}

/** An empty list means the same as none, and is not always stored. */
function withoutEmptyLists(json: string): unknown {
  return JSON.parse(json, (_, value: unknown) => (Array.isArray(value) && value.length === 0 ? undefined : value));
}
