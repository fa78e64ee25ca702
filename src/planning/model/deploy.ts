import { fleetCost, keepsCo2Limit } from "./cost.js";
import { limitedSpeeds } from "./limited-speeds.js";
import { hoursAvailable, type Deployment, type RouteModel } from "./route-model.js";
import { fits, keepsLimits, sharedBox, type SpeedBox } from "./speed-box.js";
import { optimalSpeeds, toKnots, type Speeds } from "./speeds.js";

/** Whether the box's top speeds keep the weekly schedule and the transit limits. */
export function canKeepTime(model: RouteModel, box: SpeedBox, size: number): boolean {
  return fits(box.fastestHours, hoursAvailable(model, size)) && keepsLimits(model, (i) => box.maxKnots[i]);
}

/** The cheapest speeds for `ships` in a fleet of `size` with `hours` to sail in, CO2 limits aside. The box must keep time. */
export function timelySpeeds(
  model: RouteModel,
  ships: readonly number[],
  size: number,
  box: SpeedBox,
  hours = hoursAvailable(model, size),
): Speeds {
  if (!model.cargoCostPerHour) {
    const speeds = optimalSpeeds(model, ships, box, hours);
    if (model.limits.length === 0 || keepsLimits(model, (i) => Math.exp(speeds.logKnots[i]))) return speeds;
  }
  return limitedSpeeds(model, ships, size, box, timeLimits(model, hours), [])!;
}

/** The cheapest speeds under every limit, or null if the ships cannot keep their CO2 limits. The box must keep time. */
export function bestSpeeds(
  model: RouteModel,
  ships: readonly number[],
  size: number,
  box: SpeedBox,
  timely = timelySpeeds(model, ships, size, box),
): Speeds | null {
  let speeds: Speeds | null = timely;
  const slowest = { logKnots: box.logMin, sailingHours: Math.min(box.slowestHours, hoursAvailable(model, size)) };
  // Few limits bind, so each is brought in only once it is broken.
  for (const rated: number[] = []; speeds && model.co2Limit;) {
    const current: Speeds = speeds;
    const broken = ships.filter((ship) => !rated.includes(ship) && !keepsCo2Limit(model, ship, size, current));
    if (broken.length === 0) break;
    if (broken.some((ship) => !keepsCo2Limit(model, ship, size, slowest))) return null;
    rated.push(...broken);
    speeds = limitedSpeeds(model, ships, size, box, timeLimits(model, hoursAvailable(model, size)), rated);
  }
  return speeds;
}

function timeLimits(model: RouteModel, hours: number): RouteModel["limits"] {
  return [{ stretches: [...model.distanceNm.keys()], hours }, ...model.limits];
}

/** The cheapest way for exactly these ships to sail the route, or null if they cannot. */
export function deploy(model: RouteModel, ships: readonly number[]): Deployment | null {
  const box = sharedBox(model, ships);
  const speeds = box && canKeepTime(model, box, ships.length) ? bestSpeeds(model, ships, ships.length, box) : null;
  return (
    speeds && {
      ships: ships.toSorted((a, b) => a - b),
      speedsKnots: toKnots(speeds.logKnots, box!),
      cost: fleetCost(model, ships, ships.length, speeds),
    }
  );
}
