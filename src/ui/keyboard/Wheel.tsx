import { useRef, type JSX, type KeyboardEvent } from 'react';
import { clamp } from '../../instrument/units';
import { formatValue } from '../controls/format';
import { useThrottled } from './use-throttled';

interface WheelProps {
  label: string;
  caption: string;
  /** Up to 1. A sprung wheel goes down to −1 and returns to 0 when it is let go; another stays put. */
  value: number;
  isSprung?: boolean;
  onChange(value: number): void;
}

/** The share of the wheel's height over which its mark moves. */
const TRAVEL = 0.8;
/** New text costs a layout, for which MIDI messages would wait. Rolling the wheel costs none. */
const TEXT_INTERVAL_MS = 150;
const KEY_STEPS: Record<string, number | undefined> = {
  ArrowUp: 0.1,
  ArrowRight: 0.1,
  ArrowDown: -0.1,
  ArrowLeft: -0.1,
  PageUp: 0.5,
  PageDown: -0.5,
  End: 2,
  Home: -2,
};

export function Wheel({ label, caption, value, isSprung = false, onChange }: WheelProps): JSX.Element {
  const min = isSprung ? -1 : 0;
  const stated = useThrottled(value, TEXT_INTERVAL_MS);
  const text = formatValue(stated, 'fraction', isSprung);
  const fromCentre = TRAVEL * (0.5 - (value - min) / (1 - min));
  /** The hand's own account of the value, which the one that is shown trails by a frame. */
  const grip = useRef<{ pointerId?: number; y: number; value: number } | null>(null);

  function letGo(): void {
    if (grip.current && isSprung) onChange(0);
    grip.current = null;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (step === undefined || grip.current?.pointerId !== undefined) return;
    event.preventDefault();
    grip.current = { y: 0, value: clamp((grip.current?.value ?? value) + step, min, 1) };
    onChange(grip.current.value);
  }

  return (
    <div className="wheel">
      <div
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-orientation="vertical"
        aria-valuemin={100 * min}
        aria-valuemax={100}
        aria-valuenow={Math.round(100 * stated)}
        aria-valuetext={text}
        data-moved={stated !== 0}
        onPointerDown={({ button, pointerId, clientY, currentTarget }) => {
          if (button !== 0) return;
          currentTarget.setPointerCapture(pointerId);
          grip.current = { pointerId, y: clientY, value };
        }}
        onPointerMove={({ pointerId, clientY, currentTarget }) => {
          if (grip.current?.pointerId !== pointerId) return;
          const travel = (grip.current.y - clientY) / (TRAVEL * currentTarget.clientHeight);
          onChange(clamp(grip.current.value + travel * (1 - min), min, 1));
        }}
        onLostPointerCapture={({ pointerId }) => grip.current?.pointerId === pointerId && letGo()}
        onContextMenu={(event) => event.preventDefault()}
        onDoubleClick={() => onChange(0)}
        onKeyDown={onKeyDown}
        onKeyUp={(event) => event.key in KEY_STEPS && letGo()}
        onBlur={() => grip.current?.pointerId === undefined && letGo()}
      >
        <i style={{ transform: `translateY(${50 * fromCentre}%)` }} />
      </div>
      <span className="hint" aria-hidden="true">
        {stated === 0 ? caption : text}
      </span>
    </div>
  );
}
