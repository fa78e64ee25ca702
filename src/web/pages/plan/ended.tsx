import { useEffect, useState, type ReactElement } from "react";
import { paths } from "../../paths.js";
import { Button, ButtonLink } from "../../ui/button.js";
import { Notice, Problems } from "../../ui/notice.js";
import { Switch } from "../../ui/switch.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { PLAN_WORDS } from "../compare/sides.js";
import type { Answer } from "../questions/parts.js";
import { SOLVE, useStart } from "../scenarios/use-start.js";
import { Assumptions } from "./assumptions.js";
import { bestHeadline, pricedHeadline } from "./headline.js";
import { NoPlan } from "./no-plan.js";
import { PlanActions } from "./plan-actions.js";
import { PlanView } from "./plan-view.js";
import { RunHeader } from "./run-header.js";
import { shownPlan, type Plans, type Run, type View } from "./run.js";

interface EndedProps {
  run: Run;
  plans: Plans;
  /** Null for a plain solve, and for a question that was not answered. */
  answer: Answer | null;
  canPlan: boolean;
}

export function Ended({ run, plans, answer, canPlan }: EndedProps): ReactElement {
  const views = viewsOf(plans, answer);
  // Fixed on opening, so that an adoption does not change what is shown.
  const [opensOn] = useState(run.adoption ? PLAN_WORDS[run.adoption.plan] : views[0].value);
  const [wanted, setView] = useUrlState("plan", opensOn);
  const view = (views.find(({ value }) => value === wanted) ?? views[0]).value;
  const shown = shownPlan(plans, view);
  const solve = useStart(SOLVE);
  const canSolve = canPlan && !run.scenario.archivedAt;
  const hasNoPlan = view === "best" && !shown;
  // The button that stopped the run has gone with the page that it was on.
  useEffect(() => {
    if (document.activeElement === document.body) document.getElementById("main")?.focus({ preventScroll: true });
  }, []);

  const solveAgain = canSolve && (
    <Button isBusy={solve.isBusy} onClick={() => void solve.start({ scenarioId: run.scenario.id })}>
      Solve again
    </Button>
  );
  const actions = (
    <>
      {run.reportPath && (
        <ButtonLink href={run.reportPath} toServer>
          Report
        </ButtonLink>
      )}
      {shown && <PlanActions run={run} shown={shown} canPlan={canPlan} />}
      {hasNoPlan && canSolve && <ButtonLink href={paths.scenario(run.scenario.id)}>Change the scenario</ButtonLink>}
      {hasNoPlan && !run.scenarioChanged && plans.plan?.status !== "INFEASIBLE" && solveAgain}
    </>
  );
  return (
    <>
      <RunHeader
        run={run}
        answer={view === "answer" ? answer!.lead : headline(run, plans, view)}
        actions={actions}
        canPlan={canPlan}
      />
      <Problems problems={solve.problems} />
      {run.failureReason && <Notice tone="bad">{run.failureReason}</Notice>}
      {run.scenarioChanged && (
        <Notice tone="warning" title="The scenario has changed since this run" action={solveAgain}>
          This page is for its ships, services and prices as they were then.
        </Notice>
      )}
      {run.kind !== "SOLVE" && !answer && shown && (
        <Notice tone="warning" title="The question has no answer">
          The run ended before it had one. This is the plan that it started from.
        </Notice>
      )}
      {views.length > 1 && <Switch label="Show" value={view} options={views} onChange={setView} />}
      {view === "answer" && answer!.cards}
      {view !== "answer" && shown && (
        <PlanView key={view} run={run} shown={shown} ships={plans.ships} canSolve={canSolve} />
      )}
      {hasNoPlan && plans.plan && <NoPlan run={run} plan={plans.plan} canSolve={canSolve} />}
      {hasNoPlan && <Assumptions run={run} canPlan={canPlan} />}
    </>
  );
}

function viewsOf({ pricedPlan }: Plans, answer: Answer | null): { value: View; label: string }[] {
  return [
    ...(answer ? [{ value: "answer", label: "The answer" } as const] : []),
    ...(pricedPlan ? [{ value: "given", label: "The given plan" } as const] : []),
    { value: "best", label: "The best plan" },
  ];
}

function headline(run: Run, { plan, pricedPlan }: Plans, view: View): string {
  if (view === "given") return pricedHeadline(pricedPlan!, run);
  if (plan) return bestHeadline(plan, run);
  return run.status === "FAILED" ? "This run failed." : "This run was stopped before it had a plan.";
}
