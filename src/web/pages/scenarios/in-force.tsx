import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { useMutation } from "../../api/use-mutation.js";
import { periodText } from "../../format/money.js";
import { paths } from "../../paths.js";
import { runTitle } from "../../runs/run-words.js";
import { Ago } from "../../ui/ago.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Checkbox } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Money } from "../../ui/money.js";
import { Problems } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import type { DialogProps, Scenario } from "./scenario.js";
import { useFormChange } from "./use-change.js";
import { useStart } from "./use-start.js";

const PRICE = graphql(`
  mutation PriceAdoptedPlan($input: ScenarioPricePlanInput!) {
    started: scenarioPricePlan(input: $input) {
      run {
        id
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const FOR_SCENARIO = graphql(`
  mutation TakeAsTodayInScenario($input: ScenarioOverrideCurrentRoutesInput!) {
    scenarioOverrideCurrentRoutes(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const FOR_FLEET = graphql(`
  mutation TakeAsTodayInFleet($input: FleetSetCurrentRoutesInput!) {
    fleetSetCurrentRoutes(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

/** Its adopted plan, or else its parent's. */
export function InForce({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement | null {
  const [runId, setRunId] = useState<string>();
  const price = useStart(PRICE);
  const adoption = scenario.adoption ?? scenario.parent?.adoption;
  if (!adoption) return null;
  const { run, totalCost, adoptedAt } = adoption;
  return (
    <Card title={scenario.adoption ? "Adopted plan" : "Its parent's adopted plan"}>
      <div>
        <Link href={paths.run(run.id)}>{runTitle(run)}</Link>
        <p className="quiet">
          <Money value={totalCost} currency={run.currency} /> {periodText(run.fuelAccounting)}, adopted{" "}
          <Ago at={adoptedAt} />
        </p>
      </div>
      <Problems problems={price.problems} />
      {canPlan && (
        <>
          <Button onClick={() => setRunId(run.id)}>Take as today's deployment</Button>
          <Button
            isBusy={price.isBusy}
            onClick={() => void price.start({ scenarioId: scenario.id, runId: run.id, shipsOnly: true })}
          >
            Price its ships in this scenario
          </Button>
        </>
      )}
      {runId && <TodayDialog scenario={scenario} runId={runId} onClose={() => setRunId(undefined)} />}
    </Card>
  );
}

function TodayDialog({ scenario, runId, onClose }: DialogProps & { runId: string }): ReactElement {
  const forScenario = useFormChange(FOR_SCENARIO, scenario);
  const forFleet = useMutation(FOR_FLEET);
  const [isShared, setShared] = useState(false);

  async function save(): Promise<void> {
    const isDone = isShared ? (await forFleet.run({ runId })).ok : await forScenario.save({ runId });
    if (!isDone) return;
    toast("Today's deployment is set");
    onClose();
  }

  return (
    <FormDialog
      title="Take as today's deployment"
      action="Save"
      mutation={isShared ? forFleet : forScenario}
      onSubmit={save}
      onClose={onClose}
    >
      <p>The next plan will count its moves and its saving from where the adopted plan puts the ships.</p>
      <Checkbox label="Change the shared fleet, not just this scenario" checked={isShared} onChange={setShared} />
      {isShared && <p className="quiet">Every scenario follows, except where it overrides a ship's service today.</p>}
    </FormDialog>
  );
}
