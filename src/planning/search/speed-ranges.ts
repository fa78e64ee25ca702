import type { RouteModel } from "../model/route-model.js";
import type { Pool } from "./pool.js";

/** The plans that take their ships from `pool` and keep every leg between two speeds. */
export interface RangeNode {
  floorKnots: number;
  ceilingKnots: number;
  pool: Pool;
  /** No plan of this node that is still of interest costs less. */
  bound: number;
}

/**
 * Splits a node in which `ships` would sail between `slowest` and `fastest`, outside the range of some of them.
 *
 * Take a minimum speed that was broken. Either every leg is at least that fast, or no ship with such
 * a minimum sails; and likewise for a maximum. Both sides rule out the offending plan, and all ships
 * with that limit are dealt with at once. The median of the broken limits keeps the tree shallow.
 */
export function splitRange(
  model: RouteModel,
  node: RangeNode,
  ships: readonly number[],
  slowest: number,
  fastest: number,
): RangeNode[] {
  const { shipMinKnots, shipMaxKnots } = model;
  const child = (range: Partial<RangeNode>, keep: (ship: number) => boolean): RangeNode => ({
    ...node,
    ...range,
    pool: node.pool.filter(keep),
  });
  const brokenMins = ships.map((ship) => shipMinKnots[ship]).filter((min) => min > slowest);
  const brokenMaxes = ships.map((ship) => shipMaxKnots[ship]).filter((max) => max < fastest);
  if (brokenMins.length >= brokenMaxes.length) {
    const floorKnots = median(brokenMins);
    return [
      child({}, (ship) => shipMinKnots[ship] < floorKnots),
      child({ floorKnots }, (ship) => shipMaxKnots[ship] >= floorKnots),
    ];
  }
  const ceilingKnots = median(brokenMaxes);
  return [
    child({}, (ship) => shipMaxKnots[ship] > ceilingKnots),
    child({ ceilingKnots }, (ship) => shipMinKnots[ship] <= ceilingKnots),
  ];
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}
