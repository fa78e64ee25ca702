// A plan as its board shows it: each service with the ships that sail and leave it, and then the unused ships.
import type { CiiRating } from "../../../generated/web/graphql.js";
import type { Deployment, Plans, Service } from "./run.js";

export interface BoardShip {
  id: string;
  name: string;
  hasMoved: boolean;
  isPinned: boolean;
  rating?: CiiRating;
}

export interface BoardRow {
  /** Null for the unused ships. */
  service: Service | null;
  ships: BoardShip[];
  leaving: string[];
}

export function boardRows({ routes, moves }: Deployment, fleet: Plans["ships"]): BoardRow[] {
  const moved = new Set(moves.map(({ shipName }) => shipName));
  const ships = new Map(
    fleet.map(({ name, ship, pinnedRouteName }): [string, BoardShip] => [
      name,
      { id: ship.id, name, hasMoved: moved.has(name), isPinned: pinnedRouteName !== null },
    ]),
  );
  const rows = routes.map((service): BoardRow => ({
    service,
    ships: service.shipPlans.map(({ name, cii }) => ({ ...ships.get(name)!, rating: cii?.rating })),
    leaving: moves.filter(({ fromName }) => fromName === service.name).map(({ shipName }) => shipName),
  }));
  const deployed = new Set(routes.flatMap((service) => service.ships));
  const unused = [...ships.values()].filter(({ name }) => !deployed.has(name));
  return unused.length > 0 ? [...rows, { service: null, ships: unused, leaving: [] }] : rows;
}
