import type { ReactElement } from "react";
import type { ShipCurveFragment as Ship } from "../../../generated/web/graphql.js";
import { burnAt } from "../../format/curves.js";
import { counted } from "../../format/words.js";
import { Chart } from "../../ui/chart.js";
import type { Fit } from "./fit.js";
import { pointsOf, type Report } from "./points.js";

/** As a multiple of the ship's top speed. */
const CHART_REACH = 1.3;

export function CurveChart({
  ship,
  fit,
  isInUse,
  reports,
}: {
  ship: Ship;
  fit?: Fit;
  isInUse: boolean;
  reports: Report[];
}): ReactElement {
  const speedKnots = CHART_REACH * ship.maxSpeedKnots;
  const furthest = { speedKnots, tonnesPerDay: burnAt(fit?.curve ?? ship.fuelCurve, speedKnots) };
  const { used, dropped, undrawnCount } = pointsOf(reports, fit?.dropped ?? undefined, furthest);
  const inUse = {
    name: "In use",
    ...ship.fuelCurve,
    minSpeedKnots: ship.minSpeedKnots,
    maxSpeedKnots: ship.maxSpeedKnots,
  };
  const curves = fit?.curve && !isInUse ? [{ name: "Fitted", ...fit.curve }, inUse] : [inUse];
  return (
    <>
      <Chart
        define={(charts) => charts.fuelCurveChart(curves, used, dropped)}
        description={`Fuel against speed for ${ship.name}, with ${counted(used.length + dropped.length, "noon report")}`}
      />
      {undrawnCount > 0 && (
        <p className="quiet">
          Not drawn: {counted(undrawnCount, "report")} with a figure missing or far off the chart, or from a row that
          two files of one name share.
        </p>
      )}
    </>
  );
}
