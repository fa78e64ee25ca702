// Says why a route has no plan, in terms of what a planner could change.
import { shipsNeededFor, type FleetSizes } from "../model/fleet-sizes.js";
import { hoursAvailable, type RouteModel } from "../model/route-model.js";
import { show } from "../scenario/problems.js";

export const shipsText = (count: number): string => `${count} ${count === 1 ? "ship" : "ships"}`;
const areText = (count: number): string => `${count} ${count === 1 ? "is" : "are"}`;
const knotsText = (knots: number): string => `${Number(knots.toPrecision(6))} knots`;

/** For a route with no workable fleet size. */
export function whyRouteFails(model: RouteModel, { usableShips, paces }: FleetSizes): string {
  const { name, minShips = 1, maxShips = Infinity } = model.route;
  const route = `Route ${show(name)}`;
  if (usableShips.length === 0) return `${route} has no ship that can sail it: ${legLimits(model)}.`;

  // Of the paces that maxShips allows, the one that is short of the fewest ships; of equals, the fastest.
  const allowed = paces.filter((pace) => pace.shipsNeeded <= maxShips);
  const { topKnots, shipsNeeded, shipsAble } = (allowed.length > 0 ? allowed : paces.slice(-1)).reduce((a, b) =>
    Math.max(b.shipsNeeded, minShips) - b.shipsAble <= Math.max(a.shipsNeeded, minShips) - a.shipsAble ? b : a,
  );
  const needs =
    minShips > shipsNeeded
      ? `${route} needs ${shipsText(minShips)} because of its minShips`
      : `${route} needs ${shipsText(shipsNeeded)} at ${paceText(model, topKnots)}`;
  const limits = [
    ...(shipsNeeded > maxShips ? [`its maxShips is ${maxShips}`] : []),
    ...(shipsAble < Math.max(shipsNeeded, minShips) ? [`${areText(shipsAble)} available`] : []),
  ];
  const sentences = [`${needs}; ${limits.join(" and ")}.`];

  if (usableShips.length < model.shipCount)
    sentences.push(`It cannot use ${shipsText(model.shipCount - usableShips.length)}: ${legLimits(model)}.`);
  if (shipsAble < usableShips.length)
    sentences.push(
      `The speed range of ${shipsText(usableShips.length - shipsAble)} does not include ${knotsText(topKnots)}.`,
    );
  const size = Math.min(shipsAble, maxShips);
  if (size >= minShips) sentences.push(`Otherwise, ${whatSizeTakes(model, size)}.`);
  return sentences.join(" ");
}

/** For one size that is not workable, on a route that has a plan. */
export function whySizeFails(model: RouteModel, { paces }: FleetSizes, size: number): string {
  return paces.some((pace) => pace.shipsNeeded <= size)
    ? `no ${size} ships share a speed range that keeps the schedule`
    : whatSizeTakes(model, size);
}

function whatSizeTakes(model: RouteModel, size: number): string {
  const hours = hoursAvailable(model, size);
  if (hours <= 0) return `berth time alone is too long for ${shipsText(size)}`;
  if (shipsNeededFor(model, (i) => Math.min(model.legMaxKnots[i], 1e9)) > size)
    return `the legs' speed limits are too low for ${shipsText(size)}`;
  // Legs that are held below the common speed leave less time for the rest, so repeat until it settles.
  let knots = 0;
  for (let previous = -1; knots > previous;) {
    previous = knots;
    let distance = 0;
    let spare = hours;
    model.distanceNm.forEach((legDistance, i) => {
      if (model.legMaxKnots[i] < previous) spare -= legDistance / model.legMaxKnots[i];
      else distance += legDistance;
    });
    if (distance > 0) knots = distance / spare;
  }
  return `${shipsText(size)} would have to sail at ${knotsText(Math.ceil(knots * 100) / 100)}`;
}

function paceText(model: RouteModel, topKnots: number): string {
  return model.legMaxKnots.some((max) => max < topKnots)
    ? `${knotsText(topKnots)} within its legs' speed limits`
    : knotsText(topKnots);
}

/** The legs' limits that shut ships out. */
function legLimits({ route, legMinKnots, legMaxKnots, shipMinKnots, shipMaxKnots }: RouteModel): string {
  const leg = (i: number): string => `leg ${i + 1} (${show(route.legs[i].from)} to ${show(route.legs[i].to)})`;
  const highestMin = Math.max(...legMinKnots);
  const lowestMax = Math.min(...legMaxKnots);
  const limits: string[] = [];
  if (shipMaxKnots.some((max) => max < highestMin))
    limits.push(`${leg(legMinKnots.indexOf(highestMin))} needs a ship that reaches ${knotsText(highestMin)}`);
  if (shipMinKnots.some((min) => min > lowestMax))
    limits.push(`${leg(legMaxKnots.indexOf(lowestMax))} needs a ship that can slow to ${knotsText(lowestMax)}`);
  return limits.join(", and ");
}
