import { namesText } from "../format.js";
import { FIELDS } from "./field-words.js";

interface Fleet {
  ships: readonly { name: string; undeployedWeeklyCost?: number | null }[];
}

/** A saving counts on the hire of a ship that leaves, unless the planner has said what it costs unused. */
export function freedShipsText(moves: readonly { ship: string; to: string | null }[], { ships }: Fleet): string | null {
  const unpriced = new Set(
    ships.filter((ship) => typeof ship.undeployedWeeklyCost !== "number").map(({ name }) => name),
  );
  const freed = moves.filter(({ ship, to }) => to === null && unpriced.has(ship)).map(({ ship }) => ship);
  if (freed.length === 0) return null;
  const advice = `give ${freed.length === 1 ? "it" : "each"} a “${FIELDS.undeployedWeeklyCost.label}” and solve again`;
  return `This assumes that you stop paying hire for ${namesText(freed)}. If you do not, ${advice}.`;
}
