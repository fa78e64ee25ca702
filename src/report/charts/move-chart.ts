import * as Plot from "@observablehq/plot";
import type { MovePoint } from "../../planning/index.js";
import { shareText } from "../move-curve.js";
import { chart, COLOURS, compact, FAINT, type ChartDefinition } from "./chart.js";

const PIXELS_PER_TICK = 47;

type Point = Pick<MovePoint, "maxMoves" | "status" | "totalCost" | "lowerBound" | "saving" | "shareOfSaving">;

export interface DrawnMoveCurve {
  points: readonly Point[];
  best: Point | null;
}

/** Saving against moves. Null if there is nothing to save. */
export function moveChart(
  { points, best }: DrawnMoveCurve,
  headline: Point | null | undefined,
  currency?: string,
): ChartDefinition | null {
  if (!best || best.shareOfSaving === null) return null;
  const first = points[0].maxMoves;
  const last = Math.max(best.maxMoves, points.at(-1)!.maxMoves);
  const ticksAt = (width: number): number[] => {
    const every = Math.ceil((last - first + 1) / (width / PIXELS_PER_TICK));
    return Array.from({ length: Math.floor((last - first) / every) + 1 }, (_, k) => first + k * every);
  };
  const named = headline ? [headline] : [];
  const unproven = points.filter(({ status }) => status !== "OPTIMAL");
  const mostSaving = ({ lowerBound }: Point): number => points[0].totalCost! - lowerBound!;
  const at = { x: "maxMoves", y: "saving" };
  return chart(
    `Saving against moves${unproven.length > 0 ? "; a bar reaches the most that a longer search could find" : ""}`,
    { isWide: true },
    (width) => ({
      height: 270,
      x: { label: "Moves allowed", ticks: ticksAt(width), tickFormat: "d", inset: 14 },
      y: { label: currency ? `Saving, ${currency}` : "Saving", grid: true, tickFormat: compact, insetTop: 16 },
      marks: [
        Plot.ruleY([best.saving], { stroke: FAINT, strokeDasharray: "4 3" }),
        Plot.ruleX(unproven, { x: "maxMoves", y1: "saving", y2: mostSaving, stroke: FAINT, strokeWidth: 4 }),
        Plot.line(points, { ...at, stroke: COLOURS[0] }),
        Plot.dot([...points, best], { ...at, fill: COLOURS[0], r: 3 }),
        Plot.dot(named, { ...at, fill: COLOURS[1], r: 6 }),
        Plot.text(named, { ...at, text: (point: Point) => shareText(point.shareOfSaving!), dy: -14 }),
      ],
    }),
  );
}
