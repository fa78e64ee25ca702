// Renaming the team, and starting another.
import { useState, type ReactElement } from "react";
import { navigate } from "wouter/use-browser-location";
import { graphql } from "../../../generated/web/gql.js";
import { useMutation } from "../../api/use-mutation.js";
import { useViewer } from "../../api/viewer.js";
import { paths } from "../../paths.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { toast } from "../../ui/toast.js";

const RENAME = graphql(`
  mutation TeamRename($input: TeamUpdateInput!) {
    teamUpdate(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const CREATE = graphql(`
  mutation TeamCreateAnother($input: TeamCreateInput!) {
    teamCreate(input: $input) {
      team {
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

export function RenameTeam({ onClose }: { onClose: () => void }): ReactElement {
  const { team } = useViewer();
  const [name, setName] = useState(team.name);
  const rename = useMutation(RENAME);
  async function save(): Promise<void> {
    if (!(await rename.run({ id: team.id, name })).ok) return;
    onClose();
    toast("The team was renamed");
  }
  return (
    <FormDialog title="Rename the team" action="Save" mutation={rename} onSubmit={save} onClose={onClose}>
      <TextField label="Team name" name="name" required value={name} onChange={setName} />
    </FormDialog>
  );
}

export function NewTeam({ onClose }: { onClose: () => void }): ReactElement {
  const { switchTeam } = useViewer();
  const [name, setName] = useState("");
  const create = useMutation(CREATE);
  async function save(): Promise<void> {
    const { payload } = await create.run({ name });
    if (!payload?.team) return;
    onClose();
    switchTeam(payload.team.id);
    navigate(paths.team);
    toast(`You are now in ${name}. Switch teams in the top bar.`);
  }
  return (
    <FormDialog title="New team" action="Create" mutation={create} onSubmit={save} onClose={onClose}>
      <TextField
        label="Team name"
        name="name"
        hint="It starts empty, with you as its owner, and shares nothing with your other teams."
        required
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
