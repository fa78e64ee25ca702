// The API's field names and values in a planner's words.
import { asSentence } from "../../../report/words/field-words.js";
import { fieldName, plainWords } from "../../format/reader-words.js";
import { momentText } from "../../grid/moments.js";
import { periodsText, windowsText } from "../../grid/spans.js";

const STEPS: Record<string, string> = {
  alpha: "factor",
  beta: "exponent",
  legs: "leg",
  route: "service",
  routes: "services",
};

/** `legs.2.distanceNm` is "Leg 2 distance (miles)". */
export function fieldWords(field: string, withUnit = true): string {
  const steps = field.split(".").filter((step) => !/^[\da-f-]{36}$/.test(step));
  return asSentence(
    steps
      .map((step) => fieldName(step, withUnit) ?? STEPS[step] ?? step.replace(/[A-Z]/g, " $&").toLowerCase())
      .join(" "),
  );
}

/** A field that was read. Its label is what an exported workbook calls it. */
export const labelOf = ({ field, label }: { field: string; label: string }, withUnit = true): string =>
  asSentence(fieldName(field, withUnit) ?? label.replace(/^Route\b/, "Service"));

/** A unit as the reader takes it. A bare "day" is a rate's. */
export const unitWords = (unit: string): string => unit.replace(/^(hour|day|week|month|year)$/, "per $1");

/** An answer about a field's unit. The field goes without the unit that it is stored in, which would contradict it. */
export const unitAnswer = (field: string, unit: string): string =>
  `${fieldWords(field.split(".").at(-1)!, false)} is given ${/^(per|as) /.test(unitWords(unit)) ? "" : "in "}${unitWords(unit)}`;

export const isId = (field: string): boolean => /(^|\.)id$|Ids?$/.test(field);

export function valueWords(value: unknown, field = ""): string {
  if (value === null || value === undefined) return "none";
  if (typeof value === "number") return value.toLocaleString("en-US", { maximumSignificantDigits: 10 });
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (field.endsWith("berthWindows")) return windowsText(value as { from: string; to: string }[]);
  if (field === "unavailable") return periodsText(value as { from: string; to: string }[]);
  if (field === "firstDeparture") return momentText(value as string);
  if (Array.isArray(value)) return value.map((entry) => valueWords(entry)).join("; ");
  if (typeof value === "string")
    return /(source|portStatus)$/.test(field) ? value.toLowerCase().replaceAll("_", " ") : value;
  const entries = Object.entries(value).filter(([key]) => !isId(key));
  return entries.map(([key, entry]) => `${fieldWords(key).toLowerCase()} ${valueWords(entry, key)}`).join(", ");
}

/** How the API writes an option in a message: `options.units: [{field: "weeklyCost", unit: "day"}]`. */
const TEXT = String.raw`"(?:\\.|[^"\\])*"`;
const OPTION = String.raw`options\.\w+: (?:${TEXT}|\[(?:${TEXT}|[^\]"])*\]|-?\w+(?:\.\d+)?)`;
const OPTIONS = `${OPTION}(?:(?: and|,? or|,) ${OPTION})*`;
const CORRECT = "“Correct the reading”";

/** Each way in which the reader points to the API, with what does the same on the page. */
const ADVICE: [RegExp, string][] = [
  [/with options\.values: \[\{field: "planningDate"[^\]]*\]/, "under “Where it goes”"],
  [new RegExp(`^The layout's ${OPTIONS}`), "An answer in the layout"],
  [new RegExp(`^${OPTIONS}`), "One of your answers"],
  [
    new RegExp(`name the sheet of each table, as in ${OPTIONS}`),
    `say above what the file holds, or name its sheets under ${CORRECT}`,
  ],
  [new RegExp(`with ${OPTIONS}(?: for \\d+ hours either way)?`, "g"), `under ${CORRECT}`],
  [new RegExp(`(?:give|use) ${OPTIONS}`, "g"), `say so under ${CORRECT}`],
  [new RegExp(OPTIONS, "g"), CORRECT],
  [/the input's (\w+)/g, "a table of $1"],
  [/(?<=names several ships; )leave this out/, "choose “As the file names them” under “Whose reports”"],
  [/^Is required, (?=since no column names the ship)/, "Choose it under “Whose reports”, "],
];

/** A message may begin with a file's name, which stays as it is. */
const FILE_NAME = /^[^:"]*?\.(?:csv|tsv|txt|xlsx)\b/i;
const QUOTED_OR_ROUTE = new RegExp(String.raw`${TEXT}|\broute(?=s?\b(?!\.\w))`, "g");

/** A note, a question or a refusal of the reader's, without the API's names. */
export function readerWords(message: string): string {
  const advised = ADVICE.reduce((text, [pattern, words]) => text.replace(pattern, words), message);
  const [file = ""] = FILE_NAME.exec(advised) ?? [];
  const rest = plainWords(advised.slice(file.length));
  return file + asSentence(rest.replace(QUOTED_OR_ROUTE, (found) => (found === "route" ? "service" : found)));
}

interface Asked {
  place: string;
  text: string;
}

/** Whether a note or a refusal only repeats a question, which stands on the page with its answers. */
export function isAsked(message: string, questions: readonly Asked[]): boolean {
  const said = message.toLowerCase();
  const offersOptions = message.includes("options.");
  return questions.some(
    ({ place, text }) =>
      said.includes(`${place}: ${text}`.toLowerCase()) ||
      (offersOptions && said.startsWith(`${place.toLowerCase()}: `)),
  );
}
