import type { ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { DeploymentFragment } from "../../../generated/web/graphql.js";
import type { Currency } from "../../format/money.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { MovesTable } from "../../runs/moves-table.js";
import { classes } from "../../ui/classes.js";
import { Money } from "../../ui/money.js";
import { Table } from "../../ui/table.js";

/** The plan's own page has them all. */
const SHOWN = { moves: 6, services: 8 };

export const DEPLOYMENT = graphql(`
  fragment Deployment on Adoption {
    moves {
      shipName
      fromName
      toName
      cost
    }
    routes {
      name
      ships
      totalCost
      route {
        id
      }
    }
  }
`);

/** A plan's moves, and its dearest services with their ships. */
export function Deployment({ plan, currency }: { plan: DeploymentFragment; currency: Currency }): ReactElement {
  const { moves, routes } = plan;
  const moved = new Set(moves.map(({ shipName }) => shipName));
  const dearest = routes.toSorted((a, b) => b.totalCost - a.totalCost).slice(0, SHOWN.services);
  return (
    <>
      {moves.length > 0 && <MovesTable moves={moves} currency={currency} firstRows={SHOWN.moves} />}
      <Table
        label="Services"
        rows={dearest}
        rowKey={({ name }) => name}
        columns={[
          {
            header: "Service",
            cell: ({ name, route }) => <Link href={paths.service(route.id)}>{name}</Link>,
            sortBy: ({ name }) => name,
          },
          {
            header: "Ships",
            cell: ({ ships }) => <Hulls ships={ships} moved={moved} />,
            sortBy: ({ ships }) => ships.length,
          },
          {
            header: "Cost",
            isFigure: true,
            cell: ({ totalCost }) => <Money value={totalCost} currency={currency} />,
            sortBy: ({ totalCost }) => totalCost,
          },
        ]}
      />
      {routes.length > SHOWN.services && (
        <p className="quiet">And {counted(routes.length - SHOWN.services, "cheaper service")}.</p>
      )}
    </>
  );
}

/** A hull for each ship. Those that join the service stand out. */
function Hulls({ ships, moved }: { ships: string[]; moved: Set<string> }): ReactElement {
  const joining = ships.filter((ship) => moved.has(ship)).length;
  return (
    <span className="home-hulls">
      <span className="home-hull-count">{ships.length}</span>
      {ships.map((ship) => (
        <svg key={ship} className={classes(moved.has(ship) && "joins")} viewBox="0 0 22 12" aria-hidden="true">
          <title>{ship}</title>
          <path d="M0 7h22l-3 5H1.5zM2 0h3v6H2zM6 3h4v3H6zM11 2h4v4h-4zM16 4h3v2h-3z" />
        </svg>
      ))}
      {joining > 0 && <span className="quiet">{joining} joining</span>}
    </span>
  );
}
