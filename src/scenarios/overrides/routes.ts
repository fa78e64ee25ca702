import { z } from "zod";
import type { Context } from "../../api/context.js";
import { merged, valid } from "../../api/inputs.js";
import { refuse, type UserProblem } from "../../api/refusal.js";
import type { ScenarioOverrideRouteInput } from "../../generated/graphql.js";
import type { Leg as LegRow, Route as RouteRow, Scenario } from "../../generated/prisma/client.js";
import type { Route } from "../../planning/index.js";
import { routeRuleProblems, routeSchema, show, under } from "../../planning/input.js";
import { isId, type Tx } from "../../platform/database.js";
import { LEG_COLUMNS, ROUTE_COLUMNS } from "../../routes/route-store.js";
import { editOverrides } from "./edit.js";
import { LEG_FIGURES, legOverrides } from "./legs.js";
import { LIST_SQL, type ListedOverride } from "./list-sql.js";
import { legDraft, rotationOf, type GivenLeg, type Step } from "./rotation.js";
import { LOST_LIMIT } from "./states-sql.js";
import { givenIn, overriddenNames, overridesOf, storeOverrides, type Fields, type Override } from "./store.js";

export function overrideRoute(context: Context, input: ScenarioOverrideRouteInput): Promise<Scenario> {
  return editOverrides(context, input, (tx, scenario) => storeRouteOverride(tx, scenario, input));
}

export async function storeRouteOverride(
  tx: Tx,
  scenario: Scenario,
  input: Pick<ScenarioOverrideRouteInput, "routeId" | "fields">,
): Promise<void> {
  const { legs: shared, ...stored } = await findRoute(tx, scenario, input.routeId);
  const { legs } = input.fields;
  const given = givenIn(input.fields, ROUTE_COLUMNS.names);
  if (legs === null) refuse(["fields", "legs"], "REQUIRED", "cannot be null; leave it out to keep the rotation");
  if (given.length === 0 && !legs) refuse(["fields"], "REQUIRED", "give at least one field");

  const own = await overridesOf(tx, scenario.id, stored.id);
  const earlier = (own.legs as Step[] | undefined) ?? shared.map(portsOf);
  const steps = legs ? rotationOf(legs, shared, earlier) : earlier;
  const draft: Fields = {
    ...merged(ROUTE_COLUMNS.names, stored, own, { transitLimits: null }, input.fields),
    legs: legs ? await legDrafts(tx, scenario, steps, legs, shared) : steps.map(standIn),
  };
  const problems: UserProblem[] = routeRuleProblems(draft);
  if (given.includes("name")) problems.push(...(await nameProblems(tx, scenario, stored.id, draft.name)));
  const { fields: route } = valid(z.object({ fields: routeSchema }), { fields: draft }, under(["fields"], problems));

  const values: Fields = { ...route, transitLimits: limitsById(route, steps) };
  const overrides = given.map((field): Override => ({
    kind: "ROUTE",
    subjectId: stored.id,
    field,
    value: values[field],
  }));
  if (legs) {
    overrides.push({ kind: "ROUTE", subjectId: stored.id, field: "legs", value: steps, basis: shared.map(portsOf) });
    overrides.push(...keptLegOverrides(steps, legs, shared, route));
  }
  await storeOverrides(tx, scenario.id, overrides);
  if (legs) await requireLimitsToFit(tx, scenario, stored.id);
}

const portsOf = ({ id, from, to }: LegRow): Step => ({ id, from, to });

/** Legs that the input leaves alone are not judged. Only their number matters. */
const standIn = ({ from, to }: Step): Fields => ({ from, to, distanceNm: 1, berthHours: 0 });

async function findRoute(tx: Tx, scenario: Scenario, id: string): Promise<RouteRow & { legs: LegRow[] }> {
  const route = !isId(id)
    ? null
    : await tx.route.findFirst({
        where: { id, scenarios: { some: { scenarioId: scenario.id } } },
        include: { legs: { where: { number: { not: null } }, orderBy: { number: "asc" } } },
      });
  return route ?? refuse(["routeId"], "NOT_FOUND", "the scenario has no such route");
}

async function legDrafts(
  tx: Tx,
  scenario: Scenario,
  steps: readonly Step[],
  given: readonly GivenLeg[],
  shared: readonly LegRow[],
): Promise<Fields[]> {
  const drafts: Fields[] = [];
  for (const [i, step] of steps.entries()) {
    const call = shared.find(({ id }) => id === step.callOf);
    const fields = call ? merged(LEG_COLUMNS.names, call, await overridesOf(tx, scenario.id, call.id)) : {};
    drafts.push(legDraft(step, fields, given[i]));
  }
  return drafts;
}

/** What the input says of a leg that the rotation keeps is an override of that leg. */
function keptLegOverrides(steps: Step[], given: readonly GivenLeg[], shared: LegRow[], route: Route): Override[] {
  return steps.flatMap((step, i) => {
    const kept = shared.find(({ id }) => id === step.id);
    return kept ? legOverrides(kept, givenIn(given[i], LEG_FIGURES), route.legs[i]) : [];
  });
}

/** So that they follow their legs to other numbers. */
function limitsById({ transitLimits }: Route, steps: readonly Step[]): Fields[] | undefined {
  return transitLimits?.map(({ fromLeg, toLeg, ...limit }) => ({
    ...limit,
    fromLegId: steps[fromLeg - 1].id,
    toLegId: steps[toLeg - 1].id,
  }));
}

async function nameProblems(tx: Tx, scenario: Scenario, routeId: string, name: unknown): Promise<UserProblem[]> {
  const names = await overriddenNames(tx, scenario.id);
  const others = await tx.route.findMany({
    where: { id: { not: routeId }, scenarios: { some: { scenarioId: scenario.id } } },
  });
  const isTaken = others.some((route) => (names.get(route.id) ?? route.name) === name);
  const message = `the scenario already has a route named ${show(name)}`;
  return isTaken ? [{ path: ["name"], code: "DUPLICATE", message }] : [];
}

async function requireLimitsToFit(tx: Tx, scenario: Scenario, routeId: string): Promise<void> {
  const [{ overrides }] = await tx.$queryRawUnsafe<{ overrides: ListedOverride[] }[]>(
    `SELECT ${LIST_SQL} AS overrides FROM scenarios scenario WHERE scenario.id = $1::uuid`,
    scenario.id,
  );
  if (overrides.some((override) => override.routeId === routeId && override.reason === LOST_LIMIT))
    refuse(["fields", "legs"], "CONFLICT", LOST_LIMIT);
}
