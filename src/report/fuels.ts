// Fuels and FuelEU as reports show them.
import type { FuelTotal, Plan, ShipPlan } from "../planning/index.js";
import { SCENARIO_FUELS } from "../planning/input.js";
import { cellsOf, money, number, signed, type Columns } from "./format.js";
import { section, type Section } from "./section.js";
import { wordsOf } from "./words/field-words.js";

/** The bunker fuel alone says no more than the total does. */
export const areWorthListing = (fuels: readonly { name: string }[]): boolean =>
  fuels.some(({ name }) => name !== SCENARIO_FUELS.bunker);

const tonnesText = (fuels: readonly FuelTotal[]): string =>
  fuels.map(({ name, tonnes }) => `${name} ${number(tonnes, 1)} t`).join("; ");

export const fuelsText = (fuels: readonly FuelTotal[]): string | null =>
  areWorthListing(fuels) ? tonnesText(fuels) : null;

const FUEL_COLUMNS: Columns<FuelTotal> = {
  Fuel: (fuel) => fuel.name,
  Kind: ({ type }) => wordsOf("type")!.choices![type] ?? type,
  ">Tonnes": (fuel) => number(fuel.tonnes, 1),
  ">Cost": (fuel) => money(fuel.cost),
};

export function fuelSections({ fuels }: Plan): Section[] {
  return areWorthListing(fuels) ? [section("Fuels", [], FUEL_COLUMNS, fuels)] : [];
}

/** What each ship burns, and where that leaves it under FuelEU. Null if there is nothing to say. */
export function shipFuelCells(ships: readonly ShipPlan[]): [string[], string[][]] | null {
  const listsFuels = ships.some(({ fuels }) => areWorthListing(fuels));
  const columns: Columns<ShipPlan> = {
    Ship: (ship) => ship.name,
    Fuels: ({ fuels }) => (listsFuels ? tonnesText(fuels) : null),
    ">Auxiliaries t": ({ auxFuelTonnes }) => auxFuelTonnes && number(auxFuelTonnes, 1),
    ">FuelEU g/MJ": ({ fuelEu }) => fuelEu && number(fuelEu.intensityGramsPerMj, 2),
    ">Balance t CO2e": ({ fuelEu }) => fuelEu && signed(fuelEu.balanceTonnesCo2e, 1),
    ">Penalty unpooled €": ({ fuelEu }) => fuelEu && fuelEu.penaltyEuros && money(fuelEu.penaltyEuros),
  };
  const cells = cellsOf(columns, ships);
  return cells[0].length > 1 ? cells : null;
}

export function fuelEuText({ fuelEu, fuelEuCost }: Pick<Plan, "fuelEu" | "fuelEuCost">, poolPrice?: number): string[] {
  if (!fuelEu) return [];
  const { intensityGramsPerMj, limitGramsPerMj, balanceTonnesCo2e, penaltyEuros } = fuelEu;
  const standing = `FuelEU: ${number(intensityGramsPerMj, 2)} g/MJ against ${number(limitGramsPerMj, 2)}`;
  if (poolPrice === undefined) {
    const aside = penaltyEuros > 0 && !fuelEuCost ? ", which is not in the cost without currencyPerEuro" : "";
    return [`${standing}; penalty €${money(penaltyEuros)}${aside}`];
  }
  const [side, verb] = balanceTonnesCo2e > 0 ? ["surplus", "earns"] : ["deficit", "costs"];
  const balance = `a ${side} of ${number(Math.abs(balanceTonnesCo2e), 1)} t CO2e`;
  const pool = `${verb} ${money(Math.abs(fuelEuCost!))} in the pool at ${money(poolPrice)} a tonne`;
  return [`${standing}; ${balance} ${pool}, in place of a penalty of €${money(penaltyEuros)}`];
}
