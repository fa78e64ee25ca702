// The ships of a fleet that its new list lacks.
import { noteChanging } from "../../audit/journal.js";
import type { Tx } from "../../platform/database.js";

export interface MissingShip {
  id: string;
  name: string;
}

export async function shipsMissingFrom(tx: Tx, fleetId: string, listed: ReadonlySet<string>): Promise<MissingShip[]> {
  const active = await tx.ship.findMany({
    where: { fleetId, archivedAt: null },
    select: { id: true, name: true },
    orderBy: { position: "asc" },
  });
  return active.filter(({ name }) => !listed.has(name));
}

/** Their fleet must be held by the transaction. */
export async function archiveShips(tx: Tx, ships: readonly MissingShip[]): Promise<void> {
  const ids = ships.map(({ id }) => id);
  await noteChanging(tx, "ship", ids);
  const now = new Date();
  await tx.ship.updateMany({
    where: { id: { in: ids } },
    data: { archivedAt: now, updatedAt: now, version: { increment: 1 } },
  });
}
