import type { PriceRange } from "../../planning/index.js";
import { percent } from "../format.js";
import { exactMoneyText, type Currency } from "./money.js";

/** A smaller gap is that of a proof. */
export const NOTABLE_GAP = 2e-6;

export function priceRangeText(range: PriceRange, currency: Currency): string {
  const { minBunkerPricePerTonne: min, maxBunkerPricePerTonne: max, searchedUpTo, gap } = range;
  const top = max === null ? `at least ${exactMoneyText(searchedUpTo, currency)}` : exactMoneyText(max, currency);
  const within = gap > NOTABLE_GAP ? `, within ${percent(gap)}` : "";
  const bottom = min > 0 ? `from a bunker price of ${exactMoneyText(min, currency)}` : "at any bunker price up";
  return `This plan's ships stay the best choice ${bottom} to ${top} a tonne${within}.`;
}
