import type { Network } from "./network.js";
import type { Column } from "./pricing.js";

/** A route has at least `count` ships, or fewer than that: of one class, or of any if `shipClass` is null. */
export interface Decision {
  route: number;
  shipClass: number | null;
  count: number;
  atLeast: boolean;
}

/** What is left to one route under some decisions. */
export interface Room {
  minSize: number;
  maxSize: number;
  forced: number[];
  open: number[];
}

export function countIn({ classes }: Column, shipClass: number | null): number {
  return shipClass === null ? classes.length : classes.reduce((count, k) => count + Number(k === shipClass), 0);
}

/** The decisions of one node of the search. */
export class Restrictions {
  private readonly byRoute: Decision[][];

  constructor(
    private readonly network: Network,
    decisions: readonly Decision[],
  ) {
    this.byRoute = network.models.map(() => []);
    for (const decision of decisions) this.byRoute[decision.route].push(decision);
  }

  admits(column: Column): boolean {
    return this.byRoute[column.route].every(
      ({ shipClass, count, atLeast }) => countIn(column, shipClass) >= count === atLeast,
    );
  }

  room(r: number): Room {
    const { models, sizes, classes, classOf } = this.network;
    const limits = (shipClass: number | null): [number, number] =>
      this.byRoute[r].reduce(
        ([least, most], decision): [number, number] =>
          decision.shipClass !== shipClass
            ? [least, most]
            : decision.atLeast
              ? [Math.max(least, decision.count), most]
              : [least, Math.min(most, decision.count - 1)],
        [0, Infinity],
      );
    const [minSize, maxSize] = limits(null);
    const pinned = models[r].pinnedShips;
    const decided = new Set(this.byRoute[r].map(({ shipClass }) => shipClass));
    const room: Room = { minSize, maxSize, forced: [], open: [] };
    const largest = sizes[r].contenders.at(-1)!;
    for (const ship of sizes[r].usableShips) {
      const k = classOf[ship];
      const [least, most] = decided.has(k) ? limits(k) : [0, largest];
      const rank = classes[k].indexOf(ship);
      if (rank < least || pinned.includes(ship)) room.forced.push(ship);
      else if (rank < most) room.open.push(ship);
    }
    return room;
  }
}
