// The tables that make up a scenario. A field's key is its name in the document, and in --column.
import type { TableKind } from "../read/find-header.js";
import type { Fields } from "../read/headers.js";

const lacking = (has: (field: string) => boolean, ...fields: string[]): string[] =>
  fields.filter((field) => !has(field));

export const SHIP = {
  header: "Ship",
  type: "text",
  aliases: "name|vessel|ship name|vessel name|ship id|vessel id|ship no",
} as const;
export const ROUTE = { header: "Route", type: "text", aliases: "service|loop|string|route name|service name" } as const;
export const LEG_NUMBER = { header: "Leg", type: "plain", aliases: "leg no|leg number|leg id|seq|sequence" } as const;
export const FROM = {
  header: "From",
  type: "text",
  aliases: "from port|port from|origin|origin port|departure|departure port|port of departure|pol|load port|last port",
} as const;
export const TO = {
  header: "To",
  type: "text",
  aliases:
    "to port|port to|destination|destination port|arrival|arrival port|port of arrival|pod|discharge port|next port",
} as const;

const SPEED_RANGE: Fields = {
  minSpeedKnots: { header: "Min speed (kn)", type: "speed", aliases: "minimum speed|speed min|v min|min|lowest speed" },
  maxSpeedKnots: {
    header: "Max speed (kn)",
    type: "speed",
    aliases: "maximum speed|speed max|v max|max|top speed|speed limit",
  },
};

export const CURVE_FIELDS: Fields = {
  alpha: { header: "Alpha", type: "plain", aliases: "α|a|fuel alpha|coefficient" },
  beta: { header: "Beta", type: "plain", aliases: "β|b|fuel beta|exponent" },
  designSpeedKnots: { header: "Design speed (kn)", type: "speed", aliases: "service speed|reference speed" },
  designTonnesPerDay: {
    header: "Design consumption (t/day)",
    type: "fuel",
    aliases:
      "consumption|fuel consumption|design fuel|consumption at design speed|fuel at design speed|service consumption",
  },
  source: { header: "Curve source", type: "text" },
  sourceDetail: { header: "Curve detail", type: "text" },
  fittedMinKnots: { header: "Fitted from (kn)", type: "speed" },
  fittedMaxKnots: { header: "Fitted to (kn)", type: "speed" },
};

const SETTINGS: TableKind = {
  title: "Scenario",
  aliases: "settings",
  fields: {
    name: { header: "Name", type: "text", aliases: "scenario" },
    bunkerPricePerTonne: { header: "Bunker price per tonne", type: "price", aliases: "fuel price" },
    fuelAccounting: { header: "Fuel accounting", type: "keyword" },
    useLegCurves: { header: "Use leg curves", type: "flag" },
    bunkerFuel: { header: "Bunker fuel", type: "keyword" },
    ecaFuel: { header: "ECA fuel", type: "keyword" },
    ecaPricePerTonne: { header: "ECA price per tonne", type: "price", aliases: "eca fuel price" },
    carbonPricePerTonneCo2: { header: "Carbon price per tonne CO2", type: "price", aliases: "carbon price|eua price" },
    year: { header: "Year", type: "plain" },
    currencyPerEuro: { header: "Currency per euro", type: "plain" },
    methaneSlip: { header: "Methane slip", type: "share" },
    worstCiiRating: { header: "Worst CII rating", type: "keyword" },
    planningDate: { header: "Planning date", type: "day" },
    exactText: { header: "Keep text exactly", type: "flag" },
  },
  missing: () => [],
};

const SHIPS: TableKind = {
  title: "Ships",
  aliases: "fleet|vessels",
  fields: {
    name: SHIP,
    weeklyCost: {
      header: "Weekly cost",
      type: "weeklyMoney",
      aliases:
        "operating cost|hire|hire rate|charter|charter rate|charter hire|tc rate|opex|running cost|rate|fixed cost",
    },
    ...SPEED_RANGE,
    idleTonnesPerDay: {
      header: "Idle fuel (t/day)",
      type: "fuel",
      aliases: "idle consumption|port consumption|port fuel|consumption in port|idle fuel consumption",
    },
    ...CURVE_FIELDS,
    capacityTeu: { header: "Capacity TEU", type: "teu", aliases: "|size|nominal capacity" },
    deadweightTonnes: { header: "Deadweight (t)", type: "tonnes", aliases: "dwt" },
    draftMetres: { header: "Draft (m)", type: "metres", aliases: "draught" },
    undeployedWeeklyCost: { header: "Undeployed weekly cost", type: "weeklyMoney", aliases: "lay up cost|lay up" },
  },
  // The rest can come from the stored ship, or its curve from a table of speeds.
  missing: (has) => [
    ...lacking(has, "name"),
    ...(Object.keys(SHIPS.fields).filter(has).length < 2 ? ["weeklyCost"] : []),
  ],
};

const ROUTES: TableKind = {
  title: "Routes",
  aliases: "services",
  fields: {
    name: { ...ROUTE, aliases: `name|${ROUTE.aliases}` },
    minShips: { header: "Min ships", type: "plain", aliases: "minimum ships|min vessels" },
    maxShips: { header: "Max ships", type: "plain", aliases: "maximum ships|max vessels" },
    requiredCapacityTeu: { header: "Required capacity TEU", type: "teu" },
    bufferHours: { header: "Buffer hours", type: "hours", aliases: "schedule buffer" },
    firstDeparture: { header: "First departure", type: "instant" },
  },
  missing: (has) => lacking(has, "name"),
};

const LEGS: TableKind = {
  title: "Legs",
  aliases: "rotation|port calls",
  fields: {
    route: ROUTE,
    leg: LEG_NUMBER,
    from: FROM,
    to: TO,
    port: { header: "Port", type: "text", aliases: "ports|port call|port of call|port name|call" },
    distanceNm: { header: "Distance (nm)", type: "distance", aliases: "|dist|sea distance|leg distance|length" },
    distanceToNext: {
      header: "Distance to next port (nm)",
      type: "distance",
      aliases: "distance to next|dist to next|dist to next port",
    },
    distanceFromPrevious: {
      header: "Distance from previous port (nm)",
      type: "distance",
      aliases: "distance from previous|distance from last port|distance from last|distance from prev|dist from prev",
    },
    berthHours: {
      header: "Berth hours",
      type: "hours",
      aliases:
        "berth time|berthing|berthing time|port time|port stay|stay|time in port|time at berth|dwell|dwell time|port",
    },
    ...SPEED_RANGE,
    ecaShare: { header: "ECA share", type: "share", aliases: "eca|seca|seca share" },
    portStatus: { header: "Port status", type: "keyword", aliases: "eu status" },
    etsShare: { header: "ETS share", type: "share", aliases: "ets|eu ets share" },
    cargoCostPerHour: { header: "Cargo cost per hour", type: "hourlyMoney", aliases: "cargo time cost" },
    maxDraftMetres: { header: "Max draft (m)", type: "metres", aliases: "max draught|draft limit|maximum draft" },
    portFee: { header: "Port fee", type: "money", aliases: "port fees|port dues|port cost|port costs" },
    canalFee: { header: "Canal fee", type: "money", aliases: "canal fees|canal dues|canal toll|canal cost" },
  },
  missing: (has) => [
    ...(has("port") ? [] : lacking(has, "from", "to")),
    ...(has("distanceToNext") || has("distanceFromPrevious") ? [] : lacking(has, "distanceNm")),
    ...lacking(has, "berthHours"),
  ],
};

const LEG_CURVES: TableKind = {
  title: "Leg curves",
  fields: { ship: SHIP, route: ROUTE, leg: LEG_NUMBER, from: FROM, to: TO, ...CURVE_FIELDS },
  missing: (has) => [
    ...lacking(has, "ship"),
    ...(has("from") && has("to") ? [] : lacking(has, "leg")),
    ...(has("designSpeedKnots") ? [] : lacking(has, "alpha", "beta")),
  ],
};

const SPEED_TABLE: TableKind = {
  title: "Speed table",
  fields: {
    ship: SHIP,
    speedKnots: { header: "Speed (kn)", type: "speed" },
    tonnesPerDay: { header: "Consumption (t/day)", type: "fuel", aliases: "fuel|fuel consumption" },
  },
  missing: (has) => lacking(has, "ship", "speedKnots", "tonnesPerDay"),
};

const RULES: TableKind = {
  title: "Pins and bars",
  fields: { ship: SHIP, route: ROUTE, pinned: { header: "Pinned (else barred)", type: "flag" } },
  missing: (has) => lacking(has, "ship", "route", "pinned"),
};

const TRANSIT_LIMITS: TableKind = {
  title: "Transit limits",
  fields: {
    route: ROUTE,
    fromLeg: { header: "From leg", type: "plain" },
    toLeg: { header: "To leg", type: "plain" },
    maxHours: { header: "Max hours", type: "hours", aliases: "max transit time|transit time|transit" },
  },
  missing: (has) => lacking(has, "fromLeg", "toLeg", "maxHours"),
};

const UNAVAILABLE: TableKind = {
  title: "Unavailable",
  fields: {
    ship: SHIP,
    from: { header: "From", type: "day", aliases: "start|first day" },
    to: { header: "To", type: "day", aliases: "end|until|last day" },
  },
  missing: (has) => lacking(has, "ship", "from", "to"),
};

export const KINDS = {
  settings: SETTINGS,
  ships: SHIPS,
  routes: ROUTES,
  legs: LEGS,
  legCurves: LEG_CURVES,
  speedTable: SPEED_TABLE,
  rules: RULES,
  transitLimits: TRANSIT_LIMITS,
  unavailable: UNAVAILABLE,
};
export type TableName = keyof typeof KINDS;
