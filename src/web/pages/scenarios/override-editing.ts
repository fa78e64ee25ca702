// What the dialogs for a ship, a service and a leg share.
import type { Currency } from "../../format/money.js";
import { valueText, type Values } from "./fields.js";
import type { DialogProps, Override, Scenario } from "./scenario.js";

export interface OverrideDialogProps extends DialogProps {
  /** The row from which it was opened. Its record is then chosen, and its field has the focus. */
  override?: Override;
}

/** The ship, leg or service that it is a field of. */
const subjectIdOf = ({ ship, leg, route }: Override): string | undefined => (ship ?? leg ?? route)?.id;

/** The fields of one record that the scenario has values of its own for. */
export function ownValues({ overrides }: Pick<Scenario, "overrides">, id: string): Values {
  const own = overrides.filter((override) => override.kind !== "OWN_SHIP" && subjectIdOf(override) === id);
  return Object.fromEntries(own.map(({ field, value }) => [field, value]));
}

/** Says the shared value under a field that has another. */
export function sharedHint(field: string, value: unknown, shared: unknown, currency: Currency): string | undefined {
  const sharedText = valueText(field, shared, currency);
  return valueText(field, value, currency) === sharedText ? undefined : `Shared: ${sharedText}`;
}
