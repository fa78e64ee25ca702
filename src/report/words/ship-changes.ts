import type { Alternative } from "../../planning/index.js";

export const NO_SERVICE = "no service";

export type ShipChanges = Pick<Alternative, "serviceChanges" | "shipsIn" | "shipsOut">;

/** What turns a plan into an alternative, a line for each ship. An old run knows only which ships sail at all. */
export function shipChangeLines({ serviceChanges, shipsIn, shipsOut }: ShipChanges): string[] {
  if (serviceChanges)
    return serviceChanges.map(({ ship, from, to }) => `${ship}: from ${from ?? NO_SERVICE} to ${to ?? NO_SERVICE}`);
  const lines = [
    shipsOut.length > 0 && `No longer used: ${shipsOut.join(", ")}`,
    shipsIn.length > 0 && `Newly used: ${shipsIn.join(", ")}`,
  ];
  return lines.filter((line) => line !== false);
}

/** For an old run of several services, whose lines may not be the whole change. */
export const UNRECORDED_CHANGES = "This run did not record which ships change service. Ask again to see them.";
