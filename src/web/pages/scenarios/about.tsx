import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { useMutation } from "../../api/use-mutation.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Button, ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { ChoiceField } from "../../ui/choice-field.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { Notice, Problems } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { isStale, SCENARIO_UPDATE, type DialogProps, type Scenario } from "./scenario.js";
import { choiceOf, FLEETS } from "./shared-lists.js";
import { useFormChange } from "./use-change.js";
import { useWholeList } from "./use-whole-list.js";

const ARCHIVE = graphql(`
  mutation ArchiveScenario($input: RecordInput!) {
    scenarioArchive(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const RESTORE = graphql(`
  mutation RestoreScenario($input: RecordInput!) {
    scenarioRestore(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

export function About({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement {
  const [open, setOpen] = useState<"rename" | "fleet" | "archive">();
  const dialog = { scenario, onClose: () => setOpen(undefined) };
  const { id, fleet, overrides } = scenario;
  return (
    <Card title="This scenario">
      <p>
        Fleet: <Link href={paths.fleet(fleet.id)}>{fleet.name}</Link>
      </p>
      <div className="row">
        {canPlan && <Button onClick={() => setOpen("rename")}>Rename</Button>}
        {canPlan && <Button onClick={() => setOpen("fleet")}>Use another fleet</Button>}
        {!overrides.some(isStale) && (
          <ButtonLink toServer href={paths.scenarioWorkbook(id)}>
            Download as a workbook
          </ButtonLink>
        )}
        {canPlan && <Button onClick={() => setOpen("archive")}>Archive</Button>}
      </div>
      {open === "rename" && <RenameDialog {...dialog} />}
      {open === "fleet" && <FleetDialog {...dialog} />}
      {open === "archive" && <ArchiveDialog {...dialog} />}
    </Card>
  );
}

export function ArchivedNotice({ id, canRestore }: { id: string; canRestore: boolean }): ReactElement {
  const restore = useMutation(RESTORE);
  const action = canRestore && (
    <Button isBusy={restore.isBusy} onClick={() => void restore.run({ id })}>
      Restore
    </Button>
  );
  return (
    <>
      <Notice tone="warning" title="This scenario is archived" action={action}>
        Its runs stay, but it cannot be changed or solved.
      </Notice>
      <Problems problems={restore.problems} />
    </>
  );
}

function RenameDialog({ scenario, onClose }: DialogProps): ReactElement {
  const change = useFormChange(SCENARIO_UPDATE, scenario);
  const [name, setName] = useState(scenario.name);
  async function save(): Promise<void> {
    if (await change.save({ name })) onClose();
  }
  return (
    <FormDialog title="Rename this scenario" action="Save" mutation={change} onSubmit={save} onClose={onClose}>
      <TextField label="Name" name="name" required value={name} onChange={setName} />
    </FormDialog>
  );
}

export function FleetDialog({ scenario, onClose }: DialogProps): ReactElement {
  const change = useFormChange(SCENARIO_UPDATE, scenario);
  const fleets = useWholeList(FLEETS, scenario.team.id);
  const [fleetId, setFleetId] = useState("");
  const { fleet, ownShips, pins, bars, excludedShips, overrides } = scenario;
  const isOfFleet = (ship: { id: string } | null): boolean =>
    ship !== null && !ownShips.some(({ id }) => id === ship.id);
  const ruleCount = [...[...pins, ...bars].map(({ ship }) => ship), ...excludedShips].filter(isOfFleet).length;
  const overrideCount = overrides.filter(({ ship }) => isOfFleet(ship)).length;

  async function save(): Promise<void> {
    if (!fleetId || !(await change.save({ fleetId }))) return;
    toast("Saved");
    onClose();
  }

  return (
    <FormDialog title="Use another fleet" action="Save" mutation={change} onSubmit={save} onClose={onClose}>
      <Loaded query={fleets}>
        {(all) => {
          const others = all.filter(({ id }) => id !== fleet.id).map(choiceOf);
          if (others.length === 0) return <p>The team has no other fleet.</p>;
          return (
            <ChoiceField label="Fleet" name="fleetId" required value={fleetId} choices={others} onChange={setFleetId} />
          );
        }}
      </Loaded>
      {ruleCount > 0 && <Notice tone="warning">This lifts {counted(ruleCount, "rule")} under “Pins and bars”.</Notice>}
      {overrideCount > 0 && (
        <Notice tone="warning">
          It outdates {counted(overrideCount, "override")} of the present ships, to be removed before the next solve.
        </Notice>
      )}
    </FormDialog>
  );
}

function ArchiveDialog({ scenario, onClose }: DialogProps): ReactElement {
  const archive = useMutation(ARCHIVE);
  async function save(): Promise<void> {
    if ((await archive.run({ id: scenario.id })).ok) onClose();
  }
  return (
    <FormDialog title="Archive this scenario" action="Archive it" mutation={archive} onSubmit={save} onClose={onClose}>
      <p>It moves to “Archived” in the list of scenarios, for the whole team. Its runs stay, and it can be restored.</p>
      {scenario.adoption && (
        <Notice tone="warning">Its adopted plan stays in force until you withdraw it on the plan's page.</Notice>
      )}
    </FormDialog>
  );
}
