// How the travel of a knob or a MIDI controller, from 0 to 1, is spread over a range of values.
import type { Unit } from '../instrument/parameters';
import { clamp } from '../instrument/units';

export interface Taper {
  min: number;
  max: number;
  /** Times, frequencies and counts are spread by ratio, all else evenly. */
  unit?: Unit;
  /** What a turned value is rounded to, if not the unit's own step. */
  step?: number;
}

const UNIT_STEPS: Partial<Record<Unit, number>> = { dB: 0.1, st: 1, ct: 1, fraction: 0.01, count: 1 };

/** Added to a time before its logarithm is taken, so that its range can begin at zero. */
const TIME_OFFSET_SECONDS = 0.01;

/** Times and frequencies have no step: they keep three significant digits. */
export const stepOf = ({ unit, step }: Taper): number | undefined => step ?? (unit ? UNIT_STEPS[unit] : 1);

function ratioOffset({ unit, min }: Taper): number | null {
  if (unit === 's') return TIME_OFFSET_SECONDS;
  return (unit === 'Hz' || unit === 'count') && min > 0 ? 0 : null;
}

export function positionOf(taper: Taper, value: number): number {
  const { min, max } = taper;
  const offset = ratioOffset(taper);
  const within = clamp(value, min, max);
  if (max === min) return 0;
  if (offset === null) return (within - min) / (max - min);
  return Math.log((within + offset) / (min + offset)) / Math.log((max + offset) / (min + offset));
}

export function valueAt(taper: Taper, position: number): number {
  const { min, max } = taper;
  if (position <= 0) return min;
  if (position >= 1) return max;
  const offset = ratioOffset(taper);
  const exact =
    offset === null
      ? min + position * (max - min)
      : (min + offset) * ((max + offset) / (min + offset)) ** position - offset;
  const step = stepOf(taper);
  const rounded = step ? (Math.round(exact / step) * step).toFixed(6) : exact.toPrecision(3);
  return clamp(Number(rounded) || 0, min, max);
}

/** The value some presses of an arrow key away. One press moves about a hundredth of the travel. */
export function nudge(taper: Taper, value: number, presses: number): number {
  const step = stepOf(taper);
  if (!step) return valueAt(taper, positionOf(taper, value) + presses / 100);
  const stride = taper.unit === 'dB' ? Math.max(step, 0.5) : step;
  return clamp(Number((value + presses * stride).toFixed(6)), taper.min, taper.max);
}
