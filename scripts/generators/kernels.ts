import { compileAssembly } from '../assembly';
import type { Generator } from '../generate';

const FOLDER = 'worklet/kernels/assembly';

/** Two files, so that a browser with relaxed SIMD never fetches the plain one. */
export const generators: Generator[] = ['plain', 'relaxed'].map((simd) => ({
  output: `worklet/kernels/${simd}-simd.generated.ts`,
  inputs: [FOLDER],
  generate: () =>
    `export const BINARY: string = '${compileAssembly(FOLDER, { relaxedSimd: simd === 'relaxed' })}';\n`,
}));
