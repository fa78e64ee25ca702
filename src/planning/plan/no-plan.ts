// Says why a route has no plan, in terms of what a planner could change.
import { canSail, fewestAllowed } from "../model/eligibility.js";
import { paceFor, workableSizes, type FleetSizes } from "../model/fleet-sizes.js";
import type { ModelledRoute } from "../model/route-model.js";
import { fits, hoursAvailable, hoursWithin, shipsToFit } from "../model/timetable.js";
import type { Shortfall } from "../network/supply.js";
import { show } from "../scenario/problems.js";
import { total } from "../sums.js";
import { counted, shipsText } from "../wording.js";
import type { NoPlan } from "./outcome.js";

const areText = (count: number): string => `${count} ${count === 1 ? "is" : "are"}`;
const knotsText = (knots: number): string => `${Number(knots.toPrecision(6))} knots`;

const NO_ROOM_TO_WAIT = "its transit limits pass through every port, and leave no room for the waiting";
const hasWindows = ({ timetable }: ModelledRoute): boolean => timetable.passages.length > 1;

/** For a route with no workable fleet size. */
export function whyRouteFails(model: ModelledRoute, { usableShips, paces }: FleetSizes): string {
  const { name, maxShips = Infinity } = model.route;
  const minShips = fewestAllowed(model.eligibility);
  const route = `Route ${show(name)}`;
  const { allowedShips, pinnedShips, exclusions, maxKnots } = model.eligibility;
  const pinnedCause = pinnedShips.map((s) => exclusions[s]).find(Boolean);
  if (pinnedCause) return `${route} has a ship pinned to it that is ${pinnedCause}.`;
  if (allowedShips.length === 0) return [`${route} has no ship.`, ...exclusionSentences(exclusions)].join(" ");
  if (usableShips.length === 0) return `${route} has no ship that can sail it: ${legLimits(model, allowedShips)}.`;
  if (pinnedShips.length > maxShips)
    return `${route} has ${shipsText(pinnedShips.length)} pinned to it; its maxShips is ${maxShips}.`;
  if (pinnedShips.some((s) => !usableShips.includes(s)))
    return `${route} has a ship pinned to it that cannot sail it: ${legLimits(model, pinnedShips)}.`;
  if (paces.length === 0) return [`${route} ${whyNoPace(model, usableShips)}.`, ...tellingExclusions(model)].join(" ");

  // Of the paces that maxShips allows, the one that is short of the fewest ships; of equals, the fastest.
  const allowed = paces.filter((pace) => pace.shipsNeeded <= maxShips);
  const { topKnots, shipsNeeded, shipsAble } = (allowed.length > 0 ? allowed : paces.slice(-1)).reduce((a, b) =>
    Math.max(b.shipsNeeded, minShips) - b.shipsAble <= Math.max(a.shipsNeeded, minShips) - a.shipsAble ? b : a,
  );
  const needs =
    minShips > shipsNeeded
      ? `${route} needs ${shipsText(minShips)} because of its minShips`
      : `${route} needs ${shipsText(shipsNeeded)} at ${paceText(model, topKnots)}${hasWindows(model) ? " to keep its berth windows" : ""}`;
  const isShort = shipsAble < Math.max(shipsNeeded, minShips);
  const limits = [
    ...(shipsNeeded > maxShips ? [`its maxShips is ${maxShips}`] : []),
    ...(isShort ? [`${areText(shipsAble)} available`] : []),
  ];
  const sentences = [`${needs}; ${limits.join(" and ") || `but ${NO_ROOM_TO_WAIT}`}.`];

  sentences.push(...tellingExclusions(model, isShort ? topKnots : undefined));
  if (model.route.bufferHours)
    sentences.push(`That includes its buffer of ${counted(model.route.bufferHours, "hour")}.`);
  const unusable = allowedShips.filter((s) => !usableShips.includes(s));
  if (unusable.some((s) => isShort || maxKnots[s] > topKnots))
    sentences.push(`It cannot use ${shipsText(unusable.length)}: ${legLimits(model, allowedShips)}.`);
  if (pinnedShips.some((s) => maxKnots[s] === topKnots) && usableShips.some((s) => maxKnots[s] > topKnots))
    sentences.push("A pinned ship sets that speed.");
  if (isShort && shipsAble < usableShips.length)
    sentences.push(`${counted(usableShips.length - shipsAble, "other ship")} cannot sail at ${knotsText(topKnots)}.`);
  const size = Math.min(shipsAble, maxShips);
  if (size >= minShips && limits.length > 0 && !hasWindows(model))
    sentences.push(`Otherwise, ${whatSizeTakes(model, size)}.`);
  return sentences.join(" ");
}

/** How many ships each cause shuts out. */
function exclusionSentences(exclusions: readonly (string | null)[]): string[] {
  return [...new Set(exclusions)].flatMap((cause) => {
    const count = exclusions.filter((other) => other === cause).length;
    return cause ? `${shipsText(count)} ${count === 1 ? "is" : "are"} ${cause}.` : [];
  });
}

/**
 * Only the causes that shut out a ship that could be missed: the ones that could sail in a plan if all were let
 * in, and the ones that can sail at `shortAtKnots`, if the route is short of ships at that speed.
 */
function tellingExclusions({ timetable, eligibility }: ModelledRoute, shortAtKnots?: number): string[] {
  const { exclusions } = eligibility;
  if (!exclusions.some(Boolean)) return [];
  const withAll = workableSizes({ timetable, eligibility: { ...eligibility, allowedShips: [...exclusions.keys()] } });
  const paces = withAll.paces.filter((pace) => withAll.workable.some((size) => paceFor([pace], size)));
  const speeds = [...paces.map(({ topKnots }) => topKnots), ...(shortAtKnots === undefined ? [] : [shortAtKnots])];
  const missed = withAll.usableShips.filter((s) => speeds.some((knots) => canSail(eligibility, s, knots)));
  const causes = new Set(missed.map((s) => exclusions[s]));
  return exclusionSentences(exclusions.filter((cause) => causes.has(cause)));
}

/** A reason for a route whose number of ships a question has fixed, without blaming limits that the user never set. */
export function withSizeAsked(reason: string, name: string, size: number): string {
  const ships = shipsText(size);
  const shortAlone = `short: ${show(name)} needs at least ${ships};`;
  if (reason.includes(shortAlone))
    return reason.replace(shortAlone, () => `short: ${show(name)} cannot have ${ships};`);
  return reason
    .replace(/^The fleet is/, () => `With ${ships} on ${show(name)}, the fleet is`)
    .replace(`; its maxShips is ${size} and `, `, so ${areText(size)} too few, and only `)
    .replace(`; its maxShips is ${size}`, `, so ${areText(size)} too few`)
    .replace(`needs ${ships} because of its minShips; but`, `cannot have ${ships}:`)
    .replace(`needs ${ships} because of its minShips;`, `cannot have ${ships};`);
}

/** For routes that each have a plan, or could have, but not all at once. */
export function shortageOutcome(models: readonly ModelledRoute[], { missing, competing }: Shortfall): NoPlan {
  const routes = competing.map(({ route, shipsNeeded }) => ({ name: models[route].route.name, shipsNeeded }));
  const needed = total(routes, ({ shipsNeeded }) => shipsNeeded);
  const list = routes.map(({ name, shipsNeeded }) => `${show(name)} (${shipsText(shipsNeeded)})`).join(", ");
  const who = routes.length === 1 ? `${show(routes[0].name)} needs` : `${list} together need`;
  const reason = `The fleet is ${shipsText(missing)} short: ${who} at least ${shipsText(needed)}; ${areText(needed - missing)} available.`;
  return { shortage: { ships: missing, routes }, reason, lowerBound: null };
}

/** `fewest` is what any plan needs, CII limits aside. */
export function tooFewMoves(maxMoves: number, fewest: number): NoPlan {
  return { reason: `Any plan needs at least ${counted(fewest, "move")}; maxMoves is ${maxMoves}.`, lowerBound: null };
}

/** For one size that is not workable, on a route that has a plan. */
export function whySizeFails(model: ModelledRoute, { paces, workable }: FleetSizes, size: number): string {
  if (workable.includes(size)) return `no fleet of ${shipsText(size)} keeps the worstCiiRating`;
  const quickEnough = paces.filter((pace) => pace.shipsNeeded <= size);
  if (quickEnough.some((pace) => pace.keepsTime(size)))
    return `no ${shipsText(size)} share a speed range that keeps the schedule`;
  if (quickEnough.length > 0) return NO_ROOM_TO_WAIT;
  const { timetable } = model;
  const { topKnots } = paces[paces.length - 1];
  const hasTime = shipsToFit(timetable, (i) => Math.min(topKnots, timetable.maxKnots[i])) <= size;
  return hasTime ? `${shipsText(size)} cannot keep the berth windows` : whatSizeTakes(model, size);
}

function whyNoPace(model: ModelledRoute, usableShips: readonly number[]): string {
  const { route, timetable } = model;
  const { pinnedShips, maxKnots: shipMaxKnots } = model.eligibility;
  const top =
    pinnedShips.length > 0
      ? Math.min(...pinnedShips.map((s) => shipMaxKnots[s]))
      : Math.max(...usableShips.map((s) => shipMaxKnots[s]));
  const knotsOn = (i: number): number => Math.min(top, timetable.maxKnots[i]);
  const excesses = timetable.limits.map((limit) => hoursWithin(timetable, limit, knotsOn) - limit.hours);
  const k = timetable.limits.findIndex(({ hours }, j) => !fits(hours + excesses[j], hours));
  if (k < 0 && !pinnedShips.every((s) => canSail(model.eligibility, s, top)))
    return "has ships pinned to it whose speed ranges do not meet";
  if (k < 0 && hasWindows(model))
    return `cannot keep both its berth windows and its transit limits at ${paceText(model, top)}`;
  if (k < 0) return `has no number of ships that fits: ${NO_ROOM_TO_WAIT}`;
  const { fromLeg, toLeg, maxHours } = route.transitLimits![k];
  return `cannot keep its transit limit of ${counted(maxHours, "hour")} from leg ${fromLeg} to leg ${toLeg}: at ${paceText(model, top)} that takes ${Math.ceil(10 * (maxHours + excesses[k])) / 10}`;
}

function whatSizeTakes(model: ModelledRoute, size: number): string {
  const hours = hoursAvailable(model.timetable, size);
  if (hours <= 0)
    return `${model.route.bufferHours ? "berth time with the buffer" : "berth time alone"} is too long for ${shipsText(size)}`;
  if (shipsToFit(model.timetable, (i) => Math.min(model.timetable.maxKnots[i], 1e9)) > size)
    return `the legs' speed limits are too low for ${shipsText(size)}`;
  // Legs that are held below the common speed leave less time for the rest, so repeat until it settles.
  let knots = 0;
  for (let previous = -1; knots > previous;) {
    previous = knots;
    let distance = 0;
    let spare = hours;
    model.timetable.distanceNm.forEach((legDistance, i) => {
      if (model.timetable.maxKnots[i] < previous) spare -= legDistance / model.timetable.maxKnots[i];
      else distance += legDistance;
    });
    if (distance > 0) knots = distance / spare;
  }
  return `${shipsText(size)} would have to sail at ${knotsText(Math.ceil(knots * 100) / 100)}`;
}

function paceText(model: ModelledRoute, topKnots: number): string {
  return model.timetable.maxKnots.some((max) => max < topKnots)
    ? `${knotsText(topKnots)} within its legs' speed limits`
    : knotsText(topKnots);
}

/** The legs' limits that shut ships out. */
function legLimits({ route, timetable, eligibility }: ModelledRoute, ships: readonly number[]): string {
  const { minKnots: stretchMinKnots, maxKnots: stretchMaxKnots } = timetable;
  const { minKnots: shipMinKnots, maxKnots: shipMaxKnots } = eligibility;
  const leg = (stretch: number, i = timetable.stretches[stretch].leg): string =>
    `leg ${i + 1} (${show(route.legs[i].from)} to ${show(route.legs[i].to)})`;
  const highestMin = Math.max(...stretchMinKnots);
  const lowestMax = Math.min(...stretchMaxKnots);
  const limits: string[] = [];
  if (ships.some((s) => shipMaxKnots[s] < highestMin))
    limits.push(`${leg(stretchMinKnots.indexOf(highestMin))} needs a ship that reaches ${knotsText(highestMin)}`);
  if (ships.some((s) => shipMinKnots[s] > lowestMax))
    limits.push(`${leg(stretchMaxKnots.indexOf(lowestMax))} needs a ship that can slow to ${knotsText(lowestMax)}`);
  return limits.join(", and ");
}
