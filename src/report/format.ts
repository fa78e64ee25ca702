export function number(value: number, decimals = 0): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const money = (value: number): string => number(value, 2);

/** A share as a percentage. A tiny one is not shown as zero. */
export function percent(share: number): string {
  const size = Math.abs(100 * share);
  return `${size > 0 && size < 0.01 ? (100 * share).toLocaleString("en-US", { maximumSignificantDigits: 2 }) : number(100 * share, 2)}%`;
}
