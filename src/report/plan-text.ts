import type { FleetSizePlan, LegPlan, Plan, RoutePlan, ShipPlan } from "../planning/index.js";
import { shipsText } from "../planning/results.js";
import { nonZeroCosts, shipCostColumns } from "./costs.js";
import { amount, cellsOf, HALF_CENT, money, namesText, number, percent, type Columns } from "./format.js";
import { fuelEuText, fuelsText, shipFuelCells } from "./fuels.js";
import { moveSections, movesHeadline, rivalText, todayLines } from "./moves.js";
import { hasClock, proFormaCells, proFormaNote, roundTripColumns } from "./pro-forma.js";
import { causeText, remediesLead } from "./remedies.js";
import { sectionsText } from "./section.js";
import { printable, table } from "./terminal.js";
import { unusedText } from "./unused-ships.js";
import { DOCUMENT_VOICE } from "./voice.js";

export const ACCOUNTING_TEXT = {
  WEEKLY: "one week's hire and one week's fuel",
  FULL_ROUND_TRIP: "one week's hire and a whole round trip's fuel for every ship, as in the paper",
} as const;

/** What the text shows of the scenario besides its name. */
export interface ScenarioFacts {
  /** That of its FuelEU pool, if it has one. */
  poolPrice?: number;
  currency?: string;
  maxMoves?: number;
  shipNames?: readonly string[];
}

/** A plan for a person at a terminal. */
export function planText(name: string, plan: Plan, facts: ScenarioFacts = {}): string {
  return [planHeadText(name, plan, facts), ...plan.routes.flatMap(routeLines), ""].join("\n");
}

/** The same without its routes. */
export function planHeadText(name: string, plan: Plan, facts: ScenarioFacts): string {
  const { poolPrice, currency, maxMoves, shipNames } = facts;
  const { status, totalCost, lowerBound, gap } = plan;
  const warnings = plan.warnings.map(({ message }) => printable(`Warning: ${message}`));
  const moves = moveLines(plan, facts);
  if (totalCost === null) {
    const cause = `${status}: ${printable(causeText(plan) ?? "")}`;
    return [printable(name), cause, ...remedyLines(plan), ...moves, ...warnings].join("\n");
  }
  const costs = nonZeroCosts(plan).map((cost) => `${cost.label} ${money(cost.amount)}`);
  const fuels = fuelsText(plan.fuels);
  const rival = rivalText(maxMoves);
  const proof =
    status === "OPTIMAL" ? `no ${rival} is cheaper` : `no ${rival} saves more than ${percent(gap!)} of that`;
  const together = oneByOneText(plan, currency);
  return [
    printable(name),
    ...moves,
    `${status}: total cost ${amount(totalCost, currency)}; ${proof} (lower bound ${money(lowerBound!)})`,
    `${costs.join(", ")}; ${number(plan.co2Tonnes!)} t of CO2`,
    ...(fuels ? [printable(`Fuels: ${fuels}`)] : []),
    ...fuelEuText(plan, poolPrice),
    ...(shipNames ? [printable(unusedText(shipNames, plan))] : []),
    `Accounting ${plan.fuelAccounting}: ${ACCOUNTING_TEXT[plan.fuelAccounting]}`,
    `Solved by ${plan.algorithm} in ${number(plan.solveMs, 1)} ms`,
    ...(together ? [together] : []),
    ...warnings,
  ].join("\n");
}

function moveLines(plan: Plan, { currency, maxMoves }: ScenarioFacts): string[] {
  const headline = movesHeadline(plan, currency, maxMoves);
  const lines = [...(headline ? [`${headline}.`] : []), ...todayLines(plan, currency)].map(printable);
  const sections = moveSections(plan);
  return sections.length > 0 ? [...lines, "", sectionsText(sections)] : lines;
}

function remedyLines({ remedies }: Plan): string[] {
  if (remedies.length === 0) return [];
  return [remediesLead(remedies), ...remedies.map(({ text }) => `  - ${printable(text)}`)];
}

/** Null if planning the routes one by one gives no figure, or costs no more. */
export function oneByOneText({ oneByOne }: Plan, currency?: string, voice = DOCUMENT_VOICE): string | null {
  const saving = oneByOne?.saving ?? 0;
  if (saving < HALF_CENT) return null;
  return voice.sentence(`Planned one by one, the routes would cost ${voice.amount(saving, currency)} more.`);
}

function dayAndHour(instant: string): string {
  const date = new Date(Math.round(Date.parse(instant) / 60_000) * 60_000);
  return `${date.toUTCString().slice(0, 3)} ${date.toISOString().slice(0, 16).replace("T", " ")}`;
}

/** The columns of a route's legs and ships. One that would be empty in every row is left out. */
export const LEG_COLUMNS: Columns<LegPlan> = {
  ">Leg": (leg) => String(leg.number),
  From: (leg) => leg.from,
  To: (leg) => leg.to,
  ">Miles": (leg) => number(leg.distanceNm),
  ">Knots": (leg) => number(leg.speedKnots, 2),
  ">In ECA": (leg) => leg.ecaSpeedKnots && number(leg.ecaSpeedKnots, 2),
  ">Hours": (leg) => number(leg.sailingHours, 1),
  ">Canal h": (leg) => leg.fixedHours && number(leg.fixedHours, 1),
  ">Fuel t": (leg) => number(leg.fuelTonnes, 1),
  ">Fuel cost": (leg) => money(leg.fuelCost),
  ">CO2 t": (leg) => number(leg.co2Tonnes),
  ">EU share": (leg) => leg.etsShare && `${100 * leg.etsShare}%`,
  ">FuelEU share": (leg) => (leg.fuelEuShare === leg.etsShare ? null : `${100 * leg.fuelEuShare}%`),
  "Departs (UTC)": (leg) => leg.departsAt && dayAndHour(leg.departsAt),
  "Arrives (UTC)": (leg) => leg.arrivesAt && dayAndHour(leg.arrivesAt),
};

export const shipColumns = (ships: readonly ShipPlan[]): Columns<ShipPlan> => ({
  Ship: (ship) => ship.name,
  ">Sea fuel t": (ship) => number(ship.seaFuelTonnes, 1),
  ">Idle fuel t": (ship) => ship.idleFuelTonnes && number(ship.idleFuelTonnes, 1),
  ">CO2 t": (ship) => number(ship.co2Tonnes),
  CII: ({ cii }) => cii && `${cii.rating} (${number(cii.attained, 2)})`,
  ...shipCostColumns(ships),
  ">Total": (ship) => money(ship.totalCost),
});

export function hoursText({ sailingHours, fixedHours, berthHours, bufferHours, waitingHours }: RoutePlan): string {
  const parts = [
    `${number(sailingHours, 1)} h at sea`,
    fixedHours > 0 && `${number(fixedHours, 1)} h in canals`,
    `${number(berthHours, 1)} h in port`,
    bufferHours > 0 && `${number(bufferHours, 1)} h buffer`,
    `${number(waitingHours, 1)} h waiting`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** Without times of day, the pro forma is no more than a few columns beside the legs. */
function voyageTables(route: RoutePlan): string[][] {
  if (!hasClock(route)) return [table(...cellsOf({ ...LEG_COLUMNS, ...roundTripColumns(route) }, route.legs))];
  const proForma = [`  ${proFormaNote(route)}`, ...table(...proFormaCells(route))];
  return [table(...cellsOf(LEG_COLUMNS, route.legs)), proForma];
}

function routeLines(route: RoutePlan): string[] {
  const sizes = table(
    [">Ships", ">Knots", ">Total cost", "", "Best fleet of this size"],
    route.fleetSizes.map((size) => sizeRow(size, route.ships.length)),
  );
  const shipFuels = shipFuelCells(route.shipPlans);
  const tables = [
    ...voyageTables(route),
    table(...cellsOf(shipColumns(route.shipPlans), route.shipPlans)),
    ...(shipFuels ? [table(...shipFuels)] : []),
    ...(route.fleetSizes.length > 0 ? [sizes] : []),
  ];
  return [
    "",
    `${printable(route.name)}: ${shipsText(route.ships.length)}; ${hoursText(route)}`,
    ...tables.flatMap((lines) => ["", ...lines]),
  ];
}

function sizeRow(
  { shipCount, status, reason, ships, totalCost, averageSpeedKnots }: FleetSizePlan,
  chosen: number,
): string[] {
  if (totalCost === null) return [String(shipCount), "-", "-", "", `none: ${reason}`];
  const mark = shipCount === chosen ? "chosen" : status === "OPTIMAL" ? "" : "unproven";
  return [String(shipCount), number(averageSpeedKnots!, 2), money(totalCost), mark, namesText(ships)];
}
