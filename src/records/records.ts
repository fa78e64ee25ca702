// What fleets, ships, routes and scenarios have in common: a team, a version, and an archive.
import { audited, noteChanging } from "../audit/journal.js";
import type { Fleet, Route, Scenario, Ship } from "../generated/prisma/client.js";
import type { Path } from "../planning/input.js";
import { isId, type Tx } from "../platform/database.js";
import { inTeams, requireRight, visibleTo } from "../teams/rights.js";
import type { Context } from "../api/context.js";
import { newestFirst, type Connection, type PageArgs } from "../api/paging.js";
import { refuse, refuseIfAny, type UserProblem } from "../api/refusal.js";

interface Records {
  fleet: Fleet;
  ship: Ship;
  route: Route;
  scenario: Scenario;
}
export type Kind = keyof Records;

/** The part of Prisma's delegates that the four kinds share. */
interface Table<Row> {
  findFirst(query: { where: object }): Promise<Row | null>;
  findMany(query: { where: object }): Promise<Row[]>;
  count(query: { where: object }): Promise<number>;
  update(query: { where: { id: string }; data: object }): Promise<Row>;
}
const tableOf = <K extends Kind>(tx: Tx, kind: K): Table<Records[K]> => tx[kind] as unknown as Table<Records[K]>;

export interface Reference {
  id: string;
  version?: number;
}

/** A record of one of the caller's teams. Any other id is refused in the same words, whether or not it exists. */
export async function findRecord<K extends Kind>(
  { caller }: Context,
  tx: Tx,
  kind: K,
  id: string,
  path: Path,
): Promise<Records[K]> {
  const record = isId(id) ? await tableOf(tx, kind).findFirst({ where: { id, ...visibleTo(caller) } }) : null;
  return record ?? refuse(path, "NOT_FOUND", `there is no such ${kind}`);
}

type Archivable = { name: string; archivedAt: Date | null };

export function archivedProblems(kind: Kind, { name, archivedAt }: Archivable, path: Path): UserProblem[] {
  const message = `the ${kind} ${JSON.stringify(name)} is archived; restore it first`;
  return archivedAt ? [{ path, code: "ARCHIVED", message }] : [];
}

export function requireActive(kind: Kind, record: Archivable, path: Path): void {
  refuseIfAny(archivedProblems(kind, record, path));
}

/**
 * Takes a record for change: checks the caller's right, locks it until the transaction ends, and
 * raises its version. A ship is part of its fleet, which is taken first.
 */
export async function takeRecord<K extends Kind>(
  context: Context,
  tx: Tx,
  kind: K,
  { id, version }: Reference,
  path: Path = [],
): Promise<Records[K]> {
  const found: Records[Kind] = await findRecord(context, tx, kind, id, [...path, "id"]);
  requireRight(context.caller, found.teamId, "plan", [...path, "id"]);
  if ("position" in found) await raiseVersion(tx, "fleet", found.fleetId);
  await noteChanging(tx, kind, [id]);
  const record = await raiseVersion(tx, kind, id);
  if (version !== undefined) requireVersion(kind, record.version - 1, version, [...path, "version"]);
  return record;
}

export function versionProblems(kind: string, current: number, given: number, path: Path): UserProblem[] {
  const message = `the ${kind} is now at version ${current}, not ${given}; read it again and repeat the change`;
  return given === current ? [] : [{ path, code: "CONFLICT", message }];
}

export function requireVersion(kind: string, current: number, given: number, path: Path): void {
  refuseIfAny(versionProblems(kind, current, given, path));
}

export function raiseVersion<K extends Kind>(tx: Tx, kind: K, id: string): Promise<Records[K]> {
  return tableOf(tx, kind).update({ where: { id }, data: { version: { increment: 1 }, updatedAt: new Date() } });
}

/** Changes one record that is not archived, all or nothing. */
export function editRecord<K extends Kind>(
  context: Context,
  kind: K,
  reference: Reference,
  change: (tx: Tx, record: Records[K]) => Promise<Records[K]>,
): Promise<Records[K]> {
  return audited(context, async (tx) => {
    const record = await takeRecord(context, tx, kind, reference);
    requireActive(kind, record, ["id"]);
    return change(tx, record);
  });
}

export function setArchived<K extends Kind>(
  context: Context,
  kind: K,
  id: string,
  archived: boolean,
): Promise<Records[K]> {
  return audited(context, async (tx) => {
    const { archivedAt } = await takeRecord(context, tx, kind, { id });
    return tableOf(tx, kind).update({
      where: { id },
      data: { archivedAt: archived ? (archivedAt ?? new Date()) : null },
    });
  });
}

export function listRecords<K extends Kind>(
  { db, caller }: Context,
  kind: K,
  args: PageArgs & { teamId?: string | null; includeArchived: boolean },
): Promise<Connection<Records[K]>> {
  const where = {
    ...inTeams(caller, args.teamId),
    ...(!args.includeArchived && { archivedAt: null }),
    // The fleet of a scenario's own ships is part of that scenario.
    ...(kind === "fleet" && { ownedBy: null }),
  };
  return newestFirst(
    args,
    where,
    (query) => tableOf(db.prisma, kind).findMany(query),
    (query) => tableOf(db.prisma, kind).count(query),
  );
}
