// Which fuels a scenario's ships name, beside those that it lists.
import type { Values } from "./fields.js";
import { shipsOf, type Scenario } from "./scenario.js";

export const SHIP_FUELS = ["seaFuel", "ecaFuel", "berthFuel"];

export interface FuelRow {
  name: string;
  /** Absent while the scenario does not list it. */
  fuel?: NonNullable<Scenario["fuels"]>[number];
  /** How many of the scenario's ships name it. */
  shipCount: number;
}

/** Those that are still missing come last. */
export function fuelRows(scenario: Scenario): FuelRow[] {
  const ships = new Map(shipsOf(scenario).map((ship): [string, Values] => [ship.id, { ...ship }]));
  for (const { ship, field, value } of scenario.overrides) {
    const values = ship && ships.get(ship.id);
    if (values) values[field] = value;
  }
  const rows = new Map(
    (scenario.fuels ?? []).map((fuel): [string, FuelRow] => [fuel.name, { name: fuel.name, fuel, shipCount: 0 }]),
  );
  for (const ship of ships.values()) {
    for (const name of new Set(SHIP_FUELS.map((field) => ship[field]))) {
      if (typeof name !== "string") continue;
      const row = rows.get(name) ?? { name, shipCount: 0 };
      rows.set(name, { ...row, shipCount: row.shipCount + 1 });
    }
  }
  return [...rows.values()];
}

export const missingFuels = (scenario: Scenario): FuelRow[] => fuelRows(scenario).filter(({ fuel }) => !fuel);
