export type DecimalMark = "point" | "comma";

/** A number as written. It has a value for each decimal mark under which it is well formed. */
export interface WrittenNumber {
  point?: number;
  comma?: number;
  /** What stands before and after the digits, such as a currency or a unit. */
  label: string;
}

const FORMS: Record<DecimalMark, { pattern: RegExp; grouping: RegExp }> = {
  point: { pattern: /^(\d*|[1-9]\d{0,2}(([, '])\d{3})(\3\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/, grouping: /[, ']/g },
  comma: { pattern: /^(\d*|[1-9]\d{0,2}(([. '])\d{3})(\3\d{3})*)(,\d*)?$/, grouping: /[. ']/g },
};

export function isMissing(text: string): boolean {
  return /^(|-+|[–—?]|n\.?\/?a\.?|#n\/a|nil|null|none|nan|\\n)$/i.test(text);
}

export function parseNumber(written: string): WrittenNumber | null {
  if (/^\d{1,15}$/.test(written)) return { point: Number(written), comma: Number(written), label: "" };
  if (/^\d{1,9}\.\d{1,2}$/.test(written)) return { point: Number(written), label: "" };
  if (written.length > 60) return null;
  const text = written
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/[’`]/g, "'")
    .replace(/^=?"(.*)"$|^'(.*)$/, "$1$2")
    .replace(/^\((.*)\)$/, "-$1");
  const clock = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock) {
    const hours = Number(clock[1]) + Number(clock[2]) / 60 + Number(clock[3] ?? 0) / 3600;
    return { point: hours, comma: hours, label: "h" };
  }
  const match =
    /^([+-]?)\s*([^\d\s.,+-]*)\s*([+-]?)(\d(?:[\d.,' ]*[\d.])?|[.,]\d+)(e[+-]?\d{1,3})?\s*([^\d.,+-]*)$/i.exec(text);
  if (!match) return null;
  const [, outerSign, before, innerSign, digits, exponent = "", after] = match;
  const result: WrittenNumber = { label: `${before} ${after}`.trim() };
  for (const mark of ["point", "comma"] as const) {
    // Nobody groups thousands before an exponent.
    if (!FORMS[mark].pattern.test(digits) || (exponent && digits.search(FORMS[mark].grouping) >= 0)) continue;
    result[mark] = Number(
      `${outerSign || innerSign}${digits.replace(FORMS[mark].grouping, "").replace(",", ".")}${exponent}`,
    );
  }
  return Number.isFinite(result.point ?? result.comma) ? result : null;
}
