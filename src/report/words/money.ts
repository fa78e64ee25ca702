import type { Plan } from "../../planning/index.js";
import { amount, number } from "../format.js";

/** Null if the scenario names none. Money is then shown bare, since no currency may be assumed. */
export type Currency = string | null | undefined;

function rounded(value: number, inFull: boolean): string {
  const size = Math.abs(value);
  if (size < 100) return number(value, Number.isInteger(value) ? 0 : 2);
  if (size < 10_000) return number(value);
  if (size < 999_950) return value.toLocaleString("en-US", { maximumSignificantDigits: 4 });
  if (inFull) return number(Math.round(value / 100) * 100);
  return value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 });
}

/** To four figures: USD 4.147M, USD 93,460, USD 612. `inFull` writes millions out to the hundred, so that a column lines up. */
export const moneyText = (value: number, currency: Currency, inFull = false): string =>
  currency ? `${currency}\u00a0${rounded(value, inFull)}` : rounded(value, inFull);

/** A price as it was given: USD 540, USD 540.50. */
export const priceText = (value: number, currency: Currency): string =>
  Number.isInteger(value) ? moneyText(value, currency) : exactMoneyText(value, currency);

/** To the cent. */
export const exactMoneyText = (value: number, currency: Currency): string => amount(value, currency ?? undefined);

/** What follows a plan's cost or fuel. The paper's accounting gives no week's figure. */
export const periodText = (accounting: Plan["fuelAccounting"]): string =>
  accounting === "WEEKLY" ? "a week" : "with fuel for a full round trip";
