import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ImportLayoutsQuery, ImportReadingFragment, ReadOptionsInput } from "../../../generated/web/graphql.js";
import { useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { useViewer } from "../../api/viewer.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Dialog } from "../../ui/dialog.js";
import { Select, TextField } from "../../ui/field.js";
import { Form } from "../../ui/form.js";
import { Loaded } from "../../ui/loaded.js";
import { Problems } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { optionsOf, type Answer } from "./answers.js";
import { Correction } from "./correction.js";

const LAYOUTS = graphql(`
  query ImportLayouts($teamId: ID!) {
    layouts(teamId: $teamId, first: 200) {
      nodes {
        id
        version
        name
      }
    }
  }
`);
const CREATE = graphql(`
  mutation ImportLayoutCreate($input: LayoutCreateInput!) {
    layoutCreate(input: $input) {
      layout {
        name
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation ImportLayoutUpdate($input: LayoutUpdateInput!) {
    layoutUpdate(input: $input) {
      layout {
        name
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);
const DELETE = graphql(`
  mutation ImportLayoutDelete($input: VersionedInput!) {
    layoutDelete(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

/** How the planner wants the files read: a saved layout's name, and the answers given on top of it. */
export interface Guidance {
  layout: string;
  answers: Answer[];
}

export const NO_GUIDANCE: Guidance = { layout: "", answers: [] };

type Layout = ImportLayoutsQuery["layouts"]["nodes"][number];

interface GuidanceCardProps {
  guidance: Guidance;
  reading: ImportReadingFragment | null | undefined;
  onChange: (guidance: Guidance) => void;
}

export function GuidanceCard({ guidance, reading, onChange }: GuidanceCardProps): ReactElement {
  const { layout, answers } = guidance;
  const { team } = useViewer();
  const query = useQuery(LAYOUTS, { teamId: team.id });
  const [dialog, setDialog] = useState<"save" | "correct" | null>(null);
  const remove = useMutation(DELETE);
  const inUse = query.data?.layouts.nodes.find(({ name }) => name === layout);
  const close = (): void => setDialog(null);

  async function removeLayout({ id, version, name }: Layout): Promise<void> {
    if (!confirm(`Delete the layout ${name}? What was imported with it stays as it is.`)) return;
    if (!(await remove.run({ id, version })).ok) return query.reload();
    toast("Deleted the layout");
    onChange({ answers, layout: "" });
    document.querySelector<HTMLElement>('select[name="layout"]')?.focus();
  }

  return (
    <Card title="Layout" note="A layout keeps your answers for next week's files.">
      <Loaded query={query}>
        {({ layouts }) => (
          <>
            <Select
              label="Saved layout"
              name="layout"
              value={layout}
              options={[
                { value: "", label: "None" },
                ...layouts.nodes.map(({ name }) => ({ value: name, label: name })),
              ]}
              onChange={(name) => onChange({ answers, layout: name })}
            />
            {dialog === "save" && (
              <SaveLayout
                options={optionsOf(layout, answers)}
                inUse={inUse}
                onSaved={(name) => onChange({ layout: name, answers: [] })}
                onClose={close}
              />
            )}
          </>
        )}
      </Loaded>
      {answers.length > 0 && (
        <ul className="list" aria-label="Your answers">
          {answers.map((answer, k) => (
            <li key={k} className="row spread">
              {answer.label}
              <Button
                variant="quiet"
                isSmall
                aria-label={`Undo ${answer.label}`}
                onClick={() => onChange({ layout, answers: answers.toSpliced(k, 1) })}
              >
                Undo
              </Button>
            </li>
          ))}
        </ul>
      )}
      <Problems problems={remove.problems} />
      {(reading || inUse || answers.length > 0) && (
        <div className="row">
          {reading && <Button onClick={() => setDialog("correct")}>Correct the reading</Button>}
          {answers.length > 0 && <Button onClick={() => setDialog("save")}>Save layout</Button>}
          {inUse && (
            <Button variant="quiet" isBusy={remove.isBusy} onClick={() => void removeLayout(inUse)}>
              Delete layout
            </Button>
          )}
        </div>
      )}
      {dialog === "correct" && reading && (
        <Correction
          reading={reading}
          onAnswer={(answer) => onChange({ layout, answers: [...answers, answer] })}
          onClose={close}
        />
      )}
    </Card>
  );
}

interface SaveLayoutProps {
  options: ReadOptionsInput;
  inUse: Layout | undefined;
  onSaved: (name: string) => void;
  onClose: () => void;
}

function SaveLayout({ options, inUse, onSaved, onClose }: SaveLayoutProps): ReactElement {
  const { team } = useViewer();
  const [name, setName] = useState(inUse?.name ?? "");
  const create = useMutation(CREATE);
  const update = useMutation(UPDATE);
  const replaced = inUse?.name === name ? inUse : undefined;
  const { problems, isBusy } = replaced ? update : create;

  async function submit(): Promise<void> {
    const request = replaced
      ? update.run({ id: replaced.id, version: replaced.version, options })
      : create.run({ teamId: team.id, name, options });
    const saved = (await request).payload?.layout;
    if (!saved) return;
    toast("Saved the layout");
    onSaved(saved.name);
    onClose();
  }

  return (
    <Dialog title="Save layout" onClose={onClose}>
      <Form onSubmit={submit} problems={problems}>
        <TextField
          label="Name"
          name="name"
          required
          value={name}
          onChange={setName}
          hint={replaced && "Your answers are added to this layout. Give another name to keep it as it is."}
        />
        <div className="actions">
          <Button type="submit" variant="primary" isBusy={isBusy}>
            Save
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
