import { graphql } from "../../../generated/web/gql.js";
import type { FittedCurveFragment } from "../../../generated/web/graphql.js";
import { burnAt, type Curve } from "../../format/curves.js";

graphql(`
  fragment FittedCurve on CurveFit {
    alpha
    beta
    betaFixed
    sampleSize
    relativeError
    minSpeedKnots
    maxSpeedKnots
    warnings
  }
`);

/** What a ship's noon reports give. */
export interface Fit {
  curve: FittedCurveFragment | null;
  auxTonnesPerDayAtSea: number | null;
  dropped: { file: string; row: number; reason: string }[] | null;
}

export const isSame = (one: Curve, other: Curve): boolean =>
  [10, 20].every((knots) => Math.abs(burnAt(one, knots) / burnAt(other, knots) - 1) < 1e-4);
