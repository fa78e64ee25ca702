import { memo, useDeferredValue, useMemo, type ReactElement, type ReactNode } from "react";
import { Link } from "wouter";
import { number } from "../../../report/format.js";
import { periodText } from "../../format/money.js";
import { counted } from "../../format/words.js";
import { Card } from "../../ui/card.js";
import { classes } from "../../ui/classes.js";
import { TextField } from "../../ui/field.js";
import { Money } from "../../ui/money.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { boardRows, type BoardRow, type BoardShip } from "./board-rows.js";
import type { Deployment, Plans, Run, Service } from "./run.js";

export interface ChosenShip {
  shipId: string;
  /** Of the service that it sails in the plan. */
  routeId?: string;
}

interface BoardProps {
  run: Run;
  plan: Deployment;
  ships: Plans["ships"];
  /** Left out for a viewer. */
  onChoose?: (ship: ChosenShip) => void;
}

export function Board({ run, plan, ships, onChoose }: BoardProps): ReactElement {
  const [search, setSearch] = useUrlState("find");
  const wanted = useDeferredValue(search.trim().toLowerCase());
  const rows = useMemo(() => boardRows(plan, ships), [plan, ships]);
  const matches = ({ name }: { name: string }): boolean => name.toLowerCase().includes(wanted);
  const found = rows.filter((row) => (row.service && matches(row.service)) || row.ships.some(matches));
  const costs = `Costs are ${run.fuelAccounting === "WEEKLY" ? "for " : ""}${periodText(run.fuelAccounting)}.`;
  return (
    <Card
      title="Services and their ships"
      note={onChoose ? `${costs} Choose a ship to pin or bar it.` : costs}
      actions={
        <TextField label="Find a service or ship" name="find" type="search" value={search} onChange={setSearch} />
      }
    >
      {found.length === 0 && <p className="quiet">No service or ship has that in its name.</p>}
      <ul className="plan-board" aria-label="Services and their ships">
        {found.map((row) => (
          <Row
            key={row.service?.name ?? ""}
            row={row}
            currency={run.currency}
            wanted={row.ships.some(matches) ? wanted : ""}
            onChoose={onChoose}
          />
        ))}
      </ul>
    </Card>
  );
}

interface RowProps extends Pick<BoardProps, "onChoose"> {
  row: BoardRow;
  currency: string | null;
  /** Ships with this in their names stand out. */
  wanted: string;
}

const Row = memo(function Row({ row, currency, wanted, onChoose }: RowProps): ReactElement {
  const { service, ships, leaving } = row;
  return (
    <li>
      {service ? (
        <ServiceSummary service={service} currency={currency} />
      ) : (
        <div>
          <strong>No service</strong>
          <p className="quiet">{counted(ships.length, "ship")} left unused</p>
        </div>
      )}
      <div className="plan-ships">
        {ships.map((ship) => (
          <Ship
            key={ship.name}
            ship={ship}
            isUnused={!service}
            isFound={wanted !== "" && ship.name.toLowerCase().includes(wanted)}
            onChoose={onChoose && (() => onChoose({ shipId: ship.id, routeId: service?.route.id }))}
          />
        ))}
        {leaving.map((name) => (
          <span key={name} className="plan-ship leaves">
            {name} <small>leaves</small>
          </span>
        ))}
      </div>
    </li>
  );
});

function ServiceSummary({ service, currency }: { service: Service; currency: string | null }): ReactElement {
  const { name, legs, ships, totalCost } = service;
  const miles = legs.reduce((sum, { distanceNm }) => sum + distanceNm, 0);
  const hours = legs.reduce((sum, { sailingHours }) => sum + sailingHours, 0);
  const rotation = legs.map(({ from }) => from).join(" – ");
  const timetable = new URLSearchParams(location.search);
  timetable.set("tab", "timetables");
  timetable.set("service", name);
  return (
    <div>
      <Link href={`${location.pathname}?${timetable}`}>{name}</Link>
      <p>
        {counted(ships.length, "ship")} · {number(miles / hours, 1)} knots ·{" "}
        <Money value={totalCost} currency={currency} />
      </p>
      <p className="quiet plan-rotation" title={rotation}>
        {rotation}
      </p>
    </div>
  );
}

interface ShipProps {
  ship: BoardShip;
  isUnused: boolean;
  isFound: boolean;
  onChoose?: () => void;
}

function Ship({ ship, isUnused, isFound, onChoose }: ShipProps): ReactElement {
  const { name, hasMoved, isPinned, rating } = ship;
  const Chip = onChoose ? "button" : "span";
  const joins = hasMoved && !isUnused;
  const mark = (text: string, className?: string): ReactNode => <small className={className}> {text}</small>;
  return (
    <Chip
      className={classes("plan-ship", joins && "joins", isUnused && "unused", isFound && "found")}
      onClick={onChoose}
    >
      {name}
      {joins && mark("joins")}
      {isPinned && mark("pinned")}
      {(rating === "D" || rating === "E") && mark(`CII ${rating}`, "poor")}
    </Chip>
  );
}
