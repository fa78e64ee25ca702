import type { Algorithm } from "../options.js";
import type { Scenario } from "../scenario/document.js";
import type { Path, Problem } from "../scenario/problems.js";

/** The fields that each of the paper's algorithms has no place for. */
const BEYOND = {
  enumeration: [
    "ecaShare",
    "carbonPricePerTonneCo2",
    "currencyPerEuro",
    "cargoCostPerHour",
    "transitLimits",
    "worstCiiRating",
  ],
  "outer-approximation": ["undeployedWeeklyCost", "cargoCostPerHour", "transitLimits", "worstCiiRating"],
};

/** A problem at the first use of each such field. */
export function unsupportedFields(scenario: Scenario, algorithm: Exclude<Algorithm, "auto">): Problem[] {
  const owners: [object, Path][] = [
    [scenario, []],
    ...scenario.ships.map((ship, s): [object, Path] => [ship, ["ships", s]]),
    ...scenario.routes.flatMap((route, r): [object, Path][] => [
      [route, ["routes", r]],
      ...route.legs.map((leg, i): [object, Path] => [leg, ["routes", r, "legs", i]]),
    ]),
  ];
  const isUsed = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : Boolean(value) && value !== "E";
  return BEYOND[algorithm].flatMap((field): Problem[] => {
    const [, path] = owners.find(([owner]) => isUsed((owner as Record<string, unknown>)[field])) ?? [];
    return path
      ? [
          {
            path: [...path, field],
            code: "UNSUPPORTED",
            message: `${algorithm} cannot handle this field; use the auto algorithm`,
          },
        ]
      : [];
  });
}
