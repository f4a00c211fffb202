import { useEffect, useEffectEvent, useRef, useState, type JSX, type KeyboardEvent } from 'react';
import { clamp } from '../../instrument/units';
import { onLearntMove } from '../../state/learn';
import { positionOf, valueAt, type Taper } from '../../state/taper';
import { formatValue, parseValue } from './format';
import './knob.css';
import { KnobFace } from './KnobFace';
import { valueOrWarning } from './typed-value';
import { takeFocus } from './take-focus';
import { useLearnable } from './use-learnable';
import { useTurning } from './use-turning';

export interface KnobProps extends Taper {
  /** The spoken name. It is also what is shown, unless there is a `caption`. */
  label: string;
  caption?: string;
  value: number;
  /** Where a double click puts it. */
  initial: number;
  onChange(value: number): void;
  /** Its name in the stored MIDI mappings; by default it is made from the label. */
  learnId?: string;
  format?(value: number): string;
  parse?(text: string): number | null;
  disabled?: boolean;
  /** It can be turned, but has no effect as things stand. */
  dimmed?: boolean;
  /** Small, with its caption and value beside it, for a toolbar. */
  compact?: boolean;
}

export function Knob(props: KnobProps): JSX.Element {
  const { label, value, min, max, unit, disabled, learnId = `knob:${label}` } = props;
  const [draft, setDraft] = useState<string | null>(null);
  const root = useRef<HTMLDivElement>(null);
  const text = props.format?.(value) ?? formatValue(value, unit, min < 0);

  function change(next: number): void {
    if (!disabled && next !== value) props.onChange(clamp(next, min, max));
  }
  const turning = useTurning(props, value, change);
  const learnable = useLearnable({ id: learnId, label });
  const moveTo = useEffectEvent((position: number) => change(valueAt(props, position)));
  useEffect(() => onLearntMove(learnId, (position) => moveTo(position)), [learnId]);

  function onDialKey(event: KeyboardEvent<HTMLDivElement>): void {
    const startsNumber = /^[\d.,+−-]$/.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (disabled || (event.key !== 'Enter' && !startsNumber)) return turning.onKeyDown?.(event);
    event.preventDefault();
    setDraft(startsNumber ? event.key : text);
  }

  function onFieldKey(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Escape') event.currentTarget.value = '';
    root.current?.querySelector<HTMLElement>('[role=slider]')?.focus();
  }

  function commit(typed: string): void {
    const read = props.parse ? props.parse(typed) : parseValue(typed, props);
    const parsed = typed === text ? null : valueOrWarning(label, typed, read);
    if (parsed !== null) change(parsed);
    setDraft(null);
  }

  return (
    <div
      ref={root}
      className={`knob ${props.compact ? 'compact' : ''} ${props.dimmed || disabled ? 'dimmed' : ''}`}
      {...learnable.props}
    >
      <span className="knob-caption truncated" title={label} aria-hidden="true">
        {props.caption ?? label}
      </span>
      <div
        className="knob-dial"
        role="slider"
        tabIndex={disabled ? -1 : 0}
        aria-label={label}
        aria-valuemin={min}
        aria-valuemax={max}
        aria-valuenow={value}
        aria-valuetext={text}
        aria-disabled={disabled}
        {...turning}
        onKeyDown={onDialKey}
      >
        <KnobFace position={positionOf(props, value)} origin={min === -max ? 0.5 : 0} />
        {learnable.badge && <span className="learn-badge">{learnable.badge}</span>}
      </div>
      {draft === null ? (
        <span className="knob-value" aria-hidden="true" onClick={() => !disabled && setDraft(text)}>
          {text}
        </span>
      ) : (
        <input
          className="knob-value"
          aria-label={`${label} value`}
          ref={takeFocus}
          defaultValue={draft}
          onFocus={(event) => draft === text && event.target.select()}
          onBlur={(event) => commit(event.target.value)}
          onKeyDown={onFieldKey}
        />
      )}
    </div>
  );
}
