import type { ReadContext } from '../formats/input';
import type { Progress } from '../instrument/progress';

const CLEAR_LINE = '\r\x1b[2K';
const REDRAW_MS = 100;

let drawnAtMs: number | null = null;

/** Names come from files, and must not move the cursor, recolour the terminal or break the line. */
const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]+/gu, ' ');

/** Shows progress on one line of a terminal; a pipe or a log gets none. */
export function showProgress({ label, fraction }: Progress): void {
  if (!process.stderr.isTTY || (drawnAtMs !== null && performance.now() - drawnAtMs < REDRAW_MS)) return;
  drawnAtMs = performance.now();
  const line = `${String(Math.floor(fraction * 100)).padStart(3)}% ${printable(label)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/** For commands that read a file and play nothing. */
export const readingContext: ReadContext = { step: async (progress) => showProgress(progress) };

export function clearProgress(): void {
  if (drawnAtMs !== null) process.stderr.write(CLEAR_LINE);
  drawnAtMs = null;
}

export function printError(message: string): void {
  clearProgress();
  process.stderr.write(`multum: ${printable(message)}\n`);
}

export function printWarning(message: string): void {
  printError(`warning: ${message}`);
}

/** JSON leaves the control characters above ASCII as they are, and a terminal obeys some of them. */
export function printJson(value: unknown): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  clearProgress();
  console.log(JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\p{Bidi_Control}]/gu, escape));
}
