// The prices and dates that a plan rests on, for a reader who was sent only its report or its workbook.
import type { Scenario } from "../planning/index.js";
import { valueText } from "./words/differences.js";
import { asSentence, phraseOf } from "./words/field-words.js";

const SHOWN = [
  "ecaPricePerTonne",
  "carbonPricePerTonneCo2",
  "year",
  "currencyPerEuro",
  "fuelEuPricePerTonneCo2e",
  "worstCiiRating",
  "planningDate",
  "horizonWeeks",
  "moveCost",
  "maxMoves",
] as const;

/** Those that the scenario gives besides its bunker price, each with its label. */
export function settingsOf(scenario: Scenario): { label: string; text: string }[] {
  const given = SHOWN.filter((field) => scenario[field] !== undefined);
  const fuels = scenario.fuels ?? [];
  return [
    ...fuels.map(({ name, pricePerTonne }) => ({ label: `Price of ${name} a tonne`, text: valueText(pricePerTonne) })),
    ...given.map((field) => ({ label: asSentence(phraseOf(field)), text: valueText(scenario[field]) })),
  ];
}
