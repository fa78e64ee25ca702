import type { ReactElement } from "react";
import { HALF_CENT, number } from "../../../report/format.js";
import { FIELDS } from "../../../report/words/field-words.js";
import { moneyText, periodText } from "../../format/money.js";
import { Card } from "../../ui/card.js";
import { Money } from "../../ui/money.js";
import { Notice } from "../../ui/notice.js";
import { Stat, Stats } from "../../ui/stat.js";
import type { Deployment, Run } from "./run.js";

interface FuelEuProps {
  run: Run;
  plan: Deployment;
}

export function UncountedPenalty({ run, plan: { fuelEu, fuelEuCost } }: FuelEuProps): ReactElement | null {
  if (!fuelEu || fuelEu.penaltyEuros < HALF_CENT || fuelEuCost !== 0) return null;
  const penalty = `${moneyText(fuelEu.penaltyEuros, "EUR")} ${periodText(run.fuelAccounting)}`;
  return (
    <Notice tone="warning" title={`A FuelEU penalty of ${penalty} is not in the cost`}>
      So the plan was chosen without it. To count it, give the scenario a “{FIELDS.currencyPerEuro.label}” or a “
      {FIELDS.fuelEuPricePerTonneCo2e.label}”.
    </Notice>
  );
}

export function FuelEu({ run, plan: { fuelEu } }: FuelEuProps): ReactElement | null {
  if (!fuelEu) return null;
  const { intensityGramsPerMj, limitGramsPerMj, penaltyEuros, balanceTonnesCo2e: balance } = fuelEu;
  const period = periodText(run.fuelAccounting);
  return (
    <Card title="FuelEU" note="Of the fuel that is burnt within the regulation">
      <Stats>
        <Stat label="Intensity" note={`g CO₂e a MJ, against a limit of ${number(limitGramsPerMj, 2)}`}>
          {number(intensityGramsPerMj, 2)}
        </Stat>
        {balance !== null && (
          <Stat label={balance < 0 ? "Deficit" : "Surplus"} note={`of CO₂e ${period}`}>
            {number(Math.abs(balance), 1)} t
          </Stat>
        )}
        <Stat label="Penalty without a pool" note={period}>
          <Money value={penaltyEuros} currency="EUR" />
        </Stat>
      </Stats>
    </Card>
  );
}
