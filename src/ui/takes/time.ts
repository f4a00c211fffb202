import type { Seconds } from '../../instrument/units';

/** As "1:05", or with decimals "1:05.3". */
export function formatTime(seconds: Seconds, decimals = 0): string {
  const rounded = Number(seconds.toFixed(decimals));
  const rest = (rounded % 60).toFixed(decimals);
  return `${Math.floor(rounded / 60)}:${rest.padStart(decimals > 0 ? decimals + 3 : 2, '0')}`;
}

/** Reads "1:05.3" and "65.3" alike. Gives `null` for anything else. */
export function parseTime(text: string): Seconds | null {
  const match = /^(?:(\d+):)?(\d+\.?\d*|\.\d+)$/.exec(text.trim().replace(',', '.'));
  return match && 60 * Number(match[1] ?? 0) + Number(match[2]);
}
