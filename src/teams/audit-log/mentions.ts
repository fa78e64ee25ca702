// The names behind the ids in an entry's changes.
import type { Context } from "../../api/context.js";
import { byId, loader } from "../../api/loaders.js";
import type { AuditMention } from "../../generated/graphql.js";
import type { AuditEntry } from "../../generated/prisma/client.js";
import type { FieldChange } from "../../report/differences.js";
import { visibleTo } from "../rights.js";
import { loadUser } from "../users.js";

const IDS = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;
/** Only these name a user. Anyone can type an id into a name or a note, and must not learn whose it is. */
const USER_FIELD = /^(members(\.|$)|(user|\w+By)Id$)/;

const NAMES_SQL = [
  ...["fleets", "ships", "routes", "scenarios"].map(
    (table) => `SELECT id, name FROM ${table} WHERE id = ANY ($1) AND team_id = ANY ($2)`,
  ),
  `SELECT leg.id, format('%s, %s to %s', route.name, from_port, to_port)
   FROM legs leg JOIN routes route ON route.id = route_id WHERE leg.id = ANY ($1) AND route.team_id = ANY ($2)`,
].join(" UNION ALL ");

const loadRecordName = loader(
  ({ db, caller }, ids) => db.sql<AuditMention>(NAMES_SQL, [ids, visibleTo(caller).teamId.in]),
  byId,
);

const idsIn = (changes: FieldChange[]): string[] => [...new Set(JSON.stringify(changes).match(IDS))];

export async function mentionsOf(context: Context, entry: AuditEntry): Promise<AuditMention[]> {
  const changes = JSON.parse(entry.changes) as FieldChange[];
  const userIds = idsIn(changes.filter(({ field }) => USER_FIELD.test(field)));
  const found = await Promise.all([
    ...userIds.map((id) => loadUser(context, id)),
    ...idsIn(changes).map((id) => loadRecordName(context, id)),
  ]);
  return found.filter((record) => record !== null).map(({ id, name }) => ({ id, name }));
}
