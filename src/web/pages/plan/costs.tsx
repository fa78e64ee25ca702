import type { ReactElement } from "react";
import { number } from "../../../report/format.js";
import { periodText } from "../../format/money.js";
import { Bar } from "../../ui/bar.js";
import { Card } from "../../ui/card.js";
import { Money } from "../../ui/money.js";
import { Table, type Column } from "../../ui/table.js";
import { FuelEu } from "./fuel-eu.js";
import type { Deployment, Run, Service } from "./run.js";

export function Costs({ run, plan }: { run: Run; plan: Deployment }): ReactElement {
  const money = <Row,>(header: string, valueOf: (row: Row) => number): Column<Row> => ({
    header,
    isFigure: true,
    cell: (row) => <Money value={valueOf(row)} currency={run.currency} />,
  });
  const ofService = (header: string, valueOf: (row: Service) => number): Column<Service> => ({
    ...money(header, valueOf),
    sortBy: valueOf,
  });
  const terms = plan.costs.filter(({ amount }) => amount !== 0).sort((a, b) => b.amount - a.amount);
  const total = { label: "Total", amount: plan.totalCost };
  const parts = [...terms, total];
  const note = `All figures are ${run.fuelAccounting === "WEEKLY" ? "for " : ""}${periodText(run.fuelAccounting)}`;
  return (
    <>
      <div className="columns">
        <Card title="What the cost is made of" note={note}>
          <Table
            label="Costs"
            rows={parts}
            rowKey={({ label }) => label}
            columns={[
              { header: "Part", cell: (part) => (part === total ? <strong>{part.label}</strong> : part.label) },
              { header: "Share", cell: (part) => part !== total && <Bar share={part.amount / terms[0].amount} /> },
              money<(typeof parts)[number]>("Cost", ({ amount }) => amount),
            ]}
          />
        </Card>
        {plan.fuels.length > 0 && (
          <Card title="Fuel burnt" note="At sea and in port">
            <Table
              label="Fuels"
              rows={plan.fuels}
              rowKey={({ name }) => name}
              columns={[
                { header: "Fuel", cell: ({ name }) => name },
                { header: "Tonnes", isFigure: true, cell: ({ tonnes }) => number(tonnes) },
                money<Deployment["fuels"][number]>("Cost", ({ cost }) => cost),
              ]}
            />
          </Card>
        )}
      </div>
      <FuelEu run={run} plan={plan} />
      <Card title="By service" note="Moves and unused ships belong to no service">
        <Table
          label="Costs by service"
          rows={plan.routes}
          rowKey={({ name }) => name}
          columns={[
            { header: "Service", cell: ({ name }) => name, sortBy: ({ name }) => name },
            ofService("Total", ({ totalCost }) => totalCost),
            ofService("Hire", ({ operatingCost }) => operatingCost),
            ofService("Fuel", ({ fuelCost }) => fuelCost),
            ofService("Other", ({ totalCost, operatingCost, fuelCost }) =>
              Math.round(totalCost - operatingCost - fuelCost),
            ),
            {
              header: "CO₂",
              isFigure: true,
              cell: ({ co2Tonnes }) => `${number(co2Tonnes)} t`,
              sortBy: ({ co2Tonnes }) => co2Tonnes,
            },
          ]}
        />
      </Card>
    </>
  );
}
