import type { Unit } from '../../instrument/parameters';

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
      return `${trimmed(size, 2)} ${unit}`;
    case 'fraction':
      return `${Math.round(size * 100)}%`;
    default:
      return String(trimmed(size, 2));
  }
}

/** A bare time from this number up is taken as milliseconds: no knob reaches so many seconds. */
const BARE_MILLISECONDS_FROM = 31;

/** Reads what people type: "250 ms", "1,5 s", "2k", "−6", "40%". Gives `null` if it holds no number. */
export function parseValue(text: string, unit?: Unit): number | null {
  const plain = text.trim().toLowerCase().replace('−', '-').replace(',', '.');
  const match = /^([+-]?(?:\d+\.?\d*|\.\d+))\s*([a-z%]*)$/.exec(plain);
  if (!match) return null;
  const [number, suffix] = [Number(match[1]), match[2]];
  if (unit === 'fraction') return number / 100;
  if (unit === 'count') return Math.round(number);
  if (unit === 's') {
    return suffix.startsWith('m') || (!suffix && number >= BARE_MILLISECONDS_FROM) ? number / 1000 : number;
  }
  return suffix.startsWith('k') ? number * 1000 : number;
}
