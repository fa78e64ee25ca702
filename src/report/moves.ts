// A plan's moves, and what they save on today's deployment, in words and tables.
import type { Move, Plan, Today } from "../planning/index.js";
import { counted } from "../planning/input.js";
import { total } from "../planning/results.js";
import { HALF_CENT, money, percent, type Columns } from "./format.js";
import { section, type Section } from "./section.js";
import { DOCUMENT_VOICE, type Voice } from "./voice.js";

const SHOWN_BREACHES = 8;

export const routeText = (name: string | null): string => name ?? "no route";

export const placeColumns = (voice: Voice): Columns<Omit<Move, "cost">> => ({
  Ship: ({ ship }) => ship,
  From: ({ from }) => from ?? voice.term(routeText(from)),
  To: ({ to }) => to ?? voice.term(routeText(to)),
});

/** It has a column of costs unless all the moves are free. */
export function movesSection(title: string, moves: readonly Move[], voice: Voice): Section {
  const areFree = moves.every(({ cost }) => cost === 0);
  const columns: Columns<Move> = {
    ...placeColumns(voice),
    ">Cost, once": ({ cost }) => (areFree ? null : money(cost)),
  };
  return section(title, [], columns, moves);
}

/** The plans that a bound holds for: "plan", or "plan with at most 2 moves". */
export function rivalText(maxMoves?: number): string {
  if (maxMoves === undefined) return "plan";
  return maxMoves === 0 ? "plan without moves" : `plan with at most ${counted(maxMoves, "move")}`;
}

/** "1 move saves" or "3 moves save". */
export const movesDo = (count: number, verb: string): string =>
  `${counted(count, "move")} ${verb}${count === 1 ? "s" : ""}`;

/** The paper's accounting gives no week's cost. */
export function weeklyAmount(
  value: number,
  { fuelAccounting }: Plan,
  currency?: string,
  voice = DOCUMENT_VOICE,
): string {
  return voice.amount(value, currency) + (fuelAccounting === "WEEKLY" ? " a week" : "");
}

/** What a saving is measured against. */
export function baselineText({ today }: Plan): string {
  return today?.breaches.length ? "the fewest moves that mend today's deployment" : "leaving the ships where they are";
}

/** What a plan leads with. Null if there is no plan, or its scenario says nothing of moves. */
export function movesHeadline(plan: Plan, currency?: string, maxMoves?: number, voice = DOCUMENT_VOICE): string | null {
  const headline = savingHeadline(plan, currency, voice);
  return headline && maxMoves !== undefined ? `${headline}, given the limit of ${counted(maxMoves, "move")}` : headline;
}

function savingHeadline(plan: Plan, currency: string | undefined, voice: Voice): string | null {
  const { moves, today, totalCost } = plan;
  if (totalCost === null || (!today && moves.length === 0)) return null;
  if (!today) return voice.sentence(`${counted(moves.length, "move")}, since no ship is on a route today`);
  if (moves.length === 0) return "No moves: leave the ships where they are";
  const { breaches, mendingMoves, saving } = today;
  const isBroken = breaches.length > 0;
  const mends = `${movesDo(moves.length, "mend")} today's deployment`;
  if (saving === null) return mends;
  const savesNothing = Math.abs(saving) < HALF_CENT;
  if (isBroken && savesNothing && moves.length === mendingMoves.length) return `${mends}, and no fewer would`;
  const baseline = baselineText(plan);
  if (savesNothing) return `${movesDo(moves.length, "cost")} the same as ${baseline}`;
  const difference = weeklyAmount(Math.abs(saving), plan, currency, voice);
  return saving > 0
    ? `${movesDo(moves.length, "save")} ${difference} on ${baseline}`
    : `${movesDo(moves.length, "cost")} ${difference} more than ${baseline}`;
}

/** The sentences under that headline. They also say why today's deployment fails where there is no plan. */
export function todayLines(plan: Plan, currency?: string, voice = DOCUMENT_VOICE): string[] {
  const { today, moves, moveCost } = plan;
  const once = total(moves, ({ cost }) => cost);
  const lines = [
    ...(today && today.breaches.length > 0
      ? [voice.sentence(breachesText(today)), mendingText(plan, today, currency, voice)]
      : []),
    today?.breaches.length === 0 &&
      moves.length > 0 &&
      `Left where they are, at their best speeds, the ships cost ${weeklyAmount(today.totalCost!, plan, currency, voice)}.`,
    today && doubtText(plan, today),
    once > 0 &&
      `The moves cost ${voice.amount(once, currency)} once. A week's share of that, ${voice.amount(moveCost!, currency)}, is counted in the plan's cost.`,
  ];
  return lines.filter((line) => typeof line === "string");
}

function breachesText({ breaches }: Today): string {
  const more = breaches.length > SHOWN_BREACHES ? `; and ${breaches.length - SHOWN_BREACHES} more` : "";
  return `Today's deployment no longer works: ${breaches.slice(0, SHOWN_BREACHES).join("; ")}${more}.`;
}

function mendingText(
  plan: Plan,
  { status, mendingMoves, totalCost }: Today,
  currency: string | undefined,
  voice: Voice,
): string {
  if (status === "INFEASIBLE") return "No moves mend it.";
  if (totalCost === null) return "Time ran out before the fewest moves that mend it were found, so no saving is known.";
  const count = counted(mendingMoves.length, "move");
  return `Mending it takes at least ${count}, and with no more than that the cost is ${weeklyAmount(totalCost, plan, currency, voice)}.`;
}

/** A baseline that is not proven may be dearer than it need be, which would overstate the saving. */
function doubtText(plan: Plan, { status, gap, totalCost, saving }: Today): string | null {
  if (status !== "FEASIBLE" || saving === null || plan.moves.length === 0 || saving < HALF_CENT) return null;
  if (gap === null) return "That cost is not proven the least, so the saving may be smaller.";
  const isWithin = saving <= gap * Math.max(1, Math.abs(totalCost!));
  const effect = isWithin ? "and the saving is within that gap" : "so the saving may be smaller by as much";
  return `That cost is proven within ${percent(gap)}, ${effect}.`;
}

export const areSameMoves = (some: readonly Move[], others: readonly Move[]): boolean =>
  some.length === others.length && some.every(({ ship, to }, k) => ship === others[k].ship && to === others[k].to);

/** The fewest moves that mend today's deployment, unless they are the plan's own. */
export function otherMendingMoves({ moves, today }: Plan): Move[] {
  const mending = today?.mendingMoves ?? [];
  return areSameMoves(mending, moves) ? [] : mending;
}

export function moveSections(plan: Plan, voice = DOCUMENT_VOICE): Section[] {
  const all = [
    movesSection("The plan's moves", plan.moves, voice),
    movesSection("The fewest moves that mend today's deployment", otherMendingMoves(plan), voice),
  ];
  return all.filter(({ table }) => table);
}
