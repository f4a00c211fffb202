import { readSong } from '../../formats/midi-file';
import { openFiles, type OpenOptions } from '../../formats/open';
import { readTuningAt } from '../../formats/scala';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import { isMipMode, MODES } from '../../instrument/modes';
import type { Listening } from '../../instrument/parameters';
import type { Tuning } from '../../instrument/tuning';
import { songStream } from '../../worker/export/song-stream';
import { namingOnce } from '../../worker/file-trouble';
import { createJobContext, type JobContext } from '../../worker/job-context';
import { choiceOption, numberOption, parseCommand, UsageError, type OptionValues } from '../arguments';
import { askForChoice } from '../choice';
import { Disk } from '../disk';
import { printWarning, showProgress } from '../terminal';
import { OUTPUT_OPTIONS, parseOutput, writeOutput } from '../wav-output';

const OPTIONS = {
  ...OUTPUT_OPTIONS,
  mode: { type: 'string' },
  preset: { type: 'string' },
  choose: { type: 'string' },
  assume: { type: 'string' },
  tuning: { type: 'string' },
  effects: { type: 'boolean' },
  memory: { type: 'string' },
} as const;

const MEMORY = { unit: 'MB', min: 1, max: 4000, isWhole: true } as const;

function parsePreset(text: string): OpenOptions['preset'] {
  const match = /^(\d{1,5}):(\d{1,3})$/.exec(text);
  if (!match) throw new UsageError(`--preset must be BANK:PROGRAM, as in 0:4, not "${text}"`);
  return { bank: Number(match[1]), program: Number(match[2]) };
}

/** The settings that the call insists on, over those saved in the instrument or recorded in the song. */
function parseListening({ mode, q30 }: OptionValues<typeof OPTIONS>): Partial<Listening> {
  if (!mode) return q30 ? { q30A: true, q30B: true } : {};
  const modeA = choiceOption('--mode', mode, MODES);
  if (q30 && !isMipMode(modeA)) throw new UsageError('--q30 needs --mode mip or mip-hq');
  return { modeA, q30A: q30 ?? false, listenTo: 'a' };
}

async function openInstrument(
  path: string,
  disk: Disk,
  context: JobContext,
  options: OpenOptions,
): Promise<Patch> {
  const input = await disk.open(path);
  const opened = await openFiles(input.files, context, { ...options, siblings: input.siblings });
  if (opened.kind === 'song') throw new FileError(path, 'is a MIDI file; name the instrument first');
  if (opened.kind === 'tuning') throw new FileError(path, 'is a tuning; name it with --tuning');
  if (opened.kind === 'choice') throw askForChoice(path, input, opened.paths, options.choice);
  if (options.preset && !opened.patch.instrument.bank)
    throw new FileError(path, 'has no presets to choose from');
  opened.warnings.forEach(printWarning);
  return opened.patch;
}

async function openTuning(path: string, disk: Disk): Promise<Tuning> {
  const { files, siblings } = await disk.openOne(path);
  return readTuningAt(files[0], siblings);
}

export async function run(args: string[]): Promise<void> {
  const { files, options } = parseCommand(args, ['INSTRUMENT', 'SONG.mid'], OPTIONS);
  const output = parseOutput({ rate: '48000', ...options });
  const forced = { ...parseListening(options), ...(options.effects && { midiSends: true }) };
  const preset = options.preset ? parsePreset(options.preset) : undefined;
  const budgetBytes = options.memory ? 1e6 * numberOption('--memory', options.memory, MEMORY) : undefined;

  const disk = new Disk();
  const onTrouble = namingOnce(({ message }) => printWarning(message));
  const context = createJobContext({ onProgress: showProgress, onTrouble });
  const tuning = options.tuning === undefined ? undefined : await openTuning(options.tuning, disk);
  const opened = await openInstrument(files[0], disk, context, {
    preset,
    choice: options.choose,
    assume: options.assume?.split(','),
  });
  const patch = tuning ? { ...opened, instrument: { ...opened.instrument, tuning } } : opened;
  const { song, warnings } = await readSong(await disk.openFile(files[1]));
  warnings.forEach(printWarning);

  const events = song.events.filter((event) => !('control' in event && event.control in forced));
  const stream = songStream(
    { patch, song: { ...song, events }, sampleRate: output.sampleRate, controls: forced, budgetBytes },
    context,
  );
  await writeOutput(output, stream, disk);
}
