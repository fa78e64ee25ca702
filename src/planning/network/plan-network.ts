import { Control } from "../control.js";
import { fleetSizes, type SizeResult } from "../model/fleet-sizes.js";
import { routeModels, type Deployment, type RouteModel } from "../model/route-model.js";
import { DEFAULT_NETWORK_SECONDS, type SolveOptions } from "../options.js";
import { whyRouteFails } from "../plan/no-plan.js";
import { STOPPED_EARLY, type Outcome } from "../plan/outcome.js";
import type { FleetSizePlan, OneByOne } from "../plan/plan.js";
import { fleetSizePlans } from "../plan/fleet-size-plans.js";
import { costedRoute } from "../plan/route-plan.js";
import type { Scenario } from "../scenario/document.js";
import { explainCii, searchRoute } from "../search/one-route.js";
import { routeSearch, SizeSearch } from "../search/one-size.js";
import { assign } from "./assign.js";
import { NetworkSearch } from "./branch-and-price.js";
import { loadHighs } from "./highs.js";
import { network as networkOf, scheduleCost, type Network, type Schedule } from "./network.js";
import { planOneByOne } from "./one-by-one.js";
import { checkSupply } from "./supply.js";

const NEARBY_SIZES = 2;
const WORK_PER_NEARBY_SIZE = 1e5;

/** Plans several routes that share one fleet. */
export async function planNetwork(scenario: Scenario, options: SolveOptions): Promise<Outcome> {
  const control = new Control({
    ...options,
    timeLimitSeconds: options.timeLimitSeconds ?? (options.gap === undefined ? DEFAULT_NETWORK_SECONDS : undefined),
  });
  const models = routeModels(scenario);
  const sizes = models.map(fleetSizes);
  const network = networkOf(models, sizes);
  // A route that is merely short of ships is reported with the others that want them.
  const hopeless = models.filter(
    ({ route: { maxShips = Infinity }, pinnedShips }, r) =>
      pinnedShips.length > maxShips || sizes[r].paces.every(({ shipsNeeded }) => shipsNeeded > maxShips),
  );
  if (hopeless.length > 0)
    return {
      reason: hopeless.map((model) => whyRouteFails(model, sizes[models.indexOf(model)])).join(" "),
      lowerBound: null,
    };

  const inOrder = sizes.every(({ workable }) => workable.length > 0) ? planOneByOne(network, control) : 0;
  const wasFair = !control.mustStop();
  const highs = await loadHighs();
  let first = typeof inOrder === "number" ? null : inOrder;
  if (!first) {
    const supply = checkSupply(highs, network, Math.max(1, control.secondsLeft()));
    if (supply && "shortage" in supply) return { ...supply, lowerBound: null };
    first = supply && assign(network, supply.targets);
    if (!supply)
      return {
        reason: STOPPED_EARLY,
        lowerBound: network.weeklyCost.reduce((sum, cost) => sum + Math.min(0, cost), models[0].fixedCost),
      };
  }

  const search = new NetworkSearch(network, first, control);
  control.watch(() => search.progress());
  search.run(highs);
  const { best } = search;
  const { lowerBound } = search.progress();
  if (!best)
    return search.isHopeless
      ? { reason: whyCiiFailsNetwork(scenario, network), lowerBound: null }
      : { reason: STOPPED_EARLY, lowerBound };

  const used = new Set(best.flatMap(({ ships }) => ships));
  const reach = control.wasInterrupted() || options.fleetSizes === 0 ? 0 : NEARBY_SIZES;
  const routes = best.map((deployment, r) => {
    // With the other routes' cost added, each row is a cost of the whole plan.
    const model = { ...models[r], fixedCost: models[r].fixedCost + scheduleCost(best) - deployment.cost };
    return costedRoute(
      scenario,
      models[r],
      deployment,
      nearbySizes(scenario, model, { ...deployment, cost: scheduleCost(best) }, used, reach),
    );
  });
  return { routes, lowerBound, ...(wasFair && { oneByOne: oneByOne(models, inOrder, best) }) };
}

/** There are enough ships but for the CII limit, so that is the cause: on one route by itself, or in sharing the frugal ships. */
function whyCiiFailsNetwork(scenario: Scenario, { models, sizes }: Network): string {
  const failing = [...models.keys()].filter((r) =>
    searchRoute(models[r], sizes[r], [], new Control({ gap: 1, timeLimitSeconds: 1 })).every(
      ({ lowerBound }) => lowerBound === Infinity,
    ),
  );
  const shared = `Too few ships can keep the worstCiiRating ${scenario.worstCiiRating} to sail all the routes. Allow a worse rating, or add more frugal ships.`;
  return failing.map((r) => explainCii(scenario, models[r], sizes[r])).join(" ") || shared;
}

function oneByOne(models: RouteModel[], inOrder: Schedule | number, best: Schedule): OneByOne {
  if (typeof inOrder === "number") return { totalCost: null, saving: null, strandedRoute: models[inOrder].route.name };
  return { totalCost: scheduleCost(inOrder), saving: scheduleCost(inOrder) - scheduleCost(best), strandedRoute: null };
}

/** What a route would cost with a few ships more or fewer, from its own and the unused ones. */
function nearbySizes(
  scenario: Scenario,
  whole: RouteModel,
  chosen: Deployment,
  used: Set<number>,
  reach: number,
): FleetSizePlan[] {
  if (reach === 0) return [];
  const model = {
    ...whole,
    allowedShips: whole.allowedShips.filter((ship) => !used.has(ship) || chosen.ships.includes(ship)),
  };
  const sizes = fleetSizes(model);
  const search = routeSearch(model, sizes, new Control());
  const shown = sizes.workable.filter((size) => Math.abs(size - chosen.ships.length) <= reach);
  const results = shown.map((size): SizeResult => {
    const isChosen = size === chosen.ships.length;
    const result = new SizeSearch(search, size, isChosen ? chosen.cost : Infinity, WORK_PER_NEARBY_SIZE).run();
    return isChosen ? { ...result, best: chosen } : result;
  });
  return fleetSizePlans(scenario, model, sizes, shown, results);
}
