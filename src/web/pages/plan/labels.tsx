import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { announce } from "../../api/changes.js";
import { useMutation } from "../../api/use-mutation.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { toast } from "../../ui/toast.js";
import type { Run } from "./run.js";

const LABEL = graphql(`
  mutation LabelRun($input: RunUpdateInput!) {
    runUpdate(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const CHANGED_MEANWHILE = "A colleague has changed this in the meantime. Look it over, and save again.";

type Texts = Record<"name" | "tags" | "notes", string>;

const textsOf = ({ name, tags, notes }: Run): Texts => ({
  name: name ?? "",
  tags: tags.join(", "),
  notes: notes ?? "",
});

/** A field that is left alone follows what a colleague saves. One that both change shows both. */
export function LabelsDialog({ run, onClose }: { run: Run; onClose: () => void }): ReactElement {
  const label = useMutation(LABEL);
  const [opened] = useState(run);
  const [hasBeenTold, setHasBeenTold] = useState(false);
  const [edits, setEdits] = useState<Partial<Texts>>({});
  const stored = textsOf(run);
  const texts = { ...stored, ...edits };

  async function save(): Promise<void> {
    const { ok, problems } = await label.run({
      id: run.id,
      version: hasBeenTold ? run.version : opened.version,
      name: texts.name.trim() || null,
      tags: texts.tags.split(",").filter((tag) => tag.trim() !== ""),
      notes: texts.notes.trim() || null,
    });
    if (problems.some(({ code }) => code === "CONFLICT")) {
      setHasBeenTold(true);
      announce("anything");
    }
    if (!ok) return;
    toast("Saved");
    onClose();
  }

  const fieldOf = (name: keyof Texts, hint?: string): Omit<Parameters<typeof TextField>[0], "label"> => ({
    name,
    value: texts[name],
    hint: stored[name] === textsOf(opened)[name] ? hint : `A colleague has set: ${stored[name] || "nothing"}`,
    onChange: (text) => setEdits({ ...edits, [name]: text }),
  });
  const problems = label.problems.map((problem) =>
    problem.code === "CONFLICT" ? { ...problem, path: "", message: CHANGED_MEANWHILE } : problem,
  );
  return (
    <FormDialog
      title="Name and notes"
      action="Save"
      mutation={{ ...label, problems }}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField label="Name" {...fieldOf("name")} />
      <TextField label="Tags" {...fieldOf("tags", "With commas between them. History can filter by them.")} />
      <TextField
        label="Notes"
        rows={5}
        {...fieldOf("notes", "Such as why the plan was chosen. History searches them.")}
      />
    </FormDialog>
  );
}
