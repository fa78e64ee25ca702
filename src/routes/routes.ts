import type { Context } from "../api/context.js";
import { merged, valid } from "../api/inputs.js";
import { editRecord } from "../records/records.js";
import type { UserProblem } from "../api/refusal.js";
import { audited } from "../audit/journal.js";
import type { RouteCreateInput, RouteUpdateInput } from "../generated/graphql.js";
import type { Route as RouteRow } from "../generated/prisma/client.js";
import type { Route } from "../planning/index.js";
import { duplicateProblems, nameSchema, routeRuleProblems, routeSchema, show, under } from "../planning/input.js";
import type { Tx } from "../platform/database.js";
import { teamFor } from "../teams/rights.js";
import { insertRoute, LEG_COLUMNS, rewriteRoute, ROUTE_COLUMNS } from "./route-store.js";

type GivenLeg = { id?: string | null };

export async function createRoute(context: Context, input: RouteCreateInput): Promise<RouteRow> {
  const teamId = teamFor(context.caller, input.teamId, "plan");
  const route = validRoute([input], input.legs, legIdProblems(input.legs, []));
  return (await audited(context, (tx) => insertRoute(tx, teamId, route))).row;
}

export function updateRoute(context: Context, input: RouteUpdateInput): Promise<RouteRow> {
  return editRecord(context, "route", input, async (tx, stored) =>
    changeRoute(tx, stored, input, await nameProblems(tx, stored, input.name)),
  );
}

/** Changes a route that the transaction holds, or refuses with its problems together with `others`. */
export async function changeRoute(
  tx: Tx,
  stored: RouteRow,
  input: RouteUpdateInput,
  others: UserProblem[] = [],
): Promise<RouteRow> {
  const storedLegs = await tx.leg.findMany({ where: { routeId: stored.id }, orderBy: { number: "asc" } });
  const legs = input.legs ?? storedLegs.filter((leg) => leg.number !== null);
  const problems = [...legIdProblems(legs, storedLegs), ...others];
  const route = validRoute([{ ...stored, transitLimits: null }, input], legs, problems);
  const keepsLimits = input.transitLimits === undefined;
  if (keepsLimits && !input.legs) {
    const { transitLimits: _, ...data } = ROUTE_COLUMNS.rowOf(route);
    return tx.route.update({ where: { id: stored.id }, data });
  }
  const legIds = legs.map((leg) => leg.id ?? undefined);
  return (await rewriteRoute(tx, stored.id, route, keepsLimits, legIds)).row;
}

function validRoute(layers: object[], legs: readonly object[], others: UserProblem[]): Route {
  const draft = { ...merged(ROUTE_COLUMNS.names, ...layers), legs: legs.map((leg) => merged(LEG_COLUMNS.names, leg)) };
  return valid(routeSchema, draft, [...routeRuleProblems(draft), ...others]);
}

function legIdProblems(legs: readonly GivenLeg[], stored: readonly GivenLeg[]): UserProblem[] {
  const known = new Set(stored.map(({ id }) => id));
  const unknown = legs.flatMap(({ id }, i): UserProblem[] =>
    typeof id === "string" && !known.has(id)
      ? [{ path: [i, "id"], code: "NOT_FOUND", message: "the route has no such leg" }]
      : [],
  );
  return under(["legs"], [...unknown, ...duplicateProblems(legs, "id")]);
}

/** A document tells its routes apart by name, so no scenario may have two of one name. */
export async function nameProblems(tx: Tx, route: RouteRow, given: unknown): Promise<UserProblem[]> {
  const name = nameSchema.safeParse(given).data;
  if (name === undefined || name === route.name) return [];
  const namesake = { name, id: { not: route.id } };
  const scenario = await tx.scenario.findFirst({
    where: { AND: [{ routes: { some: { routeId: route.id } } }, { routes: { some: { route: namesake } } }] },
  });
  if (!scenario) return [];
  return [
    {
      path: ["name"],
      code: "DUPLICATE",
      message: `the scenario ${show(scenario.name)} has this route and another named ${show(name)}`,
    },
  ];
}
