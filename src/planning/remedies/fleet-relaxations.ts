// What holds the ships back, and ships that could be added.
import { awayDates } from "../model/eligibility.js";
import { shipsToFit, timetableOf } from "../model/timetable.js";
import type { Change } from "../plan/plan.js";
import { CII, CII_RATINGS } from "../regulation/figures.js";
import type { Scenario, Ship } from "../scenario/document.js";
import { show } from "../scenario/problems.js";
import { LIMITS } from "../scenario/schema.js";
import { leastBy, total } from "../sums.js";
import { counted } from "../wording.js";
import { distinct, tidy, type Relaxation } from "./relaxation.js";

/** Ships are compared at this speed for how frugal they are. */
const REFERENCE_KNOTS = 16;
const MOST_FURTHER_SHIPS = 500;
const DEEPEST_METRES = 50;

export function shipRelaxations(scenario: Scenario): Relaxation[] {
  return scenario.ships.flatMap((ship, s) => {
    const { pinnedRoute, barredRoutes = [], unavailable = [] } = ship;
    const name = show(ship.name);
    const lift = (
      kind: Change["kind"],
      limit: string,
      text: string,
      field: keyof Ship,
      value: unknown,
    ): Relaxation => ({
      limit,
      ladders: [1],
      at: () => ({ kind, route: null, ship: ship.name, text, edits: [{ path: ["ships", s, field], value }] }),
    });
    const relaxations: Relaxation[] = [];
    const away = awayDates(scenario, ship);
    if (away.length > 0) {
      const dates = away.map(({ from, to }) => `from ${from} to ${to}`).join(" and ");
      const rest = unavailable.filter((range) => !away.includes(range));
      relaxations.push(
        lift("AVAILABILITY", `${name} away ${dates}`, `make ${name} available ${dates}`, "unavailable", rest),
      );
    }
    if (pinnedRoute !== undefined) {
      const pin = `the pin of ${name} to ${show(pinnedRoute)}`;
      relaxations.push(lift("PIN", pin, `lift ${pin}`, "pinnedRoute", null));
    }
    if (barredRoutes.length > 0) {
      const bar = `the bar of ${name} from ${barredRoutes.map(show).join(" and ")}`;
      relaxations.push(lift("BAR", bar, `lift ${bar}`, "barredRoutes", null));
    }
    return relaxations;
  });
}

export function ratingRelaxations({ worstCiiRating = "E" }: Scenario): Relaxation[] {
  const worse = CII_RATINGS.slice(CII_RATINGS.indexOf(worstCiiRating) + 1);
  const at = ([step]: readonly number[]): Change => ({
    kind: "CII_RATING",
    route: null,
    ship: null,
    text: `allow the CII rating ${worse[step - 1]}`,
    edits: [{ path: ["worstCiiRating"], value: worse[step - 1] }],
  });
  return worse.length > 0 ? [{ limit: `the worstCiiRating ${worstCiiRating}`, ladders: [worse.length], at }] : [];
}

/** Its last step leaves room for further ships to join too. */
export function moveRelaxations({ maxMoves, ships }: Scenario): Relaxation[] {
  if (maxMoves === undefined) return [];
  const at = ([more]: readonly number[]): Change => ({
    kind: "MAX_MOVES",
    route: null,
    ship: null,
    text: `allow ${counted(maxMoves + more, "move")}`,
    edits: [{ path: ["maxMoves"], value: maxMoves + more }],
  });
  const steps = ships.length + MOST_FURTHER_SHIPS - maxMoves;
  return steps > 0 ? [{ limit: `the maxMoves of ${maxMoves}`, ladders: [steps], at }] : [];
}

/**
 * Further ships like the fleet's most frugal, no faster than `topKnots`. The ladders are their number, their top speed
 * in tenths of a knot, their capacity, their draft, and how many per cent less they burn, all from what asks least.
 */
export function furtherShips(scenario: Scenario, topKnots: number): Relaxation[] {
  const { ships, routes, worstCiiRating = "E" } = scenario;
  const legs = routes.flatMap((route) => route.legs);
  const model = leastBy(ships, carbonIntensity);
  const minSpeedKnots = Math.min(
    ...ships.map((ship) => ship.minSpeedKnots),
    ...distinct(legs.map((leg) => leg.maxSpeedKnots ?? Infinity)),
  );
  const capacities = distinct([0, ...routes.map((route) => route.requiredCapacityTeu ?? 0)]);
  const drafts = distinct([Infinity, ...legs.map((leg) => leg.maxDraftMetres ?? Infinity)]).reverse();
  // A ship of which no size or draft is asked must not be counted on for any route that limits it.
  const tooSmall =
    capacities.length > 1 ? Math.min(model.capacityTeu!, Math.ceil(capacities[1]) - 1) : model.capacityTeu;
  const tooDeep = drafts.length > 1 ? Math.min(DEEPEST_METRES, tidy(drafts[1] + 0.1)) : undefined;
  const enough = total(routes, (route) => {
    const timetable = timetableOf(route);
    return (route.minShips ?? 0) + timetable.passages.length + shipsToFit(timetable, () => minSpeedKnots);
  });
  const names = new Set(ships.map(({ name }) => name));

  const at = ([count, tenths, capacityStep, draftStep, percent]: readonly number[]): Change => {
    const maxSpeedKnots = Math.max(minSpeedKnots, Math.min(topKnots, tidy(tenths / 10)));
    const teu = capacities[capacityStep - 1];
    const metres = drafts[draftStep - 1];
    const share = 1 - (percent - 1) / 100;
    const { seaFuel, ecaFuel, berthFuel, methaneSlip, deadweightTonnes, fuelCurve } = model;
    const ship = {
      ...{ weeklyCost: model.weeklyCost, minSpeedKnots, maxSpeedKnots, seaFuel, ecaFuel, berthFuel, methaneSlip },
      fuelCurve: { alpha: Math.max(1e-15, share * fuelCurve.alpha), beta: fuelCurve.beta },
      idleTonnesPerDay: share * (model.idleTonnesPerDay ?? 0),
      auxTonnesPerDayAtSea: share * (model.auxTonnesPerDayAtSea ?? 0),
      deadweightTonnes,
      capacityTeu: teu > 0 ? teu : tooSmall,
      draftMetres: metres < Infinity ? metres : tooDeep,
    };
    const edits = Array.from({ length: count }, (_, k) => {
      let name = `Further ship ${k + 1}`;
      while (names.has(name)) name += "+";
      return { path: ["ships", ships.length + k], value: JSON.parse(JSON.stringify({ name, ...ship })) };
    });
    const needs = [
      `${count === 1 ? "makes" : "make"} ${maxSpeedKnots} knots`,
      ...(teu > 0 ? [`${count === 1 ? "carries" : "carry"} ${teu} TEU`] : []),
      ...(metres < Infinity ? [`${count === 1 ? "draws" : "draw"} at most ${tidy(metres)} m`] : []),
    ];
    const their = count === 1 ? "its" : "their";
    const frugality =
      percent > 1 ? `${percent - 1}% more frugal for ${their} size than` : `as frugal for ${their} size as`;
    const rating = worstCiiRating === "E" ? "" : `, ${frugality} ${show(model.name)}`;
    const text = `add ${counted(count, "ship")} that ${new Intl.ListFormat("en-GB").format(needs)}${rating}`;
    return { kind: "FURTHER_SHIPS", route: null, ship: null, text, edits };
  };
  const most = Math.min(enough, MOST_FURTHER_SHIPS, LIMITS.ships - ships.length);
  const ladders = [most, Math.ceil(10 * topKnots), capacities.length, drafts.length, worstCiiRating === "E" ? 1 : 51];
  return most > 0 ? [{ limit: null, ladders, at }] : [];
}

/** In proportion to its attained CII over the one required of it. */
function carbonIntensity({ fuelCurve: { alpha, beta }, deadweightTonnes = 1 }: Ship): number {
  return (alpha * REFERENCE_KNOTS ** beta) / deadweightTonnes ** (1 + CII.reference.exponent);
}
