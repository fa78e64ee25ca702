import { v7 as uuid } from "uuid";
import { columns, fieldsOf } from "../api/inputs.js";
import { noteCreated } from "../audit/journal.js";
import type { Leg as LegRow, Route as RouteRow } from "../generated/prisma/client.js";
import type { Leg, Route } from "../planning/index.js";
import { legSchema, routeSchema } from "../planning/scenario/schema.js";
import type { Tx } from "../platform/database.js";

/** The fields of a route and of a leg that are columns of their rows. */
export const ROUTE_COLUMNS = fieldsOf(routeSchema.omit({ legs: true }));
export const LEG_COLUMNS = fieldsOf(legSchema);

export interface StoredRoute {
  row: RouteRow;
  /** In sailing order. */
  legIds: string[];
}

export async function insertRoute(tx: Tx, teamId: string, route: Route): Promise<StoredRoute> {
  const row = await tx.route.create({ data: { teamId, ...columns(ROUTE_COLUMNS, route) } });
  noteCreated(tx, "route", [row.id]);
  return { row, legIds: await storeLegs(tx, row.id, route.legs, []) };
}

/** Overwrites a route that the transaction holds. `namedIds[i]`, where given, is the stored leg that leg `i` is. */
export async function rewriteRoute(
  tx: Tx,
  id: string,
  route: Route,
  namedIds: readonly (string | undefined)[] = [],
): Promise<StoredRoute> {
  const stored = await tx.leg.findMany({ where: { routeId: id }, orderBy: [{ number: "asc" }, { id: "asc" }] });
  await tx.leg.updateMany({ where: { routeId: id }, data: { number: null } });
  const legIds = await storeLegs(tx, id, route.legs, matchLegs(route.legs, namedIds, stored));
  return { row: await tx.route.update({ where: { id }, data: columns(ROUTE_COLUMNS, route) }), legIds };
}

/** Which stored leg each new one is: the one named, or else the first unclaimed one between the same ports. */
function matchLegs(
  legs: readonly Leg[],
  namedIds: readonly (string | undefined)[],
  stored: readonly LegRow[],
): (string | undefined)[] {
  const claimed = new Set(namedIds);
  return legs.map(({ from, to }, i) => {
    const id = namedIds[i] ?? stored.find((leg) => leg.from === from && leg.to === to && !claimed.has(leg.id))?.id;
    claimed.add(id);
    return id;
  });
}

async function storeLegs(
  tx: Tx,
  routeId: string,
  legs: readonly Leg[],
  storedIds: readonly (string | undefined)[],
): Promise<string[]> {
  const rows = legs.map((leg, i) => ({
    id: storedIds[i] ?? uuid(),
    routeId,
    number: i + 1,
    ...columns(LEG_COLUMNS, leg),
  }));
  await tx.leg.createMany({ data: rows.filter((_, i) => !storedIds[i]) });
  for (const data of rows.filter((_, i) => storedIds[i])) await tx.leg.updateMany({ where: { id: data.id }, data });
  return rows.map(({ id }) => id);
}
