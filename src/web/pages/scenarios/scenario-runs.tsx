import type { ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { useQuery } from "../../api/use-query.js";
import { paths } from "../../paths.js";
import { RunBadge } from "../../runs/run-badge.js";
import { KIND_NAMES } from "../../runs/run-words.js";
import { Ago } from "../../ui/ago.js";
import { Badge } from "../../ui/badge.js";
import { Card } from "../../ui/card.js";
import { Loaded } from "../../ui/loaded.js";
import { Money } from "../../ui/money.js";
import { Paging, usePages } from "../../ui/paging.js";

const RUNS = graphql(`
  query RunsOfScenario($teamId: ID!, $id: ID!, $first: Int!, $after: String) {
    runs(teamId: $teamId, filter: { scenarioId: $id }, first: $first, after: $after) {
      nodes {
        ...RunSummary
        adopted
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

export function ScenarioRuns({ id, teamId }: { id: string; teamId: string }): ReactElement {
  const pages = usePages(6);
  const query = useQuery(RUNS, { id, teamId, ...pages.variables }, { live: "runs" });
  return (
    <Card title="Runs">
      <Loaded
        query={query}
        empty={({ runs }) => runs.nodes.length === 0 && <p className="quiet">It has not been solved yet.</p>}
      >
        {({ runs }) => (
          <>
            <ul className="list" aria-label="Runs">
              {runs.nodes.map((run) => (
                <li key={run.id}>
                  <div className="row spread">
                    <Link href={paths.run(run.id)}>{run.name ?? KIND_NAMES[run.kind]}</Link>
                    {run.adopted ? <Badge tone="good">In force</Badge> : <RunBadge run={run} />}
                  </div>
                  <p className="quiet">
                    {run.kind === "SOLVE" && typeof run.plan?.totalCost === "number" && (
                      <>
                        <Money value={run.plan.totalCost} currency={run.currency} inFull /> ·{" "}
                      </>
                    )}
                    {run.createdBy.name}, <Ago at={run.createdAt} />
                  </p>
                </li>
              ))}
            </ul>
            <Paging pages={pages} list={runs} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
