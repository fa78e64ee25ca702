// A primal-dual interior-point method for the speeds that one multiplier cannot give.

/** A convex function that is a sum of terms in one variable each. It returns its value, and fills in its first and second derivatives. */
export type Separable = (x: Float64Array, slope: Float64Array, curvature: Float64Array) => number;

/** Minimise `objective` within the box, with every constraint at most 0. Values and variables should be of order 1. */
export interface SeparableProgram {
  lower: Float64Array;
  upper: Float64Array;
  objective: Separable;
  constraints: Separable[];
}

export interface BarrierSolution {
  x: Float64Array;
  /** For each constraint, its value and its multiplier. */
  values: number[];
  multipliers: number[];
}

/** The barrier's last weight, which is how far each constraint can keep the result from the optimum. */
const FINAL_WEIGHT = 3e-14;
/** From here down, rounding can stall the steps, and the point is as good as it can get. */
const NOISY_WEIGHT = 2e-11;
const MAX_STEPS = 400;
const TO_BOUNDARY = 0.995;

/** `start` must lie strictly inside. So does every later point. `isEnough` can end it early, given how far above the optimum a point can be. */
export function minimise(
  program: SeparableProgram,
  start: Float64Array,
  isEnough?: (x: Float64Array, gap: number) => boolean,
): BarrierSolution {
  const { lower, upper, objective, constraints } = program;
  const n = start.length;
  const vector = (): Float64Array => new Float64Array(n);
  // Function 0 is the objective, with multiplier 1.
  const functions = [objective, ...constraints];
  const slopes = functions.map(vector);
  const curvatures = functions.map(vector);
  const values = functions.map(() => 0);
  const [trial, diagonal, descent, step] = [vector(), vector(), vector(), vector()];
  const x = start.slice();
  let weight = 0.01;

  /** The barrier function at a point, which becomes the one that the arrays describe. Infinity outside. */
  const evaluate = (point: Float64Array): number => {
    let logs = 0;
    for (let i = 0; i < n; i++) logs += Math.log((point[i] - lower[i]) * (upper[i] - point[i]));
    for (let j = 0; j < functions.length; j++) {
      values[j] = functions[j](point, slopes[j], curvatures[j]);
      if (j > 0) logs += Math.log(-values[j]);
    }
    return logs > -Infinity ? values[0] - weight * logs : Infinity;
  };
  let merit = evaluate(x);
  const multipliers = values.map((value, j) => (j === 0 ? 1 : weight / -value));
  const atLower = x.map((value, i) => weight / (value - lower[i]));
  const atUpper = x.map((value, i) => weight / (upper[i] - value));

  for (let count = 0, stalls = 0; ; count++) {
    if (count === MAX_STEPS) throw new Error("The speeds under the route's limits did not converge");
    for (let i = 0; i < n; i++) {
      diagonal[i] = atLower[i] / (x[i] - lower[i]) + atUpper[i] / (upper[i] - x[i]);
      descent[i] = weight / (x[i] - lower[i]) - weight / (upper[i] - x[i]);
      for (let j = 0; j < functions.length; j++) {
        diagonal[i] += multipliers[j] * curvatures[j][i];
        descent[i] -= multipliers[j] * slopes[j][i];
      }
    }
    const changes = newtonStep(slopes, values, multipliers, weight, diagonal, descent, step);
    let promised = 0;
    let length = 1;
    let dualLength = 1;
    for (let i = 0; i < n; i++) {
      promised += diagonal[i] * step[i] * step[i];
      length = Math.min(length, (TO_BOUNDARY * (step[i] > 0 ? upper[i] - x[i] : x[i] - lower[i])) / Math.abs(step[i]));
    }
    for (let j = 1; j < functions.length; j++) {
      const slackChange = (weight + values[j] * (multipliers[j] + changes[j])) / multipliers[j];
      promised += (multipliers[j] / -values[j]) * slackChange * slackChange;
      if (slackChange < 0) length = Math.min(length, (TO_BOUNDARY * values[j]) / slackChange);
      if (changes[j] < 0) dualLength = Math.min(dualLength, (-TO_BOUNDARY * multipliers[j]) / changes[j]);
    }

    // The margin lets a step through whose gain is lost in rounding.
    const before = values.slice();
    for (let halvings = 0; ; halvings++, length /= 2) {
      for (let i = 0; i < n; i++) trial[i] = x[i] + length * step[i];
      const next = evaluate(trial);
      // A curved constraint comes closer than its tangent said, and from right beside one no step gets far.
      const keepsClear = values.every((value, j) => j === 0 || value <= 0.002 * before[j]);
      if (
        (keepsClear && next <= merit - 1e-4 * length * promised + 1e-15 * (1 + Math.abs(merit))) ||
        (halvings > 60 && next < Infinity)
      ) {
        merit = next;
        break;
      }
      if (halvings > 1100) throw new Error("The speeds under the route's limits left their bounds");
    }
    const updated = (multiplier: number, slack: number, slackChange: number): number =>
      Math.max((weight - multiplier * slackChange) / slack, 0.005 * multiplier);
    for (let i = 0; i < n; i++) {
      atLower[i] = updated(atLower[i], x[i] - lower[i], length * step[i]);
      atUpper[i] = updated(atUpper[i], upper[i] - x[i], -length * step[i]);
    }
    for (let j = 1; j < functions.length; j++) multipliers[j] += dualLength * changes[j];
    x.set(trial);

    // The weight falls only once the point is near the centre for it, which keeps it off curved constraints.
    if (weight < NOISY_WEIGHT && length < 0.01 && ++stalls > 5) break;
    if (promised > 5 * weight) continue;
    if (weight <= FINAL_WEIGHT || isEnough?.(x, 3 * weight * (2 * n + functions.length))) break;
    weight = Math.max(FINAL_WEIGHT, weight / 30);
    merit = evaluate(x);
  }
  return { x, values: values.slice(1), multipliers: multipliers.slice(1) };
}

/**
 * Solves the Newton equations for `step`, and returns the change in each multiplier. The variables are
 * eliminated first, so the system has one row for each constraint.
 */
function newtonStep(
  slopes: Float64Array[],
  values: number[],
  multipliers: number[],
  weight: number,
  diagonal: Float64Array,
  descent: Float64Array,
  step: Float64Array,
): number[] {
  const size = slopes.length;
  const product = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += (a[i] * b[i]) / diagonal[i];
    return sum;
  };
  // Cholesky, row by row. A constraint that others already imply has no pivot left, and sits this step out.
  const factor: number[][] = [[]];
  const changes = [0];
  for (let j = 1; j < size; j++) {
    const row = (factor[j] = [0]);
    const own = product(slopes[j], slopes[j]) - values[j] / multipliers[j];
    let pivot = own;
    let right = product(slopes[j], descent) + values[j] + weight / multipliers[j];
    for (let k = 1; k < j; k++) {
      let entry = product(slopes[j], slopes[k]);
      for (let l = 1; l < k; l++) entry -= row[l] * factor[k][l];
      row[k] = entry / factor[k][k];
      pivot -= row[k] * row[k];
      right -= row[k] * changes[k];
    }
    row[j] = pivot > 1e-15 * own ? Math.sqrt(pivot) : Infinity;
    changes[j] = right / row[j];
  }
  for (let j = size - 1; j >= 1; j--) {
    for (let k = j + 1; k < size; k++) changes[j] -= factor[k][j] * changes[k];
    changes[j] /= factor[j][j];
  }
  for (let i = 0; i < step.length; i++) {
    let rest = descent[i];
    for (let j = 1; j < size; j++) rest -= changes[j] * slopes[j][i];
    step[i] = rest / diagonal[i];
  }
  return changes;
}
