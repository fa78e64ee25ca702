// A `FieldChange`, from a comparison or the audit log, in a planner's words.
import { namesText } from "../format.js";
import { phraseOf } from "./field-words.js";
import { dateText, dateTimeText } from "./dates.js";

/** Steps of a path that lead to a record, or that no form has. */
const STEP_WORDS = new Map(
  Object.entries({
    ships: "ship",
    routes: "service",
    legs: "leg",
    fuels: "fuel",
    members: "member",
    overrides: "override",
    options: "solving",
    legFuelCurves: "fuel curve on",
    alpha: "factor",
    gap: "share that is good enough",
    cancelRequestedAt: "stopped at",
  }),
);

const VALUE_WORDS = new Map(
  Object.entries({
    OWNER: "Owner",
    PLANNER: "Planner",
    VIEWER: "Viewer",
    WEEKLY: "a week's fuel",
    FULL_ROUND_TRIP: "fuel for a full round trip",
    DESIGN_POINT: "one speed and its consumption",
    SPEED_TABLE: "a table of speeds",
    NOON_REPORTS: "noon reports",
    BEST: "the best plan",
    PRICED: "the priced plan",
    AUTO: "the exact search",
    ENUMERATION: "the paper's first method",
    OUTER_APPROXIMATION: "the paper's second method",
  }),
);

/** What follows one of these in a path is a user's name, which may itself hold dots. */
const NAMED_LISTS = ["ships", "routes", "legs", "fuels", "legFuelCurves"];
const FIELD = /^[a-z][a-zA-Z\d]*$/;
const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
const MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

/** Names by id. An id is never shown. */
export type Names = ReadonlyMap<string, string>;
const NO_NAMES: Names = new Map();

const wordsOf = (step: string): string => STEP_WORDS.get(step) ?? phraseOf(step);

/** "Ship St. Anna: hire a week", for `ships.St. Anna.weeklyCost`. */
export function fieldText(path: string, names = NO_NAMES): string {
  let text = "";
  let before = "";
  let isInName = false;
  for (const step of path.split(".")) {
    const beginsName: boolean = !isInName && NAMED_LISTS.includes(before);
    if (ID.test(step)) text += names.has(step) ? ` ${names.get(step)}` : "";
    else if (beginsName) text += ` ${step}`;
    else if (isInName && !FIELD.test(step)) text += `.${step}`;
    else text += (text && ": ") + wordsOf(step);
    isInName = beginsName || (isInName && !FIELD.test(step));
    before = step;
  }
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** A figure keeps its digits, so that a small difference still shows. */
export function valueText(value: unknown, names = NO_NAMES): string {
  if (value === null || value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number")
    return value.toLocaleString("en-US", { maximumSignificantDigits: 15, useGrouping: "min2" });
  if (Array.isArray(value)) return listText(value, names);
  if (isRecord(value)) return recordText(value, names);
  const text = String(value);
  if (ID.test(text)) return names.get(text) ?? "set";
  if (DAY.test(text) && !Number.isNaN(Date.parse(text))) return dateText(text);
  return MOMENT.test(text) ? dateTimeText(text) : (VALUE_WORDS.get(text) ?? text);
}

const isUnnamed = (value: unknown, names: Names): boolean =>
  isRecord(value)
    ? Object.values(value).some((inner) => isUnnamed(inner, names))
    : ID.test(String(value)) && !names.has(String(value));

function listText(list: unknown[], names: Names): string {
  if (list.length === 0) return "none";
  return isUnnamed(list, names) ? `${list.length} in all` : namesText(list.map((entry) => valueText(entry, names)));
}

function recordText(record: Record<string, unknown>, names: Names): string {
  const keys = Object.keys(record);
  const isWindow = keys.length === 2 && typeof record.from === "string" && typeof record.to === "string";
  if (isWindow) return `${valueText(record.from)} to ${valueText(record.to)}`;
  if (!keys.every((key) => ID.test(key))) return "given";
  const isOfNames = Object.values(record)
    .flat()
    .every((value) => names.has(String(value)));
  if (keys.length === 0 || !isOfNames || isUnnamed(keys, names)) return listText(keys, names);
  return namesText(keys.map((key) => `${names.get(key)} (${valueText(record[key], names)})`));
}
