import { compileAssembly } from '../assembly';
import type { Generator } from '../generate';

const FOLDER = 'src/dsp/converter/assembly';

export const generators: Generator[] = [
  {
    output: 'src/dsp/converter/binary.generated.ts',
    inputs: [FOLDER],
    generate: () => `export const CONVERTER_BINARY: string = '${compileAssembly(FOLDER)}';\n`,
  },
];
