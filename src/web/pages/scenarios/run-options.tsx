import type { ReactElement } from "react";
import { FIELDS } from "../../../report/words/field-words.js";
import { EditedFields, type Editing } from "./edited-fields.js";
import type { Values } from "./fields.js";

const HINTS: Partial<Record<string, string>> = {
  name: "To find it again in the history.",
  gap: "It stops once no plan can be cheaper by more than this.",
  timeLimitSeconds: "It then ends with the best that it has. Usually 300 if empty.",
  upTo: "As many as the best plan has, if empty.",
};

const WORDS = { name: { ...FIELDS.name, label: "Name of the run", required: false } };

interface RunOptionsProps {
  title?: string;
  /** Those that only this kind of run has. */
  further?: string[];
  options: Values;
  onChange: (options: Values) => void;
}

/** What every kind of run takes. All may be left empty. */
export function RunOptions({ title, further = [], options, onChange }: RunOptionsProps): ReactElement {
  const editing: Editing = {
    path: "",
    currency: null,
    values: {},
    edits: options,
    onEdit: onChange,
    words: WORDS,
    hintOf: (field) => HINTS[field],
  };
  return (
    <div className="scenarios-single">
      <EditedFields title={title} fields={["name", "gap", "timeLimitSeconds", ...further]} editing={editing} />
    </div>
  );
}
