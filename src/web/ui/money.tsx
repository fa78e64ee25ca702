import { useContext, type ReactElement } from "react";
import { exactMoneyText, moneyText, type Currency } from "../format/money.js";
import { InTable } from "./table.js";

interface MoneyProps {
  value: number;
  currency: Currency;
  /** Writes millions out, as it always does in a table. */
  inFull?: boolean;
}

/** Rounded, with the exact sum on hovering. For a run's figures give `Run.currency`, not its scenario's. */
export function Money({ value, currency, inFull }: MoneyProps): ReactElement {
  const isInTable = useContext(InTable);
  return (
    <span className="nowrap" title={exactMoneyText(value, currency)}>
      {moneyText(value, currency, inFull || isInTable)}
    </span>
  );
}
