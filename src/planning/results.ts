// An entry point: for those who store, compare and show plans.
export {
  COST_TERMS,
  costsOf,
  LEG_COSTS,
  PLAN_COSTS,
  ROUTE_COSTS,
  SHIP_COSTS,
  sumOf,
  type ShipCosts,
} from "./cost-terms.js";
export { areWithinGaps, gapBetween, OPTIMALITY_GAP } from "./plan/outcome.js";
export { shipsText } from "./wording.js";
export { callTime, transitTimes, type Clock } from "./plan/pro-forma.js";
export { remediesText } from "./remedies/with-remedies.js";
export { VerificationError } from "./checker/expect.js";
export { hourOfWeekAt, withinWeek } from "./scenario/week-times.js";
export { total } from "./sums.js";
export { averageKnots, exchanged, routeChanges, shipsOf, type RouteChange, type RouteFleet } from "./given/fleets.js";
export { asGiven, sailedPlanProblems, type SailedRoute } from "./given/sailed-plan.js";
export { routeAfter, withCurrentRoutes } from "./moves/current-routes.js";
export { routesByShip, serviceChanges, type ServiceChange } from "./plan/moves.js";
