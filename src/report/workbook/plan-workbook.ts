import type { Readable } from "node:stream";
import type { Move, Plan, PricedPlan, Scenario, Ship, ShipPlan } from "../../planning/index.js";
import { averageKnots, COST_TERMS, shipsOf } from "../../planning/results.js";
import { xlsxStream, type Sheet, type StyledCell } from "../../tables/write-xlsx.js";
import { breachCountText, isPriced, type EitherPlan } from "../either-plan.js";
import { namesText, percent } from "../format.js";
import { fuelEuText, fuelsText } from "../fuels.js";
import { baselineText, movesHeadline, otherMendingMoves, rivalText, routeText, todayLines } from "../moves.js";
import type { PlanSubject } from "../page/subject.js";
import { ACCOUNTING_TEXT } from "../plan-text.js";
import { causeText, remediesLead } from "../remedies.js";
import { settingsOf } from "../settings.js";
import { unusedShips } from "../unused-ships.js";
import { freedShipsText } from "../words/freed-ships.js";
import { plainText } from "../words/plain-text.js";
import { gridOf, sheetOf, styled, type SheetColumns } from "./sheet.js";
import { proFormaSheet, transitSheet } from "./timetable-sheets.js";

type Subject = PlanSubject<EitherPlan>;

/** A plan to send on. Without one, it says why, and what would give one. */
export function planWorkbook(subject: Subject): Readable {
  const { plan } = subject;
  const sheets = [summarySheet(subject)];
  if (plan.moves.length > 0) sheets.push(movesSheet("Moves", plan.moves));
  const mending = isPriced(plan) ? [] : otherMendingMoves(plan);
  if (mending.length > 0) sheets.push(movesSheet("Fewest mending moves", mending));
  if (plan.routes.length > 0)
    sheets.push(deploymentSheet(subject), proFormaSheet(plan.routes), transitSheet(plan.routes), costSheet(plan));
  if (isPriced(plan) && plan.breaches.length > 0)
    sheets.push(listSheet("Broken limits", "Limits that the plan breaks", plan.breaches));
  if (!isPriced(plan) && plan.remedies.length > 0)
    sheets.push(listSheet("Remedies", remediesLead(plan.remedies), remedyTexts(plan)));
  const warnings = warningsOf(plan);
  sheets.push(listSheet("Warnings", "Reasons to trust the plan less", warnings.length > 0 ? warnings : ["None."]));
  return xlsxStream(sheets);
}

const remedyTexts = ({ remedies }: Plan): string[] => remedies.map(({ text }) => text);

function warningsOf(plan: EitherPlan): string[] {
  const isPenaltyLeftOut = Boolean(plan.fuelEu?.penaltyEuros) && !plan.fuelEuCost;
  const texts = [...plan.warnings.map(({ message }) => message), ...(isPenaltyLeftOut ? fuelEuText(plan) : [])];
  return texts.map(plainText);
}

function listSheet(name: string, heading: string, texts: readonly string[]): Sheet {
  return sheetOf(name, [[styled("title", heading)], ...texts.map((text) => [styled("text", text)])]);
}

function statusText(plan: Plan, maxMoves?: number): string {
  const rival = rivalText(maxMoves);
  if (plan.status === "OPTIMAL") return `No ${rival} is cheaper.`;
  if (plan.status === "FEASIBLE") return `No ${rival} saves more than ${percent(plan.gap!)} of its cost.`;
  return causeText(plan) ?? "";
}

/** Figures have the second column, and words the third. */
function row(name: string, figure: StyledCell, note: string | null = null): StyledCell[] {
  return [styled("text", name), figure, styled("text", note)];
}

const words = (name: string, text: string): StyledCell[] => row(name, styled("text"), text);

const hasToday = ({ ships }: Scenario): boolean => ships.some(({ currentRoute }) => currentRoute);

/** What the search found and proved. */
function bestRows(plan: Plan, scenario: Scenario): StyledCell[][] {
  const { currency, maxMoves } = scenario;
  const assumed = freedShipsText(plan.moves, scenario);
  const headline = movesHeadline(plan, currency, maxMoves);
  const saving = plan.today?.saving;
  return [
    ...(headline ? [words("Moves", `${headline}.`)] : []),
    ...(typeof saving === "number" ? [row("Saving", styled("hundredths", saving), `on ${baselineText(plan)}`)] : []),
    ...todayLines(plan, currency).map((text) => words("Today", text)),
    ...(assumed ? [words("Assumed", assumed)] : []),
    words("Status", `${plan.status}: ${statusText(plan, maxMoves)}`),
  ];
}

/** A given plan has no proof, and is measured against the best plan and not against today's deployment. */
function givenRows({ breaches, saving }: PricedPlan, scenario: Scenario): StyledCell[][] {
  const limits = breaches.length > 0 ? breachCountText("It", breaches.length) : "It keeps every limit.";
  const rows = [words("Status", `The plan as it was given, not one that was searched for. ${limits}`)];
  if (saving !== null) rows.push(row("Extra cost", styled("hundredths", saving), "over the run's best plan"));
  if (hasToday(scenario))
    rows.push(words("Today", "The saving on today's deployment is not worked out for a given plan."));
  return rows;
}

function summarySheet({ title, origin, standing = [], scenario, plan }: Subject): Sheet {
  const unused = unusedShips(
    scenario.ships.map(({ name }) => name),
    plan,
  );
  const rows = [
    [styled("title", "Plan"), styled("title", ""), styled("title", title)],
    words("Source", origin),
    ...standing.map(([label, text]) => words(label, text)),
    ...(isPriced(plan) ? givenRows(plan, scenario) : bestRows(plan, scenario)),
    ...(scenario.currency ? [words("Currency", scenario.currency)] : []),
    row("Bunker price", styled("hundredths", scenario.bunkerPricePerTonne), "a tonne"),
    ...settingsOf(scenario).map(({ label, text }) => words(label, text)),
    row("Warnings", styled("whole", warningsOf(plan).length)),
  ];
  if (plan.totalCost !== null)
    rows.push(
      row("Total cost", styled("hundredths", plan.totalCost), ACCOUNTING_TEXT[plan.fuelAccounting]),
      row("Ships", styled("whole", shipsOf(plan.routes).length), `in all, of a fleet of ${scenario.ships.length}`),
      ...plan.routes.map(({ name, ships }) => row("Ships", styled("whole", ships.length), `on ${name}`)),
      row("Unused ships", styled("whole", unused.length), namesText(unused) || null),
      row("Average speed", styled("hundredths", averageKnots(plan)), "knots"),
      ...plan.fuels.map(({ name, tonnes }) => row("Fuel", styled("tenths", tonnes), `tonnes of ${name}`)),
      row("CO2", styled("whole", plan.co2Tonnes), "tonnes"),
      ...fuelEuText(plan, scenario.fuelEuPricePerTonneCo2e).map((text) => words("Regulation", plainText(text))),
    );
  return sheetOf("Summary", rows);
}

function movesSheet(name: string, moves: readonly Move[]): Sheet {
  const columns: SheetColumns<Move> = {
    Ship: ["text", ({ ship }) => ship],
    From: ["text", ({ from }) => routeText(from)],
    To: ["text", ({ to }) => routeText(to)],
    "Cost, once": ["hundredths", ({ cost }) => cost],
  };
  return sheetOf(name, gridOf(columns, moves));
}

/** Each route's ships, and then those that join none. */
function deploymentSheet({ scenario, plan }: Subject): Sheet {
  const knowsToday = isPriced(plan) ? hasToday(scenario) : plan.today !== null;
  const fleet = new Map(scenario.ships.map((ship) => [ship.name, ship]));
  const deployed = new Set(shipsOf(plan.routes));
  const rows: { route: string; ship: Ship; part?: ShipPlan }[] = [
    ...plan.routes.flatMap(({ name, shipPlans }) =>
      shipPlans.map((part) => ({ route: name, ship: fleet.get(part.name)!, part })),
    ),
    ...scenario.ships.filter(({ name }) => !deployed.has(name)).map((ship) => ({ route: "Not deployed", ship })),
  ];
  const columns: SheetColumns<(typeof rows)[number]> = {
    Route: ["text", ({ route }) => route],
    Ship: ["text", ({ ship }) => ship.name],
    Today: ["text", ({ ship }) => (knowsToday ? routeText(ship.currentRoute ?? null) : null)],
    TEU: ["whole", ({ ship }) => ship.capacityTeu],
    "Sea fuel tonnes": ["tenths", ({ part }) => part?.seaFuelTonnes],
    "Idle fuel tonnes": ["tenths", ({ part }) => part?.idleFuelTonnes],
    "CO2 tonnes": ["whole", ({ part }) => part?.co2Tonnes],
    "Weekly cost": ["hundredths", ({ part, ship }) => (part ? part.operatingCost : ship.undeployedWeeklyCost)],
    "With fuel and carbon": ["hundredths", ({ part }) => part?.totalCost],
    "CII rating": ["text", ({ part }) => part?.cii?.rating],
    Fuels: ["text", ({ part }) => part && fuelsText(part.fuels)],
  };
  return sheetOf("Deployment", gridOf(columns, rows));
}

/** A row for each route and a column for each term that the plan has. A term that no route has gets a row too. */
function costSheet(plan: EitherPlan): Sheet {
  const terms = COST_TERMS.filter(({ field }) => plan[field] !== 0);
  type Costs = Partial<Record<(typeof terms)[number]["field"] | "totalCost", number | null>>;
  const figures = (costs: Costs, style: "hundredths" | "total"): StyledCell[] => [
    ...terms.map(({ field }) => styled(style, costs[field])),
    styled(style, costs.totalCost),
  ];
  const apart = terms
    .filter(({ per }) => per === "plan")
    .map(({ field, label }) => ({ name: label, [field]: plan[field], totalCost: plan[field] }));
  return sheetOf("Costs", [
    [
      styled("title", "Route"),
      ...terms.map(({ label }) => styled("figureTitle", label)),
      styled("figureTitle", "Total"),
    ],
    ...[...plan.routes, ...apart].map((part) => [styled("text", part.name), ...figures(part, "hundredths")]),
    [styled("title", "Total"), ...figures(plan, "total")],
  ]);
}
