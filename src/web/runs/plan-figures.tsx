import type { ReactElement } from "react";
import type { FuelAccounting, PlanStatus } from "../../generated/web/graphql.js";
import { HALF_CENT, number, percent } from "../../report/format.js";
import { moneyText, periodText, type Currency } from "../format/money.js";
import { counted } from "../format/words.js";
import { Money } from "../ui/money.js";
import { Stat, Stats } from "../ui/stat.js";

interface PlanFiguresProps {
  run: { currency: Currency; fuelAccounting: FuelAccounting };
  plan: {
    totalCost: number;
    co2Tonnes: number;
    moves: readonly { cost: number }[];
    routes: readonly { ships: readonly string[] }[];
  };
  /** Only a run's best plan has a saving. */
  today?: { status: PlanStatus; breaches: string[]; saving: number | null } | null;
  /** For a plan that is not proven the best. */
  gap?: number | null;
}

/** A plan in five figures, with its moves and its saving first. */
export function PlanFigures({ run, plan, today, gap }: PlanFiguresProps): ReactElement {
  const { moves, routes, totalCost, co2Tonnes } = plan;
  const { currency } = run;
  const period = periodText(run.fuelAccounting);
  const moveCosts = moves.reduce((sum, { cost }) => sum + cost, 0);
  const saving = today?.saving ?? 0;
  return (
    <Stats>
      {(today || moves.length > 0) && (
        <Stat label="Moves" note={moveCosts > 0 && `for ${moneyText(moveCosts, currency)}, once`}>
          {number(moves.length)}
        </Stat>
      )}
      {saving >= HALF_CENT && (
        <Stat
          label={today?.status === "OPTIMAL" ? "Saving" : "Saving, at most"}
          tone="good"
          note={moveCosts > 0 ? `${period}, net of moves` : period}
        >
          <Money value={saving} currency={currency} />
        </Stat>
      )}
      <Stat label="Cost" note={gap ? `${period}, within ${percent(gap)} of the best possible` : period}>
        <Money value={totalCost} currency={currency} />
      </Stat>
      <Stat label="Ships" note={`on ${counted(routes.length, "service")}`}>
        {number(routes.flatMap(({ ships }) => ships).length)}
      </Stat>
      <Stat label="CO₂" note={period}>
        {number(co2Tonnes)} t
      </Stat>
    </Stats>
  );
}
