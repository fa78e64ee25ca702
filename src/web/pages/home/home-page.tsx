import type { ReactElement, ReactNode } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { HomeQuery } from "../../../generated/web/graphql.js";
import { useQuery } from "../../api/use-query.js";
import { useRights, useViewer } from "../../api/viewer.js";
import { periodText } from "../../format/money.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Loaded } from "../../ui/loaded.js";
import { Money } from "../../ui/money.js";
import { PageHeader } from "../../ui/page-header.js";
import { Activity } from "./activity.js";
import { FirstSteps } from "./first-steps.js";
import { OtherPlans } from "./other-plans.js";
import { PlanInForce } from "./plan-in-force.js";
import { Running } from "./running.js";
import "./home.css";

const HOME = graphql(`
  query Home($teamId: ID!) {
    adoptions(teamId: $teamId, filter: { inForce: true }, first: 1) {
      totalCount
      nodes {
        ...PlanInForce
      }
      pageInfo {
        endCursor
      }
    }
    fleets(teamId: $teamId, first: 1) {
      totalCount
    }
    routes(teamId: $teamId, first: 1) {
      totalCount
    }
    scenarios(teamId: $teamId, first: 1) {
      totalCount
    }
  }
`);

/** Which plan is in force, what is running, and what did colleagues just do? */
export default function HomePage(): ReactElement {
  const { team } = useViewer();
  const query = useQuery(HOME, { teamId: team.id }, { live: "runs" });
  return <Loaded query={query}>{(data) => <Home data={data} />}</Loaded>;
}

function Home({ data }: { data: HomeQuery }): ReactElement {
  const { canPlan } = useRights();
  const { adoptions, fleets, routes, scenarios } = data;
  const latest = adoptions.nodes.at(0);
  const actions = canPlan && latest && (
    <>
      <ButtonLink href={paths.import}>Import spreadsheets</ButtonLink>
      <ButtonLink
        href={latest.run.scenario.archivedAt ? paths.scenarios : paths.scenario(latest.run.scenario.id)}
        variant="primary"
      >
        Plan again
      </ButtonLink>
    </>
  );
  return (
    <>
      <PageHeader title="Home" answer={answerOf(data)} actions={actions} />
      <div className="with-aside">
        <div className="stack">
          {latest ? (
            <PlanInForce adoption={latest} />
          ) : (
            <FirstSteps
              hasData={fleets.totalCount > 0 && routes.totalCount > 0}
              hasScenario={scenarios.totalCount > 0}
            />
          )}
          {adoptions.totalCount > 1 && (
            <OtherPlans after={adoptions.pageInfo.endCursor!} count={adoptions.totalCount - 1} />
          )}
        </div>
        <div className="stack">
          <Running />
          <Activity />
        </div>
      </div>
    </>
  );
}

function answerOf({ adoptions }: HomeQuery): ReactNode {
  const latest = adoptions.nodes.at(0);
  if (!latest) return "No plan is in force yet.";
  const { totalCost, run } = latest;
  const subject = adoptions.totalCount === 1 ? "The plan" : `The latest of ${counted(adoptions.totalCount, "plan")}`;
  return (
    <>
      {subject} in force costs <Money value={totalCost} currency={run.currency} /> {periodText(run.fuelAccounting)}.
    </>
  );
}
