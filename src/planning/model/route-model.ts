import { portStatuses, requiredCii } from "../regulation/emissions.js";
import { CII } from "../regulation/figures.js";
import type { FuelAccounting, Route, Scenario } from "../scenario/document.js";
import { exclusionOf } from "./eligibility.js";
import { costOf, legsWithin, tariffs, type Tariff } from "./tariff.js";

export const HOURS_PER_WEEK = 168;

/**
 * With beta 1 a stretch burns the same at any speed, so it has no marginal cost to equalise. This slope
 * stands in for zero: such stretches then give up their time first, at a relative cost of 1e-14.
 */
const FLATTEST_SLOPE = 1e-14;

/**
 * One route and the fleet as flat arrays. Curve arrays are indexed by `ship * stretchCount + stretch`.
 * Fuel is in priced tonnes: real ones weighted by what they cost where they are burnt, over `pricePerTonne`.
 */
export interface RouteModel {
  route: Route;
  tariff: Tariff;
  shipCount: number;
  stretchCount: number;
  pricePerTonne: number;
  fuelAccounting: FuelAccounting;
  /** Hours of a round trip that are not for sailing: at berth, and the buffer. */
  reservedHours: number;
  totalDistanceNm: number;
  distanceNm: number[];
  /** 0 where the leg sets no minimum. */
  stretchMinKnots: number[];
  /** Infinity where the leg sets no maximum. */
  stretchMaxKnots: number[];
  /** Null if the cargo's time costs nothing. */
  cargoCostPerHour: number[] | null;
  /** The most hours that may be sailed on some stretches, for each transit limit. */
  limits: { stretches: number[]; hours: number }[];
  /** Each ship's most CO2 for a round trip, if a CII rating is required. */
  co2Limit: number[] | null;
  /** Without cargo costs and those limits, slower is never dearer and all fleets of a size use the same hours. */
  isPlain: boolean;
  /** What the plan costs whichever ships sail: the route's fees, and on the first route all ships' undeployed costs. */
  fixedCost: number;
  /** The ships that may sail it, ascending, and the ships that must. */
  allowedShips: number[];
  pinnedShips: number[];
  /** Why each other ship may not. */
  exclusions: (string | null)[];
  /** What deploying a ship adds to the cost, fuel apart. It is negative if laying it up costs more. */
  weeklyCost: number[];
  idleTonnesPerDay: number[];
  /** The priced tonnes in a tonne burnt while waiting, and the hours by which the berths' own prices add to that. */
  waitingWeight: number;
  berthSurchargeHours: number;
  shipMinKnots: number[];
  shipMaxKnots: number[];
  /** A ship burns `burn * v ** (beta - 1)` priced tonnes on a stretch, and `curveBurn` for `burn` gives its curve's tonnes. */
  burn: Float64Array;
  curveBurn: Float64Array;
  beta: Float64Array;
  /** One more hour on a stretch saves `exp(logMarginal) * v ** beta` priced tonnes. */
  logMarginal: Float64Array;
}

/** Ships chosen for a route, as indices into the scenario's ships, with the speed of each stretch and their cost. */
export interface Deployment {
  ships: number[];
  speedsKnots: number[];
  cost: number;
}

/** One model for each route of the scenario. */
export function routeModels(scenario: Scenario): RouteModel[] {
  const { ships } = scenario;
  const fleet = {
    weeklyCost: ships.map((ship) => ship.weeklyCost - (ship.undeployedWeeklyCost ?? 0)),
    idleTonnesPerDay: ships.map((ship) => ship.idleTonnesPerDay ?? 0),
    shipMinKnots: ships.map((ship) => ship.minSpeedKnots),
    shipMaxKnots: ships.map((ship) => ship.maxSpeedKnots),
  };
  const tariffOf = tariffs(scenario, portStatuses(scenario));
  const drafts = scenario.routes.map((route) => emptyModel(scenario, route, tariffOf(route), fleet));
  for (const ship of ships) drafts[0].model.fixedCost += ship.undeployedWeeklyCost ?? 0;

  const byName = new Map(drafts.map((draft) => [draft.model.route.name, draft]));
  ships.forEach(({ fuelCurve, legFuelCurves = [] }, s) => {
    for (const { route, leg, alpha, beta } of scenario.useLegCurves ? legFuelCurves : []) {
      const draft = byName.get(route)!;
      for (let i = draft.firstStretch[leg - 1]; i < draft.firstStretch[leg]; i++) setCurve(draft, s, i, alpha, beta);
    }
    for (const draft of drafts)
      for (let i = 0, { beta, stretchCount } = draft.model; i < stretchCount; i++)
        if (beta[s * stretchCount + i] === 0) setCurve(draft, s, i, fuelCurve.alpha, fuelCurve.beta);
  });
  return drafts.map(({ model }) => model);
}

interface Draft {
  model: RouteModel;
  /** The priced tonnes in a curve's tonne on each stretch. */
  weights: number[];
  /** For each leg, and one past the last. */
  firstStretch: number[];
}

function emptyModel(
  scenario: Scenario,
  route: Route,
  tariff: Tariff,
  fleet: Pick<RouteModel, "weeklyCost" | "idleTonnesPerDay" | "shipMinKnots" | "shipMaxKnots">,
): Draft {
  const { ships, worstCiiRating = "E" } = scenario;
  const { legs, transitLimits = [] } = route;
  const { stretches, berths, waitingLeg } = tariff;
  const totalDistanceNm = legs.reduce((sum, leg) => sum + leg.distanceNm, 0);
  const hasCargo = legs.some((leg) => leg.cargoCostPerHour);
  const isPlain = !hasCargo && transitLimits.length === 0 && worstCiiRating === "E";
  // When fuel is free, tonnes are still the measure by which a plain route's speeds are chosen.
  const dearest = Math.max(...stretches.map(({ charges }) => costOf(charges)), ...berths.map(costOf));
  const pricePerTonne = dearest || (isPlain ? 0 : 1);
  const weightOf = (charges: Tariff["berths"][number]): number =>
    pricePerTonne > 0 ? costOf(charges) / pricePerTonne : 1;
  const weights = stretches.map(({ charges }) => weightOf(charges));
  const waitingWeight = weightOf(berths[waitingLeg]);
  const exclusions = ships.map(exclusionOf(scenario, route));
  const all = [...ships.keys()];
  const burn = new Float64Array(ships.length * stretches.length);
  const firstStretch = [0];
  stretches.forEach(({ leg }, i) => (firstStretch[leg + 1] = i + 1));

  const model: RouteModel = {
    route,
    tariff,
    shipCount: ships.length,
    stretchCount: stretches.length,
    pricePerTonne,
    fuelAccounting: scenario.fuelAccounting,
    reservedHours: legs.reduce((sum, leg) => sum + leg.berthHours, route.bufferHours ?? 0),
    totalDistanceNm,
    distanceNm: stretches.map(({ distanceNm }) => distanceNm),
    stretchMinKnots: stretches.map(({ leg }) => legs[leg].minSpeedKnots ?? 0),
    stretchMaxKnots: stretches.map(({ leg }) => legs[leg].maxSpeedKnots ?? Infinity),
    cargoCostPerHour: hasCargo ? stretches.map(({ leg }) => legs[leg].cargoCostPerHour ?? 0) : null,
    limits: transitLimits.map((limit) => {
      const within = legsWithin(limit, legs.length);
      const hours = within.slice(0, -1).reduce((left, leg) => left - legs[leg].berthHours, limit.maxHours);
      return { stretches: [...stretches.keys()].filter((i) => within.includes(stretches[i].leg)), hours };
    }),
    co2Limit:
      worstCiiRating === "E"
        ? null
        : ships.map(
            ({ deadweightTonnes: tonnes }) =>
              (CII.boundaries[worstCiiRating] * requiredCii(tonnes!, scenario.year)! * tonnes! * totalDistanceNm) / 1e6,
          ),
    isPlain,
    fixedCost: legs.reduce((sum, { portFee = 0, canalFee = 0 }) => sum + portFee + canalFee, 0),
    allowedShips: all.filter((s) => exclusions[s] === null),
    pinnedShips: all.filter((s) => ships[s].pinnedRoute === route.name),
    exclusions,
    waitingWeight,
    berthSurchargeHours: legs.reduce(
      (sum, { berthHours }, i) => sum + berthHours * (weightOf(berths[i]) - waitingWeight),
      0,
    ),
    burn,
    curveBurn: weights.every((weight) => weight === 1) ? burn : burn.slice(),
    beta: burn.slice(),
    logMarginal: burn.slice(),
    ...fleet,
  };
  return { model, weights, firstStretch };
}

function setCurve({ model, weights }: Draft, ship: number, stretch: number, alpha: number, beta: number): void {
  const cell = ship * model.stretchCount + stretch;
  model.curveBurn[cell] = (alpha * model.distanceNm[stretch]) / 24;
  model.burn[cell] = weights[stretch] * model.curveBurn[cell];
  model.beta[cell] = beta;
  model.logMarginal[cell] = Math.log((alpha * Math.max(weights[stretch] * (beta - 1), FLATTEST_SLOPE)) / 24);
}

/** The hours that `size` ships leave for sailing and waiting in one round trip. */
export function hoursAvailable(model: RouteModel, size: number): number {
  return HOURS_PER_WEEK * size - model.reservedHours;
}

/** Whether two ships' costs on this route differ by the same amount at all speeds, and their limits not at all. Speed ranges apart. */
export function areSisters(model: RouteModel, a: number, b: number): boolean {
  const { curveBurn, beta, stretchCount } = model;
  for (let i = 0; i < stretchCount; i++)
    if (
      curveBurn[a * stretchCount + i] !== curveBurn[b * stretchCount + i] ||
      beta[a * stretchCount + i] !== beta[b * stretchCount + i]
    )
      return false;
  return (
    model.isPlain ||
    (model.idleTonnesPerDay[a] === model.idleTonnesPerDay[b] && model.co2Limit?.[a] === model.co2Limit?.[b])
  );
}
