import type { JSX } from 'react';
import { Icon } from './Icon';

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export interface ChoiceProps<Value> {
  label: string;
  /** The label is then only spoken. */
  hideLabel?: boolean;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  disabled?: boolean;
}

export function Select<Value extends string | number>(props: ChoiceProps<Value>): JSX.Element {
  const { label, hideLabel, value, options, onChange, disabled } = props;
  return (
    <label className="field">
      {!hideLabel && <span className="field-label">{label}</span>}
      <span className="select">
        <select
          aria-label={label}
          value={value}
          disabled={disabled}
          onChange={(event) => onChange(options[event.target.selectedIndex].value)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
        <Icon name="chevron" />
      </span>
    </label>
  );
}
