// The one table of what the API's fields are called on a page. Forms, differences and messages all draw on it.

export interface FieldWords {
  label: string;
  /** `¤` stands for the currency. */
  unit?: string;
  /** Its values, each with its name. The empty one stands for none. */
  choices?: Record<string, string>;
  /** It is a figure unless this or `choices` says otherwise. A `share` is stored as a fraction and shown in per cent. */
  type?: "text" | "code" | "date" | "moment" | "year" | "count" | "share" | "flag" | "windows" | "periods";
  /** What its absence means, where "None" would mislead. */
  none?: string;
  required?: boolean;
}

const FUELS = { HFO: "Heavy fuel oil", LFO: "Light fuel oil", MGO: "Marine gas oil", LNG: "LNG", METHANOL: "Methanol" };

/** A ship's other choices are its scenario's named fuels. */
const USUAL = { "": "The usual one" };

export const FIELDS = {
  name: { label: "Name", type: "text", required: true },

  // A scenario
  bunkerPricePerTonne: { label: "Bunker price", unit: "¤ a tonne", required: true },
  bunkerFuel: { label: "Bunker fuel", choices: { "": "Standard (heavy fuel oil)", ...FUELS } },
  ecaPricePerTonne: { label: "ECA fuel price", unit: "¤ a tonne" },
  ecaFuel: { label: "ECA fuel", choices: { "": "Standard (marine gas oil)", ...FUELS } },
  carbonPricePerTonneCo2: { label: "Carbon price", unit: "¤ a tonne of CO₂" },
  year: { label: "Year of the rules", type: "year" },
  currencyPerEuro: { label: "Rate for the FuelEU penalty", unit: "¤ to the euro" },
  fuelEuPricePerTonneCo2e: { label: "FuelEU pool price", unit: "¤ a tonne of CO₂e" },
  worstCiiRating: { label: "Worst CII rating", choices: { "": "Any", A: "A", B: "B", C: "C", D: "D", E: "E" } },
  methaneSlip: { label: "Methane slip", type: "share" },
  planningDate: { label: "Planning date", type: "date" },
  horizonWeeks: { label: "Planning horizon", unit: "weeks" },
  moveCost: { label: "Cost of a move", unit: "¤" },
  maxMoves: { label: "Most moves", type: "count", none: "No limit" },
  currency: { label: "Currency", type: "code" },
  fuelAccounting: {
    label: "Fuel counted",
    choices: { WEEKLY: "For a week", FULL_ROUND_TRIP: "For a full round trip" },
  },
  useLegCurves: { label: "Fuel curves for single legs", type: "flag", choices: { true: "Used", false: "Ignored" } },
  fuels: { label: "Named fuels" },
  routeIds: { label: "Services" },
  excludedShipIds: { label: "Ships left out" },
  pins: { label: "Pinned ships" },
  bars: { label: "Barred ships" },

  // A named fuel
  type: { label: "Kind", choices: { "": "Choose…", ...FUELS }, required: true },
  pricePerTonne: { label: "Price", unit: "¤ a tonne", required: true },
  megajoulesPerKg: { label: "Calorific value", unit: "MJ a kg" },
  wellToWakeGramsPerMj: { label: "FuelEU intensity", unit: "g CO₂e a MJ" },
  etsZeroRatedShare: { label: "Share free of ETS", type: "share" },

  // A ship
  weeklyCost: { label: "Hire", unit: "¤ a week", required: true },
  undeployedWeeklyCost: { label: "Cost when unused", unit: "¤ a week" },
  minSpeedKnots: { label: "Lowest speed", unit: "knots" },
  maxSpeedKnots: { label: "Top speed", unit: "knots" },
  capacityTeu: { label: "Capacity", unit: "TEU" },
  deadweightTonnes: { label: "Deadweight", unit: "tonnes" },
  draftMetres: { label: "Draft", unit: "metres" },
  idleTonnesPerDay: { label: "Burn in port", unit: "tonnes a day" },
  auxTonnesPerDayAtSea: { label: "Auxiliaries at sea", unit: "tonnes a day" },
  seaFuel: { label: "Fuel at sea", choices: USUAL },
  /** A ship's `ecaFuel`, which is a name where a scenario's is a kind. */
  shipEcaFuel: { label: "Fuel in an ECA", choices: USUAL },
  berthFuel: { label: "Fuel at berth", choices: USUAL },
  unavailable: { label: "Unavailable", type: "periods" },
  currentRoute: { label: "Service today" },
  currentRouteId: { label: "Service today" },
  pinnedRoute: { label: "Pinned to" },
  barredRoutes: { label: "Barred from" },
  fuelCurve: { label: "Fuel curve" },
  legFuelCurves: { label: "Fuel curves for single legs" },
  designTonnesPerDay: { label: "Burns", unit: "tonnes a day", required: true },
  designSpeedKnots: { label: "At speed", unit: "knots", required: true },
  beta: { label: "Exponent", required: true },

  // A service
  legs: { label: "Rotation" },
  minShips: { label: "Fewest ships", type: "count", none: "No limit" },
  maxShips: { label: "Most ships", type: "count", none: "No limit" },
  requiredCapacityTeu: { label: "Smallest ship", unit: "TEU", none: "No limit" },
  bufferHours: { label: "Buffer", unit: "hours" },
  firstDeparture: { label: "First departure", type: "moment" },
  transitLimits: { label: "Transit limits" },
  maxHours: { label: "Longest transit", unit: "hours" },

  // A leg, and the call that ends it
  distanceNm: { label: "Distance", unit: "miles", required: true },
  fixedHours: { label: "Canal or pilot", unit: "hours" },
  canalFee: { label: "Canal fee", unit: "¤ a passage" },
  cargoCostPerHour: { label: "Cargo's time", unit: "¤ an hour" },
  seaMargin: { label: "Sea margin", type: "share" },
  ecaShare: { label: "ECA share", type: "share" },
  etsShare: { label: "ETS share", type: "share" },
  fuelEuShare: { label: "FuelEU share", type: "share" },
  berthHours: { label: "Stay", unit: "hours", required: true },
  berthWindows: { label: "Berth windows", type: "windows" },
  utcOffsetHours: { label: "Time zone", unit: "hours from UTC" },
  maxDraftMetres: { label: "Draft limit", unit: "metres" },
  portFee: { label: "Port fee", unit: "¤ a call" },
  feePerTeu: { label: "Toll", unit: "¤ per TEU" },
  portInEca: { label: "Port in ECA", type: "flag", choices: { "": "Not given", true: "Yes", false: "No" } },
  portStatus: {
    label: "EU standing",
    choices: { "": "Not given", EU: "EU", EXCLUDED_TRANSSHIPMENT: "Excluded", WAYPOINT: "Waypoint" },
  },

  // A run
  gap: { label: "Good enough within", type: "share" },
  timeLimitSeconds: { label: "Time limit", unit: "seconds" },
  upTo: { label: "Most moves to try", type: "count" },
  hireFactor: { label: "Hire", unit: "times the present hire" },
  portTimeFactor: { label: "Time in port", unit: "times the present stays" },
} satisfies Record<string, FieldWords>;

export type FieldName = keyof typeof FIELDS;

export const wordsOf = (field: string): FieldWords | undefined =>
  Object.hasOwn(FIELDS, field) ? FIELDS[field as FieldName] : undefined;

/** "Hire" as "hire". Initials and names, as in "ECA fuel" and "FuelEU share", stay. */
export const inSentence = (label: string): string =>
  label.replace(/^[A-Z](?=[a-z']*\b)/, (first) => first.toLowerCase());

/** A field's or a file's name at its beginning stays as it is. */
export const asSentence = (text: string): string =>
  text.replace(/^[a-z](?=[a-z]*\b)(?![\w-]*\.[a-z])/, (first) => first.toUpperCase());

/** A field without words of its own is spelt out: `fittedMinKnots` as "Fitted min knots". */
export function labelOf(field: string): string {
  const speltOut = field
    .replace(/Id(s?)$/, "$1")
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/\b(eca|cii|teu|imo|utc|co2|eu|ets)\b/g, (initials) => initials.toUpperCase());
  return wordsOf(field)?.label ?? asSentence(speltOut);
}

/** For a sentence whose figures stand bare: "hire a week", "distance in miles". */
export function phraseOf(field: string): string {
  const label = inSentence(labelOf(field));
  const unit = wordsOf(field)?.unit;
  if (!unit) return label;
  return unit.startsWith("¤") ? label + unit.slice(1) : `${label} in ${unit}`;
}

/** 0.07 as 7, without the noise of binary fractions. */
export const percentOf = (share: number): number => Number((100 * share).toPrecision(15));
