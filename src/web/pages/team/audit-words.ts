// An entry of the audit log as a sentence, with its changes as lines under it.
import type { AuditRecordType, TeamAuditLogQuery } from "../../../generated/web/graphql.js";
import { fieldText, valueText, type Names } from "../../../report/words/differences.js";
import { paths } from "../../paths.js";
import { runTitle } from "../../runs/run-words.js";

export type Entry = TeamAuditLogQuery["auditLog"]["nodes"][number];

const RECORDS: Record<AuditRecordType, { noun: string; path?: (id: string) => string }> = {
  TEAM: { noun: "the team" },
  USER: { noun: "the account" },
  API_KEY: { noun: "the key" },
  BI_LOGIN: { noun: "the BI login" },
  INVITATION: { noun: "the invitation for" },
  LAYOUT: { noun: "the spreadsheet layout" },
  FLEET: { noun: "the fleet", path: paths.fleet },
  SHIP: { noun: "the ship", path: paths.ship },
  ROUTE: { noun: "the service", path: paths.service },
  SCENARIO: { noun: "the scenario", path: paths.scenario },
  RUN: { noun: "the run", path: paths.run },
};

const MEMBERS = "members.";

/** The verbs for a field being set, and for its being cleared. */
const VERBS = new Map([
  ["revokedAt", ["revoked"]],
  ["acceptedAt", ["accepted"]],
  ["cancelRequestedAt", ["stopped"]],
  ["archivedAt", ["archived", "restored"]],
  // An adoption also ends when another plan takes its place.
  ["adopted", ["adopted", "ended the adoption of"]],
]);

export interface Told {
  /** Such as "archived the ship". */
  did: string;
  subject: string;
  href?: string;
  lines: string[];
}

function verbOf({ action, recordType, changes }: Entry): string {
  if (action === "CREATE") return "added";
  if (recordType !== "RUN" && changes.some(({ field, to }) => field === "name" && to === null)) return "deleted";
  const verbs = changes.map(({ field, to }) => VERBS.get(field)?.[to ? 0 : 1]);
  return verbs.find(Boolean) ?? "changed";
}

function lineOf({ field, from, to }: Entry["changes"][number], names: Names): string {
  const [before, after] = [from, to].map((value) => valueText(value, names));
  if (field.startsWith(MEMBERS)) {
    const who = names.get(field.slice(MEMBERS.length)) ?? "A former member";
    if (from === null) return `${who} joined as ${after}`;
    return to === null ? `${who} is no longer in the team` : `${who} went from ${before} to ${after}`;
  }
  const what = fieldText(field, names);
  if (from === null) return `${what}: ${after}`;
  return before === after ? `${what}: changed` : `${what}: from ${before} to ${after}`;
}

/** An entry that is only about one member needs no lines. */
function aboutMember({ recordType, actor, changes }: Entry, names: Names): string | null {
  const [{ field, from, to }] = changes;
  if (recordType !== "TEAM" || changes.length > 1 || !field.startsWith(MEMBERS)) return null;
  const id = field.slice(MEMBERS.length);
  const isSelf = id === actor.id;
  const who = names.get(id) ?? "a former member";
  if (from === null) return `${isSelf ? "joined" : `added ${who} to`} the team as ${valueText(to)}`;
  if (to === null) return isSelf ? "left the team" : `removed ${who} from the team`;
  return `changed ${isSelf ? "their own role" : `the role of ${who}`} from ${valueText(from)} to ${valueText(to)}`;
}

export function told(entry: Entry): Told {
  const names = new Map(entry.mentions.map(({ id, name }) => [id, name]));
  const membership = aboutMember(entry, names);
  if (membership) return { did: membership, subject: "", lines: [] };
  const { noun, path } = RECORDS[entry.recordType];
  const name = entry.recordName ?? (entry.run && runTitle(entry.run));
  const verb = verbOf(entry);
  const [{ field, from, to }, ...others] = entry.changes;
  if (field === "name" && others.length === 0 && typeof from === "string" && typeof to === "string")
    return { did: `renamed ${noun} ${from} to`, subject: to, href: path?.(entry.recordId), lines: [] };
  const isSaid = (said: string): boolean => VERBS.has(said) || (verb === "added" && said === "name");
  return {
    did: name ? `${verb} ${noun}` : verb,
    subject: name ?? noun.replace(/^the/, "a"),
    href: verb === "deleted" ? undefined : path?.(entry.recordId),
    lines: entry.changes.filter((change) => !isSaid(change.field)).map((change) => lineOf(change, names)),
  };
}
