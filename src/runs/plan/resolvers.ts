import { present } from "../../api/loaders.js";
import { loadShip } from "../../fleets/loaders.js";
import type { Resolvers } from "../../generated/graphql.js";
import { storedPlanOf } from "../loaders.js";
import { toStoredAlgorithm } from "../run.js";
import type { Plan, RoutePlan } from "./parts.js";
import { rosterOf } from "./roster.js";
import { ofRun, RunRecords } from "./run-records.js";

function routeNamed(
  { routes, records }: Pick<Plan, "routes" | "records">,
  { name }: { name: string },
): RoutePlan | null {
  const route = routes.find((other) => other.name === name);
  return route ? ofRun(route, records) : null;
}

export const resolvers: Resolvers = {
  Run: {
    async plan(run, _, context) {
      const plan = await storedPlanOf(context, run);
      return plan && ofRun(plan, new RunRecords(context, run));
    },
    ships: async (run, _, context) => (await rosterOf(context, run)).ships,
  },
  RunShip: {
    ship: ({ id }, _, context) => present(loadShip(context, id)),
  },
  PricedPlan: {
    route: routeNamed,
  },
  Plan: {
    route: routeNamed,
    algorithm: ({ algorithm }) => toStoredAlgorithm(algorithm),
    routes: ({ routes, records }) => routes.map((route) => ofRun(route, records)),
  },
  RoutePlan: {
    route: ({ name, records }) => records.route(name),
    shipPlans: ({ shipPlans, records }) => shipPlans.map((ship) => ofRun(ship, records)),
  },
  ShipPlan: {
    ship: ({ name, records }) => records.ship(name),
  },
  PlanWarning: {
    kind: ({ code }) => code,
  },
};
