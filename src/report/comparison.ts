import type { FuelTotal, Leg, LegPlan, Plan, RoutePlan, Scenario } from "../planning/index.js";
import {
  areWithinGaps,
  COST_TERMS,
  exchanged,
  serviceChanges,
  shipsOf,
  type ServiceChange,
} from "../planning/results.js";
import { byName, differences, type FieldChange } from "./differences.js";
import { isPriced, type EitherPlan } from "./either-plan.js";
import { pairLegs, type Pair } from "./leg-pairs.js";
import { nameChanges, NO_RENAMES, renamedScenario } from "./renames.js";

/** What two plans are compared by. A figure that depends on fuel has no change between two accountings. */
export const COMPARED_FIGURES = [
  { field: "totalCost", label: "Total cost", dependsOnFuel: true } as const,
  ...COST_TERMS.map(({ field, label, per }) => ({ field, label, dependsOnFuel: per === "fuel" })),
  { field: "co2Tonnes", label: "CO2 t", dependsOnFuel: true } as const,
];

type Figures = Record<(typeof COMPARED_FIGURES)[number]["field"], NumberChange>;
type Exchange = ReturnType<typeof exchanged>;

export interface NumberChange {
  base: number | null;
  other: number | null;
  change: number | null;
}

export interface LegComparison extends Record<"speedKnots" | "fuelCost", NumberChange> {
  from: string;
  to: string;
}

export interface RouteComparison extends Exchange, Record<"shipCount" | "totalCost", NumberChange> {
  name: string;
  legs: LegComparison[];
}

export interface FuelComparison extends Record<"tonnes" | "cost", NumberChange> {
  name: string;
}

export interface PlanComparison extends Figures, Exchange {
  sameAccounting: boolean;
  sameCurrency: boolean;
  isWithinGaps: boolean;
  /** Empty unless both have a plan. */
  serviceChanges: ServiceChange[];
  routes: RouteComparison[];
  fuels: FuelComparison[];
  fuelEuBalanceTonnesCo2e: NumberChange;
}

/** A currency that is not named is taken to be the other's. */
export function comparePlans(
  from: EitherPlan | null,
  to: EitherPlan | null,
  [fromCurrency, toCurrency]: (string | null | undefined)[] = [],
  sameAccounting = from?.fuelAccounting === to?.fuelAccounting,
): PlanComparison {
  const sameCurrency = !fromCurrency || !toCurrency || fromCurrency === toCurrency;
  const sameCosts = sameAccounting && sameCurrency;
  const figures = COMPARED_FIGURES.map(({ field, dependsOnFuel }) => {
    const isComparable = (sameAccounting || !dependsOnFuel) && (sameCurrency || field === "co2Tonnes");
    return [field, numberChange(from?.[field], to?.[field], isComparable)];
  });
  return {
    sameAccounting,
    sameCurrency,
    isWithinGaps: sameCosts && from !== null && to !== null && areWithinGaps(bounded(from), bounded(to)),
    ...(Object.fromEntries(figures) as Figures),
    ...exchanged(shipsOf(from?.routes ?? []), shipsOf(to?.routes ?? [])),
    serviceChanges: from?.routes.length && to?.routes.length ? serviceChanges(from.routes, to.routes) : [],
    routes: paired(from?.routes, to?.routes, ({ name }) => name).map((pair) => compareRoutes(pair, sameCosts)),
    fuels: compareFuels(from?.fuels ?? [], to?.fuels ?? [], { tonnes: sameAccounting, cost: sameCosts }),
    fuelEuBalanceTonnesCo2e: numberChange(
      from?.fuelEu?.balanceTonnesCo2e,
      to?.fuelEu?.balanceTonnesCo2e,
      sameAccounting,
    ),
  };
}

/** A given plan is what it is: no search could better it. */
function bounded(plan: EitherPlan): Pick<Plan, "status" | "totalCost" | "lowerBound"> {
  return isPriced(plan) ? { status: "OPTIMAL", totalCost: plan.totalCost, lowerBound: plan.totalCost } : plan;
}

export function inputChanges(asNamed: Scenario, other: Scenario, renames = NO_RENAMES): FieldChange[] {
  const base = renamedScenario(asNamed, renames);
  const baseKeys: KeysByRoute = new Map();
  const otherKeys: KeysByRoute = new Map();
  for (const [before, after] of paired(base.routes, other.routes, ({ name }) => name)) {
    const [from, to] = legKeys(before?.legs ?? [], after?.legs ?? []);
    baseKeys.set((before ?? after)!.name, from);
    otherKeys.set((before ?? after)!.name, to);
  }
  return [...nameChanges(renames, other), ...differences(keyedInput(base, baseKeys), keyedInput(other, otherKeys))];
}

/** What each leg of each route is called. */
type KeysByRoute = Map<string, string[]>;

/** A name for each leg of two rotations, which is the same for legs that match. */
function legKeys(before: readonly Leg[], after: readonly Leg[]): string[][] {
  const placed = (legs: readonly Leg[]): (Leg & { place: number })[] => legs.map((leg, place) => ({ ...leg, place }));
  const pairs = keyed(pairLegs(placed(before), placed(after)), ([old, leg]) => legName((leg ?? old)!));
  const keys: string[][] = [[], []];
  for (const [key, pair] of pairs) for (const [side, leg] of pair.entries()) if (leg) keys[side][leg.place] = key;
  return keys;
}

function compareRoutes([from, to]: Pair<RoutePlan>, sameCosts: boolean): RouteComparison {
  const compareLegs = ([before, after]: Pair<LegPlan>): LegComparison => ({
    from: (after ?? before)!.from,
    to: (after ?? before)!.to,
    speedKnots: numberChange(before?.speedKnots, after?.speedKnots),
    fuelCost: numberChange(before?.fuelCost, after?.fuelCost, sameCosts),
  });
  return {
    name: (to ?? from)!.name,
    ...exchanged(from?.ships ?? [], to?.ships ?? []),
    shipCount: numberChange(from?.ships.length, to?.ships.length),
    totalCost: numberChange(from?.totalCost, to?.totalCost, sameCosts),
    legs: pairLegs(from?.legs ?? [], to?.legs ?? []).map(compareLegs),
  };
}

/** A plan that lists its fuels burns none of any other. Of one that lists none, nothing is known. */
function compareFuels(
  from: FuelTotal[],
  to: FuelTotal[],
  isComparable: Record<"tonnes" | "cost", boolean>,
): FuelComparison[] {
  const unlisted = (fuels: FuelTotal[]): number | null => (fuels.length > 0 ? 0 : null);
  return paired(from, to, ({ name }) => name).map(([before, after]) => {
    const changeIn = (figure: "tonnes" | "cost"): NumberChange =>
      numberChange(before?.[figure] ?? unlisted(from), after?.[figure] ?? unlisted(to), isComparable[figure]);
    return { name: (after ?? before)!.name, tonnes: changeIn("tonnes"), cost: changeIn("cost") };
  });
}

function numberChange(base: number | null = null, other: number | null = null, comparable = true): NumberChange {
  return { base, other, change: comparable && base !== null && other !== null ? other - base : null };
}

const legName = ({ from, to }: { from: string; to: string }): string => `${from} to ${to}`;

/** Entries by name. A name that comes again, as a leg sailed twice in a loop does, gets a count. */
function keyed<T>(list: readonly T[], nameOf: (entry: T) => string): Map<string, T> {
  const entries = new Map<string, T>();
  for (const entry of list) {
    let key = nameOf(entry);
    for (let count = 2; entries.has(key); count++) key = `${nameOf(entry)} (${count})`;
    entries.set(key, entry);
  }
  return entries;
}

function paired<T>(from: readonly T[] = [], to: readonly T[] = [], nameOf: (entry: T) => string): Pair<T>[] {
  const [before, after] = [keyed(from, nameOf), keyed(to, nameOf)];
  return [...new Set([...after.keys(), ...before.keys()])].map((key) => [before.get(key), after.get(key)]);
}

/** A scenario with names in place of positions, so that one ship or port more does not shift all the rest. */
function keyedInput({ ships, routes, fuels = [], ...settings }: Scenario, keys: KeysByRoute): object {
  return {
    ...settings,
    fuels: byName(fuels),
    ships: Object.fromEntries(
      ships.map(({ name, legFuelCurves = [], ...ship }) => {
        const curves = legFuelCurves.map(
          ({ route, leg, ...curve }) => [`${route}.${keys.get(route)![leg - 1]}`, curve] as const,
        );
        return [name, { ...ship, legFuelCurves: Object.fromEntries(curves) }];
      }),
    ),
    routes: Object.fromEntries(
      routes.map(({ name, ...route }) => [
        name,
        {
          ...route,
          rotation: route.legs.map(({ from }) => from),
          legs: Object.fromEntries(route.legs.map((leg, i) => [keys.get(name)![i], leg])),
        },
      ]),
    ),
  };
}
