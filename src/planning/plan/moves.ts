import { costOfMove, countsMoves } from "../model/moves.js";
import type { Scenario } from "../scenario/document.js";
import type { Move, RoutePlan } from "./plan.js";

type Fleets = readonly Pick<RoutePlan, "name" | "ships">[];

/** The name of each deployed ship's route. */
export function routesByShip(fleets: Fleets): Map<string, string> {
  return new Map(fleets.flatMap(({ name, ships }) => ships.map((ship) => [ship, name] as const)));
}

/** A ship whose place differs between two plans. */
export type ServiceChange = Omit<Move, "cost">;

/** What turns the first fleets into the second. */
export function serviceChanges(from: Fleets, to: Fleets): ServiceChange[] {
  const before = routesByShip(from);
  const after = routesByShip(to);
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((ship) => ({ ship, from: before.get(ship) ?? null, to: after.get(ship) ?? null }))
    .filter((change) => change.from !== change.to);
}

/** The moves that lead from today's deployment to these fleets. */
export function movesTo(scenario: Scenario, fleets: Fleets): Move[] {
  if (!countsMoves(scenario)) return [];
  const routeOf = routesByShip(fleets);
  return scenario.ships.flatMap((ship) => {
    const from = ship.currentRoute ?? null;
    const to = routeOf.get(ship.name) ?? null;
    return from === to ? [] : { ship: ship.name, from, to, cost: costOfMove(scenario, ship) };
  });
}
