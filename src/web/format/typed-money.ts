// Money as people type it and as spreadsheets format it. No currency is converted, so another one is refused.
import { readNumber, type TypedNumber } from "./typed-number.js";

/** What a cell or a field holds. */
export interface MoneyKind {
  /** It is for a week, and may be given for a day. */
  isWeekly?: boolean;
  /** The codes of the currencies that it may be in. With none, any will do. */
  currencies?: readonly string[];
}

const DAYS_A_WEEK = 7;
const LONGEST = 80;

const SIGNS: Record<string, string[] | undefined> = {
  $: ["USD", "AUD", "CAD", "HKD", "NZD", "SGD", "TWD", "MXN", "CLP", "COP", "ARS"],
  US$: ["USD"],
  A$: ["AUD"],
  C$: ["CAD"],
  HK$: ["HKD"],
  NT$: ["TWD"],
  R$: ["BRL"],
  S$: ["SGD"],
  "€": ["EUR"],
  "£": ["GBP"],
  "¥": ["JPY", "CNY"],
  "￥": ["JPY", "CNY"],
  "₩": ["KRW"],
  "₹": ["INR"],
  KR: ["DKK", "NOK", "SEK", "ISK"],
};
const CODES = new Set(Intl.supportedValuesOf("currency"));
const MARK = /[a-z]*\$|[€£¥￥₩₹]|[a-z]+/gi;
/** Such as 87.500, which is doubted in every language. No figure is written out so, since that drops a last zero. */
const POINT_BEFORE_THOUSANDS = /\d\.\d\d0$/;
const A_DAY = /(?:(?:\/ ?|(?<![a-z])(?:per|a) )(?:day|d)|(?<![a-z])(?:p[./]?d\.?|daily))$/i;
const A_WEEK = /(?:(?:\/ ?|(?<![a-z])(?:per|a) )(?:week|wk|w)|(?<![a-z])(?:p[./]?w\.?|weekly))$/i;

/** The codes that a sign or a code can stand for. */
function codesOf(mark: string): string[] {
  const upper = mark.toUpperCase();
  return SIGNS[upper] ?? (CODES.has(upper) ? [upper] : []);
}

/** The first currency sign or code in a text, and what stands on either side of it. */
export function splitAtCurrency(text: string): { mark?: string; before: string; after: string } {
  const found = [...text.matchAll(MARK)].find(([mark]) => codesOf(mark).length > 0);
  if (!found) return { before: "", after: text };
  return { mark: found[0], before: text.slice(0, found.index), after: text.slice(found.index + found[0].length) };
}

/** Whether these signs and codes can all mean the same currency. */
export const areOneCurrency = (marks: readonly string[]): boolean =>
  marks.length === 0 || codesOf(marks[0]).some((code) => marks.every((mark) => codesOf(mark).includes(code)));

export function currencyFault(mark: string | undefined, { currencies = [] }: MoneyKind): string | undefined {
  if (!mark || currencies.length === 0 || codesOf(mark).some((code) => currencies.includes(code))) return undefined;
  return `Enter it in ${currencies.join(" or ")}: ${mark} is not converted`;
}

export const isByTheDay = (text: string): boolean => A_DAY.test(text);

/** Reads "$87,500", "87.500,00 €", "USD (1,200)" for a negative, "$ -" for zero, and for a week also "12,500/day". */
export function readMoney(typed: string, kind: MoneyKind = {}, usesComma?: boolean): TypedNumber {
  const text = typed.trim().replace(/\s+/g, " ");
  if (text === "") return { value: null };
  const notMoney = { error: `Enter an amount, such as ${kind.isWeekly ? "87500, or 12500 a day" : "1234.5"}` };
  if (text.length > LONGEST) return notMoney;
  const isDaily = Boolean(kind.isWeekly) && isByTheDay(text);
  const { mark, before, after } = splitAtCurrency(kind.isWeekly ? text.replace(isDaily ? A_DAY : A_WEEK, "") : text);
  if (/\d/.test(before) && /\d/.test(after)) return notMoney;
  const fault = currencyFault(mark, kind);
  if (fault) return { error: fault };

  const amount = before.trim() + after.trim();
  // Without a currency, a dash may as well mean that nothing is known.
  if (mark && /^[-–−]$/.test(amount)) return { value: 0 };
  const signed = amount.replace(/^\( ?(.*)\)$/, "-$1");
  const figure = readNumber(signed, POINT_BEFORE_THOUSANDS.test(signed) || usesComma);
  // The advice keeps the period, or following it would give a day's hire as a week's.
  if (figure.error?.startsWith("This could mean"))
    return isDaily ? { error: `${figure.error.replace(" or ", " a day or ")} a day` } : figure;
  if (typeof figure.value !== "number") return notMoney;
  return isDaily ? { value: Number((DAYS_A_WEEK * figure.value).toPrecision(15)) } : figure;
}
