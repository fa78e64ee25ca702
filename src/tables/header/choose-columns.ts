// Which column gives which field: as the options say, or else by the surest header.
import { show } from "../../planning/input.js";
import { isMissing } from "../cell/numbers.js";
import { isQuantity } from "../cell/units.js";
import { isGrade, wordsOf } from "../words.js";
import { textOf, type SheetCell } from "../file/sheet.js";
import type { Field, Heading } from "../kind.js";
import type { TableReading } from "../table-reading.js";
import { isFigure } from "./headings.js";
import { headingsMatching } from "./mapped-columns.js";
import { isRuledOut, mayNameField, meaningOf, namesByContent, RANK, rankOf } from "./names.js";

/** A heading that could give a field. Its parts `from` up to `to` are those that name it. */
export interface Candidate {
  heading: Heading;
  field: string;
  rank: number;
  isCertain: boolean;
  from: number;
  to: number;
  key?: string | number;
}

export interface Choice {
  chosen: Candidate[];
  /** Candidates that lost to a surer one. */
  rivals: Candidate[];
  /** Candidates that the other fields make needless, with why. */
  needless: [Candidate, string][];
  /** Fields whose chosen columns are equally likely, where only one can serve. */
  tied: string[];
  /** Options that name no column. */
  unmatched: { field: string; header: string; isSaved: boolean }[];
}

/** What a rank gains when only the lower parts of a heading name the field, or only the upper. */
const PARTIAL = { lower: 4, upper: 8 };
const BY_CONTENT = -1;
/** What it gains when a usual header has no figures under it, as "Berth" over the names of terminals. */
const UNSUITED = 12;

export function chooseColumns(headings: readonly Heading[], table: TableReading): Choice {
  const { fields, spread } = table.kind;
  const choice: Choice = { chosen: [], rivals: [], needless: [], tied: [], unmatched: [] };
  const mapped = addMapped(choice, headings, table);
  const isTaken = (heading: Heading): boolean => choice.chosen.some((candidate) => candidate.heading === heading);
  const open = Object.keys(fields).filter((field) => !mapped.has(field) && field !== spread?.field);
  const candidates = headings.flatMap((heading) => (isTaken(heading) ? [] : (bestField(heading, open, table) ?? [])));
  for (const field of open)
    addSurest(
      choice,
      candidates.filter((candidate) => candidate.field === field),
      fields[field],
    );

  giveWay(choice, mapped, table);

  const has = (field: string): boolean =>
    choice.chosen.some(
      (candidate) => candidate.field === field || fields[candidate.field].pair?.fields.includes(field) === true,
    );
  const first = headings.find(({ header, samples }) => header !== "" || samples.length > 0);
  const isUnheaded = first?.header === "" && !isTaken(first);
  const unheaded = open.find(
    (field) => isUnheaded && fields[field].unheaded && !has(field) && suits(first.samples, fields[field], true),
  );
  if (unheaded)
    choice.chosen.push({ heading: first!, field: unheaded, rank: RANK.lastResort, isCertain: false, from: 0, to: 0 });

  if (spread) {
    // Under a group, a column for one speed or ship can look like the group's own field.
    const isRepeated = (field: string): boolean => choice.chosen.filter((other) => other.field === field).length > 1;
    const isFirm = ({ heading, rank, from, to, field }: Candidate): boolean =>
      mapped.has(field) ||
      (to === heading.parts.length && rank !== RANK.withoutBrackets && !(from > 0 && isRepeated(field))) ||
      !isQuantity(fields[field].type);
    const firm = choice.chosen.filter(isFirm);
    const free = headings.filter(
      (heading) =>
        heading.header !== "" &&
        !firm.some((other) => other.heading === heading) &&
        !isOfOtherCondition(heading, table),
    );
    const keys = spread.keys(free, (field) => firm.some((candidate) => candidate.field === field));
    choice.chosen = choice.chosen.filter(({ heading }) => !keys.has(heading));
    choice.rivals = choice.rivals.filter(({ heading }) => !keys.has(heading));
    for (const [heading, key] of keys)
      choice.chosen.push({
        heading,
        field: spread.field,
        key: typeof key === "string" ? table.reading.renamed(key) : key,
        rank: 0,
        isCertain: false,
        from: 0,
        to: heading.parts.length,
      });
  }

  for (const candidate of choice.chosen) {
    const { type, needless, lenient } = fields[candidate.field];
    const isOptional = !mapped.has(candidate.field) && (!candidate.isCertain || type === "moment" || lenient === true);
    const why = isOptional && needless?.(has, table.options);
    if (why) choice.needless.push([candidate, why]);
  }
  choice.chosen = choice.chosen.filter((candidate) => !choice.needless.some(([other]) => other === candidate));
  givePairsTheirFields(choice, table);
  choice.rivals = choice.rivals.filter(({ field }) => has(field));
  choice.tied = Object.keys(fields).filter((field) => isTied(choice, field, table, mapped.has(field)));
  return choice;
}

/** Moves each column whose meaning depends on the others to the field that it then gives. */
function giveWay({ chosen }: Choice, mapped: ReadonlySet<string>, { kind }: TableReading): void {
  const headingsOf = (field: string): Heading[] =>
    chosen.filter((candidate) => candidate.field === field).map(({ heading }) => heading);
  const hasOwnColumn = (field: string): boolean => headingsOf(field).length > 0;
  for (const candidate of chosen.filter(({ field }) => !mapped.has(field))) {
    const other = kind.fields[candidate.field].yieldsTo?.(candidate.heading, hasOwnColumn, headingsOf);
    if (other && !mapped.has(other)) candidate.field = other;
  }
}

/** Adds the columns that the options name, and gives the fields that they speak for. */
function addMapped(choice: Choice, headings: readonly Heading[], table: TableReading): Set<string> {
  const mapped = new Set<string>();
  for (const [field, description] of Object.entries(table.kind.fields)) {
    const entries = table.entries("columns", field);
    const matches = entries.map(({ header }) => headingsMatching(header, headings, field, description));
    // A layout's column may have gone from this week's file, and the field come under a usual header.
    const isOutdated = entries.every(
      (entry, k) => table.reading.isSaved(entry) && entry.header !== "" && matches[k].length === 0,
    );
    if (!isOutdated) mapped.add(field);
    entries.forEach(({ header }, k) => {
      if (header !== "" && matches[k].length === 0) choice.unmatched.push({ field, header, isSaved: isOutdated });
    });
    for (const heading of new Set(matches.flat())) {
      const last = heading.parts.length;
      const { from } = namingParts(heading, field, description) ?? { from: 0 };
      choice.chosen.push({ heading, field, rank: RANK.usual, isCertain: true, from, to: last });
    }
  }
  return mapped;
}

const isBlankish = (cell: SheetCell): boolean => isMissing(textOf(cell));

export function mostly(samples: readonly SheetCell[], test: (cell: SheetCell) => boolean): boolean {
  const filled = samples.filter((cell) => !isBlankish(cell));
  return filled.filter(test).length > filled.length / 2;
}

/** Whether cells could be a field's, where the header leaves room for doubt. */
function suits(samples: readonly SheetCell[], { type }: Field, strictly = false): boolean {
  if (type === "text" && strictly) return mostly(samples, (cell) => !isFigure(cell));
  if (type === "text") return !mostly(samples, (cell) => /^\d{1,2}$/.test(textOf(cell)));
  if (type === "count") return samples.every(isBlankish) || mostly(samples, isFigure);
  if (strictly) return mostly(samples, isFigure);
  return !isQuantity(type) || samples.every(isBlankish) || samples.some((cell) => /\d/.test(textOf(cell)));
}

function namingParts(
  heading: Heading,
  key: string,
  field: Field,
): Pick<Candidate, "rank" | "isCertain" | "from" | "to"> | undefined {
  const { parts } = heading;
  const spans = [
    ...parts.map((_, from) => ({ from, to: parts.length, penalty: from === 0 ? 0 : PARTIAL.lower })),
    ...parts.flatMap((_, from) =>
      parts.slice(from + 1).map((_, k) => ({ from, to: parts.length - 1 - k, penalty: PARTIAL.upper })),
    ),
  ];
  for (const { from, to, penalty } of spans) {
    const text = parts.slice(from, to).join(" ");
    // A unit under an unknown header, as in "Sea time (h)", names nothing by itself.
    if (from > heading.reachedOver && meaningOf(text, field).size === 0) continue;
    const fits = field.byContent && namesByContent(text, key, field) && mostly(heading.samples, field.byContent.fits);
    const rank = fits ? BY_CONTENT : rankOf(text, key, field);
    if (rank !== undefined)
      return { rank: rank + penalty, isCertain: rank === RANK.usual && to === parts.length, from, to };
  }
  return undefined;
}

function bestField(heading: Heading, keys: readonly string[], table: TableReading): Candidate | undefined {
  if (!heading.parts.some((part) => mayNameField(part, table.kind.fields))) return undefined;
  const candidates = keys.flatMap((key) => candidateFor(heading, key, table) ?? []).sort((a, b) => a.rank - b.rank);
  // "Design speed" beside the group "Consumption" is not the consumption at design speed.
  const standsAlone = ({ from, isCertain, field }: Candidate): boolean =>
    isCertain &&
    from > 0 &&
    from <= heading.reachedOver &&
    meaningOf(heading.parts[from], table.kind.fields[field]).size > 1;
  return candidates.find(standsAlone) ?? candidates[0];
}

/** The field that a heading would have given, had an option not spoken for that field. */
export function overruledField(heading: Heading, table: TableReading): string | undefined {
  const mapped = Object.keys(table.kind.fields).filter((field) => table.entries("columns", field).length > 0);
  return bestField(heading, mapped, table)?.field;
}

function candidateFor(heading: Heading, key: string, table: TableReading): Candidate | undefined {
  const field = table.kind.fields[key];
  const naming = namingParts(heading, key, field);
  const hasOwnWord = heading.parts.slice(heading.reachedOver, naming?.to).some((part) => wordsOf(part).length > 0);
  if (!naming || !hasOwnWord || field.accepts?.(heading) === false) return undefined;
  if (isOfOtherCondition(heading, table) && (heading.reachedOver === 0 || field.optional?.includes("ballast")))
    return undefined;
  // A group that may not reach this far only weakens the header under it.
  const certainParts = heading.parts.slice(Math.min(naming.from, heading.reachedOver));
  if (naming.rank !== RANK.usual && isRuledOut(certainParts.join(" "), key, field)) return undefined;
  const isSuited = suits(heading.samples, field);
  if (!isSuited && !naming.isCertain) return undefined;
  const isWeakened = !isSuited || (naming.rank !== RANK.usual && isRuledOut(heading.header, key, field));
  return { heading, field: key, ...naming, rank: naming.rank + (isWeakened ? UNSUITED : 0) };
}

export function isOfOtherCondition({ header }: Heading, { options }: TableReading): boolean {
  const other = options.condition === "ballast" ? /^(laden|loaded)$/ : /^ballast$/;
  return options.condition !== "all" && wordsOf(header).some((word) => other.test(word));
}

/** A heading's meaning without the grade of fuel, so that the grades of one engine have the same. */
const stemOf = ({ heading }: Candidate, field: Field): string =>
  [...meaningOf(heading.header, field)]
    .filter((word) => !isGrade(word) && word !== "total")
    .sort()
    .join(" ");

export const hasGrade = ({ header }: Heading): boolean => wordsOf(header).some(isGrade);

function addSurest(choice: Choice, candidates: Candidate[], field: Field): void {
  // A day and a time are two columns of one moment.
  if (field.type === "moment") {
    const named = candidates.filter(({ heading, to }) => to === heading.parts.length);
    choice.chosen.push(...(named.length > 0 ? named : candidates.slice(0, 1)));
    return;
  }
  const preferred = candidates.filter(({ heading }) => meaningOf(heading.header, field).has(field.prefer ?? ""));
  const usual = candidates.filter(({ rank }) => rank <= RANK.usual);
  const isPreferredLikely = preferred.some(({ rank }) => rank <= RANK.usual) || usual.length === 0;
  const pool = preferred.length > 0 && isPreferredLikely ? preferred : candidates;
  const bestRank = Math.min(...pool.map(({ rank }) => rank));
  let surest = pool.filter(({ rank }) => rank === bestRank);
  if (field.lenient) surest = surest.slice(0, 1);
  if (field.summed && surest.length > 0) {
    const stems = new Set(surest.map((candidate) => stemOf(candidate, field)));
    const family = pool.filter((candidate) => stems.has(stemOf(candidate, field)));
    const wholes = family.filter(({ heading }) => !hasGrade(heading));
    // A column of all grades holds the others already.
    if (wholes.length === 0) surest = family;
    else if (surest.some(({ heading }) => hasGrade(heading))) surest = wholes;
  }
  choice.chosen.push(...surest);
  choice.rivals.push(...candidates.filter((candidate) => !surest.includes(candidate)));
}

/** A column with both figures of a pair serves unless each has a column of its own. */
function givePairsTheirFields(choice: Choice, { kind: { fields } }: TableReading): void {
  for (const candidate of choice.chosen.filter(({ field }) => fields[field].pair)) {
    const singles = choice.chosen.filter(({ field }) => fields[candidate.field].pair!.fields.includes(field));
    const isSpare = new Set(singles.map(({ field }) => field)).size === 2;
    for (const loser of isSpare ? [candidate] : singles) {
      choice.needless.push([loser, `${show((isSpare ? singles[0] : candidate).heading.header)} gives the same`]);
      choice.chosen.splice(choice.chosen.indexOf(loser), 1);
    }
  }
}

function isTied({ chosen }: Choice, key: string, { kind }: TableReading, isMapped: boolean): boolean {
  const field = kind.fields[key];
  const own = chosen.filter((candidate) => candidate.field === key);
  if (own.length < 2 || field.type === "moment" || key === kind.spread?.field) return false;
  if (!field.summed) return true;
  const areGrades =
    own.every(({ heading }) => hasGrade(heading)) && new Set(own.map((other) => stemOf(other, field))).size === 1;
  const areDistinct = new Set(own.map(({ heading }) => heading.header)).size === own.length;
  return !isMapped && !(areGrades && areDistinct);
}
