import { compileAssembly } from '../assembly';
import type { Generator } from '../generate';

const FOLDER = 'worklet/kernels/assembly';
const MODULES = { core: {}, 'other-modes': { entry: 'other-modes.ts', importsMemory: true } };

/** Two files of each, so that a browser with relaxed SIMD never fetches the plain one. */
export const generators: Generator[] = Object.entries(MODULES).flatMap(([name, options]) =>
  ['plain', 'relaxed'].map((simd) => ({
    output: `worklet/kernels/${name}-${simd}.generated.ts`,
    inputs: [FOLDER],
    generate: () =>
      `export const BINARY: string = '${compileAssembly(FOLDER, { ...options, relaxedSimd: simd === 'relaxed' })}';\n`,
  })),
);
