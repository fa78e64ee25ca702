import type { Context } from "../../api/context.js";
import { differences, type FieldChange } from "../../api/differences.js";
import { present } from "../../api/loaders.js";
import type { LegComparison, NumberChange, RouteComparison } from "../../generated/graphql.js";
import type { LegPlan, Plan, RoutePlan, Scenario } from "../../planning/index.js";
import { loadInput, loadPlan, loadRun } from "../loaders.js";
import type { Run } from "../run.js";

const DEPENDS_ON_FUEL = {
  totalCost: true,
  fuelCost: true,
  carbonCost: true,
  fuelEuCost: true,
  co2Tonnes: true,
  operatingCost: false,
  cargoCost: false,
  feeCost: false,
  undeployedCost: false,
};

export interface RunComparison extends Record<keyof typeof DEPENDS_ON_FUEL, NumberChange> {
  base: Run;
  other: Run;
  sameAccounting: boolean;
  shipsIn: string[];
  shipsOut: string[];
  routes: RouteComparison[];
  /** Inputs can be large, so they are read only when asked for. */
  changedInputs(): Promise<FieldChange[]>;
}

export async function compareRuns(context: Context, baseId: string, otherId: string): Promise<RunComparison | null> {
  const [base, other] = await Promise.all([loadRun(context, baseId), loadRun(context, otherId)]);
  if (!base || !other) return null;
  const [from, to] = await Promise.all(
    [base, other].map(async ({ id }) => JSON.parse((await loadPlan(context, id))?.plan ?? "null") as Plan | null),
  );
  const sameAccounting = base.fuelAccounting === other.fuelAccounting;
  const shipsOf = (plan: Plan | null): string[] => plan?.routes.flatMap(({ ships }) => ships) ?? [];
  const figures = (Object.keys(DEPENDS_ON_FUEL) as (keyof typeof DEPENDS_ON_FUEL)[]).map((field) => [
    field,
    numberChange(from?.[field], to?.[field], sameAccounting || !DEPENDS_ON_FUEL[field]),
  ]);
  let changes: Promise<FieldChange[]> | undefined;
  const changedInputs = async (): Promise<FieldChange[]> => [
    ...differences(await keyedInput(context, base), await keyedInput(context, other)),
  ];
  return {
    base,
    other,
    sameAccounting,
    ...(Object.fromEntries(figures) as Record<keyof typeof DEPENDS_ON_FUEL, NumberChange>),
    ...exchanged(shipsOf(from), shipsOf(to)),
    routes: paired(from?.routes, to?.routes, ({ name }) => name).map((pair) => compareRoutes(pair, sameAccounting)),
    changedInputs: () => (changes ??= changedInputs()),
  };
}

function compareRoutes([from, to]: Pair<RoutePlan>, sameAccounting: boolean): RouteComparison {
  const compareLegs = ([before, after]: Pair<LegPlan>): LegComparison => ({
    from: (after ?? before)!.from,
    to: (after ?? before)!.to,
    speedKnots: numberChange(before?.speedKnots, after?.speedKnots),
    fuelCost: numberChange(before?.fuelCost, after?.fuelCost, sameAccounting),
  });
  return {
    name: (to ?? from)!.name,
    ...exchanged(from?.ships ?? [], to?.ships ?? []),
    shipCount: numberChange(from?.ships.length, to?.ships.length),
    totalCost: numberChange(from?.totalCost, to?.totalCost, sameAccounting),
    legs: paired(from?.legs, to?.legs, legName).map(compareLegs),
  };
}

function numberChange(base: number | null = null, other: number | null = null, comparable = true): NumberChange {
  return { base, other, change: comparable && base !== null && other !== null ? other - base : null };
}

function exchanged(from: string[], to: string[]): { shipsIn: string[]; shipsOut: string[] } {
  const [before, after] = [new Set(from), new Set(to)];
  return { shipsIn: to.filter((ship) => !before.has(ship)), shipsOut: from.filter((ship) => !after.has(ship)) };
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

type Pair<T> = [T | undefined, T | undefined];

function paired<T>(from: readonly T[] = [], to: readonly T[] = [], nameOf: (entry: T) => string): Pair<T>[] {
  const [before, after] = [keyed(from, nameOf), keyed(to, nameOf)];
  return [...new Set([...after.keys(), ...before.keys()])].map((key) => [before.get(key), after.get(key)]);
}

/** A run's input with names in place of positions, so that one ship or port more does not shift all the rest. */
async function keyedInput(context: Context, { id, algorithm, timeLimitSeconds, gap, segments }: Run): Promise<object> {
  const { ships, routes, ...settings } = JSON.parse((await present(loadInput(context, id))).document) as Scenario;
  const legs = new Map(routes.map((route) => [route.name, keyed(route.legs, legName)]));
  const legKeys = new Map([...legs].map(([route, byName]) => [route, [...byName.keys()]]));
  return {
    ...settings,
    options: { algorithm, timeLimitSeconds, gap, segments },
    ships: Object.fromEntries(
      ships.map(({ name, legFuelCurves = [], ...ship }) => {
        const curves = legFuelCurves.map(
          ({ route, leg, ...curve }) => [`${route}.${legKeys.get(route)![leg - 1]}`, curve] as const,
        );
        return [name, { ...ship, legFuelCurves: Object.fromEntries(curves) }];
      }),
    ),
    routes: Object.fromEntries(
      routes.map(({ name, ...route }) => [
        name,
        { ...route, rotation: route.legs.map(({ from }) => from), legs: Object.fromEntries(legs.get(name)!) },
      ]),
    ),
  };
}
