import { readTypedNumber } from '../../instrument/typed-number';
import type { Seconds } from '../../instrument/units';

/** As "1:05", or with decimals "1:05.3". */
export function formatTime(seconds: Seconds, decimals = 0): string {
  const rounded = Number(seconds.toFixed(decimals));
  const rest = (rounded % 60).toFixed(decimals);
  return `${Math.floor(rounded / 60)}:${rest.padStart(decimals > 0 ? decimals + 3 : 2, '0')}`;
}

/** Reads "1:05.3", "65,3" and "900 ms" alike. Gives `null` for anything else. */
export function parseTime(text: string): Seconds | null {
  const [, minutes, rest = text] = /^\s*(\d+):(.*)$/.exec(text) ?? [];
  const seconds = readTypedNumber(rest, { unit: 's', max: minutes ? 60 : Infinity });
  return typeof seconds === 'number' && seconds >= 0 ? 60 * Number(minutes ?? 0) + seconds : null;
}
