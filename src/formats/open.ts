import { FileError } from '../instrument/file-error';
import { isNamedAsAudio } from '../instrument/file-names';
import type { InstrumentParameters } from '../instrument/parameters';
import {
  finishOpening,
  isTuning,
  unopenedSongsAmong,
  warningOf,
  wasPicked,
  withParameters,
  type Read,
} from './finish-opening';
import { gather, isInstrument, type Gathered } from './gather';
import type { FileSet, InputFile, Opened, ReadContext } from './input';
import { mapFiles } from './mapping';
import { partOf } from './progress';

export interface OpenOptions {
  /** One of the paths that an earlier call offered, or the same file as its zip or folder has it. */
  choice?: string;
  /** For a SoundFont. */
  preset?: { bank: number; program: number };
  /** For loose samples: readings from the `otherwise` of an earlier call's assumptions. */
  assume?: string[];
  /** For an instrument that was not saved with parameters of its own. */
  parameters?: Partial<InstrumentParameters>;
  /** Where an .sfz or a .dspreset finds its samples, if not among the files given. */
  siblings?: FileSet;
  /** A lone instrument beside DecentSampler presets is then offered with them. Otherwise it opens, as programs expect. */
  offersAll?: boolean;
}

/** The shares of the progress bar at which the files have been told apart, and their headers read. */
const [GATHERED_SHARE, READ_SHARE] = [0.2, 0.9];

function unreadAudioAmong(files: Gathered[]): string[] {
  const seemsAudio = ({ path, identity }: Gathered): boolean =>
    (identity !== undefined && 'name' in identity) || isNamedAsAudio(path);
  const unread = files.filter(
    (file) => file.kind === 'unknown' && !isTuning(file) && (wasPicked(file) || seemsAudio(file)),
  );
  return warningOf('left out, as no audio that Multum can read', unread);
}

async function readLoose(
  audio: Gathered[],
  files: Gathered[],
  context: ReadContext,
  options: OpenOptions,
): Promise<Read> {
  const mapped = await mapFiles(audio, context, options.assume);
  mapped.warnings.push(...unreadAudioAmong(files), ...unopenedSongsAmong(files));
  return withParameters({ ...mapped, files }, options.parameters);
}

/**
 * Opens files that came together: an instrument if there is one among them, else the audio files
 * as a new instrument, else a song, else a tuning. Throws a `FileError` if none of them can be used.
 */
export async function openFiles(
  inputs: InputFile[],
  context: ReadContext,
  options: OpenOptions = {},
): Promise<Opened> {
  if (inputs.length === 0) throw new FileError('The folder', 'it is empty');
  const files = await gather(inputs, partOf(context, 0, GATHERED_SHARE));
  const reading = partOf(context, GATHERED_SHARE, READ_SHARE);

  const audio = files.filter(({ kind }) => kind === 'audio');
  const found =
    audio.length === 0 || files.some(isInstrument)
      ? await (await import('./open-chosen')).openChosen(inputs, files, reading, options)
      : await readLoose(audio, files, reading, options);
  return 'kind' in found ? found : finishOpening(found, inputs, files, partOf(context, READ_SHARE, 1));
}
