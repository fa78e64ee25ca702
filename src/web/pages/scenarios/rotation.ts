// Turns calls that are skipped and added into the legs of a scenario's own rotation.
import type { Values } from "./fields.js";

/** What belongs to the way between two ports. A new leg inherits none of it. */
export const PASSAGE_FIELDS = [
  "distanceNm",
  "minSpeedKnots",
  "maxSpeedKnots",
  "fixedHours",
  "canalFee",
  "cargoCostPerHour",
  "seaMargin",
  "ecaShare",
  "etsShare",
  "fuelEuShare",
];

/** What belongs to the call at a leg's end. */
export const CALL_FIELDS = [
  "berthHours",
  "berthWindows",
  "utcOffsetHours",
  "maxDraftMetres",
  "portFee",
  "feePerTeu",
  "portInEca",
  "portStatus",
];

/** With its figures as the scenario has them. */
export interface Leg {
  id: string;
  from: string;
  to: string;
  /** Only the scenario has it. */
  added?: boolean;
  values: Values;
}

export interface TransitLimit {
  fromLeg: number;
  toLeg: number;
  maxHours: number;
}

export interface Call {
  key: string;
  port: string;
  /** The leg that leads to it so far. A new call has none. */
  leg?: Leg;
  isSkipped?: boolean;
  edits: Values;
}

export interface Step {
  call: Call;
  from: string;
  /** The leg that goes on being sailed, or is sailed again. Without one, its passage must be given. */
  kept?: Leg;
  /** The shared leg that ends in the same call. */
  sharedCall?: Leg;
}

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one ?? null) === JSON.stringify(other ?? null);

export const callsOf = (legs: readonly Leg[]): Call[] =>
  legs.map((leg) => ({ key: leg.id, port: leg.to, leg, edits: {} }));

export function stepsOf(calls: readonly Call[], shared: readonly Leg[]): Step[] {
  const made = calls.filter(({ isSkipped }) => !isSkipped);
  const steps = made.map((call, k): Step => ({
    call,
    from: made.at(k - 1)!.port.trim(),
    sharedCall: shared.find(({ id }) => id === call.leg?.id),
  }));
  // A call that the scenario already makes has the first claim to a shared one.
  for (const step of steps.toSorted((a, b) => Number(!a.call.leg) - Number(!b.call.leg))) {
    step.sharedCall ??= unclaimedCall(step, steps, shared);
    step.kept = [step.call.leg, step.sharedCall].find((leg) => leg?.from === step.from);
  }
  return steps;
}

function unclaimedCall({ call, from }: Step, steps: readonly Step[], shared: readonly Leg[]): Leg | undefined {
  const free = shared.filter(
    (leg) => leg.to === call.port.trim() && !steps.some(({ sharedCall }) => sharedCall === leg),
  );
  const isAlike = ({ values }: Leg): boolean =>
    CALL_FIELDS.every((field) => isSame(values[field], call.leg?.values[field]));
  return free.find(isAlike) ?? free.find((leg) => leg.from === from) ?? free.at(0);
}

/** The fields that a step still needs. `lost` are the legs that are no longer sailed. */
export function askedFields({ call, kept, sharedCall }: Step, lost: readonly Leg[]): string[] {
  if (kept) return [];
  const passage = PASSAGE_FIELDS.filter(
    (field) => field === "distanceNm" || lost.some(({ values }) => values[field] !== undefined),
  );
  const isNewCall = !call.leg && !sharedCall;
  return isNewCall ? [...passage, "berthHours", "portFee", "portStatus"] : passage;
}

export const lostLegs = (calls: readonly Call[], steps: readonly Step[]): Leg[] =>
  calls.flatMap(({ leg }) => (leg && !steps.some(({ kept }) => kept === leg) ? [leg] : []));

export function legInput(step: Step, lost: readonly Leg[]): Values {
  const { call, from, kept, sharedCall } = step;
  if (kept && kept === call.leg) return { id: kept.id };
  // A call stays as the scenario had it, and goes on following the shared one wherever it did.
  const differing = CALL_FIELDS.filter(
    (field) => call.leg && !isSame(call.leg.values[field], sharedCall?.values[field]),
  );
  const carried = differing.map((field) => [field, call.leg!.values[field] ?? null]);
  const given = askedFields(step, lost).flatMap((field) => (field in call.edits ? [[field, call.edits[field]]] : []));
  const place = kept ? { id: kept.id } : { from, to: call.port.trim(), callOf: sharedCall?.id };
  return { ...place, ...(Object.fromEntries([...carried, ...given]) as Values) };
}

/** The same limit by the numbers of the new legs. Null if a call at one of its ends is skipped. */
export function followed(limit: TransitLimit, legs: readonly Leg[], steps: readonly Step[]): TransitLimit | null {
  const positionOf = (leg: Leg): number => steps.findIndex(({ call }) => call.leg?.id === leg.id);
  const departure = positionOf(legs.at(limit.fromLeg - 2)!);
  const arrival = positionOf(legs[limit.toLeg - 1]);
  if (departure < 0 || arrival < 0) return null;
  return { fromLeg: ((departure + 1) % steps.length) + 1, toLeg: arrival + 1, maxHours: limit.maxHours };
}

export const limitEnds = ({ fromLeg, toLeg }: TransitLimit, legs: readonly Leg[]): string =>
  `${legs[fromLeg - 1].from} to ${legs[toLeg - 1].to}`;
