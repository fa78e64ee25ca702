import { minimise, type Separable, type SeparableProgram } from "./barrier.js";
import { cargoRate, idleCo2Rate, idleRate, seaTonnes } from "./cost.js";
import { HOURS_PER_WEEK, type RouteModel } from "./route-model.js";
import type { SpeedBox } from "./speed-box.js";
import type { Speeds } from "./speeds.js";

/** Closer to a limit than this, as a share, is at it. */
const AT_LIMIT = 1e-10;

/**
 * The cheapest speeds under cargo costs, any limits on hours, and the CO2 limits of the `rated` ships.
 * Null if those cannot be kept. The box's top speeds must keep the limits on hours.
 */
export function limitedSpeeds(
  model: RouteModel,
  ships: readonly number[],
  size: number,
  box: SpeedBox,
  limits: RouteModel["limits"],
  rated: readonly number[],
): Speeds | null {
  const { distanceNm } = model;
  const fastest = distanceNm.map((distance, i) => distance / box.maxKnots[i]);
  const slowest = distanceNm.map((distance, i) => distance / box.minKnots[i]);
  const total = (hours: number[], stretches: readonly number[]): number =>
    stretches.reduce((sum, i) => sum + hours[i], 0);
  // A stretch with no room stays at its top speed, and a limit that the slowest speeds keep is no constraint.
  const held = new Set(
    limits.flatMap(({ stretches, hours }) => (total(fastest, stretches) >= hours * (1 - 1e-11) ? stretches : [])),
  );
  const free = [...distanceNm.keys()].filter((i) => !held.has(i) && slowest[i] > fastest[i] * (1 + 1e-11));
  const rows = limits.filter(
    ({ stretches, hours }) =>
      total(slowest, stretches) > hours && stretches.some((i) => !held.has(i) && free.includes(i)),
  );

  // Each variable is a free stretch's hours over its fastest hours.
  const burning = (
    burn: Float64Array,
    whose: readonly number[],
    perTonne: (i: number) => number,
    perHour: (i: number) => number,
    offset: number,
    unit: number,
  ): Separable => {
    const { stretchCount, beta } = model;
    const atTop = (ship: number, i: number): number =>
      (perTonne(i) * burn[ship * stretchCount + i] * Math.exp((beta[ship * stretchCount + i] - 1) * box.logMax[i])) /
      unit;
    const sizes = Float64Array.from(free.flatMap((i) => whose.map((ship) => atTop(ship, i))));
    const powers = Float64Array.from(free.flatMap((i) => whose.map((ship) => beta[ship * stretchCount + i] - 1)));
    const rates = Float64Array.from(free, (i) => (perHour(i) * fastest[i]) / unit);
    const fixed = fastest.reduce(
      (sum, hours, i) =>
        free.includes(i) ? sum : whose.reduce((part, ship) => part + atTop(ship, i), sum + (perHour(i) * hours) / unit),
      offset / unit,
    );
    return (x, slope, curvature) => {
      let value = fixed;
      for (let k = 0, term = 0; k < rates.length; k++) {
        const logHours = whose.length > 0 ? Math.log(x[k]) : 0;
        let [first, second] = [0, 0];
        for (const end = term + whose.length; term < end; term++) {
          const tonnes = sizes[term] * Math.exp(-powers[term] * logHours);
          value += tonnes;
          first += powers[term] * tonnes;
          second += powers[term] * (powers[term] + 1) * tonnes;
        }
        value += rates[k] * x[k];
        slope[k] = rates[k] - first / x[k];
        curvature[k] = second / (x[k] * x[k]);
      }
      return value;
    };
  };

  const idle = ships.reduce((sum, ship) => sum + idleRate(model, ship), 0);
  const perHour = (i: number): number => ships.length * cargoRate(model, i, size) - idle;
  const room = Math.min(
    0.5,
    ...rows.map(
      ({ stretches, hours }) =>
        (0.8 * (hours - total(fastest, stretches))) / (total(slowest, stretches) - total(fastest, stretches)),
    ),
  );
  const [lower, upper] = [Float64Array.from(free, () => 1), Float64Array.from(free, (i) => slowest[i] / fastest[i])];
  let start: Float64Array | null = upper.map((most) => 1 + room * (most - 1));
  const logKnotsAt = (x: Float64Array): number[] => {
    const logKnots = box.logMax.slice();
    free.forEach(
      (i, k) =>
        (logKnots[i] =
          x[k] > upper[k] * (1 - AT_LIMIT)
            ? box.logMin[i]
            : x[k] < 1 + AT_LIMIT
              ? box.logMax[i]
              : box.logMax[i] - Math.log(x[k])),
    );
    return logKnots;
  };
  const startKnots = logKnotsAt(start);
  const unit =
    fastest.reduce(
      (sum, hours, i) => sum + Math.abs(perHour(i)) * hours,
      ships.reduce((sum, ship) => sum + seaTonnes(model, ship, startKnots), 0),
    ) || 1;

  const timeLimits = rows.map(({ stretches, hours }) =>
    burning(
      model.burn,
      [],
      () => 0,
      (i) => Number(stretches.includes(i)),
      -hours,
      hours,
    ),
  );
  const co2Limits = rated.map((ship) => {
    const [limit, idleCo2] = [model.co2Limit![ship], idleCo2Rate(model, ship)];
    return burning(
      model.curveBurn,
      [ship],
      (i) => model.tariff.stretches[i].charges.co2Tonnes,
      () => -idleCo2,
      idleCo2 * HOURS_PER_WEEK * size - limit,
      limit,
    );
  });
  if (co2Limits.length > 0) start = pointInside({ lower, upper, constraints: timeLimits }, co2Limits, start);
  if (!start) return null;
  const { x, values, multipliers } = minimise(
    {
      lower,
      upper,
      objective: burning(model.burn, ships, () => 1, perHour, 0, unit),
      constraints: [...timeLimits, ...co2Limits],
    },
    start,
  );

  const timePrices = distanceNm.map(() => 0);
  rows.forEach(
    ({ stretches, hours }, j) =>
      values[j] > -AT_LIMIT && stretches.forEach((i) => (timePrices[i] += (multipliers[j] * unit) / hours)),
  );
  const logKnots = logKnotsAt(x);
  return {
    logKnots,
    sailingHours: logKnots.reduce((sum, speed, i) => sum + distanceNm[i] * Math.exp(-speed), 0),
    tonnesPerHour: 0,
    timePrices,
  };
}

/** From a point inside the program, one that is also inside `more`, or null. It lowers a further variable that bounds all of `more`. */
function pointInside(
  { lower, upper, constraints }: Omit<SeparableProgram, "objective">,
  more: Separable[],
  start: Float64Array,
): Float64Array | null {
  const last = start.length;
  const scratch = new Float64Array(last);
  const worst = (x: Float64Array): number => Math.max(...more.map((constraint) => constraint(x, scratch, scratch)));
  const excess = worst(start);
  if (excess < 0) return start;
  const scale = 1 + excess;
  const withExcess =
    (rest: Separable, sign: number): Separable =>
    (x, slope, curvature) => {
      slope[last] = sign * scale;
      return rest(x, slope, curvature) + sign * scale * x[last];
    };
  const program = {
    lower: Float64Array.of(...lower, -2),
    upper: Float64Array.of(...upper, 3),
    objective: withExcess(() => 0, 1 / scale),
    constraints: [...constraints, ...more.map((constraint) => withExcess(constraint, -1))],
  };
  const { x } = minimise(
    program,
    Float64Array.of(...start, (excess + 0.1 * scale) / scale),
    (point, gap) => point[last] < -gap || point[last] > gap,
  );
  return worst(x) < -1e-13 ? x.slice(0, last) : null;
}
