import type { FleetSizePlan, OneByOne, Plan, RoutePlan } from "../planning/index.js";
import { shipsText } from "../planning/plan/no-plan.js";
import { money, number, percent } from "./format.js";
import { printable, table } from "./terminal.js";

export const ACCOUNTING_TEXT = {
  WEEKLY: "one week's hire and one week's fuel",
  FULL_ROUND_TRIP: "one week's hire and a whole round trip's fuel for every ship, as in the paper",
} as const;

const NAMED_SHIPS = 12;

/** A plan for a person at a terminal. */
export function planText(name: string, plan: Plan): string {
  const { status, totalCost, fuelCost, operatingCost, lowerBound, gap } = plan;
  if (totalCost === null) return `${printable(name)}\n${status}: ${printable(plan.reason ?? "")}\n`;
  const proof = status === "OPTIMAL" ? "no plan is cheaper" : `no plan saves more than ${percent(gap!)} of that`;
  return [
    printable(name),
    `${status}: total cost ${money(totalCost)}; ${proof} (lower bound ${money(lowerBound!)})`,
    `Fuel ${money(fuelCost!)}, ships ${money(operatingCost!)}`,
    `Accounting ${plan.fuelAccounting}: ${ACCOUNTING_TEXT[plan.fuelAccounting]}`,
    `Solved by ${plan.algorithm} in ${number(plan.solveMs, 1)} ms`,
    ...(plan.oneByOne ? [printable(oneByOneText(plan.oneByOne))] : []),
    ...plan.warnings.map(({ message }) => printable(`Warning: ${message}`)),
    ...plan.routes.flatMap(routeLines),
    "",
  ].join("\n");
}

export function oneByOneText({ totalCost, saving, strandedRoute }: OneByOne): string {
  return totalCost === null
    ? `Planned one by one, the routes would leave ${strandedRoute} without suitable ships`
    : `Planned one by one, the routes would cost ${money(totalCost)}: planning them together saves ${money(saving!)}`;
}

function routeLines(route: RoutePlan): string[] {
  const hours = `${number(route.sailingHours, 1)} h at sea, ${number(route.berthHours, 1)} h in port, ${number(route.waitingHours, 1)} h waiting`;
  const legs = table(
    [">Leg", "From", "To", ">Miles", ">Knots", ">Hours", ">Fuel t", ">Fuel cost"],
    route.legs.map((leg) => [
      String(leg.number),
      leg.from,
      leg.to,
      number(leg.distanceNm),
      number(leg.speedKnots, 2),
      number(leg.sailingHours, 1),
      number(leg.fuelTonnes, 1),
      money(leg.fuelCost),
    ]),
  );
  const ships = table(
    ["Ship", ">Sea fuel t", ">Idle fuel t", ">Fuel cost", ">Weekly cost", ">Total"],
    route.shipPlans.map((ship) => [
      ship.name,
      number(ship.seaFuelTonnes, 1),
      number(ship.idleFuelTonnes, 1),
      money(ship.fuelCost),
      money(ship.operatingCost),
      money(ship.totalCost),
    ]),
  );
  const sizes = table(
    [">Ships", ">Knots", ">Total cost", "", "Best fleet of this size"],
    route.fleetSizes.map((size) => sizeRow(size, route.ships.length)),
  );
  return [
    "",
    `${printable(route.name)}: ${shipsText(route.ships.length)}; ${hours}`,
    "",
    ...legs,
    "",
    ...ships,
    ...(route.fleetSizes.length > 0 ? ["", ...sizes] : []),
  ];
}

function sizeRow(
  { shipCount, status, reason, ships, totalCost, averageSpeedKnots }: FleetSizePlan,
  chosen: number,
): string[] {
  if (totalCost === null) return [String(shipCount), "-", "-", "", `none: ${reason}`];
  const more = ships.length > NAMED_SHIPS ? ` and ${ships.length - NAMED_SHIPS} more` : "";
  const mark = shipCount === chosen ? "chosen" : status === "OPTIMAL" ? "" : "unproven";
  return [
    String(shipCount),
    number(averageSpeedKnots!, 2),
    money(totalCost),
    mark,
    ships.slice(0, NAMED_SHIPS).join(", ") + more,
  ];
}
