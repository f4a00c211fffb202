// The threads have some modules in common, and gzip finds a repeat only within 32 kB. So those modules come first
// in each thread, and the heads of the worker's and the processor's texts lie just ahead of the page's code.
import { gzipSync } from 'node:zlib';

const HEAD_LENGTHS = [14_000, 17_000, 20_000, 23_000, 26_000];

export const TEXTS_MODULE = 'export const worker = texts[2] + texts[0], processor = texts[3] + texts[1];';

/** The page's code, with the texts of the worker and the processor where `TEXTS_MODULE` finds them. */
export function withTexts(code: string, texts: string[]): string {
  const layouts = HEAD_LENGTHS.map((length) => {
    const pieces = [
      ...texts.map((text) => text.slice(length)),
      ...texts.map((text) => text.slice(0, length)),
    ];
    const file = `const texts=${JSON.stringify(pieces)};\n${code}`;
    return { file, bytes: gzipSync(file).length };
  });
  return layouts.sort((a, b) => a.bytes - b.bytes)[0].file;
}
