import type { Unit } from '../../instrument/parameters';
import { readTypedNumber, type Unread } from '../../instrument/typed-number';

const trimmed = (value: number, decimals: number): number => Number(value.toFixed(decimals));
const significant = (value: number): number => Number(value.toPrecision(3));

/** `signed` marks values above zero too, for a range that lies on both sides of it. */
export function formatValue(value: number, unit?: Unit, signed = false): string {
  const size = Math.abs(value);
  const text = formatSize(size, unit);
  if (parseFloat(text) === 0) return text;
  return `${value < 0 ? '−' : signed ? '+' : ''}${text}`;
}

function formatSize(size: number, unit?: Unit): string {
  switch (unit) {
    case 's':
      return size < 1 ? `${trimmed(significant(size * 1000), 1)} ms` : `${significant(size)} s`;
    case 'Hz':
      return size < 1000 ? `${significant(size)} Hz` : `${significant(size / 1000)} kHz`;
    case 'dB':
      return `${size.toFixed(1)} dB`;
    case 'st':
    case 'ct':
    case 'bpm':
      return `${trimmed(size, 2)} ${unit}`;
    case 'fraction':
      return `${Math.round(size * 100)}%`;
    default:
      return String(trimmed(size, 2));
  }
}

/** A bare time from this number up is taken as milliseconds: no knob reaches so many seconds. */
const BARE_MILLISECONDS_FROM = 31;

/** Reads what people type into a knob: "250 ms", "1,5 s", "2k", "−6", "40%". */
export function parseValue(
  text: string,
  scale: { unit?: Unit; min?: number; max?: number } = {},
): number | Unread {
  const { unit, min = -Infinity, max = Infinity } = scale;
  if (unit === 'fraction') {
    const percent = readTypedNumber(text, { unit: '%', min: 100 * min, max: 100 * max });
    return typeof percent === 'number' ? percent / 100 : percent;
  }
  const isWhole = unit === 'count';
  const value = readTypedNumber(text, { unit: isWhole ? undefined : unit, min, max, isWhole });
  if (typeof value !== 'number') return value;
  if (isWhole) return Math.round(value);
  return unit === 's' && value >= BARE_MILLISECONDS_FROM && /[\d.,]\s*$/.test(text) ? value / 1000 : value;
}
