import type { ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { RunOrderField } from "../../../generated/web/graphql.js";
import { useQuery } from "../../api/use-query.js";
import { useViewer } from "../../api/viewer.js";
import { periodText, priceText } from "../../format/money.js";
import { paths } from "../../paths.js";
import { RunBadge } from "../../runs/run-badge.js";
import { KIND_NAMES } from "../../runs/run-words.js";
import { Ago } from "../../ui/ago.js";
import { Badge } from "../../ui/badge.js";
import { ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Money } from "../../ui/money.js";
import { Paging, usePages } from "../../ui/paging.js";
import { Table, type Sort } from "../../ui/table.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { Filters, useRunFilter } from "./filters.js";
import { PickableRun, Picked } from "./picking.js";

const PAGE_SIZE = 20;

const RUNS = graphql(`
  query HistoryRuns($teamId: ID!, $filter: RunFilter, $orderBy: RunOrder, $first: Int!, $after: String) {
    runs(teamId: $teamId, filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
      totalCount
      nodes {
        ...RunSummary
        tags
        adoption {
          plan
        }
        bunkerPricePerTonne
        plan {
          totalCost
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const ORDERS: { name: string; header: string; field: RunOrderField }[] = [
  { name: "time", header: "Started", field: "CREATED_AT" },
  { name: "cost", header: "Best plan's cost", field: "TOTAL_COST" },
  { name: "bunkers", header: "Bunkers a tonne", field: "BUNKER_PRICE" },
];

export function Runs(): ReactElement {
  const { team } = useViewer();
  const filter = useRunFilter();
  const [sortText, setSortText] = useUrlState("sort", "-time");
  const order = ORDERS.find(({ name }) => sortText.endsWith(name)) ?? ORDERS[0];
  const isFalling = sortText.startsWith("-");
  const orderBy = { field: order.field, direction: isFalling ? "DESC" : "ASC" } as const;
  const pages = usePages(PAGE_SIZE, [filter, orderBy]);
  const query = useQuery(RUNS, { teamId: team.id, filter, orderBy, ...pages.variables }, { live: "runs" });
  const sortOn = ({ header, direction }: Sort): void =>
    setSortText((direction === "descending" ? "-" : "") + ORDERS.find((other) => other.header === header)!.name);
  const empty =
    Object.keys(filter).length > 0 ? (
      <Empty title="No run matches" action={<ButtonLink href={paths.history}>Show all runs</ButtonLink>} />
    ) : (
      <Empty title="No runs yet" action={<ButtonLink href={paths.scenarios}>Go to Scenarios</ButtonLink>}>
        Each solve is kept here with its input, and appears as soon as anyone starts it.
      </Empty>
    );
  return (
    <Card>
      <Filters />
      <Loaded query={query} empty={({ runs }) => runs.totalCount === 0 && empty}>
        {({ runs }) => (
          <>
            <Picked />
            <Table
              label="Runs"
              rows={runs.nodes}
              rowKey={({ id }) => id}
              sort={{ header: order.header, direction: isFalling ? "descending" : "ascending" }}
              onSort={sortOn}
              columns={[
                {
                  header: "Run",
                  cell: (run) => (
                    <PickableRun run={run}>
                      {run.name && `${KIND_NAMES[run.kind]} `}in{" "}
                      <Link href={paths.scenario(run.scenario.id)}>{run.scenario.name}</Link>
                      {run.tags.length > 0 && ` · ${run.tags.join(", ")}`}
                    </PickableRun>
                  ),
                },
                {
                  header: "Outcome",
                  cell: (run) => (
                    <div className="row">
                      <RunBadge run={run} />
                      {run.adoption && (
                        <Badge tone="good">{run.adoption.plan === "PRICED" ? "Given plan in force" : "In force"}</Badge>
                      )}
                    </div>
                  ),
                },
                {
                  header: "Best plan's cost",
                  isFigure: true,
                  sortBy: true,
                  cell: ({ plan, currency, fuelAccounting }) =>
                    typeof plan?.totalCost === "number" && (
                      <>
                        <Money value={plan.totalCost} currency={currency} />
                        <div className="quiet">{periodText(fuelAccounting)}</div>
                      </>
                    ),
                },
                {
                  header: "Bunkers a tonne",
                  isFigure: true,
                  sortBy: true,
                  cell: (run) => priceText(run.bunkerPricePerTonne, run.currency),
                },
                {
                  header: "Started",
                  sortBy: true,
                  cell: ({ createdAt, createdBy }) => (
                    <>
                      <Ago at={createdAt} />
                      <div className="quiet">by {createdBy.name}</div>
                    </>
                  ),
                },
              ]}
            />
            <Paging pages={pages} list={runs} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
