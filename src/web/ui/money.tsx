import { useContext, type ReactElement } from "react";
import { exactMoneyText, moneyText, type Currency } from "../format/money.js";
import { InTable } from "./table.js";

/** Rounded, with the exact sum on hovering. For a run's figures give `Run.currency`, not its scenario's. */
export function Money({ value, currency }: { value: number; currency: Currency }): ReactElement {
  const isInTable = useContext(InTable);
  return (
    <span className="nowrap" title={exactMoneyText(value, currency)}>
      {moneyText(value, currency, isInTable)}
    </span>
  );
}
