import { useState, type ReactElement } from "react";
import type { ImportReadingFragment, ReadOptionsInput } from "../../../generated/web/graphql.js";
import { readNumber } from "../../format/typed-number.js";
import { Button } from "../../ui/button.js";
import { Dialog } from "../../ui/dialog.js";
import { Select, TextField } from "../../ui/field.js";
import { Form } from "../../ui/form.js";
import type { Answer } from "./answers.js";
import { labelOf, unitWords } from "./words.js";

interface Kind {
  label: string;
  /** The label of what it is about: a field, or a text. */
  subject?: "Field" | "As written";
  /** Whether the field can be one that was not read. */
  isForAnyField?: boolean;
  /** Whether what is typed is in the unit that the field is stored in. */
  showsUnit?: boolean;
  /** The label of what is to be typed, if anything is. */
  entry?: string;
  optionsOf: (subject: string, text: string) => ReadOptionsInput;
}

const KINDS: Kind[] = [
  {
    label: "A field is in another unit",
    subject: "Field",
    entry: "Unit, such as km or per day",
    optionsOf: (field, unit) => ({ units: [{ field, unit }] }),
  },
  {
    label: "A field is in another column",
    subject: "Field",
    isForAnyField: true,
    entry: "Header or letter",
    optionsOf: (field, header) => ({ columns: [{ field, header }] }),
  },
  {
    label: "A field's column is not to be used",
    subject: "Field",
    optionsOf: (field) => ({ columns: [{ field, header: "" }] }),
  },
  {
    label: "Empty cells stand for a value",
    subject: "Field",
    isForAnyField: true,
    showsUnit: true,
    entry: "Value",
    optionsOf: (field, value) => ({ values: [{ field, value }] }),
  },
  {
    label: "A name means another",
    subject: "As written",
    entry: "As meant",
    optionsOf: (from, to) => ({ renames: [{ from, to }] }),
  },
  {
    label: "The ships are on a certain sheet",
    entry: "Its name",
    optionsOf: (_, sheet) => ({ sheets: [{ table: "ships", sheet }] }),
  },
  {
    label: "The rotations are on a certain sheet",
    entry: "Its name, or * for a service on each",
    optionsOf: (_, sheet) => ({ sheets: [{ table: "legs", sheet }] }),
  },
  { label: "Leave out a row", entry: "The text of one of its cells", optionsOf: (_, text) => ({ skipRows: [text] }) },
  {
    label: "Make a pro forma's times berth windows",
    entry: "Hours either way",
    optionsOf: (_, hours) => ({ windowsFromTimes: readNumber(hours).value ?? NaN }),
  },
];

interface CorrectionProps {
  reading: ImportReadingFragment;
  onAnswer: (answer: Answer) => void;
  onClose: () => void;
}

/** By the name that an option gives each field. Those that were read come first. */
function fieldLabels(
  { tables }: ImportReadingFragment,
  { isForAnyField, showsUnit = false }: Kind,
): Map<string, string> {
  const entries = tables.flatMap(({ table, file, fields, possibleFields }) =>
    [...fields, ...(isForAnyField ? possibleFields : [])].map((entry): [string, string] => [
      table === "noonReports" ? entry.field : `${table}.${entry.field}`,
      `${labelOf(entry, showsUnit)} in ${file}`,
    ]),
  );
  return new Map(entries);
}

/** For what the reader did not ask about. */
export function Correction({ reading, onAnswer, onClose }: CorrectionProps): ReactElement {
  const [kind, setKind] = useState(KINDS[0]);
  const labels = fieldLabels(reading, kind);
  const [chosen, setField] = useState("");
  const field = labels.has(chosen) ? chosen : ([...labels.keys()].at(0) ?? "");
  const [written, setWritten] = useState("");
  const [text, setText] = useState("");

  function submit(): void {
    const isOfField = kind.subject === "Field";
    const about = isOfField ? labels.get(field) : kind.subject ? written : kind.label;
    const options = kind.optionsOf(isOfField ? field : written, text);
    const typed = options.units ? unitWords(text) : text;
    onAnswer({ label: `${about}: ${kind.entry ? typed : "left out"}`, options });
    onClose();
  }

  return (
    <Dialog title="Correct the reading" onClose={onClose}>
      <Form onSubmit={submit}>
        <Select
          label="What to change"
          name="kind"
          value={kind.label}
          options={KINDS.map(({ label }) => ({ value: label, label }))}
          onChange={(picked) => setKind(KINDS.find(({ label }) => label === picked)!)}
        />
        {kind.subject === "Field" && (
          <Select
            label="Field"
            name="field"
            required
            value={field}
            options={[...labels].map(([value, label]) => ({ value, label }))}
            onChange={setField}
          />
        )}
        {kind.subject === "As written" && (
          <TextField label="As written" name="written" required value={written} onChange={setWritten} />
        )}
        {kind.entry && <TextField label={kind.entry} name="text" required value={text} onChange={setText} />}
        <div className="actions">
          <Button type="submit" variant="primary">
            Read again
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
