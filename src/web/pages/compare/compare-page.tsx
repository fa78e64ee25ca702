import type { ReactElement, ReactNode } from "react";
import { useParams } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { ComparisonQueryVariables } from "../../../generated/web/graphql.js";
import { HALF_CENT, number, percent, signed } from "../../../report/format.js";
import { useQuery } from "../../api/use-query.js";
import { periodText } from "../../format/money.js";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Loaded } from "../../ui/loaded.js";
import { MoneyChange } from "../../ui/money-change.js";
import { NotFound } from "../../ui/not-found.js";
import { Notice } from "../../ui/notice.js";
import { PageHeader } from "../../ui/page-header.js";
import { Stat, Stats } from "../../ui/stat.js";
import { useTeamOf } from "../../ui/use-team-of.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { COMPARISON, type Comparison } from "./comparison.js";
import { Costs, Inputs, Services, ShipChanges } from "./differences.js";
import { SideCard } from "./side-card.js";
import { choiceFor, sideOf } from "./sides.js";
import { baselineOf, caveatsOf, withoutDifference } from "./verdict.js";

const RUNS = graphql(`
  query ComparedRuns($baseId: ID!, $otherId: ID!) {
    base: run(id: $baseId) {
      kind
      adoption {
        plan
      }
    }
    other: run(id: $otherId) {
      kind
      adoption {
        plan
      }
    }
  }
`);

/** What changed between two plans? */
export default function ComparePage(): ReactElement {
  const { baseId, otherId } = useParams<{ baseId: string; otherId: string }>();
  const [baseWord] = useUrlState("base");
  const [otherWord] = useUrlState("other");
  const query = useQuery(RUNS, { baseId, otherId }, { live: "runs" });
  return (
    <Loaded query={query}>
      {({ base, other }) =>
        base && other ? (
          <Plans
            baseId={baseId}
            otherId={otherId}
            basePlan={choiceFor(base, baseWord)}
            otherPlan={choiceFor(other, otherWord)}
          />
        ) : (
          <NotFound what="run" />
        )
      }
    </Loaded>
  );
}

function Plans(variables: ComparisonQueryVariables): ReactElement {
  const query = useQuery(COMPARISON, variables, { live: "runs" });
  return (
    <Loaded query={query}>
      {({ runComparison }) =>
        runComparison ? <Compared comparison={withoutName(runComparison)} /> : <NotFound what="run" />
      }
    </Loaded>
  );
}

/** A branch always has another name than its parent, which changes no cost. */
function withoutName(comparison: Comparison): Comparison {
  const inputChanges = comparison.inputChanges.filter(({ field }) => field !== "name");
  const dropped = comparison.inputChanges.length - inputChanges.length;
  return { ...comparison, inputChanges, inputChangeCount: comparison.inputChangeCount - dropped };
}

function verdict(comparison: Comparison): ReactNode {
  const { base, other, totalCost } = comparison;
  return (
    withoutDifference(comparison) ?? (
      <>
        This plan costs <MoneyChange value={totalCost.change} currency={other.currency ?? base.currency} />{" "}
        {periodText(other.fuelAccounting)} than {baselineOf(comparison)}.
      </>
    )
  );
}

function Compared({ comparison }: { comparison: Comparison }): ReactElement {
  const { base, other, reportPath, totalCost, co2Tonnes, serviceChanges, inputChangeCount } = comparison;
  useTeamOf(other.team.id);
  const swapped = { base: sideOf(comparison, "other").word, other: sideOf(comparison, "base").word };
  const caveats = caveatsOf(comparison);
  const hasPlans = totalCost.base !== null && totalCost.other !== null;
  const actions = (
    <>
      <ButtonLink href={paths.compare(other.id, base.id, swapped)}>Swap sides</ButtonLink>
      {reportPath && (
        <ButtonLink href={reportPath} toServer>
          Open the report
        </ButtonLink>
      )}
    </>
  );
  return (
    <>
      <PageHeader
        title="Compare"
        parent={{ label: "History", href: paths.history }}
        answer={verdict(comparison)}
        actions={actions}
      />
      {caveats.length > 0 && <Notice tone="warning">{caveats.join(" ")}</Notice>}
      <div className="columns">
        <SideCard comparison={comparison} side="base" />
        <SideCard comparison={comparison} side="other" />
      </div>
      {hasPlans && (
        <Card title="What changed">
          <Stats>
            {totalCost.change !== null && totalCost.base! > 0 && (
              <Stat label="Cost">
                {totalCost.change >= HALF_CENT && "+"}
                {percent(Math.abs(totalCost.change) < HALF_CENT ? 0 : totalCost.change / totalCost.base!)}
              </Stat>
            )}
            <Stat label="Ships that change service">{number(serviceChanges.length)}</Stat>
            {co2Tonnes.change !== null && (
              <Stat label="CO₂" note={periodText(other.fuelAccounting)}>
                {signed(co2Tonnes.change, 0)} t
              </Stat>
            )}
            <Stat label="Inputs that differ">{number(inputChangeCount)}</Stat>
          </Stats>
          {serviceChanges.length > 0 && <ShipChanges comparison={comparison} />}
        </Card>
      )}
      {hasPlans && <Costs comparison={comparison} />}
      {comparison.routes.length > 0 && <Services comparison={comparison} />}
      <Inputs comparison={comparison} />
    </>
  );
}
