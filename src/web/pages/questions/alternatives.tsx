// An explanation's tables: what each other choice would cost.
import type { ReactElement, ReactNode } from "react";
import type { ExplanationAnswerQuery, OtherPlanFragment } from "../../../generated/web/graphql.js";
import { HALF_CENT, number } from "../../../report/format.js";
import { causeText } from "../../../report/remedies.js";
import { shipChangeLines, type ShipChanges } from "../../../report/words/ship-changes.js";
import { periodText, type Currency } from "../../format/money.js";
import { plainText } from "../../../report/words/plain-text.js";
import { weekTimeText } from "../../format/time.js";
import { Card } from "../../ui/card.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { MoneyChange } from "../../ui/money-change.js";
import { Money } from "../../ui/money.js";
import type { Column } from "../../ui/table.js";
import { doubtText, WITHIN_GAPS } from "./parts.js";

const FIRST_PORTS = 8;

export type Run = NonNullable<ExplanationAnswerQuery["run"]>;

export interface Props {
  run: Run;
  explanation: NonNullable<Run["explanation"]>;
}

export const isUnrecorded = ({ routes }: Props["explanation"]): boolean =>
  routes.length > 1 && routes[0].oneMore.serviceChanges === null;

function Changes({ of, children }: { of: ShipChanges; children: ReactNode }): ReactElement {
  return (
    <div className="questions-changes">
      {shipChangeLines(of).map((line) => (
        <p key={line}>{line}</p>
      ))}
      {children}
    </div>
  );
}

function otherPlanColumns(currency: Currency): Column<OtherPlanFragment & { remedies?: { text: string }[] }>[] {
  return [
    {
      header: "Would cost",
      isFigure: true,
      cell: ({ extraCost }) => <MoneyChange value={extraCost} currency={currency} />,
    },
    {
      header: "What changes",
      cell: ({ remedies = [], ...other }) => (
        <Changes of={other}>
          <p className="quiet">
            {other.isWithinGaps ? WITHIN_GAPS : doubtText({ ...other, reason: causeText({ ...other, remedies }) })}
          </p>
          {remedies.map(({ text }, k) => (
            <p key={k}>{plainText(`A way in: ${text}`)}</p>
          ))}
        </Changes>
      ),
    },
  ];
}

export function Sizes({ run, explanation }: Props): ReactElement {
  const rows = explanation.routes.flatMap(({ name, shipCount, oneFewer, oneMore }) => [
    { name, size: `${shipCount - 1}, not ${shipCount}`, ...oneFewer },
    { name, size: `${shipCount + 1}, not ${shipCount}`, ...oneMore },
  ]);
  return (
    <Card
      title="One ship more or fewer"
      note={`The cost ${periodText(run.fuelAccounting)}, with all services planned anew.`}
    >
      <GrowingTable
        label="One ship more or fewer"
        rows={rows}
        columns={[
          { header: "Service", cell: ({ name }) => name },
          { header: "Ships", cell: ({ size }) => <span className="nowrap">{size}</span> },
          ...otherPlanColumns(run.currency),
        ]}
      />
    </Card>
  );
}

export function LeftOut({ run: { currency }, explanation }: Props): ReactElement | null {
  const rows = explanation.shipsLeftOut
    .map((ship) => ({ ...ship, ...ship.forcedIn }))
    .sort((a, b) => (a.extraCost ?? Number.MAX_VALUE) - (b.extraCost ?? Number.MAX_VALUE));
  if (rows.length === 0) return null;
  return (
    <Card title="Unused ships" note="What it would cost to sail each, and the hire below which it would be chosen.">
      <GrowingTable
        label="Unused ships"
        rows={rows}
        columns={[
          { header: "Ship", cell: ({ name }) => name },
          {
            header: "Hire a week",
            isFigure: true,
            cell: ({ weeklyCost }) => <Money value={weeklyCost} currency={currency} />,
          },
          {
            header: "Chosen below",
            isFigure: true,
            cell: ({ breakEvenWeeklyCost: hire }) =>
              hire !== null && (hire < 0 ? "Not even for free" : <Money value={hire} currency={currency} />),
          },
          isUnrecorded(explanation) && { header: "On", cell: ({ route }) => route },
          ...otherPlanColumns(currency),
        ]}
      />
    </Card>
  );
}

export function Windows({ run, explanation }: Props): ReactElement | null {
  const rows = explanation.routes.flatMap(({ name, windows }) => windows.map((cost) => ({ name, ...cost })));
  if (rows.length === 0) return null;
  rows.sort((a, b) => (b.saving ?? -1) - (a.saving ?? -1));
  function noteOf({ status, saving }: (typeof rows)[number]): string | null {
    if (status === "UNKNOWN") return "Not reached";
    if (saving !== null && saving < HALF_CENT && run.plan?.status === "FEASIBLE") return WITHIN_GAPS;
    return status === "FEASIBLE" ? "It may cost more" : null;
  }
  return (
    <Card
      title="What each berth window costs"
      note="What the plan saves if one call may berth at any time. The savings of several calls do not add up."
    >
      <GrowingTable
        label="Berth windows"
        rows={rows}
        columns={[
          { header: "Port", cell: ({ port }) => port },
          { header: "Service", cell: ({ name }) => name },
          {
            header: `Costs ${periodText(run.fuelAccounting)}`,
            isFigure: true,
            cell: ({ saving }) => saving !== null && <Money value={saving} currency={run.currency} />,
          },
          { header: "Local time to ask for", cell: ({ betterTime }) => betterTime && weekTimeText(betterTime) },
          rows.some((row) => noteOf(row) || shipChangeLines(row).length > 0) && {
            header: "What changes",
            cell: (row) => (
              <Changes of={row}>
                <p className="quiet">{noteOf(row)}</p>
              </Changes>
            ),
          },
        ]}
      />
    </Card>
  );
}

export function PortHours({ run, explanation }: Props): ReactElement | null {
  const rows = explanation.routes
    .flatMap(({ name, portHours }) => portHours.map((call) => ({ name, ...call })))
    .sort((a, b) => (b.saving ?? -1) - (a.saving ?? -1));
  if (rows.length === 0) return null;
  return (
    <Card title="An hour saved in port" note="With the same ships at new speeds.">
      <GrowingTable
        label="An hour saved in port"
        firstRows={FIRST_PORTS}
        rows={rows}
        columns={[
          {
            header: "Port",
            cell: ({ port, hoursSaved }) =>
              hoursSaved < 1 ? `${port} (its whole stay of ${number(hoursSaved, 2)} h)` : port,
          },
          { header: "Service", cell: ({ name }) => name },
          {
            header: `Saves ${periodText(run.fuelAccounting)}`,
            isFigure: true,
            cell: ({ saving }) =>
              saving === null ? "Breaks the CII limit" : <Money value={saving} currency={run.currency} />,
          },
        ]}
      />
    </Card>
  );
}
