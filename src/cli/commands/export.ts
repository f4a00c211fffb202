import { extname } from 'node:path';
import { writePatch } from '../../formats/multum-file';
import type { Patch } from '../../instrument/instrument';
import type { JobContext } from '../../worker/job-context';
import { parseCommand, UsageError } from '../arguments';
import { Disk } from '../disk';
import { INSTRUMENT_OPTIONS, openInstrument, workingContext } from '../open-instrument';
import { replaceFile, writeAll } from '../replace-file';
import { parseSlicing, sliced } from '../slicing';

const OPTIONS = {
  ...INSTRUMENT_OPTIONS,
  output: { type: 'string', short: 'o' },
  slice: { type: 'string' },
} as const;

/** By the output's extension. */
const WRITERS = new Map<string, (patch: Patch, context: JobContext) => Promise<Blob>>([
  ['.multum', writePatch],
]);

const PIECE_BYTES = 1 << 23;

export async function run(args: string[]): Promise<void> {
  const { files, options } = parseCommand(args, ['IN'], OPTIONS);
  const { output } = options;
  const extensions = [...WRITERS.keys()].join(' or ');
  if (!output) throw new UsageError(`-o OUT${extensions} is missing`);
  const write = WRITERS.get(extname(output).toLowerCase());
  if (!write) throw new UsageError(`the output's name must end in ${extensions}, and "${output}" does not`);
  const slicing = options.slice === undefined ? null : parseSlicing(options.slice);

  const [disk, context] = [new Disk(), workingContext()];
  const opened = await openInstrument(files[0], options, disk, context);
  disk.refuseToOverwrite(output);
  await replaceFile(output, async (file) => {
    const patch = slicing === null ? opened : await sliced(files[0], opened, slicing, context);
    const blob = await write(patch, context);
    for (let at = 0; at < blob.size; at += PIECE_BYTES) {
      await context.step({ label: `Writing ${output}`, fraction: at / blob.size });
      await writeAll(file, new Uint8Array(await blob.slice(at, at + PIECE_BYTES).arrayBuffer()), at);
    }
  });
}
