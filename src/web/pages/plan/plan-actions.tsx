import type { ReactElement } from "react";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { PLAN_WORDS } from "../compare/sides.js";
import { Adopt } from "./adopt.js";
import type { Run, ShownPlan } from "./run.js";

/** What can be done with the plan that is shown. */
export function PlanActions({ run, shown, canPlan }: { run: Run; shown: ShownPlan; canPlan: boolean }): ReactElement {
  const { choice } = shown;
  const inForce = run.scenario.nearestAdoption;
  const isInForce = run.adoption?.plan === choice;
  const isOther = inForce && !isInForce;
  const workbookPath = choice === "BEST" ? run.workbookPath : run.pricedWorkbookPath;
  const other = run.kind === "PRICE" ? PLAN_WORDS[choice] : undefined;
  return (
    <>
      {workbookPath && (
        <ButtonLink href={workbookPath} toServer>
          Workbook
        </ButtonLink>
      )}
      {isOther && (
        <ButtonLink href={paths.compare(inForce.run.id, run.id, { other })}>Compare with the adopted plan</ButtonLink>
      )}
      {canPlan && (isInForce || !run.scenario.archivedAt) && <Adopt run={run} shown={shown} />}
    </>
  );
}
