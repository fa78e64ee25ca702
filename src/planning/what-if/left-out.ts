import { exclusionOf } from "../model/eligibility.js";
import { gapBetween, statusOf } from "../plan/outcome.js";
import type { Change, Plan, Remedy } from "../plan/plan.js";
import { applyRemedy } from "../remedies/edits.js";
import { findRemedies } from "../remedies/find-remedies.js";
import { remediesText } from "../remedies/with-remedies.js";
import type { Route, Scenario, Ship } from "../scenario/document.js";
import { show } from "../scenario/problems.js";
import { alternativeTo, noAlternative, type Alternative } from "./alternative.js";
import { shipsOf } from "../given/fleets.js";
import type { Inquiry, Part } from "./inquiry.js";
import type { Brief, Trial, Variants } from "./variants.js";

/** The causes that a reason names, and the routes on which remedies are sought. */
const MOST_TOLD = 4;
const ROUTES_TRIED = 3;

export interface LeftOutShip {
  name: string;
  weeklyCost: number;
  /** The best plan in which it sails, and its route in that. */
  forcedIn: Alternative;
  route: string | null;
  /** It is chosen at any `weeklyCost` below this. A negative one means not even for free. */
  breakEvenWeeklyCost: number | null;
  /** If there is no plan with it: what would give one. The last change of each pins it to the route that it could then sail. */
  remedies: Remedy[];
}

type WaysIn = Awaited<ReturnType<typeof waysIn>>;

export function askForcedIn(
  scenario: Scenario,
  plan: Plan,
  s: number,
  variants: Variants,
  inquiry: Inquiry,
): Part<LeftOutShip> {
  const ship = scenario.ships[s];
  const exclusions = scenario.routes.map((route) => exclusionOf(scenario, route)(ship));
  const open = scenario.routes.filter((_, r) => exclusions[r] === null);
  // A fine settles all routes in one solve. Pins are for a ship that it does not bring in.
  const fined = scenario.routes.length > 1 ? variants.withFine(s, Math.abs(plan.totalCost!)) : null;
  const pinned = open.map(({ name }) => variants.withPin(s, name));
  return inquiry.ask(async () => {
    const other = open.length > 0 ? await bestWith(ship, open, fined, pinned) : null;
    const forcedIn =
      open.length > 0 ? alternativeTo(plan, other) : noAlternative("INFEASIBLE", whyNowhere(scenario, exclusions));
    const ways = forcedIn.status === "INFEASIBLE" ? await waysIn(scenario, ship, inquiry) : { remedies: [], text: "" };
    return leftOutShip(ship, other, forcedIn, ways);
  });
}

function leftOutShip(
  { name, weeklyCost }: Ship,
  other: Brief | null,
  forcedIn: Alternative,
  { remedies, text }: WaysIn,
): LeftOutShip {
  if (text) forcedIn.reason += text;
  const route = other?.routes.find(({ ships }) => ships.includes(name))?.name ?? null;
  // Its hire enters only the plans that it is in, and those one for one.
  return {
    name,
    weeklyCost,
    forcedIn,
    route,
    breakEvenWeeklyCost: forcedIn.extraCost === null ? null : weeklyCost - forcedIn.extraCost,
    remedies,
  };
}

function whyNowhere({ routes }: Scenario, exclusions: (string | null)[]): string {
  const causes = [...new Set(exclusions)];
  if (causes.length === 1 && routes.length > 1) return `It may sail no route, because it is ${causes[0]}.`;
  const named = causes.slice(0, MOST_TOLD).map((cause) => {
    const [first, ...others] = routes.filter((_, r) => exclusions[r] === cause);
    return `not ${first.name}${others.length > 0 ? ` and ${others.length} more` : ""}, because it is ${cause}`;
  });
  return `It may sail no route: ${named.join("; ")}${causes.length > MOST_TOLD ? "; and so on" : ""}.`;
}

/** The remedies on the route that needs the fewest changes, of those that shut the ship out least. */
async function waysIn(scenario: Scenario, ship: Ship, inquiry: Inquiry): Promise<{ remedies: Remedy[]; text: string }> {
  const s = scenario.ships.indexOf(ship);
  const feasibility = inquiry.feasibility();
  const ifAvailable = { ...ship, unavailable: [] };
  const isShut = (route: Route): number => Number(exclusionOf(scenario, route)(ifAvailable) !== null);
  let best: Remedy[] = [];
  const fewest = (remedies: Remedy[]): number => Math.min(...remedies.map(({ changes }) => changes.length));
  for (const { name } of scenario.routes.toSorted((a, b) => isShut(a) - isShut(b)).slice(0, ROUTES_TRIED)) {
    const edits = [{ path: ["ships", s, "pinnedRoute"], value: name }];
    const pin: Change = { kind: "PIN", route: name, ship: ship.name, text: `sail it on ${show(name)}`, edits };
    const ways = await findRemedies(applyRemedy(scenario, { changes: [pin] }), feasibility, {
      routes: [name],
      keepPinned: ship.name,
    });
    const remedies = ways.map(({ text, changes }) => ({
      text: `${text}, and ${pin.text}`,
      changes: [...changes, pin],
    }));
    if (fewest(remedies) < fewest(best)) best = remedies;
    if (fewest(best) <= 2) break;
  }
  return { remedies: best, text: remediesText(best, feasibility.isSure) };
}

/** The best plan in which the ship sails one of the `open` routes. `pins` has a trial for each. */
async function bestWith(ship: Ship, open: Route[], fine: Trial | null, pins: Trial[]): Promise<Brief | null> {
  if (fine) {
    const fined = await fine();
    if (!fined || fined.status === "UNKNOWN" || shipsOf(fined.routes).includes(ship.name)) return fined;
  }
  const pinned: Brief[] = [];
  for (const trial of pins) {
    const other = await trial();
    if (!other) return null;
    pinned.push(other);
  }
  const best = pinned.reduce((a, b) => ((b.totalCost ?? Infinity) < (a.totalCost ?? Infinity) ? b : a));
  const reason = open.length > 1 ? `No route can take it. On ${show(open[0].name)}: ${best.reason}` : best.reason;
  if (best.totalCost === null) return pinned.find(({ status }) => status === "UNKNOWN") ?? { ...best, reason };
  const bound = Math.min(...pinned.map(({ lowerBound }) => lowerBound ?? Infinity));
  return {
    ...best,
    lowerBound: bound,
    status: statusOf(best.totalCost, bound),
    gap: gapBetween(best.totalCost, bound),
  };
}
