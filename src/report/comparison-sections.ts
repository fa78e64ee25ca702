import type { BerthWindow } from "../planning/index.js";
import { COMPARED_FIGURES, type FuelComparison, type NumberChange, type PlanComparison } from "./comparison.js";
import type { FieldChange } from "./differences.js";
import { breachesOf, OPEN_DIFFERENCE, type EitherPlan } from "./either-plan.js";
import { exchangeColumns } from "./findings.js";
import { maybe, number, percent, signed, type Columns } from "./format.js";
import { areWorthListing } from "./fuels.js";
import { placeColumns } from "./moves.js";
import { windowText } from "./pro-forma.js";
import { section, type Section } from "./section.js";
import { DOCUMENT_VOICE } from "./voice.js";

const SHOWN_CHANGES = 200;

/** Which of two plans is the cheaper, and by how much. */
export function verdictText(
  { sameAccounting, isWithinGaps, totalCost: { base, other, change } }: PlanComparison,
  [baseCurrency, otherCurrency]: (string | undefined)[] = [],
  voice = DOCUMENT_VOICE,
): string {
  if (base === null || other === null)
    return base === other ? "Neither has a plan." : `Only the ${base === null ? "other" : "base"} has a plan.`;
  if (!sameAccounting) return "The two count fuel differently, so their costs cannot be compared.";
  if (baseCurrency && otherCurrency && baseCurrency !== otherCurrency)
    return `The base is in ${baseCurrency} and the other in ${otherCurrency}, so their costs cannot be compared.`;
  if (Math.abs(change!) < 0.005) return "Both cost the same.";
  const doubt = isWithinGaps ? ` ${OPEN_DIFFERENCE}` : "";
  return `The other plan costs ${voice.amount(Math.abs(change!), baseCurrency ?? otherCurrency)} ${change! < 0 ? "less" : "more"} than the base, which is ${percent(Math.abs(change!) / Math.max(1, Math.abs(base)))}.${doubt}`;
}

/** The broken limits and the warnings of both plans, each with its side. */
export function comparisonWarnings(base: EitherPlan, other: EitherPlan): string[] {
  const textsOf = (side: string, plan: EitherPlan): string[] => [
    ...breachesOf(plan).map((breach) => `${side} breaks a limit: ${breach}`),
    ...plan.warnings.map(({ message }) => `${side}: ${message}`),
  ];
  return [...textsOf("Base", base), ...textsOf("Other", other)];
}

function changeColumns<Row>(what: string, figure: (row: Row) => NumberChange): Columns<Row> {
  return {
    [`>Base${what}`]: (row) => maybe(figure(row).base),
    [`>Other${what}`]: (row) => maybe(figure(row).other),
    ">Change": (row) => maybe(figure(row).change, signed),
  };
}

const FUEL_COLUMNS: Columns<FuelComparison> = {
  Fuel: (fuel) => fuel.name,
  ...changeColumns(" t", (fuel: FuelComparison) => fuel.tonnes),
  ">Change in cost": (fuel) => maybe(fuel.cost.change, signed),
};

function valueText(field: string, value: unknown): string {
  if (value === null) return "none";
  if (Array.isArray(value) && field.endsWith(".berthWindows"))
    return (value as BerthWindow[]).map(windowText).join(", ") || "none";
  return typeof value === "object" && !Array.isArray(value) ? "given" : JSON.stringify(value);
}

const PATH_COLUMNS: Columns<FieldChange> = {
  Field: ({ field }) => field,
  Base: ({ field, from }) => valueText(field, from),
  Other: ({ field, to }) => valueText(field, to),
};

/** The inputs that differ come last. */
export function comparisonSections(
  comparison: PlanComparison,
  changes: readonly FieldChange[],
  voice = DOCUMENT_VOICE,
  inputColumns = PATH_COLUMNS,
): Section[] {
  const figures = [
    ...COMPARED_FIGURES.map(({ field, label }) => ({ label, ...comparison[field] })),
    { label: "FuelEU balance t CO2e", ...comparison.fuelEuBalanceTonnesCo2e },
  ];
  const { serviceChanges } = comparison;
  return [
    ...(serviceChanges.length > 0
      ? [section("Ships that change service", [], placeColumns(voice), serviceChanges)]
      : []),
    section(
      "Costs",
      [],
      { Figure: ({ label }) => voice.term(label), ...changeColumns("", (figure: (typeof figures)[number]) => figure) },
      figures.filter(({ base, other }) => base || other),
    ),
    section(
      "Routes",
      [],
      {
        Route: (route) => route.name,
        ">Ships": ({ shipCount }) => `${shipCount.base ?? 0} to ${shipCount.other ?? 0}`,
        ...changeColumns(" cost", (route: PlanComparison["routes"][number]) => route.totalCost),
        ...exchangeColumns(voice),
      },
      comparison.routes,
    ),
    ...(areWorthListing(comparison.fuels) ? [section("Fuels", [], FUEL_COLUMNS, comparison.fuels)] : []),
    section(
      "Inputs that differ",
      [
        changes.length === 0 && "None.",
        changes.length > SHOWN_CHANGES && `The first ${SHOWN_CHANGES} of ${number(changes.length)}.`,
      ],
      inputColumns,
      changes.slice(0, SHOWN_CHANGES),
    ),
  ];
}
