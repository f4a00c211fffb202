import { compileAssembly } from '../assembly';
import type { Generator } from '../generate';

const FOLDER = 'worklet/kernels/assembly';

export const generator: Generator = {
  output: 'worklet/kernels/binaries.generated.ts',
  inputs: [FOLDER],
  generate: () =>
    `export const PLAIN_SIMD: string = '${compileAssembly(FOLDER)}';\n` +
    `export const RELAXED_SIMD: string = '${compileAssembly(FOLDER, { relaxedSimd: true })}';\n`,
};
