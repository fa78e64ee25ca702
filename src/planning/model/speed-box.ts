import type { RouteModel } from "./route-model.js";

/** The speeds allowed on each leg. */
export interface SpeedBox {
  minKnots: number[];
  maxKnots: number[];
  logMin: number[];
  logMax: number[];
  /** Sailing hours of a round trip with every leg at its minimum speed. */
  slowestHours: number;
  fastestHours: number;
}

/** The legs' own ranges cut to one common range, or null if that leaves a leg no speed. */
export function speedBox(model: RouteModel, floorKnots: number, ceilingKnots: number): SpeedBox | null {
  const box: SpeedBox = { minKnots: [], maxKnots: [], logMin: [], logMax: [], slowestHours: 0, fastestHours: 0 };
  for (let i = 0; i < model.stretchCount; i++) {
    const min = Math.max(floorKnots, model.stretchMinKnots[i]);
    const max = Math.min(ceilingKnots, model.stretchMaxKnots[i]);
    if (min > max) return null;
    box.minKnots.push(min);
    box.maxKnots.push(max);
    box.logMin.push(Math.log(min));
    box.logMax.push(Math.log(max));
    box.slowestHours += model.distanceNm[i] / min;
    box.fastestHours += model.distanceNm[i] / max;
  }
  return box;
}

/** The speeds at which all of these ships can sail together. */
export function sharedBox(model: RouteModel, ships: readonly number[]): SpeedBox | null {
  let floor = 0;
  let ceiling = Infinity;
  for (const ship of ships) {
    floor = Math.max(floor, model.shipMinKnots[ship]);
    ceiling = Math.min(ceiling, model.shipMaxKnots[ship]);
  }
  return speedBox(model, floor, ceiling);
}

/** Whether sailing fits into the time there is. A schedule that fits exactly must not fail on rounding. */
export function fits(sailingHours: number, availableHours: number): boolean {
  return sailingHours <= availableHours * (1 + 1e-12);
}

/** Whether these speeds keep every transit limit. */
export function keepsLimits({ limits, distanceNm }: RouteModel, knotsOn: (stretch: number) => number): boolean {
  return limits.every(({ stretches, hours }) =>
    fits(
      stretches.reduce((sum, i) => sum + distanceNm[i] / knotsOn(i), 0),
      hours,
    ),
  );
}
