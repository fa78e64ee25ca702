// The ships of a ships table: one for each row, or as many as its quantity says.
import { distance } from "fastest-levenshtein";
import type { Ship } from "../../planning/index.js";
import { LIMITS, show } from "../../planning/input.js";
import { shipKey, wordsOf } from "../words.js";
import { NameIndex } from "../name-index.js";
import type { Records } from "../rows/records.js";
import { listed } from "../wording.js";
import { classEntries } from "./classes.js";
import { curveAcross, splitCurve } from "./curves.js";
import { filled, placeOf, type Draft, type Entry } from "./drafts.js";
import type { Origins } from "./origins.js";

export type ShipDraft = Draft & { legFuelCurves?: Draft[]; barredRoutes?: unknown[] };

/** A name that a fleet list gives to any ship that is not yet known. */
const PLACEHOLDER = /\b(tbn|tba|tbd|tbc|to be (nominated|named|announced|advised)|newbuild(ing)?|unnamed)\b/;
/** Other fields by which a table can name ships. */
const OTHER_NAMES = ["imo", "class"];
const SLIP_OF_THE_PEN = 2;

export class Fleet {
  readonly ships: ShipDraft[] = [];
  /** The row of each of those that the ships table lists. */
  readonly rows = new Map<ShipDraft, Entry>();
  /** The curves that give way to a speed table's. */
  readonly curvesAcross = new WeakSet<object>();
  private readonly stored: NameIndex<Ship>;
  /** The ships of each row with a quantity, and those with each IMO number and class. */
  private readonly groups = new Map(["name", ...OTHER_NAMES].map((field) => [field, new Map<string, ShipDraft[]>()]));
  private readonly fieldsUsed = new Set<string>();

  constructor(
    private readonly sheets: readonly Records[],
    storedShips: readonly Ship[],
    private readonly origins: Origins,
  ) {
    this.stored = new NameIndex(
      "ship",
      storedShips.map((ship) => [ship.name, ship]),
    );
    const entries = sheets.flatMap((records) => classEntries(records, origins));
    const written = entries.map((entry) => this.nameOf(entry));
    const names = shipNames(entries, written, origins);
    const listedShips = new Set(names.flat().map((name) => this.stored.get(name)));
    entries.forEach((entry, k) => {
      for (const name of names[k]) {
        if (storedShips.length > 0 && !this.stored.get(name) && !this.isNewShip(entry, name, listedShips)) continue;
        const ship = this.add(entry, name);
        if (name !== written[k]) this.addToGroup("name", written[k], ship);
        for (const field of OTHER_NAMES) this.addToGroup(field, entry.values[field], ship);
      }
    });
  }

  /** The ships that another table means by a name that is no one ship's. */
  group(name: string): ShipDraft[] | undefined {
    const [field, ships] = [...this.groups].find(([, byKey]) => byKey.has(shipKey(name))) ?? [];
    if (field) this.fieldsUsed.add(field);
    return ships?.get(shipKey(name));
  }

  /** Adds to the account the columns that turned out not to be needed. */
  leaveUnused(): void {
    for (const records of this.sheets) {
      for (const field of OTHER_NAMES.filter((name) => !this.fieldsUsed.has(name)))
        records.leaveColumns(field, "NOT_NEEDED", "another column names the ship");
      for (const field of records.has("tonnesAtSpeed") ? ["designSpeedKnots", "designTonnesPerDay"] : [])
        records.leaveColumns(field, "NOT_NEEDED", "the columns for each speed give the curve");
    }
  }

  private nameOf({ records, values }: Entry): unknown {
    const fallbacks = records.has("quantity") ? OTHER_NAMES.toReversed() : OTHER_NAMES;
    const field = ["name", ...fallbacks].find((name) => records.has(name))!;
    this.fieldsUsed.add(field);
    if (field !== "name") records.step(field, "took it as the ship's name");
    return values[field];
  }

  private add(entry: Entry, name: unknown): ShipDraft {
    const before = this.stored.get(name);
    const {
      imo,
      class: _,
      quantity,
      condition,
      scrubber,
      scrubberFuel,
      unavailableFrom,
      unavailableTo,
      ...values
    } = entry.values;
    // What the options give for all ships is not meant to overwrite a stored ship's own.
    const own = Object.entries(values).filter(([field]) => !before || entry.records.column(field));
    const { curve, rest } = splitCurve(Object.fromEntries(own));
    const across = curveAcross(entry, curve, this.origins);
    if (across) this.curvesAcross.add(across);
    const hasCurve = Object.keys(curve).some((field) => entry.records.column(field));
    const fuelCurve =
      across ??
      (hasCurve || curve.alpha !== undefined || curve.designTonnesPerDay !== undefined
        ? this.origins.note(curve, entry)
        : before?.fuelCurve);
    const ship = filled(before, rest, { name: before?.name ?? name, fuelCurve });
    const nameField = ["name", ...OTHER_NAMES].find((field) => entry.records.has(field));
    this.ships.push(this.origins.note(ship, entry, { name: { ...entry, column: nameField } }));
    this.rows.set(ship, entry);
    return ship;
  }

  private addToGroup(field: string, name: unknown, ship: ShipDraft): void {
    if (typeof name !== "string" || shipKey(name) === "") return;
    const groups = this.groups.get(field)!;
    if (!groups.has(shipKey(name))) groups.set(shipKey(name), []);
    groups.get(shipKey(name))!.push(ship);
  }

  /** In an update, an unknown name is a new ship only if the table says enough to make one. */
  private isNewShip(entry: Entry, name: unknown, listedShips: Set<Ship | undefined>): boolean {
    if (typeof name !== "string") return true;
    const { records } = entry;
    const { reading, kind } = records.table;
    const place = placeOf(entry, "name");
    const missing = Object.keys(kind.fields).filter(
      (field) => field !== "name" && kind.fields[field].required && !records.has(field),
    );
    if (missing.length > 0) {
      const headers = listed(missing.map((field) => show(kind.fields[field].header)));
      this.origins.add(this.stored.askAbout(name, place, reading, `. A new ship would also need ${headers}`));
      return false;
    }
    const [likeliest] = this.stored.suggestions(name);
    const isSlip =
      distance(shipKey(name), shipKey(likeliest)) <= SLIP_OF_THE_PEN && !listedShips.has(this.stored.get(likeliest));
    if (isSlip)
      reading.assume({
        topic: "NAME",
        place,
        text: `${show(name)} is added as a new ship, though the fleet has ${show(likeliest)}`,
        answers: [
          { label: "a new ship", options: {}, assumed: true },
          { label: `it is ${show(likeliest)}`, options: { renames: [{ from: name, to: likeliest }] } },
        ],
      });
    return true;
  }
}

/** The names of each row's ships. Those of a class, and placeholders that repeat, are numbered. */
function shipNames(entries: readonly Entry[], written: readonly unknown[], origins: Origins): unknown[][] {
  const taken = new Set(written);
  const counts = new Map<unknown, number>();
  for (const name of written) counts.set(name, (counts.get(name) ?? 0) + 1);
  const lastNumbers = new Map<string, number>();
  const numbered = (name: string): string => {
    let number = (lastNumbers.get(name) ?? 0) + 1;
    while (taken.has(`${name} ${number}`)) number++;
    lastNumbers.set(name, number);
    return `${name} ${number}`;
  };
  let total = 0;
  return entries.map((entry, k) => {
    const { records, row, values } = entry;
    const name = written[k];
    const quantity = (values.quantity ?? 1) as number;
    total += quantity;
    if (!Number.isInteger(quantity) || quantity < 0 || (quantity > 1 && total > LIMITS.ships)) {
      origins.report(
        placeOf(entry, "quantity"),
        `must be a whole number of ships, with at most ${LIMITS.ships} in all, not ${quantity}`,
        "OUT_OF_RANGE",
      );
      return [name];
    }
    if (quantity === 0) {
      records.leave(row, "NOT_NEEDED", "its quantity is 0");
      records.table.reading.note(placeOf(entry), "its quantity is 0, so it gives no ship");
    }
    if (typeof name !== "string") return quantity === 0 ? [] : [name];
    const repeats =
      counts.get(name)! > 1 &&
      (values.quantity !== undefined ||
        (!records.has("name") && records.has("class") && !records.has("imo")) ||
        PLACEHOLDER.test(wordsOf(name).join(" ")));
    if (quantity === 1 && !repeats) return [name];
    const names = Array.from({ length: quantity }, () => numbered(name));
    if (quantity > 0)
      records.table.reading.note(
        placeOf(entry),
        quantity === 1
          ? `the ship is named ${show(names[0])}`
          : `it is ${quantity} ships, each with these figures: ${show(names[0])} to ${show(names.at(-1))}`,
      );
    return names;
  });
}
