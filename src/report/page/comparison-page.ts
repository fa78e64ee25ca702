import type { RoutePlan } from "../../planning/index.js";
import { breakdownChart, speedChart, type Series } from "../charts/plan-charts.js";
import { comparisonSections, comparisonWarnings, verdictText } from "../comparison-sections.js";
import { comparePlans, inputChanges } from "../comparison.js";
import { isPriced, type EitherPlan } from "../either-plan.js";
import { maybe, money, namesText, percent } from "../format.js";
import { NO_RENAMES, renamedPlan } from "../renames.js";
import { figure } from "./figure.js";
import { decisionHtml, markup, page, sectionHtml, type Content } from "./html.js";
import type { PlanSubject } from "./subject.js";

type Side = PlanSubject<EitherPlan>;

function costText(plan: EitherPlan): string {
  if (isPriced(plan)) return `The given plan, ${money(plan.totalCost)}`;
  const doubt = plan.status === "FEASIBLE" ? `, within ${percent(plan.gap!)} of the optimum` : "";
  return `${maybe(plan.totalCost) ?? plan.reason}${doubt}`;
}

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
  const lines = sides.map(([name, { title, plan }]) => `${name}: ${title}. ${costText(plan)} (${plan.fuelAccounting})`);
  const speeds = comparison.routes.map(({ name }): Content => {
    const series = plans.flatMap(([side, { routes }]) =>
      routes.flatMap((route): Series<RoutePlan> => (route.name === name ? [[side, route]] : [])),
    );
    const rotations = new Set(series.map(([, { legs }]) => JSON.stringify(legs.map(({ to }) => to))));
    if (rotations.size === 1 && series.length > 1) return figure(speedChart(`Speed by leg: ${name}`, series));
    return series.map((one) => figure(speedChart(`Speed by leg: ${name} (${one[0].toLowerCase()})`, [one])));
  });
  const sections = comparisonSections(comparison, inputChanges(base.scenario, other.scenario, renames)).map(
    sectionHtml,
  );
  const body = [
    decisionHtml(
      verdictText(comparison, currencies),
      [
        ...lines,
        shipsIn.length > 0 && `Ships in: ${namesText(shipsIn)}.`,
        shipsOut.length > 0 && `Ships out: ${namesText(shipsOut)}.`,
        rerouted.length > 0 && `On another route: ${namesText(rerouted)}.`,
      ],
      comparisonWarnings(base.plan, other.plan),
    ),
    sections.slice(0, -1),
    markup`<div class="charts">${sameAccounting && plans.length > 0 && figure(breakdownChart(plans))}${speeds}</div>`,
    sections.at(-1),
  ];
  return page(
    `${other.title} against ${base.title}`,
    body,
    sides.flatMap(([name, { origin, standing = [] }]) => [
      `${name}: ${origin}`,
      ...standing.map(([label, text]) => `${label}: ${text}`),
    ]),
  );
}
