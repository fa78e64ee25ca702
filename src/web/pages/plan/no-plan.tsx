import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { causeText } from "../../../report/remedies.js";
import { useMutation } from "../../api/use-mutation.js";
import { plainText } from "../../../report/words/plain-text.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Notice } from "../../ui/notice.js";
import { SOLVE, useStart } from "../scenarios/use-start.js";
import type { BestPlan, Run } from "./run.js";

const TRY_REMEDY = graphql(`
  mutation TryRemedy($input: ScenarioCreateFromRemedyInput!) {
    scenarioCreateFromRemedy(input: $input) {
      scenario {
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

export function NoPlan({ run, plan, canSolve }: { run: Run; plan: BestPlan; canSolve: boolean }): ReactElement {
  const [tried, setTried] = useState<number>();
  const cause = causeText(plan);
  const remedies = plan.remedies.map(({ text }) => `${plainText(text)}.`);
  return (
    <>
      {cause && (
        <Card title="The cause">
          <p>{plainText(cause)}</p>
        </Card>
      )}
      {remedies.length > 0 && (
        <Card title="What would give a plan" note="Each has been tried, and any one is enough">
          <ul className="list" aria-label="Remedies">
            {remedies.map((text, k) => (
              <li key={k} className="row spread">
                {text}
                {canSolve && !run.scenarioChanged && (
                  <Button aria-label={`Try it: ${text}`} onClick={() => setTried(k)}>
                    Try it
                  </Button>
                )}
              </li>
            ))}
          </ul>
        </Card>
      )}
      {tried !== undefined && (
        <RemedyDialog
          run={run}
          remedy={tried + 1}
          text={remedies[tried]}
          addsShips={plan.remedies[tried].changes.some(({ kind }) => kind === "FURTHER_SHIPS")}
          onClose={() => setTried(undefined)}
        />
      )}
    </>
  );
}

interface RemedyDialogProps {
  run: Run;
  remedy: number;
  text: string;
  addsShips: boolean;
  onClose: () => void;
}

function RemedyDialog({ run, remedy, text, addsShips, onClose }: RemedyDialogProps): ReactElement {
  const branch = useMutation(TRY_REMEDY);
  const solve = useStart(SOLVE);
  const [name, setName] = useState(`${run.scenario.name}, remedy ${remedy}`);
  // Kept, so that a second try after a refused solve makes no second branch.
  const [branchId, setBranchId] = useState<string>();

  async function submit(): Promise<void> {
    const scenarioId = branchId ?? (await branch.run({ runId: run.id, remedy, name })).payload?.scenario?.id;
    setBranchId(scenarioId);
    if (scenarioId) await solve.start({ scenarioId });
  }

  return (
    <FormDialog
      title="Try it in a branch"
      action="Branch and solve"
      mutation={branchId ? solve : branch}
      onSubmit={submit}
      onClose={onClose}
    >
      <p>{text}</p>
      {addsShips && (
        <Notice tone="warning">
          An added ship gets the hire and the fuel curve of one of yours. Give it its own in the branch before you rely
          on the cost.
        </Notice>
      )}
      <TextField
        label="Name of the branch"
        name="name"
        required
        disabled={branchId !== undefined}
        hint="This scenario and the shared data stay as they are."
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
