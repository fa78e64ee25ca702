import type { Plan } from "../planning/index.js";
import { shipsOf } from "../planning/results.js";
import { namesText } from "./format.js";

/** Those of a fleet's names that join no route. */
export function unusedShips(shipNames: readonly string[], plan: Pick<Plan, "routes">): string[] {
  const deployed = new Set(shipsOf(plan.routes));
  return shipNames.filter((name) => !deployed.has(name));
}

export function unusedText(shipNames: readonly string[], plan: Plan): string {
  const unused = unusedShips(shipNames, plan);
  return unused.length > 0 ? `Unused ships: ${namesText(unused)}.` : "Every ship is deployed.";
}
