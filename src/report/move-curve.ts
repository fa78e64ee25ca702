// The best plan for each number of moves, in words and tables.
import type { MoveCurve, MovePoint, Plan } from "../planning/index.js";
import { counted } from "../planning/input.js";
import { HALF_CENT, maybe, money, number, percent, type Columns } from "./format.js";
import { areSameMoves, baselineText, movesDo, movesSection, weeklyAmount } from "./moves.js";
import { section, type Section } from "./section.js";
import { DOCUMENT_VOICE, type Voice } from "./voice.js";

/** The headline names the fewest moves that give this share of the saving. */
const MOST_OF_THE_SAVING = 0.8;

/** What the words need of a point, from a plan or from the API. */
type PointFigures = Pick<
  MovePoint,
  "maxMoves" | "status" | "totalCost" | "lowerBound" | "gap" | "saving" | "shareOfSaving"
> & { moves: readonly unknown[] };

/** Rounded down, so that only all of the saving is 100%. */
export const shareText = (share: number): string => `${Math.floor(100 * share + 1e-7)}%`;

/** The point to take to a meeting. If none gives most of the saving, the first that gives as much as any. */
export function headlinePoint<Point extends Pick<MovePoint, "shareOfSaving">>({
  points,
}: {
  points: readonly Point[];
}): Point | undefined {
  const enough = Math.min(MOST_OF_THE_SAVING, Math.max(...points.map(({ shareOfSaving }) => shareOfSaving ?? 0)));
  return enough > 0 ? points.find(({ shareOfSaving }) => shareOfSaving! >= enough) : undefined;
}

export function curveHeadline(curve: {
  complete: boolean;
  points: readonly PointFigures[];
  best: PointFigures | null;
}): string {
  const { complete, points, best } = curve;
  if (!best) return complete ? "No moves give a plan" : "Time ran out before any number of moves had its plan";
  const fewest = points[0].maxMoves;
  const mending = `${movesDo(fewest, "mend")} today's deployment`;
  const point = headlinePoint(curve);
  if (point) {
    const share = point.shareOfSaving! >= 1 ? "all" : shareText(point.shareOfSaving!);
    const count = point.moves.length;
    if (fewest > 0) return `${mending}, and ${count} in all give ${share} of the further saving`;
    return `${movesDo(count, "give")} ${share} of the saving`;
  }
  if (best.shareOfSaving !== null) return `All of the saving takes ${counted(best.moves.length, "move")}`;
  const pays = best.status === "OPTIMAL" ? "pays" : "was found that pays";
  return fewest > 0 ? `${mending}, and no further move ${pays}` : `No move ${pays}`;
}

/** The sentences under that headline. */
export function curveLines(plan: Plan, curve: MoveCurve, currency?: string, voice = DOCUMENT_VOICE): string[] {
  const { complete, points, best } = curve;
  if (!best) return [];
  const point = headlinePoint(curve);
  const saves = ({ moves, saving }: MovePoint): string =>
    `${movesDo(moves.length, "save")} ${weeklyAmount(saving, plan, currency, voice)}`;
  const lines = [
    best.shareOfSaving !== null && `With no limit, ${saves(best)} on ${baselineText(plan)}.`,
    point !== undefined &&
      point.shareOfSaving! < 1 &&
      `The best ${saves(point)}, and that plan costs ${weeklyAmount(point.totalCost!, plan, currency, voice)}.`,
    gapsText(points[0], point, best),
    !complete &&
      "This was stopped before its end, so numbers of moves may be missing, and fewer moves may give as much.",
  ];
  return lines.filter((line) => typeof line === "string");
}

/** Says which plan the figures after the curve's are of, since it need not be the headline's. */
export function ownPlanText({ moves, totalCost }: Plan, maxMoves?: number): string {
  const limit = maxMoves === undefined ? "with no limit on moves" : `with its limit of ${counted(maxMoves, "move")}`;
  const count = totalCost === null ? "" : `, which makes ${counted(moves.length, "move")}`;
  return `What follows is about the scenario's own plan, ${limit}${count}.`;
}

/** Each of the three costs lies between its plan's and its bound. */
export function gapsText(first: PointFigures, point: PointFigures | undefined, best: PointFigures): string | null {
  if ([first, point ?? first, best].every(({ status }) => status === "OPTIMAL")) return null;
  if (best.shareOfSaving === null)
    return `The plans are not proven best, so moves might save up to ${percent(best.gap!)} of the cost.`;
  if (best.totalCost! >= first.lowerBound!)
    return "The saving is too small to be sure of, since the plans are not proven best.";
  if (!point) return null;
  const least = Math.max(0, (first.lowerBound! - point.totalCost!) / (first.lowerBound! - best.lowerBound!));
  const most = Math.min(1, (first.totalCost! - point.lowerBound!) / best.saving);
  if (shareText(least) === shareText(most)) return null;
  return `The plans are not proven best, so the share for ${counted(point.moves.length, "move")} is between ${shareText(least)} and ${Math.ceil(100 * most)}%.`;
}

interface Row<Point = PointFigures> {
  point: Point;
  before?: Point;
}

const gainOf = ({ point, before = point }: Row): number => point.saving - before.saving;

export function pointNote(row: Row): string {
  const { point, before } = row;
  const isUnproven = before?.status === "FEASIBLE" && point.totalCost! >= before.lowerBound!;
  const notes = [
    point.status === "FEASIBLE" && `within ${percent(point.gap!)}`,
    isUnproven && gainOf(row) >= HALF_CENT && "its gain is too small to be sure of",
    before && point.status === "FEASIBLE" && gainOf(row) < HALF_CENT && "a gain within that is not ruled out",
  ];
  return notes.filter(Boolean).join("; ");
}

const curveColumns = (voice: Voice): Columns<Row<MovePoint>> => ({
  ">Moves allowed": ({ point }) => String(point.maxMoves),
  ">Total cost": ({ point }) => money(point.totalCost!),
  ">Saving": ({ point }) => money(point.saving),
  ">Share": ({ point }) => maybe(point.shareOfSaving, shareText),
  ">Gain": (row) => (row.before ? money(gainOf(row)) : null),
  ">CO2 t": ({ point }) => number(point.co2Tonnes!),
  Note: pointNote,
  "Ships that move": ({ point }) => voice.names(point.moves.map(({ ship }) => ship)),
});

/** The moves of the headline are listed unless they are those of the plan, which has its own list. */
export function curveSections(plan: Plan, curve: MoveCurve, voice = DOCUMENT_VOICE): Section[] {
  const { points, best } = curve;
  if (!best) return [];
  const shown = best.maxMoves > points.at(-1)!.maxMoves ? [...points, best] : points;
  const rows = shown.map((point, k): Row<MovePoint> => ({ point, before: shown[k - 1] }));
  const note = "Each row is the best plan with at most so many moves, which need not include those of the row above.";
  const point = headlinePoint(curve);
  const all = [section("Saving by number of moves", [note], curveColumns(voice), rows)];
  if (point && !areSameMoves(point.moves, plan.moves))
    all.push(movesSection(`The best plan with ${counted(point.moves.length, "move")}`, point.moves, voice));
  return all;
}
