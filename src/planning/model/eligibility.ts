// Who may sail a route, and why not.
import type { DateRange, Route, Scenario, Ship } from "../scenario/document.js";
import { counted } from "../wording.js";

const MS_PER_DAY = 86_400_000;

export interface Eligibility {
  /** The ships that may sail it, ascending, and the ships that must. */
  allowedShips: number[];
  pinnedShips: number[];
  /** The ships that sail it today, whether or not they still may. */
  currentShips: number[];
  /** For each ship: why it may not, in words that follow "it is", or null. */
  exclusions: (string | null)[];
  /** Each ship's own speed range. */
  minKnots: number[];
  maxKnots: number[];
  /** The route's bounds on its number of ships. */
  minShips: number;
  maxShips: number;
}

/** Returns the function that gives a route its eligibility. */
export function eligibilities(scenario: Scenario): (route: Route) => Eligibility {
  const { ships } = scenario;
  const everyShip = [...ships.keys()];
  const minKnots = ships.map((ship) => ship.minSpeedKnots);
  const maxKnots = ships.map((ship) => ship.maxSpeedKnots);
  return (route) => {
    const exclusions = ships.map(exclusionOf(scenario, route));
    return {
      allowedShips: everyShip.filter((ship) => exclusions[ship] === null),
      pinnedShips: everyShip.filter((ship) => ships[ship].pinnedRoute === route.name),
      currentShips: everyShip.filter((ship) => ships[ship].currentRoute === route.name),
      exclusions,
      minKnots,
      maxKnots,
      minShips: route.minShips ?? 1,
      maxShips: route.maxShips ?? Infinity,
    };
  };
}

/** Gives why a ship may not sail the route, or null if it may. What keeps it from every route comes first. */
export function exclusionOf(scenario: Scenario, route: Route): (ship: Ship) => string | null {
  const { name, legs, requiredCapacityTeu = 0 } = route;
  const shallowest = Math.min(...legs.map(({ maxDraftMetres = Infinity }) => maxDraftMetres));
  const shallowLeg = legs.findIndex(({ maxDraftMetres }) => maxDraftMetres === shallowest) + 1;
  return (ship) => {
    const { pinnedRoute = name, barredRoutes, capacityTeu = 0, draftMetres = 0 } = ship;
    if (ship.unavailable && awayDates(scenario, ship).length > 0) return `unavailable ${periodText(scenario)}`;
    if (pinnedRoute !== name || barredRoutes?.includes(name)) return "barred, or pinned to another route";
    if (capacityTeu < requiredCapacityTeu) return `smaller than the ${requiredCapacityTeu} TEU required`;
    return draftMetres > shallowest ? `too deep for the ${shallowest} m allowed on leg ${shallowLeg}` : null;
  };
}

function periodText({ planningDate, horizonWeeks }: Scenario): string {
  return horizonWeeks
    ? `at some time in the ${counted(horizonWeeks, "week")} from ${planningDate}`
    : `on ${planningDate}`;
}

/** Those of a ship's unavailable dates that touch so many days from the planning date: by default, those of the plan. */
export function awayDates(
  { planningDate = "", horizonWeeks }: Scenario,
  { unavailable = [] }: Ship,
  days = horizonWeeks ? 7 * horizonWeeks : 1,
): DateRange[] {
  const daysUntil = (date: string): number => (Date.parse(date) - Date.parse(planningDate)) / MS_PER_DAY;
  return unavailable.filter(({ from, to }) => daysUntil(from) < days && daysUntil(to) >= 0);
}

/** Whether a ship's own range takes in all speeds from `slowest` to `fastest`. */
export function canSail(
  { minKnots, maxKnots }: Eligibility,
  ship: number,
  slowest: number,
  fastest = slowest,
): boolean {
  return minKnots[ship] <= slowest && fastest <= maxKnots[ship];
}

export function fewestAllowed({ minShips, pinnedShips }: Eligibility): number {
  return Math.max(minShips, pinnedShips.length);
}
