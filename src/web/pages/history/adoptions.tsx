import type { ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { useQuery } from "../../api/use-query.js";
import { useViewer } from "../../api/viewer.js";
import { periodText } from "../../format/money.js";
import { dateText, dateTimeText } from "../../format/time.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Badge } from "../../ui/badge.js";
import { ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Money } from "../../ui/money.js";
import { Paging, usePages } from "../../ui/paging.js";
import { Table } from "../../ui/table.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { PLAN_WORDS } from "../compare/sides.js";
import { startOfDay } from "./days.js";
import { PickableRun, Picked } from "./picking.js";

const PAGE_SIZE = 20;

const ADOPTIONS = graphql(`
  query HistoryAdoptions($teamId: ID!, $inForceAt: DateTime, $first: Int!, $after: String) {
    adoptions(teamId: $teamId, filter: { inForceAt: $inForceAt }, first: $first, after: $after) {
      totalCount
      nodes {
        id
        plan
        totalCost
        adoptedAt
        adoptedBy {
          name
        }
        ending
        endedAt
        endedBy {
          name
        }
        run {
          ...RunSummary
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function Adoptions(): ReactElement {
  const { team } = useViewer();
  const [day] = useUrlState("on");
  const inForceAt = startOfDay(day, 1);
  const pages = usePages(PAGE_SIZE, inForceAt);
  const query = useQuery(ADOPTIONS, { teamId: team.id, inForceAt, ...pages.variables }, { live: "runs" });
  const showAll = (
    <ButtonLink isSmall href={`${paths.history}?tab=adoptions`}>
      Show all adopted plans
    </ButtonLink>
  );
  const empty = inForceAt ? (
    <Empty title="No plan was in force then" action={showAll} />
  ) : (
    <Empty title="No plan has been adopted">
      Each adopted plan is kept here, with who chose it and how long it stood.
    </Empty>
  );
  return (
    <Card>
      <Loaded query={query} empty={({ adoptions }) => adoptions.totalCount === 0 && empty}>
        {({ adoptions }) => (
          <>
            {inForceAt && !query.isOutdated && (
              <div className="row">
                <strong role="status">
                  {counted(adoptions.totalCount, "plan")} in force at the end of {dateText(day)}
                </strong>
                {showAll}
              </div>
            )}
            <Picked />
            <Table
              label="Adopted plans"
              rows={adoptions.nodes}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: "Plan",
                  cell: ({ run, plan }) => (
                    <PickableRun run={run} plan={run.kind === "PRICE" ? PLAN_WORDS[plan] : undefined}>
                      {plan === "PRICED" ? "The given plan, for " : "For "}
                      <Link href={paths.scenario(run.scenario.id)}>{run.scenario.name}</Link>
                    </PickableRun>
                  ),
                },
                {
                  header: "Adopted",
                  cell: ({ adoptedAt, adoptedBy }) => (
                    <>
                      <span className="nowrap">{dateTimeText(adoptedAt)}</span>
                      {adoptedBy && <div className="quiet">by {adoptedBy.name}</div>}
                    </>
                  ),
                },
                {
                  header: "Until",
                  cell: ({ ending, endedAt, endedBy }) =>
                    endedAt ? (
                      <>
                        <span className="nowrap">{dateTimeText(endedAt)}</span>
                        <div className="quiet">
                          {ending === "REPLACED" ? "replaced" : "withdrawn"} {endedBy && `by ${endedBy.name}`}
                        </div>
                      </>
                    ) : (
                      <Badge tone="good">In force</Badge>
                    ),
                },
                {
                  header: "Cost",
                  isFigure: true,
                  cell: ({ totalCost, run }) => (
                    <>
                      <Money value={totalCost} currency={run.currency} />
                      <div className="quiet">{periodText(run.fuelAccounting)}</div>
                    </>
                  ),
                },
              ]}
            />
            <Paging pages={pages} list={adoptions} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
