import type { Assumption } from '../instrument/assumption';
import { isZipped, type FileOrigin } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import { isNamedAsAudio, isNamedAsTuning } from '../instrument/file-names';
import type { Patch } from '../instrument/instrument';
import type { InstrumentParameters } from '../instrument/parameters';
import { ByteReader } from './bytes';
import { findChosen } from './choice';
import { detachFromDisk } from './detach';
import { gather, isInstrument, type Gathered } from './gather';
import { refusal } from './identify';
import type { FileSet, InputFile, Opened, ReadContext } from './input';
import { INSTRUMENT_FORMATS } from './instrument-formats';
import { checkFileSize } from './limits';
import { mapFiles } from './mapping';
import { readSong } from './midi-file';
import { baseName, compareNames, extension, fileSetOf, listNames, nameOfSet } from './paths';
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
const USABLE = 'an audio file, SFZ, SoundFont, DecentSampler preset, MIDI file, Scala tuning or .multum file';

/** The files that each describe a whole instrument. Beside text that is named as one, other text is included, or a manual. */
function instrumentsAmong(files: Gathered[]): Gathered[] {
  const all = files.filter(isInstrument);
  const wanted = ({ kind }: Gathered): string | undefined => INSTRUMENT_FORMATS[kind].extension;
  const isNamed = (file: Gathered): boolean => extension(file.path) === wanted(file);
  return all.some(isNamed) ? all.filter((file) => isNamed(file) || !wanted(file)) : all;
}

/** Leaves out the SFZ files that are only there for others to include. */
async function withoutParts(
  candidates: Gathered[],
  all: InputFile[],
  context: ReadContext,
): Promise<Gathered[]> {
  const texts = candidates.filter(({ kind }) => kind === 'sfz');
  if (texts.length < 2) return candidates;
  const parts = await (await import('./sfz/parts')).findParts(texts, fileSetOf(all), context);
  const programs = candidates.filter(({ path }) => !parts.has(path));
  return programs.length > 0 ? programs : candidates;
}

/** `files` are those that the patch may play from. */
interface Read {
  patch: Patch;
  warnings: string[];
  assumptions?: Assumption[];
  files: InputFile[];
}

async function readInstrument(
  file: Gathered,
  all: InputFile[],
  context: ReadContext,
  options: OpenOptions,
): Promise<Read> {
  checkFileSize(baseName(file.path), file.blob.size);
  const given = fileSetOf(all);
  // What lies on disk beside a zip did not come with the library inside it.
  const siblings = file.pathInZip ? given : (options.siblings ?? given);
  return {
    files: all,
    ...(await INSTRUMENT_FORMATS[file.kind].read(file, siblings, context, options.preset)),
  };
}

async function finish(
  { patch, warnings, assumptions = [], files }: Read,
  inputs: InputFile[],
  context: ReadContext,
): Promise<Opened> {
  const [pathOf, givenPathOf] = [files, inputs].map(
    (all) => new Map(all.map(({ path, blob }) => [blob, path])),
  );
  const origins: Record<string, FileOrigin> = {};
  for (const [id, blob] of Object.entries(patch.files)) {
    const path = pathOf.get(blob);
    let outermost = blob;
    while (isZipped(outermost)) outermost = outermost.archive;
    const given = givenPathOf.get(outermost)?.replace(/\/.*/s, '/');
    if (path !== undefined && given !== undefined) origins[id] = { path, size: blob.size, given };
  }
  return {
    kind: 'patch',
    patch: await detachFromDisk(patch, partOf(context, READ_SHARE, 1)),
    warnings,
    assumptions,
    origins,
  };
}

function withParameters(read: Read, parameters: OpenOptions['parameters']): Read {
  const instrument = {
    ...read.patch.instrument,
    parameters: { ...read.patch.instrument.parameters, ...parameters },
  };
  return { ...read, patch: { ...read.patch, instrument } };
}

/** Files that someone picked one by one are worth a word if they go unused. A folder's extras are not. */
const wasPicked = ({ path }: Gathered): boolean => !path.includes('/');

const isTuning = ({ kind, path }: Gathered): boolean => kind === 'unknown' && isNamedAsTuning(path);

/** A tuning that was picked together with an instrument is for it. */
async function withTuning(read: Read, files: Gathered[]): Promise<Read> {
  const picked = files.filter((file) => isTuning(file) && wasPicked(file));
  if (picked.length === 0) return read;
  try {
    const tuning = await (await import('./scala')).readTuning(picked);
    return { ...read, patch: { ...read.patch, instrument: { ...read.patch.instrument, tuning } } };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { ...read, warnings: [...read.warnings, error.message] };
  }
}

/** Of several scales one must be chosen, and it takes the map of its own name. */
async function openTuning(tunings: Gathered[], choice: string | undefined): Promise<Opened> {
  const { readTuning, readTuningAt } = await import('./scala');
  const scales = tunings.filter(({ path }) => extension(path) === 'scl');
  if (scales.length < 2) return { kind: 'tuning', tuning: await readTuning(tunings) };
  const chosen = choice === undefined ? undefined : findChosen(scales, choice);
  if (!chosen) return { kind: 'choice', paths: scales.map(({ path }) => path).sort(topFirst) };
  return { kind: 'tuning', tuning: await readTuningAt(chosen, fileSetOf(tunings)) };
}

function warningOf(reason: string, files: Gathered[]): string[] {
  return files.length > 0 ? [`${listNames(files.map(({ path }) => baseName(path)))}: ${reason}`] : [];
}

function unreadAudioAmong(files: Gathered[]): string[] {
  const seemsAudio = ({ path, identity }: Gathered): boolean =>
    (identity !== undefined && 'name' in identity) || isNamedAsAudio(path);
  const unread = files.filter(
    (file) => file.kind === 'unknown' && !isTuning(file) && (wasPicked(file) || seemsAudio(file)),
  );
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
  if (files.length === 1 && only.identity && !only.pathInZip)
    return refusal(new ByteReader(only), only.identity, USABLE);
  const name = inputs.length === 1 ? baseName(inputs[0].path) : nameOfSet(inputs.map(({ path }) => path));
  return new FileError(name, `nothing in it is ${USABLE}`);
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

  const instruments = instrumentsAmong(files);
  const audio = files.filter(({ kind }) => kind === 'audio');
  if (instruments.length === 0 && audio.length > 0) {
    const mapped = await mapFiles(audio, reading, options.assume);
    mapped.warnings.push(...unreadAudioAmong(files), ...unopenedSongsAmong(files));
    return finish(
      await withTuning(withParameters({ ...mapped, files }, options.parameters), files),
      inputs,
      context,
    );
  }
  const candidates = instruments.length > 0 ? instruments : files.filter(({ kind }) => kind === 'midi');
  if (candidates.length === 0 && files.some(isTuning))
    return openTuning(files.filter(isTuning), options.choice);
  if (candidates.length === 0) throw nothingUsable(inputs, files);
  const find = (among: Gathered[]): Gathered | undefined =>
    options.choice === undefined ? undefined : findChosen(among, options.choice);
  const offered = find(candidates)
    ? candidates
    : await withoutParts(candidates, files, partOf(reading, 0, 0));
  const named = find(offered);
  const older = offered.filter(({ kind }) => options.offersAll || kind !== 'decent');
  const chosen = named ?? [offered, older].find(({ length }) => length === 1)?.[0];
  if (!chosen) return { kind: 'choice', paths: offered.map(({ path }) => path).sort(topFirst) };
  if (chosen.kind === 'midi') return { kind: 'song', ...(await readSong(chosen)) };
  const read = await readInstrument(chosen, files, reading, options);
  read.warnings.push(...unopenedSongsAmong(files));
  if (!named)
    read.warnings.push(
      ...warningOf(
        'not opened; choose it by name',
        offered.filter((file) => file !== chosen),
      ),
    );
  if (options.choice && !named)
    read.warnings.push(
      ...warningOf(`opened as the only instrument, though "${options.choice}" was chosen`, [chosen]),
    );
  const parameters = chosen.kind === 'multum' ? {} : options.parameters;
  return finish(await withTuning(withParameters(read, parameters), files), inputs, context);
}
