import { compileAssembly } from '../assembly';
import type { Generator } from '../generate';

const FOLDER = 'src/formats/audio/flac/assembly';

export const generators: Generator[] = [
  {
    output: 'src/formats/audio/flac/binary.generated.ts',
    inputs: [FOLDER],
    generate: () => `export const FLAC_BINARY: string = '${compileAssembly(FOLDER)}';\n`,
  },
];
