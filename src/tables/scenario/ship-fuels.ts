// Gives each ship the fuels that its row names, or that follow from its scrubber.
import { SCENARIO_FUELS, show } from "../../planning/input.js";
import { isHighSulphur } from "../cell/spellings.js";
import type { Records } from "../rows/records.js";
import { placeOf, type Draft, type Entry } from "./drafts.js";
import { FuelNames, OWN, type FuelContext } from "./fuel-names.js";
import type { Origins } from "./origins.js";

const FIELDS = ["seaFuel", "ecaFuel", "berthFuel"] as const;
/** Offered where no table of fuels has any to choose from. */
const USUAL_SCRUBBER_FUEL = "HSFO";

export function giveShipsTheirFuels(rows: ReadonlyMap<Draft, Entry>, context: FuelContext, origins: Origins): void {
  const names = new FuelNames([...rows.values()], context, origins);
  const lacking = new Map<Draft, Entry>();
  for (const [ship, entry] of rows) {
    takeNames(ship, entry, names, origins);
    if (entry.values.scrubber === false && entry.records.column("scrubber")) removeScrubber(ship, entry, origins);
    if (entry.values.scrubber !== true) continue;
    if (ship.seaFuel === undefined && !entry.values.scrubberFuel) lacking.set(ship, entry);
    else fitScrubber(ship, entry, ship.seaFuel ?? names.meaning(entry, "scrubberFuel"), names);
  }
  const [first] = lacking.values();
  const fuel = first && likelyScrubberFuel(first, context, origins);
  for (const [ship, entry] of lacking) fitScrubber(ship, entry, fuel, names);
  for (const records of new Set([...rows.values()].map((entry) => entry.records))) noteUnreadScrubbers(records);
}

function takeNames(ship: Draft, entry: Entry, names: FuelNames, origins: Origins): void {
  // What the ship has from elsewhere is a stored ship's own.
  for (const field of FIELDS.filter((name) => ship[name] !== undefined && ship[name] === entry.values[name])) {
    const meaning = names.meaning(entry, field);
    if (typeof meaning === "string") ship[field] = meaning;
    else delete ship[field];
    if (field === "ecaFuel" && meaning === OWN && names.isLowSulphur(ship.seaFuel))
      origins.report(
        placeOf(entry, field),
        `a ship on ${show(ship.seaFuel)} does not change to the scenario's ${SCENARIO_FUELS.eca}; empty the cell, or name a fuel of the fuels table`,
      );
  }
}

/** It goes on burning its sea fuel in emission control areas, unless its row names another. */
function fitScrubber(ship: Draft, entry: Entry, fuel: unknown, names: FuelNames): void {
  if (typeof fuel !== "string") return;
  ship.seaFuel = fuel;
  if (entry.records.column("ecaFuel") && names.meaning(entry, "ecaFuel") !== undefined) return;
  ship.ecaFuel = fuel;
  entry.records.step("scrubber", `gave each ship that has one ${show(fuel)}, also in emission control areas`);
}

/** A stored ship loses its high-sulphur fuel. A row that names one contradicts itself. */
function removeScrubber(ship: Draft, entry: Entry, origins: Origins): void {
  const { ecaFuel } = ship;
  if (!isHighSulphur(ecaFuel)) return;
  const place = placeOf(entry, "scrubber");
  if (entry.values.ecaFuel)
    return origins.report(place, `a ship without one cannot burn ${show(ecaFuel)} in emission control areas`);
  for (const field of FIELDS.filter((name) => ship[name] === ecaFuel && !entry.values[name])) delete ship[field];
  entry.records.table.reading.note(
    place,
    `the ship has none, so it no longer has ${show(ecaFuel)} as a scrubber's fuel`,
  );
}

/** The only high-sulphur fuel of the fuels table. Without one, it asks. */
function likelyScrubberFuel(entry: Entry, { fuels, isWhole, fuelsTable }: FuelContext, origins: Origins): unknown {
  const { table } = entry.records;
  const likely = fuels.filter(({ name }) => isHighSulphur(name));
  const assumed = likely.length === 1 ? likely[0] : undefined;
  const answers = fuels
    .filter((fuel) => fuel.type === "HFO" || fuel.type === "LFO")
    .map((fuel) => ({
      label: `they burn ${show(fuel.name)}`,
      options: table.value("scrubberFuel", String(fuel.name)),
      assumed: fuel === assumed,
    }));
  const leaveOut = table.column("scrubber", "");
  const usual = {
    label: `they burn ${show(USUAL_SCRUBBER_FUEL)}`,
    options: table.value("scrubberFuel", USUAL_SCRUBBER_FUEL),
  };
  const asked = {
    topic: "NAME" as const,
    field: "scrubberFuel",
    place: placeOf(entry, "scrubber"),
    answers: [
      ...answers,
      { label: "plan without scrubbers", options: leaveOut },
      ...(fuels.length === 0 ? [usual] : []),
    ],
  };
  if (assumed) {
    table.reading.assume({ ...asked, text: `ships with a scrubber are taken to burn ${show(assumed.name)}` });
    return assumed.name;
  }
  const named = table.reading.spell(table.value("scrubberFuel", "NAME"));
  const priced = isWhole ? ` and price it in ${fuelsTable}` : "";
  const advice = `; name it with ${named}${priced}, or plan without scrubbers with ${table.reading.spell(leaveOut)}`;
  const text = "nothing says which fuel a ship with a scrubber burns";
  origins.add(table.reading.ask({ ...asked, text, advice }, "REQUIRED"));
  return undefined;
}

/** Such as "Scrubber retrofit", over dates. */
function noteUnreadScrubbers({ header, table }: Records): void {
  const column = header.unused.find((unused) => /scrubber|egcs/i.test(unused.header));
  const isSettled =
    table.entries("columns", "scrubber").length > 0 || header.columns.some(({ field }) => field === "scrubber");
  if (!column || isSettled) return;
  table.reading.assume({
    topic: "COLUMN",
    field: "scrubber",
    place: header.place(column),
    text: "it is not read, so it gives no ship a scrubber",
    answers: [
      { label: "leave it out", options: table.column("scrubber", ""), assumed: true },
      { label: "it says yes or no", options: table.column("scrubber", column.header) },
    ],
  });
}
