import { compileAssembly } from '../assembly';
import type { Generator } from '../generate';

const ENTRY = 'worklet/kernels/assembly/index.ts';

export const generator: Generator = {
  output: 'worklet/kernels/binaries.generated.ts',
  inputs: ['worklet/kernels/assembly'],
  generate: async () =>
    `export const PLAIN_SIMD: string = '${await compileAssembly(ENTRY)}';\n` +
    `export const RELAXED_SIMD: string = '${await compileAssembly(ENTRY, { relaxedSimd: true })}';\n`,
};
