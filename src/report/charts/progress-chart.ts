import * as Plot from "@observablehq/plot";
import { chart, COLOURS, type ChartDefinition } from "./chart.js";

/** The axis reaches this many times the present difference either way, so that the closing stays in view. */
const REACH = 6;
/** As a share of the cost. */
const LEAST_DIFFERENCE = 1e-5;

export interface Progress {
  seconds: number;
  bestCost: number;
  lowerBound: number;
}

/** The best plan's cost and the bound under it, as they close. */
export function progressChart(reports: readonly Progress[]): ChartDefinition {
  const { bestCost, lowerBound, seconds } = reports.at(-1)!;
  const difference = Math.max(bestCost - lowerBound, LEAST_DIFFERENCE * Math.abs(bestCost), 1);
  const top = Math.min(bestCost + REACH * difference, Math.max(reports[0].bestCost, lowerBound + difference));
  const bottom = Math.max(lowerBound - REACH * difference, Math.min(reports[0].lowerBound, lowerBound));
  const line = { x: "seconds", curve: "step-after", clip: true } as const;
  const last = reports.slice(-1);
  return chart("Cost and bound", { isWide: true, key: ["Best plan so far", "No plan costs less"] }, (width) => ({
    marginLeft: 76,
    x: { label: "Seconds watched", domain: [0, Math.max(10, seconds)], ticks: width / 150, insetRight: 8 },
    y: { label: null, domain: [bottom, top], grid: true, ticks: 4, inset: 12 },
    marks: [
      Plot.areaY(reports, { ...line, y1: "lowerBound", y2: "bestCost", fill: COLOURS[0], fillOpacity: 0.1 }),
      Plot.line(reports, { ...line, y: "bestCost", stroke: COLOURS[0], strokeWidth: 2 }),
      Plot.line(reports, { ...line, y: "lowerBound", stroke: COLOURS[1], strokeWidth: 2 }),
      Plot.dot(last, { x: "seconds", y: "bestCost", fill: COLOURS[0] }),
      Plot.dot(last, { x: "seconds", y: "lowerBound", fill: COLOURS[1] }),
    ],
  }));
}
