import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { LimitedRunFragment } from "../../../generated/web/graphql.js";
import { useRights } from "../../api/viewer.js";
import { Button } from "../../ui/button.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { NumberField } from "../../ui/number-field.js";
import { SCENARIO_UPDATE } from "../scenarios/scenario.js";
import { useChange } from "../scenarios/use-change.js";
import { SOLVE, useStart } from "../scenarios/use-start.js";

export const LIMITED_RUN = graphql(`
  fragment LimitedRun on Run {
    team {
      id
    }
    scenario {
      id
      version
      name
      archivedAt
    }
  }
`);

/** Leads from a point of the curve to a whole plan, which can be adopted. */
export function LimitMoves({ run, suggested }: { run: LimitedRunFragment; suggested: number }): ReactElement | null {
  const { scenario } = run;
  const { canPlan } = useRights(run.team.id);
  const [isOpen, setOpen] = useState(false);
  const [maxMoves, setMaxMoves] = useState<number | null>(suggested);
  const change = useChange(SCENARIO_UPDATE, scenario);
  const solve = useStart(SOLVE);
  if (!canPlan || scenario.archivedAt) return null;

  async function submit(): Promise<void> {
    if (await change.save({ maxMoves })) await solve.start({ scenarioId: scenario.id });
  }

  return (
    <>
      <Button onClick={() => setOpen(true)}>Plan with a limit on moves</Button>
      {isOpen && (
        <FormDialog
          title="Plan with a limit on moves"
          action="Save and solve"
          mutation={change.isBusy || change.problems.length > 0 ? change : solve}
          onSubmit={submit}
          onClose={() => setOpen(false)}
        >
          <NumberField
            label="Most moves"
            name="maxMoves"
            required
            hint={`It is saved in ${scenario.name}.`}
            value={maxMoves}
            onChange={setMaxMoves}
          />
        </FormDialog>
      )}
    </>
  );
}
