// What an update does to ships' curves, and how it spares those that were fitted to noon reports.
import { merged } from "../../api/inputs.js";
import { CURVE_COLUMNS, storeCurves, type CurveRow } from "../../fleets/curves.js";
import type { CurveChange } from "../../generated/graphql.js";
import type { FuelCurve, Ship } from "../../planning/index.js";
import { show } from "../../planning/input.js";
import type { Tx } from "../../platform/database.js";
import type { Reading } from "../../tables/reading.js";
import { listed } from "../../tables/wording.js";

/** Two curves are compared at this speed, or at the nearest that the ship can sail. */
const COMPARED_KNOTS = 18;

type FittedLegCurve = CurveRow & { shipName: string };

const isSameCurve = (a: FuelCurve, b: FuelCurve): boolean => CURVE_COLUMNS.names.every((name) => a[name] === b[name]);

/** Each of the ships that is already stored, after its stored self. */
function pairsOf(ships: readonly Ship[], storedShips: readonly Ship[]): [Ship, Ship][] {
  const stored = new Map(storedShips.map((ship) => [ship.name, ship]));
  return ships.filter(({ name }) => stored.has(name)).map((ship) => [stored.get(ship.name)!, ship]);
}

/** The auxiliaries belong to a fit: it either gave them, or its curve may include them. */
function overwritesFit([before, after]: [Ship, Ship]): boolean {
  if (before.fuelCurve.source !== "NOON_REPORTS") return false;
  return !isSameCurve(before.fuelCurve, after.fuelCurve) || before.auxTonnesPerDayAtSea !== after.auxTonnesPerDayAtSea;
}

/** The fits of one fleet that an import's tables differ from. */
export class FittedCurves {
  private readonly names = new Set<string>();
  private legCurves: FittedLegCurve[] = [];

  constructor(
    private readonly areKept: boolean,
    private readonly reading: Reading,
  ) {}

  get shipNames(): string[] {
    return [...this.names];
  }

  /** Call it before the ships are stored. If fits are kept, it gives the ships theirs back. */
  settleOwn(ships: readonly Ship[], storedShips: readonly Ship[]): void {
    const pairs = pairsOf(ships, storedShips).filter(overwritesFit);
    for (const [before, after] of pairs) {
      this.names.add(after.name);
      if (this.areKept) {
        after.fuelCurve = before.fuelCurve;
        after.auxTonnesPerDayAtSea = before.auxTonnesPerDayAtSea;
      } else this.noteDoubleCount(before, after);
    }
    this.note(
      "curves and auxiliaries",
      pairs.map(([{ name }]) => name),
    );
  }

  /** Call it before the tables' leg curves are stored, and `settleLegs` afterwards. */
  async rememberLegs(tx: Tx, fleetId: string): Promise<void> {
    this.legCurves = await fittedLegCurves(tx, fleetId);
  }

  async settleLegs(tx: Tx, fleetId: string): Promise<void> {
    if (this.legCurves.length === 0) return;
    const keyOf = ({ shipId, legId }: CurveRow): string => `${shipId} ${legId}`;
    const present = new Map((await fittedLegCurves(tx, fleetId)).map((curve) => [keyOf(curve), curve]));
    const ids = [...new Set(this.legCurves.map(({ legId }) => legId!))];
    const legs = await tx.leg.findMany({ where: { id: { in: ids }, number: { not: null } }, select: { id: true } });
    const sailed = new Set(legs.map(({ id }) => id));
    const lost = this.legCurves.filter((curve) => {
      const now = present.get(keyOf(curve));
      return sailed.has(curve.legId!) && !(now && isSameCurve(now, curve));
    });
    if (this.areKept) await storeCurves(tx, lost);
    const names = [...new Set(lost.map(({ shipName }) => shipName))];
    for (const name of names) this.names.add(name);
    this.note("leg curves", names);
  }

  private note(what: string, names: readonly string[]): void {
    if (names.length === 0) return;
    const fits = `the fitted ${what} of ${listed(names.map((name) => show(name)))}`;
    this.reading.note("Noon reports", this.areKept ? `${fits} are kept` : `${fits} give way to what the tables have`);
  }

  private noteDoubleCount(before: Ship, after: Ship): void {
    const tonnes = before.auxTonnesPerDayAtSea;
    if (!tonnes || after.auxTonnesPerDayAtSea !== tonnes) return;
    const kept = `it keeps its auxiliaries of ${Number(tonnes.toFixed(2))} t a day`;
    this.reading.note(show(after.name), `${kept}; if its new curve includes them, clear them, or they count twice`);
  }
}

async function fittedLegCurves(tx: Tx, fleetId: string): Promise<FittedLegCurve[]> {
  const rows = await tx.fuelCurve.findMany({
    where: { source: "NOON_REPORTS", legId: { not: null }, ship: { fleetId } },
    include: { ship: { select: { name: true } } },
    orderBy: { ship: { position: "asc" } },
  });
  return rows.map((row) => ({
    ...(merged(CURVE_COLUMNS.names, row) as unknown as FuelCurve),
    shipId: row.shipId,
    legId: row.legId,
    shipName: row.ship.name,
  }));
}

export function curveChanges(ships: readonly Ship[], storedShips: readonly Ship[]): CurveChange[] {
  const changed = pairsOf(ships, storedShips).filter(([a, b]) => !isSameCurve(a.fuelCurve, b.fuelCurve));
  return changed.map(([before, after]) => {
    const speedKnots = Math.min(Math.max(COMPARED_KNOTS, after.minSpeedKnots), after.maxSpeedKnots);
    const burn = ({ alpha, beta }: FuelCurve): number => alpha * speedKnots ** beta;
    return {
      shipName: after.name,
      speedKnots,
      fromTonnesPerDay: burn(before.fuelCurve),
      toTonnesPerDay: burn(after.fuelCurve),
    };
  });
}
