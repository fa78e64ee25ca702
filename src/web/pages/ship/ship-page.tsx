import type { ReactElement } from "react";
import { Link, useParams } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { CurveSource, ShipPageQuery } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { burnAt } from "../../format/curves.js";
import { moneyText } from "../../format/money.js";
import { dateText } from "../../format/time.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Button, ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Loaded } from "../../ui/loaded.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { KeepsFocus } from "../../ui/keeps-focus.js";
import { NotFound } from "../../ui/not-found.js";
import { Problems } from "../../ui/notice.js";
import { PageHeader } from "../../ui/page-header.js";
import { Stat, Stats } from "../../ui/stat.js";
import { useTeamOf } from "../../ui/use-team-of.js";
import { CurveCard } from "./curve-card.js";

const SHIP = graphql(`
  query ShipPage($id: ID!) {
    ship(id: $id) {
      ...ShipCurve
      archivedAt
      weeklyCost
      capacityTeu
      draftMetres
      unavailable {
        from
        to
      }
      fuelCurve {
        source
      }
      currentRoute {
        id
        name
      }
      fleet {
        id
        name
        team {
          id
        }
      }
      legFuelCurves {
        alpha
        beta
        source
        leg {
          id
          from
          to
          route {
            id
            name
          }
        }
      }
    }
  }
`);
const REMOVE = graphql(`
  mutation ShipReportsRemove($input: NoonReportsRemoveInput!) {
    noonReportsRemove(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

type Ship = NonNullable<ShipPageQuery["ship"]>;

const SOURCES: Record<CurveSource, string> = {
  DESIGN_POINT: "Its curve comes from one speed and its consumption.",
  SPEED_TABLE: "Its curve comes from a table of speeds.",
  NOON_REPORTS: "Its curve was fitted to noon reports.",
};

const ORIGINS: Record<CurveSource, string> = {
  DESIGN_POINT: "One speed",
  SPEED_TABLE: "A table of speeds",
  NOON_REPORTS: "Noon reports",
};

/** Does this curve fit its noon reports? */
export default function ShipPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(SHIP, { id });
  return <Loaded query={query}>{({ ship }) => (ship ? <ShipView ship={ship} /> : <NotFound what="ship" />)}</Loaded>;
}

function ShipView({ ship }: { ship: Ship }): ReactElement {
  const { fleet, fuelCurve, currentRoute } = ship;
  const canPlan = useTeamOf(fleet.team.id).canPlan && !ship.archivedAt;
  const knots = Math.round((ship.minSpeedKnots + ship.maxSpeedKnots) / 2);
  return (
    <>
      <PageHeader
        title={ship.name}
        parent={{ label: fleet.name, href: paths.fleet(fleet.id) }}
        answer={`Its curve gives ${number(burnAt(fuelCurve, knots), 1)} tonnes a day at ${knots} knots.`}
        actions={
          canPlan && (
            <ButtonLink href={`${paths.import}?tab=noon&fleet=${fleet.id}&ship=${ship.id}`}>
              Import noon reports
            </ButtonLink>
          )
        }
      >
        {ship.archivedAt && "Archived. "}
        {fuelCurve.source && SOURCES[fuelCurve.source]}
      </PageHeader>
      <div className="with-aside">
        <div className="stack">
          <CurveCard
            title="Fuel curve"
            ship={ship}
            canPlan={canPlan}
            legs={{ teamId: fleet.team.id, curves: ship.legFuelCurves }}
          />
          {ship.legFuelCurves.length > 0 && (
            <Card title="Curves for particular legs" note="On these legs they take the place of the ship's own.">
              <GrowingTable
                label="Curves for particular legs"
                rows={ship.legFuelCurves}
                columns={[
                  { header: "Leg", cell: ({ leg }) => `${leg.from} – ${leg.to}` },
                  {
                    header: "Service",
                    cell: ({ leg }) => <Link href={paths.service(leg.route.id)}>{leg.route.name}</Link>,
                  },
                  { header: "From", cell: ({ source }) => (source ? ORIGINS[source] : "Given as it is") },
                  {
                    header: `Tonnes a day at ${knots} knots`,
                    isFigure: true,
                    cell: (curve) => number(burnAt(curve, knots), 1),
                  },
                ]}
              />
            </Card>
          )}
        </div>
        <div className="stack">
          <Card title="Particulars">
            <Stats>
              <Stat label="Hire" note="a week">
                {moneyText(ship.weeklyCost, null)}
              </Stat>
              <Stat label="Lowest speed" note="knots">
                {ship.minSpeedKnots}
              </Stat>
              <Stat label="Top speed" note="knots">
                {ship.maxSpeedKnots}
              </Stat>
              {ship.capacityTeu !== null && (
                <Stat label="Capacity" note="TEU">
                  {number(ship.capacityTeu)}
                </Stat>
              )}
              {ship.draftMetres !== null && (
                <Stat label="Draft" note="metres">
                  {ship.draftMetres}
                </Stat>
              )}
            </Stats>
            <p>
              Service today:{" "}
              {currentRoute ? <Link href={paths.service(currentRoute.id)}>{currentRoute.name}</Link> : "none"}
            </p>
            {ship.unavailable?.map(({ from, to }, k) => (
              <p key={k}>
                Unavailable from {dateText(from)} to {dateText(to)}
              </p>
            ))}
          </Card>
          <KeepsFocus>
            <ReportFiles ship={ship} canPlan={canPlan} />
          </KeepsFocus>
        </div>
      </div>
    </>
  );
}

function ReportFiles({ ship, canPlan }: { ship: Ship; canPlan: boolean }): ReactElement {
  const remove = useMutation(REMOVE);
  function removeFile(file: string): void {
    if (confirm(`Delete this ship's reports from ${file}? Its curve stays as it is.`))
      void remove.run({ shipId: ship.id, file });
  }
  return (
    <Card
      title="Noon reports"
      note={ship.noonReportFiles.length === 0 && "None are stored. With them, a curve can be fitted."}
    >
      <Problems problems={remove.problems} />
      <ul className="list">
        {ship.noonReportFiles.map(({ file, reportCount }) => (
          <li key={file} className="row spread">
            <span>
              {file} <span className="quiet">{counted(reportCount, "report")}</span>
            </span>
            {canPlan && (
              <Button
                variant="quiet"
                isSmall
                aria-label={`Delete the reports from ${file}`}
                onClick={() => removeFile(file)}
              >
                Delete
              </Button>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
