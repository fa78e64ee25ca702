// Input that is allowed, but is probably a mistake.
import type { SolveOptions } from "../options.js";
import { berthFuelWarnings, unmarkedCallWarnings, unmarkedEuWarnings } from "../plausibility/calls.js";
import { curveDoubts, idleDoubt, legCurveDoubt } from "../plausibility/consumption.js";
import { exact, foldDoubts } from "../plausibility/doubt.js";
import { fuelDoubts } from "../plausibility/fuels.js";
import { hireDoubts, type HiredFleet } from "../plausibility/hire.js";
import { draftDoubt, sizeDoubt, speedDoubt } from "../plausibility/particulars.js";
import { bunkerPriceDoubt, otherPriceDoubts } from "../plausibility/prices.js";
import { hfoPerTonne, profileOf } from "../plausibility/profile.js";
import { LOOSEST_GAP } from "../plausibility/ranges.js";
import { methaneSlipDoubts, yearWarnings } from "../plausibility/regulation.js";
import { routeDoubts } from "../plausibility/routes.js";
import type { Scenario } from "../scenario/document.js";
import { INPUT_WARNING_CODES, type Plan, type PlanWarning } from "./plan.js";

/**
 * The figures of a scenario, or of part of one, that are far from its others or from any real ship's. A price of 0
 * counts as not given. Nothing is judged against a figure that is itself in doubt, so one slip gives one warning.
 */
export function inputWarnings(scenario: Partial<Scenario>): PlanWarning[] {
  const { ships = [], routes = [], bunkerPricePerTonne: price = 0, bunkerFuel, useLegCurves = true } = scenario;
  const profiles = ships.map((ship) => profileOf(ship, bunkerFuel));
  const withSoundSpeeds = profiles.filter(({ ship }) => !speedDoubt(ship));
  const curves = curveDoubts(withSoundSpeeds);
  const withSoundCurve = withSoundSpeeds.filter((profile) => !curves.has(profile));
  const fleet: HiredFleet = { profiles, withSoundCurve: new Set(withSoundCurve), hfoPerTonne: hfoPerTonne(bunkerFuel) };

  const priceDoubt = price > 0 ? bunkerPriceDoubt(price, scenario, fleet) : null;
  const soundPrice = price > 0 && !priceDoubt ? price : null;
  const doubts = [
    priceDoubt,
    ...(soundPrice === null ? [] : otherPriceDoubts(soundPrice, scenario)),
    ...hireDoubts(fleet, soundPrice),
    ...curves.values(),
    ...(useLegCurves ? withSoundCurve.map(legCurveDoubt) : []),
    ...withSoundCurve.map(idleDoubt),
    ...methaneSlipDoubts(scenario),
    ...fuelDoubts({ ...scenario, ships: withSoundCurve.map(({ ship }) => ship) }, soundPrice),
    ...ships.map(speedDoubt),
    ...ships.map(sizeDoubt),
    ...ships.map(draftDoubt),
    ...routes.flatMap((route) => routeDoubts(route, soundPrice)),
  ];
  return [
    ...foldDoubts(doubts.filter((doubt) => doubt !== null)),
    ...yearWarnings(scenario),
    ...unmarkedEuWarnings(scenario),
    ...unmarkedCallWarnings(routes),
  ];
}

/** Puts the warnings on what was asked ahead of the plan's own. The many variants behind a what-if answer skip this. */
export function withInputWarnings(plan: Plan, scenario: Scenario, { gap }: Pick<SolveOptions, "gap">): Plan {
  const warnings = [
    ...freeFuelWarnings(scenario),
    ...inputWarnings(scenario),
    ...berthFuelWarnings(scenario),
    ...gapWarnings(gap),
    ...plan.warnings,
  ];
  return { ...plan, warnings };
}

/** Those of a plan's warnings that hold for every answer drawn from the same input. */
export function inputWarningsOf({ warnings }: Plan): PlanWarning[] {
  return warnings.filter(({ code }) => INPUT_WARNING_CODES.some((inputCode) => inputCode === code));
}

/** Once there is a plan, a price of 0 has been taken at its word. */
function freeFuelWarnings(scenario: Scenario): PlanWarning[] {
  const sailsInEca = scenario.routes.some(({ legs }) => legs.some(({ ecaShare }) => ecaShare));
  const fields = sailsInEca
    ? (["bunkerPricePerTonne", "ecaPricePerTonne"] as const)
    : (["bunkerPricePerTonne"] as const);
  return fields
    .filter((field) => scenario[field] === 0)
    .map((field) => ({
      code: "IMPLAUSIBLE_PRICE",
      message: `The ${field} of the scenario is 0, so that fuel is counted as free.`,
    }));
}

function gapWarnings(gap = 0): PlanWarning[] {
  if (gap <= LOOSEST_GAP) return [];
  const message = `The gap of ${gap} lets the search stop at any plan that is proven within ${exact(100 * gap)}% of the optimum. It is a share: for ${gap}%, give ${exact(gap / 100)}.`;
  return [{ code: "LOOSE_GAP", message }];
}
