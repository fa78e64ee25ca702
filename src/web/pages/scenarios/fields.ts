// The values of a scenario's document, in a planner's words.
import { labelOf, percentOf, wordsOf, type FieldWords } from "../../../report/words/field-words.js";
import { burnAt, SHOWN_KNOTS } from "../../format/curves.js";
import type { Currency } from "../../format/money.js";
import { dateText } from "../../format/time.js";
import { readMoney } from "../../format/typed-money.js";
import { readNumber, type TypedNumber } from "../../format/typed-number.js";
import { momentText } from "../../grid/moments.js";
import { periodsText, windowsText } from "../../grid/spans.js";

/** Fields by name. One that is absent or null is not given. */
export type Values = Record<string, unknown>;

type Spans = { from: string; to: string }[];

export const namesOf = <Name extends string>(fields: Record<Name, unknown>): Name[] => Object.keys(fields) as Name[];

export function unitOf({ unit, type }: FieldWords, currency: Currency): string | undefined {
  if (type === "share") return "%";
  return unit?.replace("¤", currency ?? "").trim() || undefined;
}

export const isWeeklyMoney = ({ unit }: FieldWords): boolean => unit === "¤ a week";

/** How a field's figure is read. */
export function readerOf(words: FieldWords, currency: Currency): (text: string) => TypedNumber {
  if (!words.unit?.startsWith("¤")) return readNumber;
  return (text) => readMoney(text, { isWeekly: isWeeklyMoney(words), currencies: currency ? [currency] : [] });
}

/** The name under which a ship's field has its words. */
export const shipField = (field: string): string => (field === "ecaFuel" ? "shipEcaFuel" : field);

/** Any value of a scenario's document, with its unit. */
export function valueText(field: string, value: unknown, currency: Currency): string {
  const { choices = {}, type, none = "None" } = wordsOf(field) ?? {};
  const nameOf = (choice: string): string | undefined => (Object.hasOwn(choices, choice) ? choices[choice] : undefined);
  if (value === null || value === undefined) return nameOf("") ?? none;
  if (typeof value === "string" && type === "moment") return momentText(value);
  if (typeof value === "string") return type === "date" ? dateText(value) : (nameOf(value) ?? value);
  if (typeof value === "boolean") return nameOf(String(value)) ?? (value ? "Yes" : "No");
  if (typeof value === "number") return figureText(field, value, currency);
  if (Array.isArray(value)) return listText(field, value, currency) || "None";
  return recordText(field, value as Values, currency);
}

function figureText(field: string, value: number, currency: Currency): string {
  const { unit = "", type } = wordsOf(field) ?? {};
  if (type === "share") return `${percentOf(value)}%`;
  const figure = value.toLocaleString("en-US", { maximumSignificantDigits: 12, useGrouping: type !== "year" });
  if (unit.startsWith("¤")) return `${currency ? `${currency} ` : ""}${figure}${unit.slice(1)}`;
  return `${figure} ${unit}`.trim();
}

function listText(field: string, list: unknown[], currency: Currency): string {
  if (field === "berthWindows") return windowsText(list as Spans);
  if (field === "unavailable") return periodsText(list as Spans);
  return list.map((entry) => valueText(field, entry, currency)).join(field === "legs" ? " – " : "; ");
}

function curveText(alpha: number, beta: number): string {
  const [burn, exponent] = [burnAt({ alpha, beta }, SHOWN_KNOTS), beta].map((figure) => Number(figure.toPrecision(5)));
  return `${burn} tonnes a day at ${SHOWN_KNOTS} knots, exponent ${exponent}`;
}

function recordText(field: string, record: Values, currency: Currency): string {
  const { alpha, beta, fromLeg, toLeg, maxHours } = record as Partial<Record<string, number>>;
  if (alpha && beta) return curveText(alpha, beta);
  if (fromLeg && toLeg) {
    const legs = fromLeg === toLeg ? `Leg ${fromLeg}` : `Legs ${fromLeg} to ${toLeg}`;
    return `${legs} within ${valueText("maxHours", maxHours, currency)}`;
  }
  const given = Object.entries(record).filter(([key, part]) => part !== null && !key.endsWith("Id"));
  const isPlain = (key: string): boolean => field === "fuels" && ["name", "type", "pricePerTonne"].includes(key);
  return given
    .map(([key, part]) => `${isPlain(key) ? "" : `${labelOf(key)} `}${valueText(key, part, currency)}`)
    .join(", ");
}
