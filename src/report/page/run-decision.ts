// What a run's report leads with.
import { averageKnots, shipsOf, shipsText } from "../../planning/results.js";
import { savingText } from "../findings.js";
import { amount, number, percent } from "../format.js";
import { curveHeadline, curveLines, ownPlanText } from "../move-curve.js";
import { movesHeadline, rivalText, todayLines } from "../moves.js";
import { ACCOUNTING_TEXT } from "../plan-text.js";
import { causeText } from "../remedies.js";
import { APP_VOICE } from "../voice.js";
import { freedShipsText } from "../words/freed-ships.js";
import { moneyText } from "../words/money.js";
import { priceRangeText } from "../words/price-range.js";
import { sweepHeadline } from "../words/sweep-headline.js";
import { decisionHtml, type Html } from "./html.js";
import type { Subject } from "./subject.js";

/** The first of the headlines that the run has leads, and the others become sentences. */
export function runDecision(subject: Subject): Html {
  const { scenario, plan, sweep, explanation, pricedPlan, moveCurve } = subject;
  const { currency, maxMoves } = scenario;
  const warnings = plan.warnings.map(({ message }) => message);
  if ((sweep ?? explanation)?.complete === false && plan.totalCost !== null)
    warnings.push("This was stopped before its end, so its answer is incomplete.");
  const moves = movesHeadline(plan, currency, maxMoves, APP_VOICE);
  const today = [...todayLines(plan, currency, APP_VOICE), freedShipsText(plan.moves, scenario)];
  const parts = answerStatements(subject);
  // Without a limit, the curve has already said what the plan saves.
  const repeatsCurve = Boolean(moveCurve?.best) && maxMoves === undefined && moves !== null;
  if (moveCurve) {
    const ofCurve = [...curveLines(plan, moveCurve, currency, APP_VOICE), ownPlanText(plan, maxMoves)];
    parts.push([curveHeadline(moveCurve), repeatsCurve ? [...ofCurve, ...today] : ofCurve]);
  }
  if (moves && !repeatsCurve) parts.push([moves, today]);
  if (plan.totalCost !== null) parts.push(planStatement(subject));
  else {
    const headline = plan.status === "INFEASIBLE" ? "No plan exists" : "No plan was found";
    const cause = causeText(plan);
    const given = pricedPlan && savingText(pricedPlan, currency, APP_VOICE);
    parts.push([headline, [cause && APP_VOICE.sentence(cause), ...today, given]]);
  }
  const [[headline, lines], ...others] = parts;
  const sentences = others.flatMap(([first, rest]) => [`${first}.`, ...rest]);
  return decisionHtml(headline, [...lines, ...sentences], warnings);
}

type Statement = [headline: string, lines: (string | false | null | undefined)[]];

/** The answer to a sweep, an explanation or a given plan, which comes before the scenario's own plan. */
function answerStatements({ scenario: { currency }, plan, sweep, explanation, pricedPlan }: Subject): Statement[] {
  const leading = (sentence: string, ofPlan: string): Statement[] => [[sentence.replace(/\.$/, ""), [ofPlan]]];
  const ownPlan = "As for the scenario's own plan:";
  if (sweep) return leading(sweepHeadline(sweep, plan.fuelAccounting, currency), ownPlan);
  if (explanation?.priceRange) return leading(priceRangeText(explanation.priceRange, currency), ownPlan);
  if (explanation) return leading("What the other choices would cost", ownPlan);
  if (!pricedPlan || plan.totalCost === null) return [];
  return leading(savingText(pricedPlan, currency, APP_VOICE), "As for the best plan:");
}

function planStatement(subject: Subject): Statement {
  const { scenario, plan, sweep } = subject;
  const { routes, totalCost, gap } = plan;
  const ships = shipsOf(routes);
  const where = routes.length > 1 ? `${routes.length} services` : routes[0].name;
  const rival = rivalText(scenario.maxMoves);
  const proof =
    plan.status === "OPTIMAL" ? `No ${rival} is cheaper.` : `No ${rival} saves more than ${percent(gap!)} of that.`;
  const unused = scenario.ships.length - ships.length;
  return [
    `Sail ${where} with ${shipsText(ships.length)}, at ${number(averageKnots(plan)!, 1)} knots on average`,
    [
      saving(subject),
      routes.length === 1 && `Deploy ${ships.join(", ")}.`,
      `At a bunker price of ${amount(scenario.bunkerPricePerTonne, scenario.currency)} it costs ${moneyText(totalCost!, scenario.currency)}, counting ${ACCOUNTING_TEXT[plan.fuelAccounting]}. ${proof}`,
      `It emits ${number(plan.co2Tonnes!)} t of CO₂, and ${unused > 0 ? `leaves ${shipsText(unused)} unused` : "deploys every ship"}.`,
      sweep?.priceRange && priceRangeText(sweep.priceRange, scenario.currency),
    ],
  ];
}

/** The saving on the most telling alternative that is known. */
function saving({ scenario: { currency }, plan, pricedPlan, explanation }: Subject): string | null {
  const fuelBlind = explanation?.shipKnowledge?.fuelBlind;
  if (pricedPlan) return null;
  if (fuelBlind?.breaches.length === 0 && fuelBlind.saving! > 0.005)
    return `It saves ${moneyText(fuelBlind.saving!, currency)} on picking ships without regard to fuel.`;
  if (plan.today) return null;
  const [{ fleetSizes, ships }] = plan.routes;
  const [next] = fleetSizes
    .filter(({ totalCost, shipCount }) => totalCost !== null && shipCount !== ships.length)
    .sort((a, b) => a.totalCost! - b.totalCost!);
  return next && plan.routes.length === 1
    ? `It saves ${moneyText(next.totalCost! - plan.totalCost!, currency)} on the next best fleet size, ${shipsText(next.shipCount)}.`
    : null;
}
