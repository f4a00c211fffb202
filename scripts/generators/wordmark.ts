import { readFileSync } from 'node:fs';
import subsetFont from 'subset-font';
import type { Generator } from '../generate';

const FOLDER = 'node_modules/@fontsource/instrument-serif/files';

/** The first screen shows one word in the display face, and a first visit need not fetch all its other letters. */
export const generators: Generator[] = [
  {
    output: 'src/ui/wordmark.generated.woff2',
    inputs: [FOLDER],
    generate: () =>
      subsetFont(readFileSync(`${FOLDER}/instrument-serif-latin-400-normal.woff2`), 'Multum', {
        targetFormat: 'woff2',
      }),
  },
];
