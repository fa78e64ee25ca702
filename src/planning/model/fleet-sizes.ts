import { seaTonnes } from "./cost.js";
import { HOURS_PER_WEEK, hoursAvailable, type Deployment, type RouteModel } from "./route-model.js";
import { fits, keepsLimits } from "./speed-box.js";

/** The ships that can all sail at one top speed, and how many of them the route then needs. */
export interface Pace {
  topKnots: number;
  shipsNeeded: number;
  shipsAble: number;
}

/** Which fleet sizes can sail a route at all, and which are worth searching. */
export interface FleetSizes {
  /** Allowed ships whose range meets every leg's. */
  usableShips: number[];
  /** One for each distinct top speed among them that suits the pinned ships and the transit limits, slowest first. */
  paces: Pace[];
  /** Sizes within the route's bounds for which a plan exists, CO2 limits aside, ascending. */
  workable: number[];
  /** The workable sizes that can be the cheapest. */
  contenders: number[];
}

/** What a search learnt about one fleet size. */
export interface SizeResult {
  size: number;
  best: Deployment | null;
  lowerBound: number;
}

/**
 * A set of ships goes no faster than its slowest member. So `size` ships can sail the route exactly
 * when, at some ship's top speed, the route needs no more than that and at least that many keep up.
 */
export function fleetSizes(model: RouteModel): FleetSizes {
  const { shipMinKnots, shipMaxKnots, pinnedShips, route } = model;
  const highestMin = Math.max(...model.stretchMinKnots);
  const lowestMax = Math.min(...model.stretchMaxKnots);
  const isUsable = (s: number): boolean => shipMaxKnots[s] >= highestMin && shipMinKnots[s] <= lowestMax;
  const usableShips = model.allowedShips.filter(isUsable);
  const suitsPinned = (knots: number): boolean =>
    pinnedShips.every(
      (s) => isUsable(s) && !model.exclusions[s] && shipMinKnots[s] <= knots && knots <= shipMaxKnots[s],
    );

  const mins = usableShips.map((s) => shipMinKnots[s]).sort((a, b) => a - b);
  const maxes = usableShips.map((s) => shipMaxKnots[s]).sort((a, b) => a - b);
  const paces: Pace[] = [];
  for (let slower = 0, started = 0; slower < maxes.length; slower++) {
    const topKnots = maxes[slower];
    if (topKnots === maxes[slower - 1] || !suitsPinned(topKnots)) continue;
    while (mins[started] <= topKnots) started++;
    const knotsOn = (i: number): number => Math.min(topKnots, model.stretchMaxKnots[i]);
    if (keepsLimits(model, knotsOn))
      paces.push({ topKnots, shipsNeeded: shipsNeededFor(model, knotsOn), shipsAble: started - slower });
  }

  const workable: number[] = [];
  const largest = Math.min(route.maxShips ?? Infinity, usableShips.length);
  for (let size = fewestAllowed(model); size <= largest; size++) if (paceFor(paces, size)) workable.push(size);

  const enough = workable.length > 0 ? Math.max(largestUseful(model, usableShips, mins), workable[0]) : 0;
  return { usableShips, paces, workable, contenders: workable.filter((size) => size <= enough) };
}

export function fewestAllowed({ route, pinnedShips }: RouteModel): number {
  return Math.max(route.minShips ?? 1, pinnedShips.length);
}

/**
 * Once even the slowest speeds fit, a further ship only waits, and dropping the one that burns most
 * leaves a plan that costs no more. But that one may be pinned, or dearer laid up. Weekly fuel is the
 * ships' average, so the m-th ship can then still save up to the fuel of those ships over m(m - 1).
 */
function largestUseful(model: RouteModel, usableShips: readonly number[], mins: readonly number[]): number {
  const { weeklyCost, pinnedShips } = model;
  const staying = usableShips.filter((s) => weeklyCost[s] < 0 || pinnedShips.includes(s));
  const waiting = Math.max(
    staying.length,
    shipsNeededFor(model, (i) => Math.max(mins[0], model.stretchMinKnots[i])),
  );
  if (staying.length === 0 || model.fuelAccounting !== "WEEKLY") return waiting;
  if (model.berthSurchargeHours !== 0) return Infinity;
  const fastest = model.isPlain ? mins[mins.length - 1] : Math.max(...usableShips.map((s) => model.shipMaxKnots[s]));
  const logKnots = model.stretchMinKnots.map((min) => Math.log(Math.max(min, fastest)));
  const fuel = staying.reduce((sum, s) => sum + model.pricePerTonne * seaTonnes(model, s, logKnots), 0);
  const cheapest = Math.min(...usableShips.filter((s) => !staying.includes(s)).map((s) => weeklyCost[s]));
  return cheapest > 0 ? Math.max(waiting, Math.ceil(Math.sqrt(fuel / cheapest)) + 1) : Infinity;
}

/** The slowest pace at which `size` ships can sail the route. */
export function paceFor(paces: readonly Pace[], size: number): Pace | undefined {
  return paces.find((pace) => pace.shipsNeeded <= size && size <= pace.shipsAble);
}

/** The fewest ships that keep a weekly service at the given speed on each leg. */
export function shipsNeededFor(model: RouteModel, knotsOn: (leg: number) => number): number {
  const hours = model.distanceNm.reduce((sum, distance, i) => sum + distance / knotsOn(i), 0);
  const size = Math.ceil((hours + model.reservedHours) / HOURS_PER_WEEK);
  if (size > 1 && fits(hours, hoursAvailable(model, size - 1))) return size - 1;
  return fits(hours, hoursAvailable(model, size)) ? size : size + 1;
}
