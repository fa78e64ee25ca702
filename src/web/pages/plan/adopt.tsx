import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { useMutation } from "../../api/use-mutation.js";
import { periodText } from "../../format/money.js";
import { counted } from "../../format/words.js";
import { Button } from "../../ui/button.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Money } from "../../ui/money.js";
import { Notice } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import type { Run, ShownPlan } from "./run.js";

const ADOPT = graphql(`
  mutation AdoptPlan($input: RunAdoptPlanInput!) {
    runAdoptPlan(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const WITHDRAW = graphql(`
  mutation WithdrawPlan($input: RecordInput!) {
    runUnadopt(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

export function Adopt({ run, shown }: { run: Run; shown: ShownPlan }): ReactElement {
  const { choice, plan, breaches } = shown;
  const adoption = useMutation(ADOPT);
  const withdrawal = useMutation(WITHDRAW);
  // Fixed on opening, so that a colleague's adoption cannot turn one question into the other.
  const [asking, setAsking] = useState<"adopt" | "withdraw">();
  const close = (): void => setAsking(undefined);
  const isAdopted = run.adoption?.plan === choice;
  const subject = run.kind === "SOLVE" ? "this plan" : choice === "PRICED" ? "the given plan" : "the best plan";

  async function confirm(): Promise<void> {
    const { ok } = await (asking === "adopt"
      ? adoption.run({ id: run.id, plan: choice })
      : withdrawal.run({ id: run.id }));
    if (!ok) return;
    toast(asking === "adopt" ? "The plan is adopted" : "The plan is withdrawn");
    close();
  }

  return (
    <>
      <Button variant={isAdopted ? "plain" : "primary"} onClick={() => setAsking(isAdopted ? "withdraw" : "adopt")}>
        {isAdopted ? "Withdraw" : `Adopt ${subject}`}
      </Button>
      {asking === "adopt" && (
        <FormDialog title={`Adopt ${subject}?`} action="Adopt" mutation={adoption} onSubmit={confirm} onClose={close}>
          <p>
            It costs <Money value={plan.totalCost} currency={run.currency} /> {periodText(run.fuelAccounting)}, and
            becomes the plan in force for {run.scenario.name}
            {run.scenario.adoption && ", in place of the present one"}.
          </p>
          {run.scenario.nearestAdoption && !run.scenario.adoption && (
            <p className="quiet">
              This is a branch. The plan in force for the scenario that it comes from stays so too.
            </p>
          )}
          {breaches.length > 0 && <Notice tone="warning" title={`It breaks ${counted(breaches.length, "limit")}`} />}
          {run.scenarioChanged && <Notice tone="warning" title="The scenario has changed since it was made" />}
        </FormDialog>
      )}
      {asking === "withdraw" && (
        <FormDialog
          title="Withdraw this plan?"
          action="Withdraw the plan"
          mutation={withdrawal}
          onSubmit={confirm}
          onClose={close}
        >
          <p>{run.scenario.name} will have no plan in force. History keeps the adoption.</p>
        </FormDialog>
      )}
    </>
  );
}
