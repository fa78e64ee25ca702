import { useMemo, useState, type ReactElement } from "react";
import { announce } from "../api/changes.js";
import type { Mutation } from "../api/use-mutation.js";
import { Button } from "./button.js";
import { TextField } from "./field.js";
import { FormDialog } from "./form-dialog.js";

interface Named {
  id: string;
  version: number;
  name: string;
}

interface RenameProps {
  /** Such as "fleet". */
  noun: string;
  record: Named;
  mutation: Mutation<Named, unknown>;
}

export function RenameButton(props: RenameProps): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  function open(): void {
    props.mutation.reset();
    setIsOpen(true);
  }
  return (
    <>
      <Button onClick={open}>Rename</Button>
      {isOpen && <RenameDialog {...props} onClose={() => setIsOpen(false)} />}
    </>
  );
}

function RenameDialog({ noun, record, mutation, onClose }: RenameProps & { onClose: () => void }): ReactElement {
  const [firstName] = useState(record.name);
  const [name, setName] = useState(firstName);
  const message = `A colleague changed this ${noun} in the meantime. Press Rename again to go on.`;
  const problems = useMemo(
    () => mutation.problems.map((problem) => (problem.code === "CONFLICT" ? { ...problem, message } : problem)),
    [mutation.problems, message],
  );

  async function submit(): Promise<void> {
    const { ok } = await mutation.run({ id: record.id, version: record.version, name });
    if (ok) onClose();
    else announce("anything");
  }

  return (
    <FormDialog
      title={`Rename the ${noun}`}
      action="Rename"
      mutation={{ isBusy: mutation.isBusy, problems }}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        required
        value={name}
        onChange={setName}
        hint={record.name !== firstName && `It has just been renamed “${record.name}”.`}
      />
    </FormDialog>
  );
}
