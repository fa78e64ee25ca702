import { z } from "zod";
import type { Context } from "../../api/context.js";
import { merged, valid } from "../../api/inputs.js";
import { refuse, type UserProblem } from "../../api/refusal.js";
import type { ScenarioOverrideLegInput } from "../../generated/graphql.js";
import type { Leg as LegRow, Scenario } from "../../generated/prisma/client.js";
import { legSchema, routeRuleProblems, under } from "../../planning/input.js";
import { isId, type Tx } from "../../platform/database.js";
import { LEG_COLUMNS } from "../../routes/route-store.js";
import { editOverrides } from "./edit.js";
import { givenIn, overridesOf, storeOverrides, type Fields, type Override } from "./store.js";

/** A leg between other ports is another leg, so its ports change only with the rotation. */
export const LEG_FIGURES = LEG_COLUMNS.names.filter((name) => name !== "from" && name !== "to");

export function overrideLeg(context: Context, input: ScenarioOverrideLegInput): Promise<Scenario> {
  return editOverrides(context, input, (tx, scenario) => storeLegOverride(tx, scenario, input));
}

export async function storeLegOverride(
  tx: Tx,
  scenario: Scenario,
  input: Pick<ScenarioOverrideLegInput, "legId" | "fields">,
): Promise<void> {
  const where = {
    id: input.legId,
    number: { not: null },
    route: { scenarios: { some: { scenarioId: scenario.id } } },
  };
  const stored = isId(input.legId) ? await tx.leg.findFirst({ where }) : null;
  if (!stored)
    refuse(
      ["legId"],
      "NOT_FOUND",
      "the scenario's shared routes have no such leg; a leg that the scenario adds is changed with its rotation",
    );
  const given = givenIn(input.fields, LEG_FIGURES);
  if (given.length === 0) refuse(["fields"], "REQUIRED", "give at least one field");
  const draft = merged(LEG_COLUMNS.names, stored, await overridesOf(tx, scenario.id, stored.id), input.fields);
  valid(z.object({ fields: legSchema }), { fields: draft }, under(["fields"], speedProblems(draft)));
  await storeOverrides(tx, scenario.id, legOverrides(stored, given, draft));
}

/** The rules of a route, on a loop of this one leg. */
function speedProblems({ minSpeedKnots, maxSpeedKnots }: Fields): UserProblem[] {
  const problems = routeRuleProblems({ legs: [{ minSpeedKnots, maxSpeedKnots }] });
  return problems.map((problem) => ({ ...problem, path: problem.path.slice(-1) }));
}

/** The overrides that give these fields of a shared leg the values of a checked one. */
export function legOverrides({ id, from, to }: LegRow, fields: readonly string[], leg: Fields): Override[] {
  return fields.map((field) => ({ kind: "LEG", subjectId: id, field, value: leg[field], basis: { from, to } }));
}
