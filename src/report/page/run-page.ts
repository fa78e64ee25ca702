import type { Plan, PricedPlan, RoutePlan } from "../../planning/index.js";
import { averageKnots, shipsText } from "../../planning/results.js";
import { moveChart } from "../charts/move-chart.js";
import { breakdownChart, fleetSizeChart, speedChart, type Series } from "../charts/plan-charts.js";
import { sweepChart } from "../charts/sweep-chart.js";
import { nonZeroCosts } from "../costs.js";
import { findingSections } from "../findings.js";
import { cellsOf, money, number, type Columns } from "../format.js";
import { fuelEuText, fuelSections, shipFuelCells } from "../fuels.js";
import { curveSections, headlinePoint } from "../move-curve.js";
import { baselineText, moveSections } from "../moves.js";
import { hoursText, LEG_COLUMNS, oneByOneText, shipColumns } from "../plan-text.js";
import { hasClock } from "../pro-forma.js";
import { remediesLead } from "../remedies.js";
import { section } from "../section.js";
import { settingsOf } from "../settings.js";
import { unusedShips } from "../unused-ships.js";
import { APP_VOICE } from "../voice.js";
import { periodText } from "../words/money.js";
import { figure } from "./figure.js";
import { markup, page, sectionHtml, wordedTableHtml, type Content } from "./html.js";
import { runDecision } from "./run-decision.js";
import { shipCurvesChart } from "./ship-curves.js";
import { standingLines, type Subject } from "./subject.js";
import { timetableHtml } from "./timetable.js";

const ROUTE_COLUMNS: Columns<RoutePlan> = {
  Route: (route) => route.name,
  ">Ships": (route) => route.ships.length,
  ">Knots": (route) => number(averageKnots({ routes: [route] })!, 2),
  ">Total cost": (route) => money(route.totalCost),
  Fleet: (route) => APP_VOICE.names(route.ships),
};

/** A run, with the answer to its question if it had one, as one self-contained page. */
export function runPage(subject: Subject): string {
  const { title, origin, scenario, plan, sweep, pricedPlan, moveCurve } = subject;
  const { routes } = plan;
  const plans: Series<Plan | PricedPlan> = [];
  if (routes.length > 0) plans.push(["Best", plan]);
  if (pricedPlan) plans.push(["Given", pricedPlan]);
  const routeCharts = (r: number): Content =>
    [
      speedChart(
        "Speed by leg",
        plans.map(([name, shown]) => [name, shown.routes[r]]),
      ),
      fleetSizeChart(routes[r]),
    ].map(figure);
  const charts = [routes.length === 1 && routeCharts(0), plans.length > 0 && figure(breakdownChart(plans))];
  const leadsWithTimetable = routes.length === 1 && hasClock(routes[0]);
  const details = routes.map(
    (
      route,
      r,
    ) => markup`<section class="route"><h3>${route.name}</h3><p class="quiet">${shipsText(route.ships.length)}; ${hoursText(route)}</p>
${routes.length > 1 && markup`<div class="charts">${routeCharts(r)}</div>`}${routeTables(route)}${!leadsWithTimetable && timetableHtml(subject, r)}</section>`,
  );
  const body = [
    standingLines(subject).map((line) => markup`<p class="quiet">${line}</p>`),
    runDecision(subject),
    sweep && figure(sweepChart(sweep)),
    findingSections(plan, subject, scenario.currency, APP_VOICE).map(sectionHtml),
    moveCurve && [
      figure(moveChart(moveCurve, headlinePoint(moveCurve), scenario.currency)),
      curveSections(plan, moveCurve, APP_VOICE).map(sectionHtml),
    ],
    remediesHtml(plan),
    moveSections(plan, APP_VOICE).map(sectionHtml),
    costsHtml(plan),
    markup`<div class="charts">${charts}</div>`,
    leadsWithTimetable && markup`<h2>Timetable</h2>${timetableHtml(subject, 0)}`,
    routes.length > 1 &&
      sectionHtml(section("Routes", [oneByOneText(plan, scenario.currency, APP_VOICE)], ROUTE_COLUMNS, routes)),
    routes.length > 0 && unusedHtml(subject),
    fuelSections(plan).map(sectionHtml),
    settingsHtml(subject),
    figure(shipCurvesChart(subject)),
    routes.length > 0 && markup`<h2>The plan in full</h2>${details}`,
  ];
  const currency = scenario.currency ? [`Money is in ${scenario.currency}.`] : [];
  const fuelEu = fuelEuText(plan, scenario.fuelEuPricePerTonneCo2e).map(APP_VOICE.sentence);
  return page(title, body, [...fuelEu, ...currency, origin]);
}

/** The figures that the opening sentences round, to the cent. */
function costsHtml(plan: Plan): Content {
  if (plan.totalCost === null) return null;
  const rows = [...nonZeroCosts(plan), { label: "Total", amount: plan.totalCost }];
  const saving = plan.today?.saving ?? null;
  if (saving !== null && plan.moves.length > 0) rows.push({ label: `Saving on ${baselineText(plan)}`, amount: saving });
  const columns: Columns<(typeof rows)[number]> = {
    Part: ({ label }) => label,
    [`>Cost ${periodText(plan.fuelAccounting)}`]: ({ amount }) => money(amount),
  };
  return sectionHtml(section("The plan's cost", [], columns, rows));
}

function settingsHtml({ scenario }: Subject): Content {
  const rows = settingsOf(scenario);
  const columns: Columns<(typeof rows)[number]> = { Setting: ({ label }) => label, ">Value": ({ text }) => text };
  return rows.length > 0 && sectionHtml(section("What else it assumes", [], columns, rows));
}

function unusedHtml({ scenario, plan }: Subject): Content {
  const unused = unusedShips(
    scenario.ships.map(({ name }) => name),
    plan,
  );
  return unused.length > 0 && sectionHtml(section("Unused ships", [`${unused.join(", ")}.`]));
}

function remediesHtml({ remedies }: Plan): Content {
  const items = remedies.map(({ text }) => markup`<li>${APP_VOICE.sentence(text)}</li>`);
  return items.length > 0 && markup`<h2>Ways out</h2><p>${remediesLead(remedies)}</p><ul>${items}</ul>`;
}

function routeTables({ legs, shipPlans }: RoutePlan): Content {
  const tables = [cellsOf(LEG_COLUMNS, legs), cellsOf(shipColumns(shipPlans), shipPlans), shipFuelCells(shipPlans)];
  return tables.map((cells) => cells && wordedTableHtml(cells));
}
