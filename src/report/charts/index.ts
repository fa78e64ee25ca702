// What the web app loads when it first shows a chart.
export { plot } from "@observablehq/plot";
export { curvesChart, fuelCurveChart } from "./curve-charts.js";
export { moveChart } from "./move-chart.js";
export { breakdownChart, fleetSizeChart, speedChart } from "./plan-charts.js";
export { progressChart } from "./progress-chart.js";
export { sweepChart } from "./sweep-chart.js";
export { timeDistanceChart } from "./time-distance-chart.js";
export { weekChart } from "./week-chart.js";
