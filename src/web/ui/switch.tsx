import type { ReactElement } from "react";

interface SwitchProps<Value> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange: (value: Value) => void;
}

/** Chooses between a few views of a whole page, above any tabs within them. */
export function Switch<Value extends string>({ label, value, options, onChange }: SwitchProps<Value>): ReactElement {
  return (
    <div className="switch" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}
