// Comparisons go by name. So the base of two runs first gets the names that its ships and routes have in the other.
import type { Plan, Scenario } from "../planning/index.js";
import type { FieldChange } from "./differences.js";
import { knownByName, matchRecords } from "./match-records.js";

type List = "ships" | "routes";

/** The stored ships and routes behind a run's input, under their names in it. */
export type Roster = Record<List, { id: string; name: string }[]>;

/** By the name in the base, and only where it changes. */
export type Renames = Record<List, ReadonlyMap<string, string>>;

export const NO_RENAMES: Renames = { ships: new Map(), routes: new Map() };

export function renamesBetween(base: Roster, other: Roster): Renames {
  return { ships: renamesIn(base.ships, other.ships), routes: renamesIn(base.routes, other.routes) };
}

/** One that only the base has is marked if its name has passed to another. */
function renamesIn(base: Roster[List], other: Roster[List]): Map<string, string> {
  const matches = matchRecords(base.map(knownByName), other.map(knownByName));
  const otherNames = new Set(other.map(({ name }) => name));
  const taken = new Set([...otherNames, ...base.map(({ name }) => name)]);
  const marked = (name: string): string => {
    let unique = name;
    while (taken.has(unique)) unique += " (base)";
    taken.add(unique);
    return unique;
  };
  const renames = new Map<string, string>();
  for (const { id, name } of base) {
    const newName = matches.get(id)?.name ?? (otherNames.has(name) ? marked(name) : name);
    if (newName !== name) renames.set(name, newName);
  }
  return renames;
}

const renamed = (renames: Renames[List], name: string): string => renames.get(name) ?? name;

/** Only the names that a comparison goes by are changed. */
export function renamedPlan<Named extends Pick<Plan, "routes">>(plan: Named, renames: Renames): Named {
  const routes = plan.routes.map((route) => ({
    ...route,
    name: renamed(renames.routes, route.name),
    ships: route.ships.map((ship) => renamed(renames.ships, ship)),
  }));
  return { ...plan, routes };
}

export function renamedScenario(scenario: Scenario, renames: Renames): Scenario {
  if (renames.ships.size + renames.routes.size === 0) return scenario;
  const routeName = (name: string): string => renamed(renames.routes, name);
  const ships = scenario.ships.map((ship) => ({
    ...ship,
    name: renamed(renames.ships, ship.name),
    ...(ship.currentRoute && { currentRoute: routeName(ship.currentRoute) }),
    ...(ship.pinnedRoute && { pinnedRoute: routeName(ship.pinnedRoute) }),
    ...(ship.barredRoutes && { barredRoutes: ship.barredRoutes.map(routeName) }),
    ...(ship.legFuelCurves && {
      legFuelCurves: ship.legFuelCurves.map((curve) => ({ ...curve, route: routeName(curve.route) })),
    }),
  }));
  return { ...scenario, ships, routes: scenario.routes.map((route) => ({ ...route, name: routeName(route.name) })) };
}

/** The new names themselves, as inputs that differ. */
export function nameChanges(renames: Renames, other: Scenario): FieldChange[] {
  return (["ships", "routes"] as const).flatMap((list) => {
    const names = new Set(other[list].map(({ name }) => name));
    const kept = [...renames[list]].filter(([, to]) => names.has(to));
    return kept.map(([from, to]) => ({ field: `${list}.${to}.name`, from, to }));
  });
}
