import { FileError } from '../instrument/file-error';
import { ByteReader } from './bytes';
import { gather, type Gathered } from './gather';
import { refusal } from './identify';
import type { FileSet, InputFile, Opened, ReadContext } from './input';
import { checkFileSize } from './limits';
import { mapFiles } from './mapping';
import { readSong } from './midi-file';
import { baseName, compareNames, extension, fileSetOf, listNames, nameOfSet } from './paths';
import { partOf } from './progress';

export interface OpenOptions {
  /** One of the paths that an earlier call offered. */
  choice?: string;
  /** For a SoundFont. */
  preset?: { bank: number; program: number };
  /** Where an .sfz finds its samples, if not among the files given. */
  siblings?: FileSet;
}

/** The share of the progress bar that unpacking takes, where there is any. */
const UNPACKING_SHARE = 0.3;
const USABLE = 'an audio file, SFZ, SoundFont, MIDI file or .multum file';

/** The files that each describe a whole instrument. Beside an .sfz, other SFZ text is there to be included. */
function instrumentsAmong(files: Gathered[]): Gathered[] {
  const isNamedSfz = ({ kind, path }: Gathered): boolean => kind === 'sfz' && extension(path) === 'sfz';
  const hasNamedSfz = files.some(isNamedSfz);
  return files.filter((file) =>
    file.kind === 'sfz'
      ? isNamedSfz(file) || !hasNamedSfz
      : file.kind === 'soundfont' || file.kind === 'multum',
  );
}

async function openOne(
  file: Gathered,
  all: InputFile[],
  context: ReadContext,
  options: OpenOptions,
): Promise<Opened> {
  checkFileSize(baseName(file.path), file.blob.size);
  if (file.kind === 'midi') return { kind: 'song', ...(await readSong(file)) };
  if (file.kind === 'multum') {
    const { readPatch } = await import('./multum-file');
    return { kind: 'patch', patch: await readPatch(file, context), warnings: [] };
  }
  if (file.kind === 'soundfont') {
    const { readSoundFont } = await import('./soundfont');
    return { kind: 'patch', ...(await readSoundFont(file, context, options.preset)) };
  }
  const { readSfz } = await import('./sfz');
  const given = fileSetOf(all);
  // What lies on disk beside a zip did not come with the library inside it.
  const siblings = file.isUnpacked ? given : (options.siblings ?? given);
  return { kind: 'patch', ...(await readSfz(file, siblings, context)) };
}

/** Files that someone picked one by one are worth a word if they go unused. A folder's extras are not. */
const wasPicked = ({ path }: Gathered): boolean => !path.includes('/');

function warningOf(reason: string, files: Gathered[]): string[] {
  return files.length > 0 ? [`${listNames(files.map(({ path }) => baseName(path)))}: ${reason}`] : [];
}

function unreadAudioAmong(files: Gathered[]): string[] {
  const seemsAudio = ({ path, identity }: Gathered): boolean =>
    'name' in identity || /^(wav|aiff?|aifc|flac|ogg|opus|mp3|m4a)$/.test(extension(path));
  const unread = files.filter((file) => file.kind === 'unknown' && (wasPicked(file) || seemsAudio(file)));
  return warningOf('left out, as no audio that Multum can read', unread);
}

function unopenedSongsAmong(files: Gathered[]): string[] {
  const songs = files.filter((file) => file.kind === 'midi' && wasPicked(file));
  return warningOf('open a MIDI file on its own to hear it on this instrument', songs);
}

const topFirst = (a: string, b: string): number =>
  a.split('/').length - b.split('/').length || compareNames(a, b);

function nothingUsable(inputs: InputFile[], files: Gathered[]): Error {
  const [only] = files;
  if (files.length === 1 && !only.isUnpacked) return refusal(new ByteReader(only), only.identity, USABLE);
  const name = inputs.length === 1 ? baseName(inputs[0].path) : nameOfSet(inputs.map(({ path }) => path));
  return new FileError(name, `nothing in it is ${USABLE}`);
}

/**
 * Opens files that came together: an instrument if there is one among them, else the audio files
 * as a new instrument, else a song. Throws a `FileError` if none of them can be used.
 */
export async function openFiles(
  inputs: InputFile[],
  context: ReadContext,
  options: OpenOptions = {},
): Promise<Opened> {
  if (inputs.length === 0) throw new FileError('The folder', 'it is empty');
  const files = await gather(inputs, partOf(context, 0, UNPACKING_SHARE));
  const reading = files.some(({ isUnpacked }) => isUnpacked) ? partOf(context, UNPACKING_SHARE, 1) : context;

  const instruments = instrumentsAmong(files);
  const audio = files.filter(({ kind }) => kind === 'audio');
  if (instruments.length === 0 && audio.length > 0) {
    const { patch, warnings } = await mapFiles(audio, reading);
    return {
      kind: 'patch',
      patch,
      warnings: [...warnings, ...unreadAudioAmong(files), ...unopenedSongsAmong(files)],
    };
  }
  const candidates = instruments.length > 0 ? instruments : files.filter(({ kind }) => kind === 'midi');
  if (candidates.length === 0) throw nothingUsable(inputs, files);
  const chosen =
    candidates.length === 1 ? candidates[0] : candidates.find(({ path }) => path === options.choice);
  if (!chosen) return { kind: 'choice', paths: candidates.map(({ path }) => path).sort(topFirst) };
  const opened = await openOne(chosen, files, reading, options);
  if (opened.kind === 'patch') opened.warnings.push(...unopenedSongsAmong(files));
  return opened;
}
