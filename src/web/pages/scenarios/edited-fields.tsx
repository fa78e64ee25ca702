import { useState, type ReactElement, type ReactNode } from "react";
import { wordsOf, type FieldWords } from "../../../report/words/field-words.js";
import type { Currency } from "../../format/money.js";
import { valueText, type Values } from "./fields.js";
import { ValueField } from "./value-field.js";

/** A record under edit. Only `edits` is sent, so a colleague's change to another field stays. */
export interface Editing {
  /** Where the record stands in the mutation's input, with its dot. */
  path: string;
  currency: Currency;
  values: Values;
  edits: Values;
  onEdit: (edits: Values) => void;
  hintOf?: (field: string, value: unknown) => ReactNode;
  /** Those that the table of words does not have as this form needs them. */
  words?: Record<string, FieldWords>;
}

interface EditedFieldsProps {
  title?: string;
  fields: readonly string[];
  editing: Editing;
  /** Further fields. */
  children?: ReactNode;
}

export function EditedFields({ title, fields, editing, children }: EditedFieldsProps): ReactElement {
  const { path, currency, values, edits, onEdit, hintOf, words } = editing;
  /** What each field held when its editing began. */
  const [bases, setBases] = useState<Values>({});

  function edit(field: string, value: unknown): void {
    if (!(field in edits)) setBases({ ...bases, [field]: values[field] });
    onEdit({ ...edits, [field]: value });
  }

  function clashAt(field: string): ReactNode {
    const [base, stored, typed] = [bases, values, edits].map((record) => valueText(field, record[field], currency));
    const isClash = field in edits && field in bases && stored !== base && stored !== typed;
    return isClash ? <strong>A colleague has set: {stored}</strong> : null;
  }

  const controls = (
    <div className="fields">
      {fields.map((field) => {
        const value = (field in edits ? edits[field] : values[field]) ?? null;
        return (
          <ValueField
            key={field}
            name={path + field}
            words={words?.[field] ?? wordsOf(field)!}
            currency={currency}
            hint={clashAt(field) ?? hintOf?.(field, value)}
            value={value}
            onChange={(edited) => edit(field, edited)}
          />
        );
      })}
      {children}
    </div>
  );
  if (!title) return controls;
  return (
    <fieldset className="scenarios-group">
      <legend>{title}</legend>
      {controls}
    </fieldset>
  );
}
