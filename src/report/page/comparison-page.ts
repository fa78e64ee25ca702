import type { RoutePlan } from "../../planning/index.js";
import { breakdownChart, speedChart, type Series } from "../charts/plan-charts.js";
import { comparisonSections, comparisonWarnings, verdictText } from "../comparison-sections.js";
import { comparePlans, inputChanges } from "../comparison.js";
import type { FieldChange } from "../differences.js";
import { INPUTS_DIFFER, isPriced, type EitherPlan } from "../either-plan.js";
import { HALF_CENT, namesText, percent, type Columns } from "../format.js";
import { NO_RENAMES, renamedPlan } from "../renames.js";
import { causeText } from "../remedies.js";
import { APP_VOICE } from "../voice.js";
import { fieldText, valueText } from "../words/differences.js";
import { phraseOf } from "../words/field-words.js";
import { moneyText, periodText } from "../words/money.js";
import { figure } from "./figure.js";
import { decisionHtml, markup, page, sectionHtml, type Content } from "./html.js";
import { standingLines, type PlanSubject } from "./subject.js";

type Side = PlanSubject<EitherPlan>;

function costText({ plan, scenario }: Side): string {
  if (!isPriced(plan) && plan.totalCost === null) return APP_VOICE.sentence(causeText(plan) ?? "It has no plan.");
  const cost = `${moneyText(plan.totalCost!, scenario.currency)} ${periodText(plan.fuelAccounting)}`;
  if (isPriced(plan)) return `The given plan costs ${cost}.`;
  return `It costs ${cost}${plan.status === "FEASIBLE" ? `, proven within ${percent(plan.gap!)}` : ""}.`;
}

/** A report is a record, so a list is given whole, with the fields of any entry that has no words of its own. */
function inputText(value: unknown): string {
  if (!Array.isArray(value) || value.length === 0) return valueText(value);
  const entryText = (entry: unknown): string => {
    const text = valueText(entry);
    if (typeof entry !== "object" || text !== "given") return text;
    const fields = Object.entries(entry!).map(([field, inner]) => `${phraseOf(field)} ${valueText(inner)}`);
    return `(${fields.join(", ")})`;
  };
  return value.map(entryText).join(", ");
}

const INPUT_COLUMNS: Columns<FieldChange> = {
  Input: ({ field }) => fieldText(field),
  Base: ({ from }) => inputText(from),
  Other: ({ to }) => inputText(to),
};

/** Two runs side by side, as one self-contained page. */
export function comparisonPage(asNamed: Side, other: Side, renames = NO_RENAMES): string {
  const base = { ...asNamed, plan: renamedPlan(asNamed.plan, renames) };
  const currencies = [base.scenario.currency, other.scenario.currency];
  const comparison = comparePlans(base.plan, other.plan, currencies);
  const { shipsIn, shipsOut, sameAccounting, serviceChanges } = comparison;
  const rerouted = serviceChanges.filter(({ from, to }) => from !== null && to !== null).map(({ ship }) => ship);
  const sides: Series<Side> = [
    ["Base", base],
    ["Other", other],
  ];
  const plans = sides.flatMap(([name, { plan }]): Series<EitherPlan> =>
    plan.totalCost === null ? [] : [[name, plan]],
  );
  const lines = sides.map(([name, side]) => `${name}: ${side.title}. ${costText(side)}`);
  const speeds = comparison.routes.map(({ name }): Content => {
    const series = plans.flatMap(([side, { routes }]) =>
      routes.flatMap((route): Series<RoutePlan> => (route.name === name ? [[side, route]] : [])),
    );
    const rotations = new Set(series.map(([, { legs }]) => JSON.stringify(legs.map(({ to }) => to))));
    if (rotations.size === 1 && series.length > 1) return figure(speedChart(`Speed by leg: ${name}`, series));
    return series.map((one) => figure(speedChart(`Speed by leg: ${name} (${one[0].toLowerCase()})`, [one])));
  });
  // A branch always has another name than its parent, which changes no cost.
  const changes = inputChanges(base.scenario, other.scenario, renames).filter(({ field }) => field !== "name");
  const costsDiffer = Math.abs(comparison.totalCost.change ?? 0) >= HALF_CENT;
  const sections = comparisonSections(comparison, changes, APP_VOICE, INPUT_COLUMNS).map(sectionHtml);
  const body = [
    decisionHtml(
      verdictText(comparison, currencies, APP_VOICE),
      [
        costsDiffer && changes.length > 0 && INPUTS_DIFFER,
        ...lines,
        shipsIn.length > 0 && `Newly used: ${namesText(shipsIn)}.`,
        shipsOut.length > 0 && `No longer used: ${namesText(shipsOut)}.`,
        rerouted.length > 0 && `On another service: ${namesText(rerouted)}.`,
      ],
      comparisonWarnings(base.plan, other.plan),
    ),
    sections.slice(0, -1),
    markup`<div class="charts">${sameAccounting && plans.length > 0 && figure(breakdownChart(plans))}${speeds}</div>`,
    sections.at(-1),
  ];
  return page(
    base.title === other.title ? `Two plans: ${base.title}` : `${other.title} against ${base.title}`,
    body,
    sides.flatMap(([name, side]) => [`${name}: ${side.origin}`, ...standingLines(side)]),
  );
}
