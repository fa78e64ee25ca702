import { z } from "zod";
import { merged } from "../api/inputs.js";
import type { UserProblem } from "../api/refusal.js";
import type { ShipInput } from "../generated/graphql.js";
import type { Route } from "../generated/prisma/client.js";
import {
  duplicateProblems,
  fuelCurveSchema,
  shipRuleProblems,
  shipSchema,
  show,
  under,
  withPlainCurves,
} from "../planning/input.js";
import { chunks, isId, type Tx } from "../platform/database.js";
import { CURVE_COLUMNS, type CurveRow } from "./curves.js";
import { SHIP_COLUMNS } from "./ship-store.js";

/** A ship as the typed API gives it: as in a document, but it names its current route and its curves' legs by id. */
export const typedShipSchema = shipSchema.extend({
  currentRouteId: z.string().optional(),
  legFuelCurves: z.array(fuelCurveSchema.extend({ legId: z.string() })).default([]),
});
export type TypedShip = z.output<typeof typedShipSchema>;

const SHIP_INPUTS = [...SHIP_COLUMNS.names, "currentRouteId", "fuelCurve", "legFuelCurves"];
const CURVE_INPUTS = ["legId", ...CURVE_COLUMNS.names, "designSpeedKnots", "designTonnesPerDay", "points"];
const formProblems = new WeakMap<object, UserProblem[]>();

/** A ship from a stored row or an input, with any later ones laid over it and its curves as alpha and beta. It is not yet checked. */
export function shipDraft(...layers: object[]): Record<string, unknown> {
  const given = merged(SHIP_INPUTS, ...layers) as Partial<ShipInput>;
  const fuelCurve = given.fuelCurve && merged(CURVE_INPUTS, given.fuelCurve);
  const { ship, problems } = withPlainCurves({
    ...given,
    fuelCurve,
    legFuelCurves: given.legFuelCurves?.map((curve) => merged(CURVE_INPUTS, curve)),
  });
  formProblems.set(ship as object, problems);
  return ship as Record<string, unknown>;
}

/**
 * For each draft, what its shape cannot show: its speed range, curves given in other forms, and the route and legs that
 * it names. Draft `k` can stay on the route `keptRouteIds[k]` though that is archived.
 */
export async function draftProblems(
  tx: Tx,
  teamId: string,
  drafts: readonly Record<string, unknown>[],
  keptRouteIds: readonly (string | null)[] = [],
): Promise<UserProblem[][]> {
  const curvesOf = (draft: object): NonNullable<ShipInput["legFuelCurves"]> => (draft as ShipInput).legFuelCurves ?? [];
  const legs = await legsOfTeam(
    tx,
    teamId,
    drafts.flatMap((draft) => curvesOf(draft).map(({ legId }) => legId)),
  );
  const routeIds = drafts.flatMap((draft) => (draft as ShipInput).currentRouteId ?? []);
  const routes = await tx.route.findMany({ where: { id: { in: [...new Set(routeIds)].filter(isId) }, teamId } });
  return drafts.map((draft, k) => [
    ...(formProblems.get(draft) ?? []),
    ...(draft.currentRouteId === keptRouteIds[k] ? [] : currentRouteProblems(draft, routes)),
    ...shipRuleProblems(draft),
    ...under(["legFuelCurves"], duplicateProblems(curvesOf(draft), "legId")),
    ...curvesOf(draft).flatMap(({ legId }, c) => (legs.has(legId) ? [] : [noSuchLeg(["legFuelCurves", c, "legId"])])),
  ]);
}

function currentRouteProblems({ currentRouteId }: Partial<ShipInput>, routes: readonly Route[]): UserProblem[] {
  if (currentRouteId === undefined) return [];
  const path = ["currentRouteId"];
  const route = routes.find(({ id }) => id === currentRouteId);
  if (!route) return [{ path, code: "NOT_FOUND", message: "there is no such route" }];
  const message = `the route ${show(route.name)} is archived; restore it first`;
  return route.archivedAt ? [{ path, code: "ARCHIVED", message }] : [];
}

/** Those of `ids` that are legs in a rotation of the team's. */
export async function legsOfTeam(tx: Tx, teamId: string, ids: readonly string[]): Promise<Set<string>> {
  const found = new Set<string>();
  for (const chunk of chunks([...new Set(ids)].filter(isId), 5000)) {
    const legs = await tx.leg.findMany({
      where: { id: { in: chunk }, number: { not: null }, route: { teamId } },
      select: { id: true },
    });
    for (const { id } of legs) found.add(id);
  }
  return found;
}

export function noSuchLeg(path: UserProblem["path"]): UserProblem {
  return { path, code: "NOT_FOUND", message: "there is no such leg in the team's routes" };
}

export function legCurveRows(shipId: string, { legFuelCurves }: TypedShip): CurveRow[] {
  return legFuelCurves.map((curve) => ({ shipId, ...curve }));
}
