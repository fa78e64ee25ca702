// The library's public names.
export type { Algorithm, Progress, SolveOptions } from "./options.js";
export type {
  FleetSizePlan,
  LegPlan,
  OneByOne,
  Plan,
  Shortage,
  PlanStatus,
  PlanWarning,
  RoutePlan,
  ShipPlan,
} from "./plan/plan.js";
export { VerificationError, verifyPlan } from "./plan/verify.js";
export type {
  FuelAccounting,
  FuelCurve,
  GivenCurve,
  Leg,
  LegFuelCurve,
  Route,
  Scenario,
  ScenarioDocument,
  Ship,
  TransitLimit,
} from "./scenario/document.js";
export { parseScenario } from "./scenario/parse.js";
export { InputError, type Problem, type ProblemCode } from "./scenario/problems.js";
export { readScenario } from "./scenario/read.js";
export { solve } from "./solve.js";
export type { CurveFit } from "./curves/fit.js";
export { fitShip, type NoonFitOptions, type NoonReport, type ShipFit } from "./curves/noon-reports.js";
export type { CiiRating, Fuel } from "./regulation/figures.js";
