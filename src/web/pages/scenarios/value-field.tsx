import { useState, type ReactElement, type ReactNode } from "react";
import type { FieldWords } from "../../../report/words/field-words.js";
import type { Currency } from "../../format/money.js";
import { countColumn, shareColumn, type GridColumn, type Read } from "../../grid/columns.js";
import { momentText, readMoment } from "../../grid/moments.js";
import { periodsText, readPeriods, readWindows, windowsText } from "../../grid/spans.js";
import { Field, Select, TextField, type FieldProps } from "../../ui/field.js";
import { NumberField } from "../../ui/number-field.js";
import { isWeeklyMoney, readerOf, unitOf } from "./fields.js";

/** How a value is typed. These are the grids' own ways. */
interface Notation {
  read: (text: string) => Read;
  write: (value: never) => string;
  placeholder?: string;
}

const notationOf = ({ read, write }: GridColumn<{ value: number | null }>): Notation => ({
  read,
  write: (value: number | null) => write({ value }),
});

const NOTATIONS: Partial<Record<NonNullable<FieldWords["type"]>, Notation>> = {
  share: notationOf(shareColumn("value", "")),
  count: notationOf(countColumn("value", "", "")),
  windows: { read: readWindows, write: windowsText, placeholder: "Such as Mon 06:00-18:00" },
  periods: { read: readPeriods, write: periodsText, placeholder: "Such as 1 Mar 2027 to 21 Mar 2027" },
  moment: { read: readMoment, write: momentText, placeholder: "Such as 31 Jan 2027 08:00" },
};

interface ValueProps {
  value: unknown;
  /** Null when it is empty, and NaN while it cannot be read. */
  onChange: (value: unknown) => void;
}

interface ValueFieldProps extends ValueProps {
  name: string;
  words: FieldWords;
  currency: Currency;
  hint?: ReactNode;
}

/** The control that suits a field. */
export function ValueField({ name, words, currency, hint, value, onChange }: ValueFieldProps): ReactElement {
  const { label, choices, type, required } = words;
  const field = { name, label, hint, required, unit: unitOf(words, currency) };
  const text = String(value ?? "");
  const notation = type && NOTATIONS[type];
  if (notation) return <NotatedField {...field} notation={notation} value={value} onChange={onChange} />;
  if (choices) {
    const options = Object.entries(choices).map(([choice, shown]) => ({ value: choice, label: shown }));
    const meaningOf = (choice: string): unknown => (type === "flag" ? choice === "true" : choice);
    return (
      <Select
        {...field}
        options={options}
        value={text}
        onChange={(choice) => onChange(choice ? meaningOf(choice) : null)}
      />
    );
  }
  if (type === "year") {
    const readYear = (typed: string): void => onChange(Number(typed.replace(/\D/g, "").slice(0, 4)) || null);
    return <TextField {...field} value={text} onChange={readYear} />;
  }
  if (type === "code")
    return <TextField {...field} value={text} onChange={(typed) => onChange(typed.toUpperCase() || null)} />;
  if (type) return <TextField {...field} type={type} value={text} onChange={(typed) => onChange(typed || null)} />;
  return (
    <NumberField
      {...field}
      hint={hint || (isWeeklyMoney(words) && "Or type 12500 a day")}
      read={readerOf(words, currency)}
      value={(value ?? null) as number | null}
      onChange={onChange}
    />
  );
}

function NotatedField(props: FieldProps & ValueProps & { notation: Notation }): ReactElement {
  const { notation, value, onChange, ...field } = props;
  const [typed, setTyped] = useState<string | null>(null);
  const text = typed ?? notation.write((Number.isNaN(value) ? null : (value ?? null)) as never);
  const read = (given: string): Read => (given.trim() === "" ? { value: null } : notation.read(given.trim()));
  const fault = read(text).error;

  function type(newText: string): void {
    const reading = read(newText);
    setTyped(newText);
    onChange(reading.error ? NaN : reading.value);
  }

  return (
    <Field {...field}>
      {(control) => (
        <input
          {...control}
          ref={(input) => input?.setCustomValidity(fault ?? "")}
          autoComplete="off"
          placeholder={notation.placeholder}
          value={text}
          onChange={({ target }) => type(target.value)}
          onBlur={() => fault || setTyped(null)}
        />
      )}
    </Field>
  );
}
