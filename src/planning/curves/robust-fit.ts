import { sumOfSmallest } from "../search/select.js";

/** A straight line through logarithms of speed and fuel. */
export interface Line {
  intercept: number;
  slope: number;
}

export interface RobustLine extends Line {
  /** Whether each point is close enough to the line to count. */
  kept: boolean[];
  keptCount: number;
  /** The standard deviation of the kept points about the line. */
  spread: number;
  /** Half the width of the slope's 95% confidence interval. Infinity if the points cannot give one. */
  slopeMargin: number;
}

/** A point is an outlier beyond this many robust standard deviations, but never within 5% of the line. */
const OUTLIER = { deviations: 3.5, atLeast: 0.05 };
const PAIRS_PER_POINT = 20;

function median(values: Float64Array): number {
  const copy = values.slice();
  const middle = (copy.length + 1) >> 1;
  sumOfSmallest(copy, middle);
  return copy[middle - 1];
}

/**
 * Starts from the median slope between pairs of points (Theil–Sen), which outliers in either speed or
 * fuel cannot move far. Then it drops the outliers and refits by least squares until they stay the same.
 * With `fixedSlope`, only the intercept is fitted.
 */
export function robustLine(x: Float64Array, y: Float64Array, fixedSlope?: number): RobustLine {
  const slope = fixedSlope ?? medianSlope(x, y);
  let line: Line = { slope, intercept: median(y.map((value, k) => value - slope * x[k])) };
  let fit: RobustLine | undefined;
  for (let round = 0; round < 10; round++) {
    const distances = y.map((value, k) => Math.abs(value - line.intercept - line.slope * x[k]));
    // The last factor makes up for a line that hugs few points.
    const deviation = 1.4826 * median(distances) * (1 + 5 / Math.max(1, x.length - 2));
    const limit = Math.max(OUTLIER.deviations * deviation, OUTLIER.atLeast);
    const kept = Array.from(distances, (distance) => distance <= limit);
    if (fit?.kept.every((was, k) => was === kept[k])) break;
    line = fit = leastSquares(x, y, kept, fixedSlope);
  }
  return fit!;
}

function medianSlope(x: Float64Array, y: Float64Array): number {
  const slopes: number[] = [];
  const count = x.length;
  const add = (a: number, b: number): void =>
    void (Math.abs(x[a] - x[b]) > 1e-9 && slopes.push((y[a] - y[b]) / (x[a] - x[b])));
  if (count <= 2 * PAIRS_PER_POINT) for (let a = 0; a < count; a++) for (let b = 0; b < a; b++) add(a, b);
  // An even, repeatable sample of the pairs.
  else
    for (let k = 0; k < Math.min(200_000, PAIRS_PER_POINT * count); k++)
      add(Math.floor(count * ((k * 0.7548776662466927) % 1)), Math.floor(count * ((k * 0.5698402909980532) % 1)));
  return slopes.length > 0 ? median(Float64Array.from(slopes)) : 0;
}

export function leastSquares(x: Float64Array, y: Float64Array, kept: boolean[], fixedSlope?: number): RobustLine {
  const sum = (term: (k: number) => number): number =>
    kept.reduce((total, isKept, k) => (isKept ? total + term(k) : total), 0);
  const keptCount = sum(() => 1);
  const [meanX, meanY] = [sum((k) => x[k]) / keptCount, sum((k) => y[k]) / keptCount];
  const width = sum((k) => (x[k] - meanX) ** 2);
  const isFree = fixedSlope === undefined && width > 1e-12;
  const slope = isFree ? sum((k) => (x[k] - meanX) * (y[k] - meanY)) / width : (fixedSlope ?? 0);
  const intercept = meanY - slope * meanX;
  const freedom = keptCount - (isFree ? 2 : 1);
  const spread = freedom > 0 ? Math.sqrt(sum((k) => (y[k] - intercept - slope * x[k]) ** 2) / freedom) : 0;
  return {
    intercept,
    slope,
    kept,
    keptCount,
    spread,
    slopeMargin: isFree && freedom > 0 ? (studentT(freedom) * spread) / Math.sqrt(width) : Infinity,
  };
}

/** The 97.5% point of Student's t. From four degrees of freedom, its series in 1/n is within 0.3%. */
function studentT(freedom: number): number {
  return (
    [12.706, 4.303, 3.182][freedom - 1] ?? 1.959964 + 2.37227 / freedom + 2.8225 / freedom ** 2 + 2.5558 / freedom ** 3
  );
}
