import type { ReactElement } from "react";
import type { ShipCurveFragment as Ship } from "../../../generated/web/graphql.js";
import { number, signed } from "../../../report/format.js";
import { burnAt } from "../../format/curves.js";
import { plainWords } from "../../format/reader-words.js";
import { Notice } from "../../ui/notice.js";
import { Stat, Stats } from "../../ui/stat.js";
import { isSame, type Fit } from "./fit.js";

export function FitFigures({
  ship,
  fit,
  curve,
}: {
  ship: Ship;
  fit: Fit;
  curve: NonNullable<Fit["curve"]>;
}): ReactElement {
  const knots = Math.round((curve.minSpeedKnots + curve.maxSpeedKnots) / 2);
  const change = burnAt(curve, knots) / burnAt(ship.fuelCurve, knots) - 1;
  return (
    <>
      <Stats>
        <Stat
          label={`Fitted, at ${knots} knots`}
          note={!isSame(curve, ship.fuelCurve) && `${signed(100 * change, 1)}% on the curve in use`}
        >
          {number(burnAt(curve, knots), 1)} t a day
        </Stat>
        <Stat label="Reports used" note={`${number(fit.dropped!.length)} dropped`}>
          {number(curve.sampleSize)}
        </Stat>
        <Stat
          label="Typical miss"
          note={`from ${number(curve.minSpeedKnots, 1)} to ${number(curve.maxSpeedKnots, 1)} knots`}
        >
          {number(100 * curve.relativeError, 1)}%
        </Stat>
        <Stat label="Exponent" note={curve.betaFixed ? "fixed" : "fitted"}>
          {number(curve.beta, 2)}
        </Stat>
        {fit.auxTonnesPerDayAtSea !== null && (
          <Stat label="Auxiliaries at sea" note="on top of the curve">
            {number(fit.auxTonnesPerDayAtSea, 1)} t a day
          </Stat>
        )}
      </Stats>
      {curve.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {plainWords(warning)}
        </Notice>
      ))}
    </>
  );
}
