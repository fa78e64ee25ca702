// The one list of what a plan's cost is made of. Totals, labels, comparisons, charts and stored rows all follow it.

/**
 * `per` is the smallest part of a plan that has the cost: fuel is that of a ship on a leg. Each larger part adds its
 * parts up. Only costs per fuel depend on the fuel accounting. `shipHeading` takes the place of `label` in a table of
 * ships, where terms with the same heading share a column.
 */
export const COST_TERMS = [
  { field: "fuelCost", kind: "FUEL", label: "Fuel", per: "fuel", shipHeading: "Fuel cost" },
  { field: "operatingCost", kind: "HIRE", label: "Hire", per: "ship", shipHeading: "Weekly cost" },
  { field: "carbonCost", kind: "EU_ETS", label: "EU ETS", per: "fuel", shipHeading: "ETS and FuelEU" },
  { field: "fuelEuCost", kind: "FUEL_EU", label: "FuelEU", per: "fuel", shipHeading: "ETS and FuelEU" },
  { field: "cargoCost", kind: "CARGO_TIME", label: "Cargo time", per: "leg" },
  { field: "feeCost", kind: "FEES", label: "Fees", per: "leg" },
  { field: "undeployedCost", kind: "UNDEPLOYED", label: "Unused ships", per: "plan" },
  { field: "moveCost", kind: "MOVES", label: "Moves", per: "plan" },
] as const;

type CostTerm = (typeof COST_TERMS)[number];
type FieldsPer<Per> = Extract<CostTerm, { per: Per }>["field"];

export type CostKind = CostTerm["kind"];

function fieldsPer<Per extends CostTerm["per"]>(...parts: Per[]): FieldsPer<Per>[] {
  const terms = COST_TERMS.filter(({ per }) => parts.some((part) => part === per));
  return terms.map(({ field }) => field as FieldsPer<Per>);
}

/** The cost fields that each part of a plan has. */
export const FUEL_COSTS = fieldsPer("fuel");
export const SHIP_COSTS = fieldsPer("fuel", "ship");
export const LEG_COSTS = fieldsPer("fuel", "leg");
export const ROUTE_COSTS = fieldsPer("fuel", "ship", "leg");
export const PLAN_COSTS = fieldsPer("fuel", "ship", "leg", "plan");

export type FuelCosts = Record<(typeof FUEL_COSTS)[number], number>;
export type ShipCosts = Record<(typeof SHIP_COSTS)[number], number>;
export type LegCosts = Record<(typeof LEG_COSTS)[number], number>;
export type RouteCosts = Record<(typeof ROUTE_COSTS)[number], number>;
export type PlanCosts = Record<(typeof PLAN_COSTS)[number], number>;

/** One part of a total cost. */
export interface Cost {
  kind: CostKind;
  label: string;
  amount: number;
}

/** Every term, zero or not, in the list's order. They add up to the total cost. Empty with no plan. */
export function costsOf(figures: Record<keyof PlanCosts, number | null>): Cost[] {
  return COST_TERMS.flatMap(({ field, kind, label }) => {
    const amount = figures[field];
    return amount === null ? [] : [{ kind, label, amount }];
  });
}

/** The sum of some costs of one part of a plan. */
export function sumOf<Field extends string>(fields: readonly Field[], costs: Record<Field, number>): number {
  let sum = 0;
  for (const field of fields) sum += costs[field];
  return sum;
}

/** Each of some figures, over several parts of a plan. */
export function totalsOf<Field extends string>(
  fields: readonly Field[],
  parts: readonly Record<NoInfer<Field>, number>[],
): Record<Field, number> {
  const totals = {} as Record<Field, number>;
  for (const field of fields) {
    let sum = 0;
    for (const part of parts) sum += part[field];
    totals[field] = sum;
  }
  return totals;
}
