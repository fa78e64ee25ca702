// The ways out of having no plan, as reports show them.
import type { LeftOutShip, Remedy } from "../planning/index.js";
import { remediesText } from "../planning/results.js";
import { section, type Section } from "./section.js";
import type { Voice } from "./voice.js";

/** A reason without the remedies that it spells out, for where they are listed beside it. */
export function causeText({
  reason,
  remedies,
}: {
  reason: string | null;
  remedies: readonly { text: string }[];
}): string | null {
  return reason && reason.replace(remediesText(remedies, true), "");
}

export function remediesLead(remedies: readonly Remedy[]): string {
  return remedies.length > 1 ? "Any one of these would give a plan:" : "This would give a plan:";
}

export function waysInSections(ships: readonly LeftOutShip[], voice: Voice): Section[] {
  const rows = ships.flatMap(({ name, remedies }) =>
    remedies.map(({ text }) => ({ name, text: voice.sentence(text) })),
  );
  if (rows.length === 0) return [];
  const note = "Each row by itself gives a plan in which the ship sails.";
  return [section("What would let a ship in", [note], { Ship: (row) => row.name, Remedy: (row) => row.text }, rows)];
}
