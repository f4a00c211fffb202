import { useId, type JSX } from 'react';
import type { ChoiceProps } from './Select';

/** A few choices side by side. They are real radio buttons, so the arrow keys move between them. */
export function Segmented<Value extends string | number>(props: ChoiceProps<Value>): JSX.Element {
  const { label, hideLabel, value, options, onChange, disabled } = props;
  const name = useId();
  return (
    <div className="field" role="radiogroup" aria-label={label}>
      {!hideLabel && <span className="field-label">{label}</span>}
      <div className="segmented">
        {options.map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={name}
              checked={option.value === value}
              disabled={disabled || option.disabled}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
    </div>
  );
}
