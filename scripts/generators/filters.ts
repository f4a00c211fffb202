// Runs the designs that are too slow for a page load.
import { ellipticHalfBand } from '../../src/dsp/design/elliptic-half-band';
import { designInterpolator } from '../../src/dsp/design/interpolator';
import {
  DECIMATOR_COEFFICIENT_COUNTS,
  DECIMATOR_PASS_EDGE,
  INTERPOLATOR_SPECS,
} from '../../src/dsp/design/resampler-specs';
import type { Generator } from '../generate';

/** Finer than the 32-bit floats and the Q30 integers that the tables become. */
const DECIMALS = 10;

function table<Spec>(name: string, specs: Record<string, Spec>, design: (spec: Spec) => number[]): string {
  const rows = Object.entries(specs).map(
    ([key, spec]) => `  ${key}: [${design(spec).map((value) => Number(value.toFixed(DECIMALS)))}],\n`,
  );
  return `export const ${name} = {\n${rows.join('')}};\n`;
}

export const generators: Generator[] = [
  {
    output: 'src/dsp/splines.generated.ts',
    inputs: ['src/dsp/design'],
    generate: () => table('SPLINES', INTERPOLATOR_SPECS, designInterpolator),
  },
  {
    output: 'src/dsp/decimators.generated.ts',
    inputs: ['src/dsp/design'],
    generate: () =>
      table('DECIMATORS', DECIMATOR_COEFFICIENT_COUNTS, (count) =>
        ellipticHalfBand(count, DECIMATOR_PASS_EDGE),
      ),
  },
];
