import type { RouteModel } from "./route-model.js";
import type { SpeedBox } from "./speed-box.js";

export interface Speeds {
  /** The natural logarithm of each stretch's speed in knots. */
  logKnots: readonly number[];
  sailingHours: number;
  /** The sea fuel that these ships together would save with one more hour for the round trip. */
  tonnesPerHour: number;
  /** In place of that where several limits on time can bind: what they charge for an hour on each stretch. */
  timePrices?: number[];
}

const HOURS_TOLERANCE = 1e-13;
const NEWTON_STEPS = 20;

/**
 * The speeds at which `ships` burn least within `availableHours`, which the box's top speeds must meet.
 *
 * Sailing slower never costs more, so the ships either sail at the minimum and wait, or use all the
 * time. Then every leg that is not at a limit saves the same fuel for one more hour. Newton's method
 * finds the logarithm of that saving, within a bracket that falls back on bisection.
 */
export function optimalSpeeds(
  model: RouteModel,
  ships: readonly number[],
  box: SpeedBox,
  availableHours: number,
): Speeds {
  if (box.slowestHours <= availableHours)
    return { logKnots: box.logMin, sailingHours: box.slowestHours, tonnesPerHour: 0 };
  if (box.fastestHours >= availableHours)
    return { logKnots: box.logMax, sailingHours: box.fastestHours, tonnesPerHour: 0 };

  const { stretchCount, distanceNm, logMarginal, beta } = model;
  const uniform = Math.log(model.totalDistanceNm / availableHours);
  const logKnots = box.logMin.slice();
  let logSaving = Math.log(ships.length);
  for (let i = 0, cell = ships[0] * stretchCount; i < stretchCount; i++, cell++) {
    logKnots[i] = Math.min(Math.max(uniform, box.logMin[i]), box.logMax[i]);
    logSaving += ((logMarginal[cell] + beta[cell] * uniform) * distanceNm[i]) / model.totalDistanceNm;
  }

  let tooSlow = -Infinity;
  let tooFast = Infinity;
  for (let step = 0, reach = 1; ; step++) {
    let hours = 0;
    let hoursSlope = 0;
    for (let i = 0; i < stretchCount; i++) {
      const response = settleLeg(model, ships, box, i, logSaving, logKnots);
      const legHours = distanceNm[i] * Math.exp(-logKnots[i]);
      hours += legHours;
      hoursSlope += legHours * response;
    }
    const excess = Math.log(hours / availableHours);
    if (Math.abs(excess) <= HOURS_TOLERANCE) break;
    if (excess > 0) tooSlow = logSaving;
    else tooFast = logSaving;

    let next = logSaving + (excess * hours) / hoursSlope;
    if (tooFast - tooSlow === Infinity) {
      if (!(Math.abs(next - logSaving) <= reach)) next = logSaving + Math.sign(excess) * (reach *= 2);
    } else if (!(next > tooSlow && next < tooFast) || step > NEWTON_STEPS) next = (tooSlow + tooFast) / 2;
    if (next === tooSlow || next === tooFast) break;
    if (!Number.isFinite(next)) throw new Error(`The speeds on ${model.route.name} did not converge`);
    logSaving = next;
  }
  return { logKnots, sailingHours: availableHours, tonnesPerHour: Math.exp(logSaving) };
}

/**
 * Moves one leg to the speed at which an hour saves `exp(logSaving)` tonnes, or to the nearest limit.
 * Returns how fast its log speed moves with `logSaving`. The logarithm of a sum of powers is convex
 * and rising in log speed, so Newton's method converges from anywhere.
 */
function settleLeg(
  model: RouteModel,
  ships: readonly number[],
  box: SpeedBox,
  leg: number,
  logSaving: number,
  logKnots: number[],
): number {
  const { stretchCount, logMarginal, beta } = model;
  const min = box.logMin[leg];
  const max = box.logMax[leg];
  if (ships.length === 1) {
    const cell = ships[0] * stretchCount + leg;
    const free = (logSaving - logMarginal[cell]) / beta[cell];
    logKnots[leg] = Math.min(Math.max(free, min), max);
    return logKnots[leg] === free ? 1 / beta[cell] : 0;
  }
  for (;;) {
    const current = logKnots[leg];
    let saving = 0;
    let slope = 0;
    for (const ship of ships) {
      const cell = ship * stretchCount + leg;
      const term = Math.exp(logMarginal[cell] + beta[cell] * current);
      saving += term;
      slope += term * beta[cell];
    }
    const free = current + ((logSaving - Math.log(saving)) * saving) / slope;
    logKnots[leg] = Math.min(Math.max(free, min), max);
    // Convergence is quadratic: after a step this small, the error is below rounding.
    if (!(Math.abs(logKnots[leg] - current) > 1e-8)) return logKnots[leg] === free ? saving / slope : 0;
  }
}

/** Speeds in knots. A leg at a limit gets that limit exactly. */
export function toKnots(logKnots: readonly number[], box: SpeedBox): number[] {
  return logKnots.map((x, i) => {
    if (x <= box.logMin[i]) return box.minKnots[i];
    return x >= box.logMax[i] ? box.maxKnots[i] : Math.min(Math.max(Math.exp(x), box.minKnots[i]), box.maxKnots[i]);
  });
}
