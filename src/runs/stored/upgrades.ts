// The steps that bring a stored plan, or the findings stored with it, up to date as it is read. Storage never changes.
import type {
  Cost,
  Findings,
  LegPlan,
  Plan,
  PlanSummary,
  PricedPlan,
  RoutePlan,
  ShipPlan,
} from "../../planning/index.js";
import { total } from "../../planning/results.js";
import { NAMED_FUELS } from "./named-fuels.js";
import { TIMETABLES } from "./timetables.js";

/**
 * Changes the parts of a result in place, wherever they occur: a route may be the plan's, a priced plan's or an
 * explanation's. Each part has today's type, but holds only what its version had. Inner parts come first.
 */
export interface Upgrade {
  plan?(plan: Plan): void;
  findings?(findings: Findings): void;
  pricedPlan?(priced: PricedPlan): void;
  /** The points of a sweep and of a curve of moves are summaries too. */
  summary?(summary: PlanSummary): void;
  route?(route: RoutePlan): void;
  leg?(leg: LegPlan): void;
  ship?(ship: ShipPlan): void;
}

/** No earlier scenario could say where its ships were. */
const MOVES: Upgrade = {
  plan: (plan) => void Object.assign(plan, { moves: [], today: null }),
  pricedPlan: (priced) => void Object.assign(priced, { moves: [] }),
};

/** An alternative's ships were not kept by route, so what changes in it cannot be worked out. */
const SERVICE_CHANGES: Upgrade = {
  findings({ explanation }) {
    const { routes = [], shipsLeftOut = [] } = explanation ?? {};
    const alternatives = [
      ...routes.flatMap(({ oneMore, oneFewer, windows }) => [oneMore, oneFewer, ...windows]),
      ...shipsLeftOut.map(({ forcedIn }) => forcedIn),
    ];
    for (const alternative of alternatives) alternative.serviceChanges = null;
  },
};

/**
 * The first leads from version 1 to 2. When results gain a field, add a step at the end, and leave the others as they
 * are. A new cost term needs none: it is zero in all that was stored before.
 */
export const UPGRADES: Upgrade[] = [{ summary: listSummaryCosts }, NAMED_FUELS, TIMETABLES, MOVES, SERVICE_CHANGES];

/** Relative to the total. */
const ROUNDING = 1e-12;

/** Version 1 kept three of a summary's costs. What else its total holds can only be listed as one. */
function listSummaryCosts(summary: PlanSummary): void {
  if (summary.costs !== undefined) return;
  summary.costs = [];
  if (summary.totalCost === null) return;
  summary.costs.push(
    { kind: "FUEL", label: "Fuel", amount: summary.fuelCost! },
    { kind: "HIRE", label: "Hire", amount: summary.operatingCost! },
    { kind: "EU_ETS", label: "EU ETS", amount: summary.carbonCost! },
  );
  const rest = summary.totalCost - total(summary.costs, ({ amount }) => amount);
  if (Math.abs(rest) <= ROUNDING * Math.abs(summary.totalCost)) return;
  // The API has this kind. The library, which never gives it, does not.
  summary.costs.push({ kind: "OTHER" as Cost["kind"], label: "Other costs", amount: rest });
}
