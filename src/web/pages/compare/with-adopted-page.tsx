import type { ReactElement } from "react";
import { Redirect, useParams } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { CompareOwnAdoptionQuery } from "../../../generated/web/graphql.js";
import { useQuery } from "../../api/use-query.js";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { PageHeader } from "../../ui/page-header.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { choiceFor, PLAN_WORDS } from "./sides.js";

type Run = NonNullable<CompareOwnAdoptionQuery["run"]>;

const OWN_ADOPTION = graphql(`
  query CompareOwnAdoption($id: ID!) {
    run(id: $id) {
      id
      kind
      adoption {
        plan
      }
      team {
        id
      }
      scenario {
        nearestAdoption {
          run {
            id
          }
        }
      }
    }
  }
`);

const TEAM_ADOPTION = graphql(`
  query CompareTeamAdoption($teamId: ID!) {
    adoptions(teamId: $teamId, filter: { inForce: true }, first: 1) {
      nodes {
        run {
          id
        }
      }
    }
  }
`);

/** Leads to a run's comparison with the adopted plan nearest to its scenario, or else with its team's latest. */
export default function WithAdoptedPage(): ReactElement {
  const { runId } = useParams<{ runId: string }>();
  const query = useQuery(OWN_ADOPTION, { id: runId });
  return (
    <Loaded query={query}>
      {({ run }) => {
        if (!run) return <NotFound what="run" />;
        const baseId = run.scenario.nearestAdoption?.run.id;
        return baseId ? <Onward baseId={baseId} run={run} /> : <WithLatest run={run} />;
      }}
    </Loaded>
  );
}

function WithLatest({ run }: { run: Run }): ReactElement {
  const query = useQuery(TEAM_ADOPTION, { teamId: run.team.id });
  return (
    <Loaded query={query}>{({ adoptions }) => <Onward baseId={adoptions.nodes.at(0)?.run.id} run={run} />}</Loaded>
  );
}

function Onward({ baseId, run }: { baseId?: string; run: Run }): ReactElement {
  const [word] = useUrlState("other");
  const hasTwoPlans = run.kind === "PRICE";
  if (baseId && baseId !== run.id) {
    const other = hasTwoPlans ? PLAN_WORDS[choiceFor(run, word)] : undefined;
    return <Redirect to={paths.compare(baseId, run.id, { other })} replace />;
  }
  if (run.adoption && hasTwoPlans) {
    const other = run.adoption.plan === "BEST" ? "given" : "best";
    return <Redirect to={paths.compare(run.id, run.id, { other })} replace />;
  }
  const pick = <ButtonLink href={`${paths.history}?pick=${run.id}`}>Pick another run</ButtonLink>;
  return (
    <>
      <PageHeader title="Compare" parent={{ label: "History", href: paths.history }} />
      <Card>
        <Empty title={baseId ? "This run has the adopted plan" : "No plan is adopted yet"} action={pick}>
          Pick a run to compare this one with.
        </Empty>
      </Card>
    </>
  );
}
