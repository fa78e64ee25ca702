import type { FuelCurve } from "../planning/index.js";
import { chunks, type Tx } from "../platform/database.js";

export interface CurveRow extends FuelCurve {
  shipId: string;
  /** Null for the ship's own curve. */
  legId: string | null;
}

/** Adds or replaces curves. There can be a million, so they go as arrays and not row by row. */
export async function storeCurves(tx: Tx, curves: readonly CurveRow[]): Promise<void> {
  const groups = [
    { target: "(ship_id) WHERE leg_id IS NULL", rows: curves.filter((curve) => curve.legId === null) },
    { target: "(ship_id, leg_id)", rows: curves.filter((curve) => curve.legId !== null) },
  ];
  for (const { target, rows } of groups)
    for (const chunk of chunks(rows, 10_000))
      await tx.$executeRawUnsafe(
        `INSERT INTO fuel_curves AS stored (ship_id, leg_id, alpha, beta)
         SELECT * FROM unnest($1::text::uuid[], $2::text::uuid[], $3::text::float8[], $4::text::float8[])
         ON CONFLICT ${target} DO UPDATE SET alpha = excluded.alpha, beta = excluded.beta
         WHERE (stored.alpha, stored.beta) <> (excluded.alpha, excluded.beta)`,
        ...(["shipId", "legId", "alpha", "beta"] as const).map(
          (field) => `{${chunk.map((row) => row[field] ?? "NULL").join(",")}}`,
        ),
      );
}

/** Removes the curves that these ships have for these legs, apart from those in `kept`. */
export async function removeLegCurves(
  tx: Tx,
  shipIds: string[],
  legIds: string[],
  kept: readonly CurveRow[] = [],
): Promise<void> {
  const keptLegs = new Map(shipIds.map((id) => [id, new Set<string | null>()]));
  for (const { shipId, legId } of kept) keptLegs.get(shipId)?.add(legId);
  for (const [shipId, keep] of keptLegs) {
    const gone = legIds.filter((id) => !keep.has(id));
    if (gone.length > 0)
      await tx.$executeRaw`DELETE FROM fuel_curves WHERE ship_id = ${shipId}::uuid AND leg_id = ANY (${gone}::uuid[])`;
  }
}
