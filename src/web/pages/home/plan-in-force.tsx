import type { ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { PlanInForceFragment } from "../../../generated/web/graphql.js";
import { plainText } from "../../../report/words/plain-text.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { PlanFigures } from "../../runs/plan-figures.js";
import { Ago } from "../../ui/ago.js";
import { ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Notice } from "../../ui/notice.js";
import { Deployment } from "./deployment.js";

export const PLAN_IN_FORCE = graphql(`
  fragment PlanInForce on Adoption {
    ...Deployment
    plan
    adoptedAt
    adoptedBy {
      name
    }
    totalCost
    co2Tonnes
    breaches
    run {
      ...RunSummary
      scenarioChanged
      scenario {
        archivedAt
      }
      plan {
        today {
          status
          breaches
          saving
        }
      }
    }
  }
`);

export function PlanInForce({ adoption }: { adoption: PlanInForceFragment }): ReactElement {
  const { run, adoptedAt, adoptedBy, breaches } = adoption;
  const note = (
    <>
      {run.name && `${run.name} · `}Adopted {adoptedBy && `by ${adoptedBy.name} `}
      <Ago at={adoptedAt} />
    </>
  );
  return (
    <Card
      title={<Link href={paths.scenario(run.scenario.id)}>{run.scenario.name}</Link>}
      note={note}
      actions={<ButtonLink href={paths.run(run.id)}>Open the plan</ButtonLink>}
    >
      <PlanFigures run={run} plan={adoption} today={adoption.plan === "BEST" ? run.plan?.today : null} />
      {breaches.length > 0 && (
        <Notice tone="warning" title={`This plan breaks ${counted(breaches.length, "limit")}`}>
          {breaches.length > 1 && "The first: "}
          {plainText(breaches[0])}
        </Notice>
      )}
      {run.scenario.archivedAt && (
        <Notice tone="warning" title="Its scenario is archived">
          The plan stays in force until it is withdrawn.
        </Notice>
      )}
      {run.scenarioChanged && (
        <Notice tone="warning" title="The scenario has changed since this plan was made">
          These figures are for its ships, services and prices as they were then.
        </Notice>
      )}
      <Deployment plan={adoption} currency={run.currency} />
    </Card>
  );
}
