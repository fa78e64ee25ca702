// The tables of a comparison.
import type { ReactElement } from "react";
import type { ComparedFigureFragment as Figure } from "../../../generated/web/graphql.js";
import { namesText, number } from "../../../report/format.js";
import { fieldText, valueText } from "../../../report/words/differences.js";
import { Card } from "../../ui/card.js";
import { Chart } from "../../ui/chart.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { MoneyChange } from "../../ui/money-change.js";
import { Money } from "../../ui/money.js";
import type { Column } from "../../ui/table.js";
import type { Comparison } from "./comparison.js";
import { sideNames, sideOf } from "./sides.js";

interface Props {
  comparison: Comparison;
}

/** The difference comes first, so that a phone shows it without scrolling. */
function costColumns(comparison: Comparison): (Column<{ totalCost: Figure }> | false)[] {
  const { base, other, sameAccounting, sameCurrency } = comparison;
  const names = sideNames(comparison);
  const sides = (["base", "other"] as const).map((side, k): Column<{ totalCost: Figure }> => ({
    header: names[k],
    isFigure: true,
    cell: ({ totalCost }) =>
      totalCost[side] !== null && <Money value={totalCost[side]} currency={comparison[side].currency} />,
  }));
  return [
    sameAccounting &&
      sameCurrency && {
        header: "Difference",
        isFigure: true,
        cell: ({ totalCost }) => <MoneyChange value={totalCost.change} currency={other.currency ?? base.currency} />,
      },
    ...sides,
  ];
}

export function ShipChanges({ comparison }: Props): ReactElement {
  const [baseName, otherName] = sideNames(comparison);
  return (
    <GrowingTable
      label="Ships that change service"
      rows={comparison.serviceChanges}
      columns={[
        { header: "Ship", cell: ({ ship }) => ship },
        { header: baseName, cell: ({ from }) => from ?? "No service" },
        { header: otherName, cell: ({ to }) => to ?? "No service" },
      ]}
    />
  );
}

export function Costs({ comparison }: Props): ReactElement {
  const [baseName, otherName] = sideNames(comparison);
  const plans = [sideOf(comparison, "base"), sideOf(comparison, "other")];
  const isComparable = comparison.totalCost.change !== null;
  const labels = new Set(
    plans.flatMap(({ costs }) => costs.filter(({ amount }) => amount !== 0).map(({ label }) => label)),
  );
  const parts = [...labels].map((label) => {
    const [base, other] = plans.map(({ costs }) => costs.find((cost) => cost.label === label)?.amount ?? 0);
    return { label, totalCost: { base, other, change: isComparable ? other - base : null } };
  });
  return (
    <Card title="Costs">
      <GrowingTable
        label="Costs"
        rows={[...parts, { label: "Total", totalCost: comparison.totalCost }]}
        columns={[{ header: "Part", cell: ({ label }) => label }, ...costColumns(comparison)]}
      />
      {isComparable && (
        <Chart
          define={(charts) =>
            charts.breakdownChart([
              [baseName, plans[0]],
              [otherName, plans[1]],
            ])
          }
          description="The costs of the two plans, as in the table above."
        />
      )}
    </Card>
  );
}

export function Services({ comparison }: Props): ReactElement {
  const sizeOf = ({ totalCost }: Comparison["routes"][number]): number =>
    Math.abs((totalCost.other ?? 0) - (totalCost.base ?? 0));
  return (
    <Card title="Services" note="The largest difference first.">
      <GrowingTable
        label="Services"
        rows={comparison.routes.toSorted((a, b) => sizeOf(b) - sizeOf(a))}
        columns={[
          { header: "Service", cell: ({ name }) => name },
          ...costColumns(comparison),
          {
            header: "Ships",
            isFigure: true,
            cell: ({ shipCount: { base, other } }) =>
              base === other ? base : `${base ?? "none"} to ${other ?? "none"}`,
          },
          { header: "Join", cell: ({ shipsIn }) => namesText(shipsIn) },
          { header: "Leave", cell: ({ shipsOut }) => namesText(shipsOut) },
        ]}
      />
    </Card>
  );
}

export function Inputs({ comparison }: Props): ReactElement {
  const { inputChanges, inputChangeCount } = comparison;
  const [baseName, otherName] = sideNames(comparison);
  const isCut = inputChanges.length < inputChangeCount;
  return (
    <Card
      title="Inputs that differ"
      note={isCut && `The first ${number(inputChanges.length)} of ${number(inputChangeCount)}.`}
    >
      {inputChangeCount === 0 ? (
        <p>None: both were planned from the same ships, services and prices.</p>
      ) : (
        <GrowingTable
          label="Inputs that differ"
          rows={inputChanges}
          columns={[
            { header: "Input", cell: ({ field }) => fieldText(field) },
            { header: baseName, cell: ({ from }) => valueText(from) },
            { header: otherName, cell: ({ to }) => valueText(to) },
          ]}
        />
      )}
    </Card>
  );
}
