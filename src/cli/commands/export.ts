import type { FileHandle } from 'node:fs/promises';
import { extname } from 'node:path';
import { writePatch } from '../../formats/multum-file';
import { EXPORT_FORMAT_IDS, type ExportFormat } from '../../instrument/export-formats';
import type { Patch } from '../../instrument/instrument';
import { writeInstrumentZip } from '../../worker/export/instrument-zip';
import type { JobContext } from '../../worker/job-context';
import { choiceOption, parseCommand, UsageError } from '../arguments';
import { Disk } from '../disk';
import { INSTRUMENT_OPTIONS, openInstrument, workingContext } from '../open-instrument';
import { replaceFile, writeAll } from '../replace-file';
import { parseSlicing, sliced } from '../slicing';
import { printWarning } from '../terminal';

const OPTIONS = {
  ...INSTRUMENT_OPTIONS,
  output: { type: 'string', short: 'o' },
  format: { type: 'string' },
  slice: { type: 'string' },
} as const;

const PIECE_BYTES = 1 << 23;

/** `null` is a .multum file. DecentSampler's own name for a zip is .dslibrary. */
function formatOf(output: string, stated: string | undefined): ExportFormat | null {
  const extension = extname(output).toLowerCase();
  if (extension === '.zip') return choiceOption('--format', stated ?? 'sfz', EXPORT_FORMAT_IDS);
  if (!['.multum', '.dslibrary'].includes(extension))
    throw new UsageError(
      `the output's name must end in .zip, .dslibrary or .multum, and "${output}" does not`,
    );
  const implied = extension === '.multum' ? undefined : 'dspreset';
  if (stated !== undefined && stated !== implied) throw new UsageError(`--format ${stated} needs -o OUT.zip`);
  return implied ? choiceOption('--format', implied, EXPORT_FORMAT_IDS) : null;
}

async function writeMultumFile(
  patch: Patch,
  output: string,
  file: FileHandle,
  context: JobContext,
): Promise<void> {
  const blob = await writePatch(patch, context);
  for (let at = 0; at < blob.size; at += PIECE_BYTES) {
    await context.step({ label: `Writing ${output}`, fraction: at / blob.size });
    await writeAll(file, new Uint8Array(await blob.slice(at, at + PIECE_BYTES).arrayBuffer()), at);
  }
}

export async function run(args: string[]): Promise<void> {
  const { files, options } = parseCommand(args, ['IN'], OPTIONS);
  const { output } = options;
  if (!output) throw new UsageError('-o OUT.zip or OUT.multum is missing');
  const format = formatOf(output, options.format);
  const slicing = options.slice === undefined ? null : parseSlicing(options.slice);

  const [disk, context] = [new Disk(), workingContext()];
  const opened = await openInstrument(files[0], options, disk, context);
  disk.refuseToOverwrite(output);
  const written = await replaceFile(output, async (file) => {
    const patch = slicing === null ? opened : await sliced(files[0], opened, slicing, context);
    if (format === null) return writeMultumFile(patch, output, file, context);
    return writeInstrumentZip(patch, format, (bytes, position) => writeAll(file, bytes, position), context);
  });
  for (const loss of written?.losses ?? []) printWarning(`not carried over: ${loss}`);
}
