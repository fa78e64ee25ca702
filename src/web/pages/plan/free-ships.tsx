import type { ReactElement } from "react";
import { namesText } from "../../../report/format.js";
import { FIELDS } from "../../../report/words/field-words.js";
import type { Deployment, Plans } from "./run.js";

/** A saving counts on the hire of a ship that leaves, unless the planner has said what it costs unused. */
export function FreeShips({ plan, ships }: { plan: Deployment; ships: Plans["ships"] }): ReactElement | null {
  const unpriced = new Set(ships.filter((ship) => ship.undeployedWeeklyCost === null).map(({ name }) => name));
  const freed = plan.moves.filter(({ shipName, toName }) => toName === null && unpriced.has(shipName));
  if (freed.length === 0) return null;
  const names = namesText(freed.map(({ shipName }) => shipName));
  return (
    <p className="quiet">
      This assumes that you stop paying hire for {names}. If you do not, give {freed.length === 1 ? "it" : "each"} a “
      {FIELDS.undeployedWeeklyCost.label}” and solve again.
    </p>
  );
}
