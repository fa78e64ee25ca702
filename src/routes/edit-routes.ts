// Many changes to routes, all or nothing. Names are judged at the end, so two routes can swap theirs.
import type { Context } from "../api/context.js";
import { allChecked, refuse, Refusal, refuseIfAny } from "../api/refusal.js";
import { audited, noteChanging } from "../audit/journal.js";
import { lock } from "../audit/snapshots.js";
import type { RoutesEditInput } from "../generated/graphql.js";
import type { Route } from "../generated/prisma/client.js";
import { duplicateProblems, under, type Path } from "../planning/input.js";
import type { Tx } from "../platform/database.js";
import { findRecord, requireActive, requireVersion } from "../records/records.js";
import { requireRight } from "../teams/rights.js";
import { changeRoute, nameProblems } from "./routes.js";

const MAX_ROUTES = 1000;

interface Named {
  id: string;
  version: number;
  path: Path;
}

/** Returns the routes that were updated or archived, oldest first. */
export function editRoutes(context: Context, input: RoutesEditInput): Promise<Route[]> {
  const changes = input.update ?? [];
  const archived = input.archive ?? [];
  const named = Object.entries({ update: changes, archive: archived }).flatMap(([list, references]) => {
    if (references.length > MAX_ROUTES) refuse([list], "OUT_OF_RANGE", `must have at most ${MAX_ROUTES} routes`);
    refuseIfAny(under([list], duplicateProblems(references, "id")));
    return references.map(({ id, version }, k) => ({ id, version, path: [list, k] }));
  });
  return audited(context, async (tx) => {
    const stored = await takeRoutes(context, tx, named);
    await allChecked(
      changes.map((change, k) => () => at(["update", k], changeRoute(tx, stored.get(change.id)!, change))),
    );
    await allChecked(
      changes.map(({ id, name }, k) => async () => {
        refuseIfAny(under(["update", k], await nameProblems(tx, stored.get(id)!, name)));
      }),
    );
    const now = new Date();
    const where = { id: { in: [...stored.keys()] } };
    await tx.route.updateMany({ where, data: { version: { increment: 1 }, updatedAt: now } });
    await tx.route.updateMany({ where: { id: { in: archived.map(({ id }) => id) } }, data: { archivedAt: now } });
    return tx.route.findMany({ where, orderBy: { id: "asc" } });
  });
}

/** Checks the caller's right, locks the routes until the transaction ends, and checks their versions. */
async function takeRoutes(context: Context, tx: Tx, named: readonly Named[]): Promise<Map<string, Route>> {
  const found = await allChecked(
    named.map(({ id, path }) => async () => {
      const route = await findRecord(context, tx, "route", id, [...path, "id"]);
      requireRight(context.caller, route.teamId, "plan", [...path, "id"]);
      return route.id;
    }),
  );
  const ids = [...new Set(found)];
  // All in one statement, which orders them, so that two such changes cannot wait for each other.
  await lock(tx, "route", ids);
  await noteChanging(tx, "route", ids);
  const routes = await tx.route.findMany({ where: { id: { in: ids } } });
  const stored = new Map(routes.map((route) => [route.id, route]));
  await allChecked(
    named.map(({ id, version, path }) => () => {
      const route = stored.get(id) ?? refuse([...path, "id"], "NOT_FOUND", "there is no such route");
      requireVersion("route", route.version, version, [...path, "version"]);
      requireActive("route", route, [...path, "id"]);
    }),
  );
  return stored;
}

/** Puts the problems of a refusal under `path`. */
async function at<T>(path: Path, change: Promise<T>): Promise<T> {
  try {
    return await change;
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(under(path, error.problems)) : error;
  }
}
