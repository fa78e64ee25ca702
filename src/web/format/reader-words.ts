// The fields that the table reader and the server name, in the middle of a planner's sentence.
import { inSentence, wordsOf } from "../../report/words/field-words.js";

/** The reader's own fields, and those whose label on a form does not fit a sentence. */
const READER_FIELDS: Record<string, [words: string, unit?: string] | undefined> = {
  designSpeedKnots: ["design speed", "knots"],
  designTonnesPerDay: ["consumption at design speed", "tonnes a day"],
  speedKnots: ["speed", "knots"],
  tonnesPerDay: ["consumption", "tonnes a day"],
  tonnesAtSpeed: ["consumption", "tonnes a day"],
  tonnesByColumn: ["consumption", "tonnes a day"],
  speedRange: ["speed range"],
  speedAndConsumption: ["speed and consumption"],
  scrubberFuel: ["scrubber fuel"],
  unavailableFrom: ["unavailable from"],
  unavailableTo: ["unavailable to"],
  sourceDetail: ["curve detail"],
  fittedMinKnots: ["lowest speed fitted", "knots"],
  fittedMaxKnots: ["top speed fitted", "knots"],
  auxFuel: ["auxiliaries' fuel"],
  boilerFuel: ["boiler fuel"],
  totalFuel: ["total fuel"],
  fromLeg: ["first leg"],
  toLeg: ["last leg"],
  distanceToNext: ["distance to the next port", "miles"],
  distanceFromPrevious: ["distance from the previous port", "miles"],
  distanceByColumn: ["distance", "miles"],
  runningDistance: ["distance so far", "miles"],
  windowDay: ["window's day"],
  windowOpens: ["window's opening"],
  windowCloses: ["window's closing"],
  pilotageHours: ["pilotage", "hours"],
  dayZero: ["day zero"],
  exactText: ["keeping text exactly"],
  speedTable: ["consumption by speed"],
  legCurves: ["consumption by leg"],
  noonReports: ["noon reports"],
};

/** Without a currency, which a file does not have yet. */
export const fieldUnit = (field: string): string | undefined =>
  READER_FIELDS[field]?.[1] ?? wordsOf(field)?.unit?.replace(/^¤ ?/, "");

/** Undefined for a name that is a plain word already, or is unknown. */
export function fieldName(field: string, withUnit = false): string | undefined {
  const words = /[A-Z]/.test(field) ? (READER_FIELDS[field]?.[0] ?? wordsOf(field)?.label) : undefined;
  const unit = withUnit && fieldUnit(field);
  return words && inSentence(unit ? `${words} (${unit})` : words);
}

/** A message quotes what a user wrote, and that stays as it is. So does a file's name. */
const QUOTED_OR_NAME = /"(?:\\.|[^"\\])*"|\b[a-z]+[A-Z]\w*\b(?!\.\w)/g;

/** A message from the server, with the fields that it names put in words. */
export const plainWords = (message: string): string =>
  message.replace(QUOTED_OR_NAME, (found) => fieldName(found) ?? found);
