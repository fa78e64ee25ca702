// The tables of ships and their curves.
import type { dateRangeSchema, fuelCurveSchema, shipSchema } from "../../planning/input.js";
import { CLASS, FROM, IMO, lacking, LEG_NUMBER, NOT_PROPULSION, ROUTE, SHIP, SHIP_NAME, TO } from "./common-fields.js";
import { textOf } from "../file/sheet.js";
import { isFigure } from "../header/headings.js";
import { namedColumns, speedColumns } from "../header/spreads.js";
import type { Field, Fields, Has, TableKind } from "../kind.js";
import { CONDITION } from "../rows/conditions.js";
import { splitRange, splitSpeedAndFuel } from "../cell/pairs.js";
import type { ColumnsFor } from "./declared.js";
import { FUEL_NAMES, SCRUBBER, SCRUBBER_FUEL } from "./fuels.js";
import { CURRENT_ROUTE, MOVE_COST } from "./moves.js";

export const SPEED_RANGE = {
  minSpeedKnots: {
    header: "Min speed (kn)",
    type: "speed",
    aliases: "minimum speed|speed min|v min|min|lowest speed",
    also: "speed from|speed range from|speed range min|slowest speed",
    optional: "ship service operating sea allowed",
  },
  maxSpeedKnots: {
    header: "Max speed (kn)",
    type: "speed",
    aliases: "maximum speed|speed max|v max|max|top speed|speed limit",
    also: "speed to|speed range to|speed range max",
    optional: "ship service operating sea allowed",
  },
} satisfies Fields;

export const BOTH_SPEEDS: Field = {
  header: "Speed range (kn)",
  type: "pair",
  byContent: { headers: "speed|min max", fits: (cell) => splitRange(textOf(cell)) !== null },
  optional: "range band min max operating service speed from to",
  pair: { fields: ["minSpeedKnots", "maxSpeedKnots"], split: splitRange },
};

const AT_SEA = "me fuel oil sea sailing steaming laden ballast burn avg GRADE";
const NOT_AT_SEA = `${NOT_PROPULSION} port idle berth anchor harbour harbor`;
const givenOtherwise = (has: Has): string | false => has("alpha") && "alpha and beta give the curve";

export const CURVE_FIELDS: ColumnsFor<typeof fuelCurveSchema> = {
  alpha: { header: "Alpha", type: "plain", aliases: "α|a|fuel alpha|coefficient" },
  beta: { header: "Beta", type: "plain", aliases: "β|b|fuel beta|exponent" },
  designSpeedKnots: {
    header: "Design speed (kn)",
    type: "speed",
    aliases: "service speed|reference speed",
    also: "des speed|ref speed|warranted speed|cp speed|nominal speed|cruising speed",
    lastResort: "speed|at speed",
    optional: "laden ballast ship",
    never: "eco min max slow",
    needless: (has) => givenOtherwise(has) || (!has("designTonnesPerDay") && "no column gives the consumption at it"),
  },
  designTonnesPerDay: {
    header: "Design consumption (t/day)",
    type: "fuelRate",
    aliases:
      "consumption|fuel consumption|design fuel|consumption at design speed|fuel at design speed|service consumption",
    also: "consumption at service speed|warranted consumption|cp consumption|fuel burn|sea fuel|me fuel|dfoc",
    lastResort: "fuel",
    optional: AT_SEA,
    never: `${NOT_AT_SEA} eco min max slow`,
    hints: "burn burnt",
    needless: (has) => givenOtherwise(has) || (has("tonnesAtSpeed") && "the columns for each speed give the curve"),
  },
  source: { header: "Curve source", type: "text" },
  sourceDetail: { header: "Curve detail", type: "text" },
  fittedMinKnots: { header: "Fitted from (kn)", type: "speed" },
  fittedMaxKnots: { header: "Fitted to (kn)", type: "speed" },
};

/** The fuel under a heading that is a speed or a ship. */
const FUEL_BY_COLUMN: Field = {
  header: "Consumption by column (t/day)",
  type: "fuelRate",
  also: "consumption at speed",
  optional: `${AT_SEA} design`,
};

/** No header is enough for such a field: an option must name its column. */
const onlyOnRequest = (): boolean => false;

/** Fields that only say which ship a row is. */
const IDENTITIES = ["name", "imo", "class"];

export const SHIPS: TableKind = {
  title: "Ships",
  aliases: "fleet|vessels",
  also: "fleet list|vessel list|ship list|tonnage",
  fields: {
    name: { ...SHIP_NAME, required: true, unheaded: true, lastResort: "particulars|item|parameter|description" },
    weeklyCost: {
      header: "Weekly cost",
      type: "weeklyMoney",
      aliases:
        "operating cost|hire|hire rate|charter|charter rate|charter hire|tc rate|opex|running cost|rate|fixed cost",
      also: "tc|tce|time charter|timecharter|ship cost|dayrate",
      optional: "tc time charter hire rate cost ship gross net total all",
      never: "fuel port canal lay layup undeployed idle off",
      hints: "price",
      required: true,
      summed: true,
      least: 1000,
    },
    minSpeedKnots: { ...SPEED_RANGE.minSpeedKnots, required: true, stated: true },
    maxSpeedKnots: { ...SPEED_RANGE.maxSpeedKnots, required: true, stated: true },
    idleTonnesPerDay: {
      header: "Idle fuel (t/day)",
      type: "fuelRate",
      aliases: "idle consumption|port consumption|port fuel|consumption in port|idle fuel consumption",
      also: "berth consumption|berth fuel|harbour consumption|harbor consumption|idling consumption",
      optional: "fuel oil consumption port idle ae GRADE",
      never: "working sea",
    },
    ...CURVE_FIELDS,
    capacityTeu: {
      header: "Capacity TEU",
      type: "teu",
      aliases: "|size|nominal capacity",
      also: "intake",
      optional: "nominal ship container",
      never: "reefer plugs tank fuel",
      least: 50,
    },
    deadweightTonnes: {
      header: "Deadweight (t)",
      type: "tonnes",
      aliases: "dwt",
      also: "sdwt",
      optional: "summer dwt tonnage",
      least: 100,
    },
    draftMetres: { header: "Draft (m)", type: "metres", aliases: "draught", optional: "summer max design scantling" },
    undeployedWeeklyCost: { header: "Undeployed weekly cost", type: "weeklyMoney", aliases: "lay up cost|lay up" },
    ...FUEL_NAMES,
    methaneSlip: { header: "Methane slip", type: "share", also: "ch4 slip|lng slip", optional: "me engine" },
    auxTonnesPerDayAtSea: {
      header: "Auxiliaries at sea (t/day)",
      type: "fuelRate",
      also: "ae sailing|ae steaming|ae underway|ae under way",
      optional: "consumption fuel oil burn engine engines eng avg GRADE",
      never: "port idle berth anchor harbour harbor",
    },
    currentRoute: CURRENT_ROUTE,
    moveCost: MOVE_COST,
    scrubber: SCRUBBER,
    scrubberFuel: SCRUBBER_FUEL,
    unavailableFrom: { header: "Unavailable from", type: "day", accepts: onlyOnRequest },
    unavailableTo: { header: "Unavailable to", type: "day", accepts: onlyOnRequest },
    imo: { header: "IMO", type: "text", also: IMO, lenient: true },
    class: { header: "Class", type: "text", also: CLASS, lenient: true },
    quantity: {
      header: "Quantity",
      type: "count",
      aliases: "ships|vessels|no of ships|no of vessels|number of ships|number of vessels|no of vsls",
      also: "qty|ship count|count|units|no of units|fleet size|ships available|no available",
      optional: "available",
    },
    condition: CONDITION,
    speedRange: { ...BOTH_SPEEDS, stated: true },
    speedAndConsumption: {
      header: "Speed and consumption",
      type: "pair",
      byContent: {
        headers: "speed|consumption|performance|description|sc|warranty|laden|ballast",
        fits: (cell) => splitSpeedAndFuel(textOf(cell)) !== null,
      },
      optional: `speed consumption design service warranted cp on ${AT_SEA}`,
      never: "eco slow",
      needless: givenOtherwise,
      pair: { fields: ["designSpeedKnots", "designTonnesPerDay"], split: splitSpeedAndFuel },
    },
    tonnesAtSpeed: FUEL_BY_COLUMN,
  } satisfies ColumnsFor<typeof shipSchema, "pinnedRoute">,
  spread: {
    field: "tonnesAtSpeed",
    keys: (headings, has) =>
      has("alpha") || (has("designSpeedKnots") && has("designTonnesPerDay")) ? new Map() : speedColumns(headings),
  },
  turns: true,
  givenOnce: (has) => (has("condition") ? ["name"] : []),
  // The rest can come from the stored ship, or its curve from a table of speeds.
  missing: (has) => [
    ...(IDENTITIES.some(has) ? [] : ["name"]),
    ...(Object.keys(SHIPS.fields).some((field) => has(field) && !IDENTITIES.includes(field)) ? [] : ["weeklyCost"]),
  ],
};

export const LEG_CURVES: TableKind = {
  title: "Leg curves",
  fields: { ship: SHIP, route: ROUTE, leg: LEG_NUMBER, from: FROM, to: TO, ...CURVE_FIELDS },
  owner: "ship",
  givenOnce: () => ["route"],
  missing: (has) => [
    ...lacking(has, "ship"),
    ...(has("from") && has("to") ? [] : lacking(has, "leg")),
    ...(has("designSpeedKnots") ? [] : lacking(has, "alpha", "beta")),
  ],
};

export const SPEED_TABLE: TableKind = {
  title: "Speed table",
  also: "consumption|speed consumption|speed and consumption|speeds",
  fields: {
    ship: { ...SHIP, lastResort: `${SHIP.lastResort}|${CLASS}|ship speed`, unheaded: true, required: true },
    speedKnots: {
      header: "Speed (kn)",
      type: "speed",
      also: "v|stw",
      aliases: "",
      optional: "laden ballast",
      byContent: { headers: "ship speed", fits: isFigure },
      unheaded: true,
      required: true,
    },
    tonnesPerDay: {
      header: "Consumption (t/day)",
      type: "fuelRate",
      aliases: "fuel|fuel consumption",
      also: "dfoc|laden|ballast",
      optional: `${AT_SEA} consumption`,
      never: NOT_AT_SEA,
      hints: "burn burnt",
      otherwise: "give a column for each speed or each ship",
      required: true,
    },
    condition: CONDITION,
    tonnesByColumn: FUEL_BY_COLUMN,
  },
  spread: {
    field: "tonnesByColumn",
    keys(headings, has) {
      if (has("tonnesPerDay")) return new Map();
      if (!has("speedKnots")) return speedColumns(headings);
      return has("ship") ? new Map() : namedColumns(headings, "fuelRate");
    },
  },
  owner: "ship",
  givenOnce: () => ["condition"],
  everySheet: true,
  missing: (has) =>
    has("tonnesByColumn") && (has("ship") || has("speedKnots")) ? [] : lacking(has, "speedKnots", "tonnesPerDay"),
};

export const UNAVAILABLE: TableKind = {
  title: "Unavailable",
  fields: {
    ship: SHIP,
    from: { header: "From", type: "day", aliases: "start|first day", optional: "date" },
    to: { header: "To", type: "day", aliases: "end|until|last day", optional: "date" },
  } satisfies ColumnsFor<typeof dateRangeSchema>,
  owner: "ship",
  missing: (has) => lacking(has, "ship", "from", "to"),
};
