import { useState, type ReactElement } from "react";
import { readNumber, writeNumber, type TypedNumber } from "../format/typed-number.js";
import { Field, type FieldProps } from "./field.js";

interface NumberFieldProps extends FieldProps {
  value: number | null;
  /** Null when it is empty. NaN when it cannot be read, which neither a `Form` nor a mutation will send. */
  onChange: (value: number | null) => void;
  placeholder?: string;
  /** For more than a plain figure, such as money. */
  read?: (text: string) => TypedNumber;
}

/** On leaving the field, the figure is written out as it was understood. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onChange, placeholder, read = readNumber, error, ...field } = props;
  const [typed, setTyped] = useState<string | null>(null);
  const [hasLeft, setHasLeft] = useState(false);
  // What was typed gives way to a value that the page has set since.
  const text = typed !== null && Object.is(valueOf(read(typed)), value) ? typed : writeNumber(value);
  const fault = read(text).error;

  function type(newText: string): void {
    setTyped(newText);
    setHasLeft(false);
    onChange(valueOf(read(newText)));
  }

  function leave(): void {
    setHasLeft(true);
    if (!fault) setTyped(null);
  }

  return (
    <Field {...field} error={(hasLeft && fault) || error}>
      {(control) => (
        <input
          {...control}
          ref={(input) => input?.setCustomValidity(fault ?? "")}
          autoComplete="off"
          placeholder={placeholder}
          value={text}
          onChange={({ target }) => type(target.value)}
          onBlur={leave}
        />
      )}
    </Field>
  );
}

function valueOf({ value }: TypedNumber): number | null {
  return value === undefined ? NaN : value;
}
