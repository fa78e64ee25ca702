import { memo, useId, useState, type ReactElement } from "react";
import { number } from "../../report/format.js";
import { Field, Select, type FieldProps } from "./field.js";

/** Up to so many are quicker to pick from a list than to type. */
const FEW = 15;

export interface Choice {
  id: string;
  name: string;
}

interface ChoiceFieldProps extends FieldProps {
  /** An id, or empty for none. */
  value: string;
  choices: readonly Choice[];
  onChange: (id: string) => void;
}

/** One record among any number. Among many it is found by typing any part of its name. */
export function ChoiceField({ choices, ...field }: ChoiceFieldProps): ReactElement {
  const distinct = toldApart(choices);
  if (choices.length > FEW) return <TypedChoice {...field} choices={distinct} />;
  const options = distinct.map(({ id, name }) => ({ value: id, label: name }));
  return <Select {...field} options={[{ value: "", label: field.required ? "Choose…" : "None" }, ...options]} />;
}

function toldApart(choices: readonly Choice[]): Choice[] {
  const counts = new Map<string, number>();
  return choices.map(({ id, name }) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { id, name: count === 1 ? name : `${name} (${count})` };
  });
}

/** The names come as one text, so that a thousand of them are not drawn again for each key. */
const Suggestions = memo(({ id, namesText }: { id: string; namesText: string }): ReactElement => (
  <datalist id={id}>
    {(JSON.parse(namesText) as string[]).map((name, k) => (
      <option key={k} value={name} />
    ))}
  </datalist>
));

function TypedChoice({ value, choices, onChange, ...field }: ChoiceFieldProps): ReactElement {
  const listId = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const text = typed ?? choices.find(({ id }) => id === value)?.name ?? "";
  const sought = text.trim().toLowerCase();
  const fitting = choices.filter(({ name }) => name.toLowerCase().includes(sought));
  const isUnsettled = sought !== "" && value === "";
  const fault = fitting.length === 0 ? "Nothing has this name" : `${number(fitting.length)} names fit. Choose one`;

  function type(newText: string): void {
    setTyped(newText);
    onChange(choices.find(({ name }) => name === newText)?.id ?? "");
  }

  function complete(): void {
    const whole = fitting.filter(({ name }) => name.toLowerCase() === sought);
    const found = whole.length > 0 ? whole : fitting;
    if (!isUnsettled || found.length !== 1) return;
    setTyped(null);
    onChange(found[0].id);
  }

  return (
    <Field {...field}>
      {(control) => (
        <>
          <input
            {...control}
            ref={(input) => input?.setCustomValidity(isUnsettled ? fault : "")}
            list={listId}
            autoComplete="off"
            placeholder="Type any part of the name"
            value={text}
            onChange={({ target }) => type(target.value)}
            onBlur={complete}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || !isUnsettled || fitting.length !== 1) return;
              event.preventDefault();
              complete();
            }}
          />
          <Suggestions id={listId} namesText={JSON.stringify(choices.map(({ name }) => name))} />
        </>
      )}
    </Field>
  );
}
