// A first visit need not fetch letters that it does not show. theme.css falls back on the whole fonts for those.
import { readFileSync } from 'node:fs';
import subsetFont from 'subset-font';
import type { Generator } from '../generate';

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));

const subset = (output: string, folder: string, file: string, letters: string): Generator => ({
  output,
  inputs: [folder],
  generate: () => subsetFont(readFileSync(`${folder}/${file}`), letters, { targetFormat: 'woff2' }),
});

export const generators: Generator[] = [
  subset(
    'src/ui/wordmark.generated.woff2',
    'node_modules/@fontsource/instrument-serif/files',
    'instrument-serif-latin-400-normal.woff2',
    'Multum',
  ),
  subset(
    'src/ui/plain-letters.generated.woff2',
    'node_modules/@fontsource-variable/instrument-sans/files',
    'instrument-sans-latin-wght-normal.woff2',
    `${ASCII}\xa0·×–’“”…−`,
  ),
];
