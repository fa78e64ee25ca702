import type { Route, Scenario, Ship } from "../scenario/document.js";

/** Gives why a ship may not sail the route, in words that follow "because", or null if it may. */
export function exclusionOf(
  { planningDate = "" }: Scenario,
  { name, legs, requiredCapacityTeu = 0 }: Route,
): (ship: Ship) => string | null {
  const shallowest = Math.min(...legs.map(({ maxDraftMetres = Infinity }) => maxDraftMetres));
  const shallowLeg = legs.findIndex(({ maxDraftMetres }) => maxDraftMetres === shallowest) + 1;
  return ({ pinnedRoute = name, barredRoutes, capacityTeu = 0, draftMetres = 0, unavailable }) => {
    if (pinnedRoute !== name || barredRoutes?.includes(name)) return "of a bar or a pin to another route";
    if (capacityTeu < requiredCapacityTeu) return `of its requiredCapacityTeu of ${requiredCapacityTeu}`;
    if (draftMetres > shallowest) return `of the maxDraftMetres of ${shallowest} on leg ${shallowLeg}`;
    // Dates in ISO form sort as text.
    return unavailable?.some(({ from, to }) => from <= planningDate && planningDate <= to)
      ? `of being unavailable on ${planningDate}`
      : null;
  };
}
