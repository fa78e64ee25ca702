// The units that headers and cells can name. Each word belongs to a part of the unit and scales the value.

type Vocabulary = Record<string, Record<string, number>>;

const same = (words: string, factor = 1): Record<string, number> =>
  Object.fromEntries(words.split(" ").map((word) => [word, factor]));

const CURRENCY = same(
  "$ € £ ¥ usd us eur gbp jpy cny rmb sgd hkd dkk nok sek chf krw inr aed dollars dollar euros euro",
);
const MONEY = {
  currency: CURRENCY,
  scale: { ...same("k 000 000s thousand thousands", 1e3), ...same("million millions mn", 1e6) },
};
const MASS = { ...same("t mt mts ton tons tonne tonnes metric"), kg: 0.001 };
const PER_DAY = { ...same("daily"), hourly: 24 };
const KNOTS = {
  ...same("kn kt kts knot knots"),
  ...same("kmh kph", 1 / 1.852),
  mph: 1609.344 / 1852,
  mps: 3600 / 1852,
};

const QUANTITIES = {
  plain: {},
  distance: {
    length: { ...same("nm nmi miles mile"), ...same("km kilometres kilometers", 1 / 1.852), statute: 1609.344 / 1852 },
  },
  hours: {
    time: { ...same("h hr hrs hour hours hhmm"), ...same("d day days", 24), ...same("min mins minutes", 1 / 60) },
  },
  speed: { speed: KNOTS },
  money: MONEY,
  weeklyMoney: { ...MONEY, period: { ...same("weekly week"), ...same("daily day", 7) } },
  hourlyMoney: { ...MONEY, period: { hourly: 1, daily: 1 / 24 } },
  price: { ...MONEY, per: { per: 1 }, mass: same("t mt ton tonne"), gas: same("co2") },
  fuel: { mass: MASS, period: PER_DAY },
  tonnes: { mass: MASS },
  teu: { boxes: { teu: 1, teus: 1, feu: 2 } },
  share: { percent: same("% percent pct", 0.01) },
  metres: { length: { ...same("m metres meters metre meter"), ...same("ft feet", 0.3048) } },
  /** Beaufort, or a speed. */
  wind: { scale: same("bf bft bn beaufort"), speed: KNOTS },
} satisfies Record<string, Vocabulary>;

export type Quantity = keyof typeof QUANTITIES;

export interface Unit {
  factor: number;
  /** The word found for each part of the unit. */
  parts: Record<string, string>;
}

const PHRASES: [RegExp, string][] = [
  [/\bnautical miles?\b|\bn miles?\b|\bn m\b/g, "nm"],
  [/\bstatute miles?\b/g, "statute"],
  [/\bkm (per )?(h|hr|hour)\b/g, "kmh"],
  [/\bm per s\b/g, "mps"],
  [/\bhh? mm\b/g, "hhmm"],
  [/\b(tpd|mtpd)\b/g, "t daily"],
  [/\b(per|a) (d|day|24 ?(h|hr|hrs|hours))\b|\bpd\b/g, "daily"],
  [/\b(per|a) (w|wk|week)\b|\bpw\b/g, "weekly"],
  [/\bper (h|hr|hour)\b/g, "hourly"],
  [/\bk(usd|eur)\b/g, "k $1"],
];

/** Text as lower-case words without accents or punctuation, with each unit as one word. */
export function wordsOf(text: string): string[] {
  const plain = text
    .slice(0, 300)
    .normalize("NFKD")
    .replace(/\p{M}|\p{Cf}/gu, "")
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[$€£¥%]/g, " $& ")
    .replaceAll("/", " per ")
    .replace(/[^\p{L}\p{N}$€£¥%]+/gu, " ");
  return PHRASES.reduce((result, [pattern, word]) => result.replace(pattern, word), plain)
    .split(" ")
    .filter(Boolean);
}

/** Takes the words of a unit out of `words`. The unit is null if they contradict each other. */
export function splitUnit(words: readonly string[], quantity: Quantity): { unit: Unit | null; rest: string[] } {
  const vocabulary: Vocabulary = QUANTITIES[quantity];
  const parts: Record<string, string> = {};
  let consistent = true;
  const rest = words.filter((word) => {
    const part = Object.keys(vocabulary).find((name) => Object.hasOwn(vocabulary[name], word));
    if (!part) return true;
    consistent &&= !parts[part] || vocabulary[part][parts[part]] === vocabulary[part][word];
    parts[part] = word;
    return false;
  });
  return { unit: consistent ? unitOf(parts, quantity) : null, rest };
}

export function unitOf(parts: Record<string, string>, quantity: Quantity): Unit {
  const vocabulary: Vocabulary = QUANTITIES[quantity];
  return { parts, factor: Object.entries(parts).reduce((factor, [part, word]) => factor * vocabulary[part][word], 1) };
}

/** A unit given by itself, if all of it is known. */
export function parseUnit(text: string, quantity: Quantity): Unit | null {
  const { unit, rest } = splitUnit(wordsOf(text), quantity);
  return rest.every((word) => word === "in") ? unit : null;
}

/** Words that are a unit of something, so that a header with one of them left over must not be taken at face value. */
export function looksLikeUnit(word: string): boolean {
  return /^(per|monthly|month|annual|annually|yearly|year|pa|mi|m3|cbm|l|lt|ltr|litres|liters|bbl|gal|gallons|lb|lbs|weeks|seconds|cables)$/.test(
    word,
  );
}

const SYMBOLS: Record<string, string> = {
  $: "usd",
  us: "usd",
  dollar: "usd",
  dollars: "usd",
  "€": "eur",
  euro: "eur",
  euros: "eur",
  "£": "gbp",
  rmb: "cny",
};

export function currencyOf({ parts: { currency } }: Unit): string | undefined {
  return currency && (SYMBOLS[currency] ?? currency).toUpperCase();
}
