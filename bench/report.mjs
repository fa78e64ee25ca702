export const missed = [];

export const figure = (value) =>
  value.toLocaleString("en-US", value >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

export function show(label, text) {
  console.log(`${label.padEnd(62)} ${text}`);
}

/** Prints a figure beside its target, given as `{ atLeast }` or `{ atMost }`. */
export function target(label, value, { atLeast = -Infinity, atMost = Infinity }, unit = "") {
  const met = value >= atLeast && value <= atMost;
  const text = `${figure(value)}${unit} (target ${atMost < Infinity ? `≤ ${figure(atMost)}` : `≥ ${figure(atLeast)}`}${unit})`;
  show(label, `${text} ${met ? "met" : "MISSED"}`);
  if (!met) missed.push(`${label}: ${text}`);
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export async function timed(action) {
  const started = performance.now();
  const result = await action();
  return { ms: performance.now() - started, result };
}

/** The median milliseconds of `runs` calls, after `warmUps` others. */
export async function medianMs(action, warmUps, runs) {
  const times = [];
  for (let k = 0; k < warmUps + runs; k++) times.push((await timed(action)).ms);
  return quantile(times.slice(warmUps), 0.5);
}
