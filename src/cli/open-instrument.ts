// What `render` and `export` share: the options that say which instrument is meant, and opening it.
import { openFiles, type OpenOptions } from '../formats/open';
import { readTuningAt } from '../formats/scala';
import { FileError } from '../instrument/file-error';
import type { Patch } from '../instrument/instrument';
import type { Tuning } from '../instrument/tuning';
import { namingOnce } from '../worker/file-trouble';
import { createJobContext, type JobContext } from '../worker/job-context';
import { UsageError, type OptionValues } from './arguments';
import { askForChoice } from './choice';
import type { Disk } from './disk';
import { printWarning, showProgress } from './terminal';

export const INSTRUMENT_OPTIONS = {
  preset: { type: 'string' },
  choose: { type: 'string' },
  assume: { type: 'string' },
  tuning: { type: 'string' },
} as const;

function parsePreset(text: string): OpenOptions['preset'] {
  const match = /^(\d{1,5}):(\d{1,3})$/.exec(text);
  if (!match) throw new UsageError(`--preset must be BANK:PROGRAM, as in 0:4, not "${text}"`);
  return { bank: Number(match[1]), program: Number(match[2]) };
}

async function openTuning(path: string, disk: Disk): Promise<Tuning> {
  const { files, siblings } = await disk.openOne(path);
  return readTuningAt(files[0], siblings);
}

export async function openInstrument(
  path: string,
  options: OptionValues<typeof INSTRUMENT_OPTIONS>,
  disk: Disk,
  context: JobContext,
): Promise<Patch> {
  const preset = options.preset ? parsePreset(options.preset) : undefined;
  const tuning = options.tuning === undefined ? undefined : await openTuning(options.tuning, disk);
  const input = await disk.open(path);
  const opened = await openFiles(input.files, context, {
    preset,
    choice: options.choose,
    assume: options.assume?.split(','),
    siblings: input.siblings,
  });
  if (opened.kind === 'song') throw new FileError(path, 'is a MIDI file; name the instrument first');
  if (opened.kind === 'tuning') throw new FileError(path, 'is a tuning; name it with --tuning');
  if (opened.kind === 'choice') throw askForChoice(path, input, opened.paths, options.choose);
  const { patch, warnings } = opened;
  if (preset && !patch.instrument.bank) throw new FileError(path, 'has no presets to choose from');
  warnings.forEach(printWarning);
  return tuning ? { ...patch, instrument: { ...patch.instrument, tuning } } : patch;
}

/** It shows progress, and warns once of each file that turns out to be damaged. */
export const workingContext = (): JobContext =>
  createJobContext({
    onProgress: showProgress,
    onTrouble: namingOnce(({ message }) => printWarning(message)),
  });
