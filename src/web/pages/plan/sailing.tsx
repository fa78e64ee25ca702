// How fast a service is sailed, by which ships, and what another number of them would cost.
import type { ReactElement } from "react";
import { Link } from "wouter";
import type { TimetableFragment } from "../../../generated/web/graphql.js";
import { maybe, number } from "../../../report/format.js";
import { periodText } from "../../format/money.js";
import { plainText } from "../../../report/words/plain-text.js";
import { paths } from "../../paths.js";
import { Badge } from "../../ui/badge.js";
import { Card } from "../../ui/card.js";
import { Chart } from "../../ui/chart.js";
import { MoneyChange } from "../../ui/money-change.js";
import { Money } from "../../ui/money.js";
import { Table } from "../../ui/table.js";
import type { Run } from "./run.js";

/** Fleet sizes are shown up to this many ships from the chosen one. */
const NEAR_SHIPS = 3;

interface ServiceProps {
  run: Run;
  service: TimetableFragment;
}

const figure = (value: number | null, unit = ""): string | null => maybe(value, (given) => number(given, 1) + unit);

export function Speeds({ service }: Pick<ServiceProps, "service">): ReactElement {
  const hasEca = service.legs.some(({ ecaSpeedKnots }) => ecaSpeedKnots !== null);
  return (
    <Card title="Speeds" note="Fuel is that of all the service's ships, as the plan counts it">
      <Table
        label="Speeds"
        rows={service.legs}
        rowKey={(leg) => leg.number}
        columns={[
          { header: "Leg", cell: ({ from, to }) => `${from} to ${to}` },
          { header: "Knots", isFigure: true, cell: ({ speedKnots }) => <strong>{figure(speedKnots)}</strong> },
          hasEca && { header: "In the ECA", isFigure: true, cell: ({ ecaSpeedKnots }) => figure(ecaSpeedKnots) },
          hasEca && { header: "Outside it", isFigure: true, cell: ({ nonEcaSpeedKnots }) => figure(nonEcaSpeedKnots) },
          { header: "Miles", isFigure: true, cell: ({ distanceNm }) => number(distanceNm) },
          { header: "At sea", isFigure: true, cell: ({ sailingHours }) => figure(sailingHours, " h") },
          { header: "Fuel", isFigure: true, cell: ({ fuelTonnes }) => figure(fuelTonnes, " t") },
        ]}
      />
      <Chart
        define={(charts) => charts.speedChart("Speed on each leg", [[service.name, service]])}
        description="The speed on each leg, as in the table."
      />
    </Card>
  );
}

export function Ships({ run: { currency, fuelAccounting }, service }: ServiceProps): ReactElement {
  return (
    <Card title="Its ships" note={`What each costs ${periodText(fuelAccounting)}, with its fuel and carbon`}>
      <Table
        label="Its ships"
        rows={service.shipPlans}
        rowKey={({ name }) => name}
        columns={[
          { header: "Ship", cell: ({ name, ship }) => <Link href={paths.ship(ship.id)}>{name}</Link> },
          { header: "Cost", isFigure: true, cell: ({ totalCost }) => <Money value={totalCost} currency={currency} /> },
          { header: "Hire", isFigure: true, cell: (ship) => <Money value={ship.operatingCost} currency={currency} /> },
          { header: "Fuel", isFigure: true, cell: (ship) => figure(ship.seaFuelTonnes + ship.idleFuelTonnes, " t") },
        ]}
      />
    </Card>
  );
}

export function FleetSizes({ run, service, totalCost }: ServiceProps & { totalCost: number }): ReactElement | null {
  const chosen = service.ships.length;
  const sizes = service.fleetSizes.filter(({ shipCount }) => Math.abs(shipCount - chosen) <= NEAR_SHIPS);
  if (sizes.length < 2) return null;
  function outcome(size: (typeof sizes)[number]): ReactElement {
    if (size.shipCount === chosen) return <Badge tone="good">Chosen</Badge>;
    if (size.totalCost === null) return <span className="quiet">{plainText(size.reason ?? "Not reached")}</span>;
    return (
      <>
        <MoneyChange value={size.totalCost - totalCost} currency={run.currency} />
        {size.status !== "OPTIMAL" && <span className="quiet"> (the best found)</span>}
      </>
    );
  }
  return (
    <Card
      title="With more or fewer ships"
      note="From its own and the unused ships, with other services left as they are"
    >
      <Table
        label="Fleet sizes"
        rows={sizes}
        rowKey={({ shipCount }) => shipCount}
        columns={[
          { header: "Ships", cell: ({ shipCount }) => shipCount },
          { header: "Knots", isFigure: true, cell: ({ averageSpeedKnots }) => figure(averageSpeedKnots) },
          { header: `Cost ${periodText(run.fuelAccounting)}`, cell: outcome },
        ]}
      />
    </Card>
  );
}
