import { readSong } from '../../formats/midi-file';
import { isMipMode, MODES } from '../../instrument/modes';
import type { Listening } from '../../instrument/parameters';
import { songStream } from '../../worker/export/song-stream';
import { choiceOption, numberOption, parseCommand, UsageError, type OptionValues } from '../arguments';
import { Disk } from '../disk';
import { INSTRUMENT_OPTIONS, openInstrument, workingContext } from '../open-instrument';
import { printWarning } from '../terminal';
import { OUTPUT_OPTIONS, parseOutput, writeOutput } from '../wav-output';

const OPTIONS = {
  ...OUTPUT_OPTIONS,
  ...INSTRUMENT_OPTIONS,
  mode: { type: 'string' },
  effects: { type: 'boolean' },
  memory: { type: 'string' },
} as const;

const MEMORY = { unit: 'MB', min: 1, max: 4000, isWhole: true } as const;

/** The settings that the call insists on, over those saved in the instrument or recorded in the song. */
function parseListening({ mode, q30 }: OptionValues<typeof OPTIONS>): Partial<Listening> {
  if (!mode) return q30 ? { q30A: true, q30B: true } : {};
  const modeA = choiceOption('--mode', mode, MODES);
  if (q30 && !isMipMode(modeA)) throw new UsageError('--q30 needs --mode mip or mip-hq');
  return { modeA, q30A: q30 ?? false, listenTo: 'a' };
}

export async function run(args: string[]): Promise<void> {
  const { files, options } = parseCommand(args, ['INSTRUMENT', 'SONG.mid'], OPTIONS);
  const output = parseOutput({ rate: '48000', ...options });
  const forced = { ...parseListening(options), ...(options.effects && { midiSends: true }) };
  const budgetBytes = options.memory ? 1e6 * numberOption('--memory', options.memory, MEMORY) : undefined;

  const [disk, context] = [new Disk(), workingContext()];
  const patch = await openInstrument(files[0], options, disk, context);
  const { song, warnings } = await readSong(await disk.openFile(files[1]));
  warnings.forEach(printWarning);

  const events = song.events.filter((event) => !('control' in event && event.control in forced));
  const stream = songStream(
    { patch, song: { ...song, events }, sampleRate: output.sampleRate, controls: forced, budgetBytes },
    context,
  );
  await writeOutput(output, stream, disk);
}
