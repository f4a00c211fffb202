import { useRef, useState, type JSX, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { isTypedUnit, readTypedNumber, type Unread } from '../../instrument/typed-number';
import { clamp } from '../../instrument/units';
import { valueOrWarning } from './typed-value';

interface NumberFieldProps {
  label: string;
  hideLabel?: boolean;
  value: number;
  min: number;
  max: number;
  /** What an arrow key adds. If it is whole, so is every value. */
  step?: number;
  /** How many decimals a value keeps, if not as `step` implies. */
  decimals?: number;
  /** Shown after the number. If it is a unit, that may be typed too. */
  suffix?: string;
  format?(value: number): string;
  /** Gives `null` for text that is no value. */
  parse?(text: string): number | Unread | null;
  onChange(value: number): void;
  disabled?: boolean;
}

/** A typed number. It takes effect on Enter or on leaving the field; Escape puts the old one back. After either key the computer's keys play again. */
export function NumberField(props: NumberFieldProps): JSX.Element {
  const { label, value, min, max, step = 1, suffix, format = String } = props;
  const [draft, setDraft] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  const rest = useRef<HTMLSpanElement>(null);
  const decimals = props.decimals ?? (Number.isInteger(step) ? 0 : 6);

  const text = `${format(value)} ${suffix ?? ''}`.trim();

  function read(typed: string): number | null {
    const unit = suffix && isTypedUnit(suffix) ? suffix : undefined;
    const quantity = { unit, min, max, isWhole: decimals === 0 };
    return valueOrWarning(label, typed, props.parse ? props.parse(typed) : readTypedNumber(typed, quantity));
  }

  function commit(added = 0): void {
    const typed = draft === null ? value : read(draft);
    setDraft(null);
    if (typed === null || (draft === null && added === 0)) return;
    const next = clamp(Number((typed + added).toFixed(decimals)), min, max);
    if (next !== value) props.onChange(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 10 * step : step;
    // With nothing to take back, Escape closes a dialog.
    const cancels = event.key === 'Escape' && (draft !== null || !event.currentTarget.closest('dialog'));
    if (cancels) flushSync(() => setDraft(null));
    if (cancels || (event.key === 'Enter' && event.target === input.current)) rest.current?.focus();
    else if (event.key === 'Enter') input.current?.focus();
    else if (event.key === 'ArrowUp') commit(stride);
    else if (event.key === 'ArrowDown') commit(-stride);
    else return;
    event.preventDefault();
  }

  return (
    <label className="field">
      {!props.hideLabel && <span className="field-label">{label}</span>}
      <span className="number-field">
        <input
          ref={input}
          role="spinbutton"
          aria-label={label}
          aria-valuenow={value}
          aria-valuemin={min}
          aria-valuemax={max}
          aria-valuetext={text}
          autoComplete="off"
          spellCheck={false}
          size={Math.max(3, format(max).length)}
          disabled={props.disabled}
          value={draft ?? format(value)}
          onChange={(event) => setDraft(event.target.value)}
          onFocus={(event) => event.target.select()}
          onBlur={() => commit()}
          onKeyDown={onKeyDown}
        />
        {suffix && <span className="hint">{suffix}</span>}
        {/* The focus rests here afterwards, so that Tab goes on from this field and Enter back into it. */}
        <span
          ref={rest}
          className="field-rest"
          role="group"
          aria-label={text}
          tabIndex={-1}
          onKeyDown={(event) => event.key === 'Escape' || onKeyDown(event)}
        />
      </span>
    </label>
  );
}
