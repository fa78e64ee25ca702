import { placesOf, shipsOf } from "../given/fleets.js";
import { resail } from "../given/resail.js";
import { withSizeAsked } from "../plan/no-plan.js";
import type { Plan } from "../plan/plan.js";
import { portStatuses } from "../regulation/emissions.js";
import type { Route, Scenario } from "../scenario/document.js";
import { alternativeTo, noAlternative, type Alternative } from "./alternative.js";
import { shipKnowledge, type ShipKnowledge } from "./averaged.js";
import { bunkerPriceRange, type PriceRange } from "./breakpoints.js";
import type { Inquiry, Part } from "./inquiry.js";
import { askForcedIn, type LeftOutShip } from "./left-out.js";
import { Samples } from "./samples.js";
import { Variants, withRoute } from "./variants.js";
import { askWindowCosts, type WindowCost } from "./window-costs.js";

export interface PortHour {
  /** The port is this leg's `to`. */
  leg: number;
  port: string;
  /** 1, or all of a shorter stay. */
  hoursSaved: number;
  /** With the same ships at new speeds. Null if they could then not keep their CII limit. */
  saving: number | null;
}

export interface RouteExplanation {
  name: string;
  shipCount: number;
  /** With the route's own `minShips` and `maxShips` set aside, and all routes planned anew. */
  oneMore: Alternative;
  oneFewer: Alternative;
  portHours: PortHour[];
  /** For each call that has any. */
  windows: WindowCost[];
}

/** Why a plan is the best. */
export interface Explanation {
  /** False if it was stopped first. What it did not reach is `UNKNOWN`, empty or null. */
  complete: boolean;
  routes: RouteExplanation[];
  shipsLeftOut: LeftOutShip[];
  priceRange: PriceRange | null;
  shipKnowledge: ShipKnowledge | null;
}

export async function explainPlan(scenario: Scenario, plan: Plan, inquiry: Inquiry): Promise<Explanation> {
  const variants = new Variants(scenario, inquiry);
  const askSize = (r: number, size: number): Part<Alternative> => {
    const trial = variants.withSize(r, size);
    return inquiry.ask(async () => {
      if (size === 0) return noAlternative("INFEASIBLE", "A route needs at least one ship.");
      const other = alternativeTo(plan, await trial());
      return { ...other, reason: other.reason && withSizeAsked(other.reason, scenario.routes[r].name, size) };
    });
  };
  const deployed = new Set(shipsOf(plan.routes));
  const leftOut = [...scenario.ships.keys()].filter((s) => !deployed.has(scenario.ships[s].name));

  // Quick parts come first, in case time runs out.
  const places = placesOf(scenario, plan.routes);
  const portHours = places.map((ships, r) =>
    inquiry.ask(() => (inquiry.mustStop() ? [] : portHoursOf(scenario, r, ships))),
  );
  const sizes = places.map(({ length }, r) => ({ more: askSize(r, length + 1), fewer: askSize(r, length - 1) }));
  const forcedIn = leftOut.map((s) => askForcedIn(scenario, plan, s, variants, inquiry));
  const windows = places.map((_, r) => askWindowCosts(scenario, plan, r, variants, inquiry));
  const knowledge = inquiry.ask(() => shipKnowledge(scenario, plan, inquiry));
  const samples = new Samples(scenario, plan, inquiry);
  const priceRange = inquiry.ask(() => bunkerPriceRange(samples, inquiry));
  await inquiry.answerAll();

  const routes = plan.routes.map(({ name, ships }, r) => ({
    name,
    shipCount: ships.length,
    oneMore: sizes[r].more.answer,
    oneFewer: sizes[r].fewer.answer,
    portHours: portHours[r].answer,
    windows: windows[r].map(({ answer }) => answer),
  }));
  return {
    complete: inquiry.isComplete,
    routes,
    shipsLeftOut: forcedIn.map(({ answer }) => answer),
    priceRange: priceRange.answer,
    shipKnowledge: knowledge.answer,
  };
}

function portHoursOf(scenario: Scenario, r: number, ships: readonly number[]): PortHour[] {
  const { legs } = scenario.routes[r];
  const statuses = portStatuses(scenario);
  const costWith = (changed: Route["legs"]): number | undefined =>
    resail(withRoute(scenario, r, { legs: changed }), r, ships, statuses)?.plan.totalCost;
  const today = costWith(legs)!;
  return legs.flatMap((leg, i) => {
    const hoursSaved = Math.min(1, leg.berthHours);
    if (hoursSaved === 0) return [];
    const cost = costWith(legs.with(i, { ...leg, berthHours: leg.berthHours - hoursSaved }));
    return { leg: i + 1, port: leg.to, hoursSaved, saving: cost === undefined ? null : today - cost };
  });
}
