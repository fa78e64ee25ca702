import { graphql } from "../../../generated/web/gql.js";
import type { FleetShipFragment as Ship, ShipInput } from "../../../generated/web/graphql.js";
import { burnAt, SHOWN_KNOTS } from "../../format/curves.js";
import { readNumber, writeNumber } from "../../format/typed-number.js";
import { figureColumn, moneyColumn, shareColumn, textColumn, type GridColumn, type Read } from "../../grid/columns.js";
import { changedValues, type Row } from "../../grid/draft.js";
import { periodsText, readPeriods, type Span } from "../../grid/spans.js";

graphql(`
  fragment FleetShip on Ship {
    id
    version
    archivedAt
    name
    weeklyCost
    minSpeedKnots
    maxSpeedKnots
    idleTonnesPerDay
    auxTonnesPerDayAtSea
    capacityTeu
    deadweightTonnes
    draftMetres
    undeployedWeeklyCost
    moveCost
    seaFuel
    ecaFuel
    berthFuel
    methaneSlip
    fuelCurve {
      alpha
      beta
    }
    unavailable {
      from
      to
    }
    currentRoute {
      id
      name
    }
  }
`);

const SPEED = "fuelCurve.designSpeedKnots";
const BURN = "fuelCurve.designTonnesPerDay";
const EXPONENT = "fuelCurve.beta";

export const NEW_SHIP = { [SPEED]: String(SHOWN_KNOTS), [EXPONENT]: "3" };

const burnOf = ({ fuelCurve }: Ship): number => burnAt(fuelCurve, SHOWN_KNOTS);

function curveColumn(key: string, header: string, unit: string, valueOf: (ship: Ship) => number): GridColumn<Ship> {
  const write = (ship: Ship): string => writeNumber(Number(valueOf(ship).toFixed(2)));
  return { key, header, unit, width: 88, isFigure: true, isRequired: true, write, read: readNumber };
}

function serviceColumn(services: readonly { id: string; name: string }[]): GridColumn<Ship> {
  function read(text: string): Read {
    const exact = services.filter(({ name }) => name === text);
    const named = exact.length > 0 ? exact : services.filter(({ name }) => name.toLowerCase() === text.toLowerCase());
    if (named.length === 1) return { value: named[0].id };
    return {
      error:
        named.length === 0
          ? "Enter a service's name, or nothing"
          : "Several services have this name. Rename one of them first",
    };
  }
  const choices = [...new Set(services.map(({ name }) => name))];
  return {
    key: "currentRouteId",
    header: "Service today",
    also: ["Service", "Current route", "Current service"],
    width: 170,
    choices,
    read,
    write: (ship) => ship.currentRoute?.name ?? "",
  };
}

export function shipColumns(services: readonly { id: string; name: string }[]): GridColumn<Ship>[] {
  return [
    textColumn("name", "Name", { width: 190, isRequired: true, also: ["Ship", "Vessel", "Ship name", "Vessel name"] }),
    moneyColumn("weeklyCost", "Hire", "a week", { isRequired: true, also: ["Weekly cost", "Weekly hire"] }),
    figureColumn("minSpeedKnots", "Lowest speed", "knots", { width: 112, isRequired: true, also: ["Min speed"] }),
    figureColumn("maxSpeedKnots", "Top speed", "knots", { width: 92, isRequired: true, also: ["Max speed"] }),
    curveColumn(BURN, "Burns", "t a day", burnOf),
    curveColumn(SPEED, "At speed", "knots", () => SHOWN_KNOTS),
    curveColumn(EXPONENT, "Exponent", "of speed", ({ fuelCurve }) => fuelCurve.beta),
    figureColumn("capacityTeu", "Capacity", "TEU", { width: 84, also: ["TEU"] }),
    serviceColumn(services),
    figureColumn("idleTonnesPerDay", "Burn in port", "t a day", { width: 104, also: ["In port"] }),
    figureColumn("auxTonnesPerDayAtSea", "Auxiliaries", "t a day at sea"),
    figureColumn("deadweightTonnes", "Deadweight", "tonnes", { width: 104, also: ["DWT"] }),
    figureColumn("draftMetres", "Draft", "metres", { width: 72 }),
    moneyColumn("undeployedWeeklyCost", "Cost when unused", "a week", { width: 140 }),
    moneyColumn("moveCost", "Cost of a move", "once", { width: 120 }),
    textColumn("seaFuel", "Fuel at sea"),
    textColumn("ecaFuel", "Fuel in an ECA"),
    textColumn("berthFuel", "Fuel at berth"),
    shareColumn("methaneSlip", "Methane slip"),
    {
      key: "unavailable",
      header: "Unavailable",
      unit: "first to last day",
      width: 240,
      write: (ship) => periodsText(ship.unavailable),
      read: readPeriods,
      rewrite: periodsText,
      sortBy: (periods) => Date.parse((periods as Span[])[0].from),
    },
  ];
}

/** What a row changes. The curve's cells are rounded, so those left alone count with their exact values. */
export function shipChanges(columns: readonly GridColumn[], row: Row, stored: Ship | undefined): Partial<ShipInput> {
  const { [SPEED]: speed, [BURN]: burn, [EXPONENT]: exponent, ...fields } = changedValues(columns, row);
  if ((speed ?? burn ?? exponent) === undefined) return fields;
  const fuelCurve = {
    designSpeedKnots: (speed ?? SHOWN_KNOTS) as number,
    designTonnesPerDay: (burn ?? burnOf(stored!)) as number,
    beta: (exponent ?? stored!.fuelCurve.beta) as number,
  };
  return { ...fields, fuelCurve };
}
