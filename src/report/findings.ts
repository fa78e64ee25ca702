// The answers to what-if questions, in words and tables.
import type {
  Alternative,
  Explanation,
  Findings,
  MissedWindow,
  Plan,
  PlanSummary,
  PlanWarning,
  PricedPlan,
  Setting,
  ShipKnowledge,
  Sweep,
  WindowCost,
} from "../planning/index.js";
import { counted } from "../planning/input.js";
import { averageKnots, OPTIMALITY_GAP, routeChanges, shipsOf, type RouteChange } from "../planning/results.js";
import { maybe, money, number, percent, signed, type Columns } from "./format.js";
import { fuelsText } from "./fuels.js";
import { windowText } from "./pro-forma.js";
import { causeText, waysInSections } from "./remedies.js";
import { section, type Section } from "./section.js";
import { shownAxes, type ShownAxis } from "./sweep-axes.js";
import { DOCUMENT_VOICE, type Voice } from "./voice.js";
import { priceRangeText } from "./words/price-range.js";
import { shipChangeLines, UNRECORDED_CHANGES } from "./words/ship-changes.js";

const INCOMPLETE = "This was stopped before its end, so it is incomplete. Allow it more time or a larger gap.";

/** For one route, where a ship that is in or out joins or leaves it. */
export const exchangeColumns = (voice: Voice): Columns<{ shipsIn: string[]; shipsOut: string[] }> => ({
  "Ships in": ({ shipsIn }) => voice.names(shipsIn),
  "Ships out": ({ shipsOut }) => voice.names(shipsOut),
});

/** What all parts of an answer are told against. */
interface Telling {
  plan: Plan;
  currency?: string;
  voice: Voice;
}

const WITHIN_GAPS = "too small to tell within the gaps";

const WINDOW_DOUBTS: Partial<Record<WindowCost["status"], string>> = {
  FEASIBLE: "it may cost more",
  UNKNOWN: "not reached",
};

function changeText({ name, shipsIn, shipsOut }: RouteChange, voice: Voice): string {
  const parts = [
    shipsIn.length > 0 && `bring in ${voice.names(shipsIn)}`,
    shipsOut.length > 0 && `take out ${voice.names(shipsOut)}`,
  ];
  return `${name}: ${parts.filter(Boolean).join("; ")}`;
}

const knots = (value: number | null): string | null => maybe(value, (speed) => number(speed, 2));
const doubt = ({ status, reason, gap }: Pick<Plan, "status" | "reason" | "gap">, voice: Voice): string | null =>
  status === "FEASIBLE" ? `within ${percent(gap!)}` : reason && voice.sentence(reason);

export function findingSections(
  plan: Plan,
  { sweep, explanation, pricedPlan }: Findings,
  currency?: string,
  voice = DOCUMENT_VOICE,
): Section[] {
  const telling = { plan, currency, voice };
  return [
    ...(pricedPlan ? [pricedSection(telling, pricedPlan), ...missedWindowSections(pricedPlan)] : []),
    ...(sweep ? sweepSections(telling, sweep) : []),
    ...(explanation ? explanationSections(telling, explanation) : []),
  ];
}

/** The warnings of an answer that are not already shown with its plan. */
function furtherWarnings({ plan, voice }: Telling, warnings: readonly PlanWarning[]): string[] {
  const shown = new Set(plan.warnings.map(({ message }) => message));
  return warnings
    .filter(({ message }) => !shown.has(message))
    .map(({ message }) => `Warning: ${voice.sentence(message)}`);
}

function sweepSections(telling: Telling, sweep: Sweep): Section[] {
  const { currency, voice } = telling;
  const { complete, points, breakpoints, breakpointGap, priceRange, warnings } = sweep;
  const axes = shownAxes(sweep);
  const last = axes.at(-1)!;
  const columnsOf = (shown: ShownAxis[]): Columns<Setting> =>
    Object.fromEntries(shown.map((axis) => [`>${axis.heading}`, (row: Setting) => String(axis.valueAt(row))]));
  const pointColumns: Columns<Sweep["points"][number]> = {
    ...columnsOf(axes),
    ">Total cost": (point) => maybe(point.totalCost),
    ">Fuel cost": (point) => maybe(point.fuelCost),
    ">Knots": (point) => knots(point.averageSpeedKnots),
    ">Ships": (point) => point.ships.length,
    Fuels: (point) => fuelsText(point.fuels),
    Fleet: (point) => (point.routes.length === 1 ? voice.names(point.ships) : null),
    Note: (point) => doubt(point, voice),
  };
  const all = [
    section("Sweep", [!complete && INCOMPLETE, ...furtherWarnings(telling, warnings)], pointColumns, points),
  ];
  if (breakpointGap === null && breakpoints.length === 0) return all;
  const notes = [
    complete && breakpoints.length === 0 && `The best ships are the same at every ${last.phrase} in this range.`,
    breakpointGap === null
      ? "Not every price was searched, so there may be more breakpoints."
      : `Between breakpoints, no plan saves more than ${percent(Math.max(OPTIMALITY_GAP, breakpointGap))} on these ships.`,
    priceRange &&
      priceRangeText(priceRange, currency).replace("This plan's ships", "The ships of the scenario's own plan"),
  ];
  const columns: Columns<Sweep["breakpoints"][number]> = {
    ...columnsOf(axes.slice(0, -1)),
    [`>${last.heading}`]: (found) => money(last.valueAt(found)),
    ">Total cost": (found) => money(found.totalCost),
    ...(points.some((point) => point.routes.length > 1)
      ? { "What changes": ({ routes }) => voice.lines(routes.map((route) => changeText(route, voice))) }
      : exchangeColumns(voice)),
  };
  return [...all, section("Breakpoints", notes, columns, breakpoints)];
}

function explanationSections(
  telling: Telling,
  { complete, routes, shipsLeftOut, priceRange, shipKnowledge }: Explanation,
): Section[] {
  const { currency, voice } = telling;
  const isUnrecorded = routes.length > 1 && routes[0].oneMore.serviceChanges === null;
  const routeName = (name: string | null): string | null => (routes.length > 1 ? name : null);
  const alternative: Columns<Alternative> = {
    ">Extra cost": ({ extraCost }) => maybe(extraCost, signed),
    "What changes": (other) => {
      const note = other.isWithinGaps ? WITHIN_GAPS : doubt(other, voice);
      return voice.lines([...shipChangeLines(other), ...(note ? [note] : [])]);
    },
  };
  const sizes = routes.flatMap(({ name, shipCount, oneFewer, oneMore }) => [
    { name, size: `${shipCount - 1}, not ${shipCount}`, ...oneFewer },
    { name, size: `${shipCount + 1}, not ${shipCount}`, ...oneMore },
  ]);
  const calls = routes.flatMap(({ name, portHours }) => portHours.map((call) => ({ name, ...call })));
  const leftOut = shipsLeftOut
    .map((ship) => ({ ...ship, ...ship.forcedIn, reason: causeText({ ...ship, ...ship.forcedIn }) }))
    .sort((a, b) => (a.extraCost ?? Number.MAX_VALUE) - (b.extraCost ?? Number.MAX_VALUE));
  return [
    section("Why this plan", [
      !complete && INCOMPLETE,
      priceRange && priceRangeText(priceRange, currency),
      isUnrecorded && UNRECORDED_CHANGES,
    ]),
    ...windowCostSections(telling, routes),
    section(
      "One ship more or fewer",
      [],
      { Route: (row) => routeName(row.name), ">Ships": (row) => row.size, ...alternative },
      sizes,
    ),
    section(
      "Ships left out",
      [
        leftOut.length > 0
          ? "What forcing each in would cost. A hire below zero means not even for free."
          : "Every ship is deployed.",
      ],
      {
        Ship: (ship) => ship.name,
        ">Hire": (ship) => money(ship.weeklyCost),
        ">Chosen below": (ship) => maybe(ship.breakEvenWeeklyCost),
        Route: (ship) => (isUnrecorded ? ship.route : null),
        ...alternative,
      },
      leftOut,
    ),
    ...waysInSections(shipsLeftOut, voice),
    ...(shipKnowledge ? [knowledgeSection(telling, shipKnowledge)] : []),
    section(
      "An hour saved in port",
      ["With the same ships at new speeds."],
      {
        Route: (call) => routeName(call.name),
        Port: (call) => call.port,
        ">Hours": (call) => (call.hoursSaved < 1 ? String(call.hoursSaved) : null),
        ">Saves": (call) => maybe(call.saving) ?? "breaks the CII limit",
      },
      calls,
    ),
  ];
}

function windowCostSections({ plan, voice }: Telling, routes: Explanation["routes"]): Section[] {
  const rows = routes.flatMap(({ name, windows }, r) =>
    windows.map((cost) => ({ ...cost, route: name, call: plan.routes[r].calls[cost.leg - 1] })),
  );
  if (rows.length === 0) return [];
  const columns: Columns<(typeof rows)[number]> = {
    Route: ({ route }) => (routes.length > 1 ? route : null),
    Port: ({ port }) => port,
    Window: ({ call }) => call.window && windowText(call.window),
    Berths: ({ call }) => call.berthing.local,
    ">Costs": ({ saving }) => maybe(saving),
    "Better time": ({ betterTime }) => betterTime,
    "What changes": (cost) => voice.lines(shipChangeLines(cost)),
    Note: ({ status, saving }) =>
      saving === 0 && plan.status === "FEASIBLE" ? WITHIN_GAPS : (WINDOW_DOUBTS[status] ?? null),
  };
  const note =
    "What the best plan saves if one call may berth at any time, and the local time to ask its terminal for. The savings of several calls do not add up.";
  return [section("What each berth window costs", [note], columns, rows)];
}

type Compared = Pick<
  PlanSummary,
  "totalCost" | "fuelCost" | "operatingCost" | "co2Tonnes" | "averageSpeedKnots" | "ships" | "fuels"
> & { label: string };

const rowOf = (label: string, plan: Plan | PricedPlan): Compared => ({
  ...plan,
  label,
  averageSpeedKnots: averageKnots(plan),
  ships: shipsOf(plan.routes),
});

const PLAN_COLUMNS: Columns<Compared> = {
  Plan: (row) => row.label,
  ">Total cost": (row) => maybe(row.totalCost) ?? "no plan",
  ">Fuel cost": (row) => maybe(row.fuelCost),
  ">Hire": (row) => maybe(row.operatingCost),
  ">CO2 t": (row) => maybe(row.co2Tonnes, number),
  ">Knots": (row) => knots(row.averageSpeedKnots),
  ">Ships": (row) => row.ships.length,
  Fuels: (row) => fuelsText(row.fuels),
};

const lessText = ({ breaches }: Pick<PricedPlan, "breaches">): string =>
  breaches.length > 0 ? ", but it breaks limits" : " than the best plan found";

const isWithinGap = ({ status, totalCost, lowerBound }: Plan, { saving }: PricedPlan): boolean =>
  status === "FEASIBLE" && Math.abs(saving!) <= totalCost! - lowerBound!;

const breachNotes = ({ breaches }: PricedPlan, voice: Voice): string[] =>
  breaches.map((breach) => voice.sentence(`It breaks a limit: ${breach}.`));

function knowledgeSection({ plan, currency, voice }: Telling, { averaged, fuelBlind, rule }: ShipKnowledge): Section {
  const rows = [rowOf("Knowing each ship", plan), { ...averaged, label: "Averaged ship, as believed" }];
  const notes = fuelBlind
    ? [
        fuelBlind.saving! > -0.005
          ? `Knowing each ship saves ${voice.amount(Math.max(0, fuelBlind.saving!), currency)} on picking without regard to fuel.`
          : `Picking without regard to fuel costs ${voice.amount(-fuelBlind.saving!, currency)} less${lessText(fuelBlind)}.`,
        isWithinGap(plan, fuelBlind) && "That is less than the plan's own gap.",
        voice.sentence(rule),
        ...breachNotes(fuelBlind, voice),
      ]
    : [averaged.reason && voice.sentence(averaged.reason)];
  return section(
    "The value of knowing each ship",
    notes,
    PLAN_COLUMNS,
    fuelBlind ? [...rows, rowOf("That fleet size, as it would be", fuelBlind)] : rows,
  );
}

export function savingText(
  { saving, breaches, totalCost }: PricedPlan,
  currency: string | undefined,
  voice: Voice,
): string {
  if (saving === null) return "There is no best plan to set the given one against.";
  if (saving <= -0.005) return `The given plan costs ${voice.amount(-saving, currency)} less${lessText({ breaches })}.`;
  return `The best plan saves ${voice.amount(Math.max(0, saving), currency)} on the given one, which is ${percent(Math.max(0, saving) / Math.max(1, Math.abs(totalCost)))}.`;
}

function pricedSection(telling: Telling, priced: PricedPlan): Section {
  const { plan, currency, voice } = telling;
  const notes = [
    savingText(priced, currency, voice),
    isWithinGap(plan, priced) && "That is less than the best plan's own gap.",
    ...(priced.breaches.length > 0 ? breachNotes(priced, voice) : ["It keeps every limit."]),
    plan.today && `It is ${counted(priced.moves.length, "move")} from today's deployment.`,
    priced.savingFromSpeeds !== null &&
      priced.savingFromSpeeds > 0.005 &&
      `Better speeds alone would save ${voice.amount(priced.savingFromSpeeds, currency)}.`,
    ...routeChanges(priced.routes, plan.routes).map((route) => `${changeText(route, voice)}.`),
    ...furtherWarnings(telling, priced.warnings),
  ];
  return section("The given plan", notes, PLAN_COLUMNS, [rowOf("Given", priced), rowOf("Best", plan)]);
}

function missedWindowSections({ missedWindows, routes }: PricedPlan): Section[] {
  if (missedWindows.length === 0) return [];
  const columns: Columns<MissedWindow> = {
    Route: ({ route }) => (routes.length > 1 ? route : null),
    Port: ({ port }) => port,
    "Nearest window": ({ window }) => windowText(window),
    Berths: ({ berthing }) => berthing,
    ">Hours late": ({ hoursLate }) => (hoursLate > 0 ? number(hoursLate, 2) : null),
    ">Hours early": ({ hoursLate }) => (hoursLate < 0 ? number(-hoursLate, 2) : null),
  };
  const note = "In local time. The given plan is timed so as to miss few.";
  return [section("Missed windows", [note], columns, missedWindows)];
}
