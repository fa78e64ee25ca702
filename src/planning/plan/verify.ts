// A second opinion on every plan. It works from the scenario document alone and shares no code with
// the model or the searches, so that a fault in them becomes an error instead of a wrong number.
import type { FuelCurve, Route, Scenario, Ship } from "../scenario/document.js";
import type { Plan, RoutePlan } from "./plan.js";

const TOLERANCE = 1e-9;

/** A plan that breaks a limit of its scenario, or whose figures do not add up. */
export class VerificationError extends Error {
  override readonly name = "VerificationError";
}

function expect(holds: boolean, what: () => string): asserts holds {
  if (!holds) throw new VerificationError(`The plan failed its check: ${what()}`);
}

function expectEqual(stated: number | null, actual: number, what: string, scale = actual): void {
  expect(
    stated !== null && Math.abs(stated - actual) <= TOLERANCE * Math.abs(scale),
    () => `${what} is ${actual}, not ${stated}`,
  );
}

function expectBound(lowerBound: number | null, cost: number, status: string): void {
  expect(
    lowerBound !== null && lowerBound <= cost * (1 + TOLERANCE),
    () => `the bound ${lowerBound} is above the cost ${cost}`,
  );
  expect(
    status !== "OPTIMAL" || cost - lowerBound <= 1.001e-6 * cost,
    () => `the bound ${lowerBound} does not prove ${cost} optimal`,
  );
}

/**
 * Checks that a plan keeps every limit of the scenario, and recomputes each of its figures.
 * @throws VerificationError
 */
export function verifyPlan(scenario: Scenario, plan: Plan): void {
  if (plan.status === "INFEASIBLE" || plan.status === "UNKNOWN") {
    expect(plan.routes.length === 0 && plan.totalCost === null, () => `it is ${plan.status} but has a cost`);
    return;
  }
  expect(plan.routes.length === scenario.routes.length, () => "it does not cover every route");
  const deployed = plan.routes.flatMap((route) => route.ships);
  expect(new Set(deployed).size === deployed.length, () => "a ship is deployed twice");

  const fleet = new Map(scenario.ships.map((ship) => [ship.name, ship]));
  let fuelCost = 0;
  let operatingCost = 0;
  scenario.routes.forEach((route, r) => {
    const auditor = new RouteAuditor(scenario, fleet, route);
    const audit = auditor.audit(
      plan.routes[r].ships,
      plan.routes[r].legs.map((leg) => leg.speedKnots),
    );
    verifyRoute(scenario, route, plan.routes[r], audit);
    fuelCost += audit.fuelCost;
    operatingCost += audit.operatingCost;
    for (const size of plan.routes[r].fleetSizes) {
      if (size.totalCost === null) continue;
      const other = auditor.audit(size.ships, size.speedsKnots);
      expect(
        size.ships.length === size.shipCount,
        () => `the plan for ${size.shipCount} ships has ${size.ships.length}`,
      );
      expectEqual(size.totalCost, other.fuelCost + other.operatingCost, `the cost with ${size.shipCount} ships`);
      expectBound(size.lowerBound, size.totalCost, size.status);
      expectBound(plan.lowerBound, plan.totalCost! - plan.routes[r].totalCost + size.totalCost, "FEASIBLE");
    }
  });
  expectEqual(plan.fuelCost, fuelCost, "the fuel cost");
  expectEqual(plan.operatingCost, operatingCost, "the operating cost");
  expectEqual(plan.totalCost, fuelCost + operatingCost, "the total cost");
  expectBound(plan.lowerBound, fuelCost + operatingCost, plan.status);
}

function verifyRoute({ bunkerPricePerTonne: price }: Scenario, route: Route, plan: RoutePlan, audit: Audit): void {
  const hours = 168 * plan.ships.length;
  const idleScale = audit.seaTonnes + audit.idleTonnes;
  expect(plan.name === route.name, () => `${plan.name} stands in the place of ${route.name}`);
  expectEqual(plan.fuelCost, audit.fuelCost, "a route's fuel cost");
  expectEqual(plan.operatingCost, audit.operatingCost, "a route's operating cost");
  expectEqual(plan.totalCost, audit.fuelCost + audit.operatingCost, "a route's cost");
  expectEqual(plan.seaFuelTonnes, audit.seaTonnes, "a route's sea fuel");
  expectEqual(plan.idleFuelTonnes, audit.idleTonnes, "a route's idle fuel", idleScale);
  expectEqual(plan.sailingHours, audit.sailingHours, "a route's sailing time");
  expectEqual(plan.waitingHours, hours - audit.sailingHours - audit.berthHours, "a route's waiting time", hours);
  plan.legs.forEach((leg, i) => {
    expectEqual(leg.sailingHours, route.legs[i].distanceNm / leg.speedKnots, "a leg's sailing time");
    expectEqual(leg.fuelTonnes, audit.legTonnes[i], "a leg's fuel");
    expectEqual(leg.fuelCost, price * audit.legTonnes[i], "a leg's fuel cost");
  });
  expect(plan.shipPlans.length === plan.ships.length, () => "a ship has no figures");
  plan.shipPlans.forEach((ship, k) => {
    const { name, sea, idle, weeklyCost } = audit.ships[k];
    expect(ship.name === name, () => `${ship.name} stands in the place of ${name}`);
    expectEqual(ship.seaFuelTonnes, sea, "a ship's sea fuel");
    expectEqual(ship.idleFuelTonnes, idle, "a ship's idle fuel", idleScale);
    expectEqual(ship.fuelCost, price * (sea + idle), "a ship's fuel cost");
    expectEqual(ship.totalCost, weeklyCost + price * (sea + idle), "a ship's cost");
  });
}

interface Audit {
  sailingHours: number;
  berthHours: number;
  legTonnes: number[];
  ships: { name: string; sea: number; idle: number; weeklyCost: number }[];
  seaTonnes: number;
  idleTonnes: number;
  fuelCost: number;
  operatingCost: number;
}

/** Checks ships and speeds against one route's limits, and costs them by the model's formulas. */
class RouteAuditor {
  private readonly pinned: Ship[];
  private readonly curves = new Map<Ship, FuelCurve[]>();

  constructor(
    private readonly scenario: Scenario,
    private readonly fleet: ReadonlyMap<string, Ship>,
    private readonly route: Route,
  ) {
    this.pinned = scenario.ships.filter((ship) => ship.pinnedRoute === route.name);
  }

  audit(names: readonly string[], speeds: readonly number[]): Audit {
    const { legs, name: route, minShips = 1, maxShips = Infinity } = this.route;
    const count = names.length;
    expect(
      count >= minShips && count <= maxShips && new Set(names).size === count,
      () => `${route} cannot have these ${count} ships`,
    );
    for (const ship of this.pinned) expect(names.includes(ship.name), () => `${ship.name} is pinned to ${route}`);
    expect(speeds.length === legs.length, () => `${route} does not have one speed for each leg`);
    const audit: Audit = {
      sailingHours: 0,
      berthHours: 0,
      legTonnes: legs.map(() => 0),
      ships: [],
      seaTonnes: 0,
      idleTonnes: 0,
      fuelCost: 0,
      operatingCost: 0,
    };
    legs.forEach(({ distanceNm, berthHours, minSpeedKnots = 0, maxSpeedKnots = Infinity }, i) => {
      expect(
        speeds[i] >= minSpeedKnots && speeds[i] <= maxSpeedKnots,
        () => `leg ${i + 1} of ${route} does not allow ${speeds[i]} knots`,
      );
      audit.sailingHours += distanceNm / speeds[i];
      audit.berthHours += berthHours;
    });
    const roundTrip = audit.sailingHours + audit.berthHours;
    expect(
      roundTrip <= 168 * count * (1 + TOLERANCE),
      () => `${count} ships cannot keep a round trip of ${roundTrip} hours weekly`,
    );

    const weight = this.scenario.fuelAccounting === "FULL_ROUND_TRIP" ? 1 : 1 / count;
    const logSpeeds = speeds.map(Math.log);
    const slowest = Math.min(...speeds);
    const fastest = Math.max(...speeds);
    for (const name of names) {
      const ship = this.fleet.get(name);
      expect(ship !== undefined, () => `${name} is not in the fleet`);
      expect(
        slowest >= ship.minSpeedKnots && fastest <= ship.maxSpeedKnots,
        () => `${name} cannot sail at ${slowest} to ${fastest} knots`,
      );
      expect(
        (ship.pinnedRoute ?? route) === route && !ship.barredRoutes?.includes(route),
        () => `${name} may not sail ${route}`,
      );
      const curves = this.curvesOf(ship);
      let sea = 0;
      for (let i = 0; i < legs.length; i++) {
        const days = legs[i].distanceNm / speeds[i] / 24;
        const tonnes = weight * curves[i].alpha * Math.exp(curves[i].beta * logSpeeds[i]) * days;
        audit.legTonnes[i] += tonnes;
        sea += tonnes;
      }
      const idle = (weight * (ship.idleTonnesPerDay ?? 0) * Math.max(0, 168 * count - audit.sailingHours)) / 24;
      audit.ships.push({ name, sea, idle, weeklyCost: ship.weeklyCost });
      audit.seaTonnes += sea;
      audit.idleTonnes += idle;
      audit.operatingCost += ship.weeklyCost;
    }
    audit.fuelCost = this.scenario.bunkerPricePerTonne * (audit.seaTonnes + audit.idleTonnes);
    return audit;
  }

  private curvesOf(ship: Ship): FuelCurve[] {
    let curves = this.curves.get(ship);
    if (curves) return curves;
    curves = this.route.legs.map(() => ship.fuelCurve);
    if (this.scenario.useLegCurves)
      for (const curve of ship.legFuelCurves ?? []) if (curve.route === this.route.name) curves[curve.leg - 1] = curve;
    this.curves.set(ship, curves);
    return curves;
  }
}
