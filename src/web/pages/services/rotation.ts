// A row of the rotation is a call with the leg that leads to it. Its port of departure is the row above's, so the loop is always closed.
import { graphql } from "../../../generated/web/gql.js";
import type { LegInput, ServiceRotationFragment } from "../../../generated/web/graphql.js";
import {
  choiceColumn,
  figureColumn,
  moneyColumn,
  shareColumn,
  textColumn,
  type GridColumn,
} from "../../grid/columns.js";
import { changedValues, type Row } from "../../grid/draft.js";
import { readWindows, windowsText } from "../../grid/spans.js";

graphql(`
  fragment ServiceRotation on Route {
    id
    version
    name
    archivedAt
    updatedAt
    firstDeparture
    team {
      id
    }
    transitLimits {
      fromLeg
      toLeg
      maxHours
    }
    legs {
      id
      from
      to
      distanceNm
      berthHours
      minSpeedKnots
      maxSpeedKnots
      ecaShare
      portStatus
      etsShare
      cargoCostPerHour
      maxDraftMetres
      portFee
      canalFee
      feePerTeu
      seaMargin
      portInEca
      fuelEuShare
      utcOffsetHours
      fixedHours
      berthWindows {
        from
        to
      }
    }
  }
`);

type Leg = ServiceRotationFragment["legs"][number];

export const LEG_COLUMNS: GridColumn<Leg>[] = [
  textColumn("to", "Port", { width: 136, isRequired: true }),
  figureColumn("distanceNm", "Distance", "miles to it", {
    isRequired: true,
    also: ["Distance (miles)", "Distance (nm)"],
  }),
  figureColumn("berthHours", "Stay", "hours", { width: 72, isRequired: true, also: ["Berth hours", "Stay (h)"] }),
  {
    key: "berthWindows",
    header: "Berth windows",
    unit: "local time, as Mon 06:00-18:00",
    width: 230,
    write: (leg) => windowsText(leg.berthWindows),
    read: readWindows,
  },
  figureColumn("utcOffsetHours", "Time zone", "hours from UTC", { width: 108 }),
  figureColumn("fixedHours", "Canal or pilot", "hours"),
  figureColumn("minSpeedKnots", "Lowest speed", "knots", { width: 100 }),
  figureColumn("maxSpeedKnots", "Top speed", "knots", { width: 80 }),
  figureColumn("maxDraftMetres", "Draft limit", "metres"),
  moneyColumn("portFee", "Port fee", "a call"),
  moneyColumn("canalFee", "Canal fee", "a passage"),
  moneyColumn("feePerTeu", "Toll", "per TEU"),
  moneyColumn("cargoCostPerHour", "Cargo's time", "cost an hour"),
  shareColumn("seaMargin", "Sea margin"),
  shareColumn("ecaShare", "ECA share"),
  choiceColumn("portInEca", "Port in ECA", [
    ["Yes", true],
    ["No", false],
  ]),
  choiceColumn<"portStatus", NonNullable<Leg["portStatus"]>>("portStatus", "EU standing", [
    ["EU", "EU"],
    ["Excluded", "EXCLUDED_TRANSSHIPMENT"],
    ["Waypoint", "WAYPOINT"],
  ]),
  shareColumn("etsShare", "ETS share"),
  shareColumn("fuelEuShare", "FuelEU share"),
];

/** Its leg joins other ports than it did. A port that was only spelt anew cannot be told from another one. */
function hasOtherPorts(leg: Leg, calls: readonly Row[], k: number): boolean {
  return leg.from !== calls.at(k - 1)!.cells.to.trim() || leg.to !== calls[k].cells.to.trim();
}

/** Calls whose distance is still that between other ports. */
export function outdatedDistances(calls: readonly Row[], legs: readonly Leg[]): Row[] {
  return calls.filter((call, k) => {
    const stored = legs.find(({ id }) => id === call.id);
    return stored && hasOtherPorts(stored, calls, k) && !call.changed.includes("distanceNm");
  });
}

/** A leg keeps its id, and so the ships' curves for it, unless both its ports and its distance have changed. */
export function legInputs(calls: readonly Row[], legs: readonly Leg[]): LegInput[] {
  const inputs = calls.map((call, k) => {
    const stored = legs.find(({ id }) => id === call.id);
    const isAnother = stored && hasOtherPorts(stored, calls, k) && call.changed.includes("distanceNm");
    return { ...stored, ...changedValues(LEG_COLUMNS, call), id: isAnother ? undefined : stored?.id } as LegInput;
  });
  return inputs.map((leg, k) => ({ ...leg, from: inputs.at(k - 1)!.to }));
}
