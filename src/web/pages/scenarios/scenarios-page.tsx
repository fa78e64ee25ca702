import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { useQuery } from "../../api/use-query.js";
import { useRights, useViewer } from "../../api/viewer.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Ago } from "../../ui/ago.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { PageHeader } from "../../ui/page-header.js";
import { Paging, usePages } from "../../ui/paging.js";
import { Table } from "../../ui/table.js";
import { Tabs } from "../../ui/tabs.js";
import { ArchivedScenarios } from "./archived-scenarios.js";
import { valueText } from "./fields.js";
import { NewScenario } from "./new-scenario.js";
import "./scenarios.css";

const SCENARIOS = graphql(`
  query ScenariosPage($teamId: ID!, $first: Int!, $after: String) {
    scenarios(teamId: $teamId, first: $first, after: $after) {
      totalCount
      nodes {
        id
        name
        bunkerPricePerTonne
        currency
        parent {
          name
        }
        fleet {
          name
        }
        routes {
          id
        }
        adoption {
          adoptedAt
          run {
            id
          }
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export default function ScenariosPage(): ReactElement {
  const { team } = useViewer();
  const { canPlan } = useRights();
  const pages = usePages(25);
  const query = useQuery(SCENARIOS, { teamId: team.id, ...pages.variables }, { live: "runs" });
  const [isOpen, setOpen] = useState(false);
  const count = query.data?.scenarios.totalCount;
  const none = <Empty title="No scenarios yet">A scenario is a fleet, the services to sail, and prices.</Empty>;
  const inUse = (
    <Card>
      <Loaded query={query} empty={() => count === 0 && none}>
        {({ scenarios }) => (
          <>
            <Table
              label="Scenarios"
              rows={scenarios.nodes}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: "Scenario",
                  cell: ({ id, name, parent, fleet, routes }) => (
                    <>
                      <Link href={paths.scenario(id)}>{name}</Link>
                      <p className="quiet">
                        {counted(routes.length, "service")} ·{" "}
                        {parent ? `Branched from ${parent.name}` : `Fleet: ${fleet.name}`}
                      </p>
                    </>
                  ),
                },
                {
                  header: "Plan in force",
                  cell: ({ adoption }) =>
                    !adoption ? (
                      <span className="quiet">None</span>
                    ) : (
                      <Link href={paths.run(adoption.run.id)}>
                        Adopted <Ago at={adoption.adoptedAt} />
                      </Link>
                    ),
                },
                {
                  header: "Bunkers",
                  cell: (row) => valueText("bunkerPricePerTonne", row.bunkerPricePerTonne, row.currency),
                },
              ]}
            />
            <Paging pages={pages} list={scenarios} />
          </>
        )}
      </Loaded>
    </Card>
  );
  return (
    <>
      <PageHeader
        title="Scenarios"
        answer={count ? `The team has ${counted(count, "scenario")}.` : undefined}
        actions={
          canPlan && (
            <Button variant="primary" onClick={() => setOpen(true)}>
              New scenario
            </Button>
          )
        }
      />
      <Tabs
        label="Scenarios"
        tabs={[
          { id: "in-use", label: "In use", content: inUse },
          { id: "archived", label: "Archived", content: <ArchivedScenarios /> },
        ]}
      />
      {isOpen && <NewScenario onClose={() => setOpen(false)} />}
    </>
  );
}
