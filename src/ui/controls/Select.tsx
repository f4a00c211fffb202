import { useState, type JSX, type MouseEvent } from 'react';
import { Icon } from './Icon';
import { OptionList } from './OptionList';

export interface Option<Value> {
  value: Value;
  label: string;
  /** A line that says what it is, shown where it is chosen. */
  about?: string;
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
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const chosen = options.find((option) => option.value === value);
  const toggleList = ({ currentTarget }: MouseEvent<HTMLElement>): void =>
    setAnchor(anchor ? null : currentTarget);

  function onMouseDown(event: MouseEvent<HTMLElement>): void {
    if (!chosen?.about || event.button !== 0) return;
    event.preventDefault();
    toggleList(event);
  }

  return (
    <>
      <label className="field">
        {!hideLabel && <span className="field-label">{label}</span>}
        <span className="select">
          <select
            aria-label={label}
            title={chosen?.about}
            value={value}
            disabled={disabled}
            onChange={(event) => onChange(options[event.target.selectedIndex].value)}
            onMouseDown={onMouseDown}
            // A second finger's click is made by the page, and opens nothing by itself.
            onClick={(event) => event.isTrusted || toggleList(event)}
          >
            {options.map(({ value, label, about, disabled }) => (
              <option key={value} value={value} disabled={disabled}>
                {about ? `${label}: ${about}` : label}
              </option>
            ))}
          </select>
          {chosen?.about && (
            <span className="select-name" aria-hidden="true">
              {chosen.label}
            </span>
          )}
          <Icon name="chevron" />
        </span>
      </label>
      {anchor && !disabled && <OptionList {...props} anchor={anchor} onClose={() => setAnchor(null)} />}
    </>
  );
}
