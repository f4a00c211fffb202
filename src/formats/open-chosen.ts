// All that opens but loose audio: an instrument, a song or a tuning, of which there may be several to choose from.
import { FileError } from '../instrument/file-error';
import { ByteReader } from './bytes';
import { findChosen } from './choice';
import { isTuning, unopenedSongsAmong, warningOf, withParameters, type Read } from './finish-opening';
import { isInstrument, type Gathered } from './gather';
import { refusal } from './identify';
import type { InputFile, Opened, ReadContext } from './input';
import { INSTRUMENT_FORMATS } from './instrument-formats';
import { checkFileSize } from './limits';
import type { OpenOptions } from './open';
import { baseName, compareNames, extension, fileSetOf, nameOfSet } from './paths';
import { partOf } from './progress';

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

/** Of several scales one must be chosen, and it takes the map of its own name. */
async function openTuning(tunings: Gathered[], choice: string | undefined): Promise<Opened> {
  const { readTuning, readTuningAt } = await import('./scala');
  const scales = tunings.filter(({ path }) => extension(path) === 'scl');
  if (scales.length < 2) return { kind: 'tuning', tuning: await readTuning(tunings) };
  const chosen = choice === undefined ? undefined : findChosen(scales, choice);
  if (!chosen) return { kind: 'choice', paths: scales.map(({ path }) => path).sort(topFirst) };
  return { kind: 'tuning', tuning: await readTuningAt(chosen, fileSetOf(tunings)) };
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

export async function openChosen(
  inputs: InputFile[],
  files: Gathered[],
  context: ReadContext,
  options: OpenOptions,
): Promise<Read | Opened> {
  const instruments = instrumentsAmong(files);
  const candidates = instruments.length > 0 ? instruments : files.filter(({ kind }) => kind === 'midi');
  if (candidates.length === 0 && files.some(isTuning))
    return openTuning(files.filter(isTuning), options.choice);
  if (candidates.length === 0) throw nothingUsable(inputs, files);
  const find = (among: Gathered[]): Gathered | undefined =>
    options.choice === undefined ? undefined : findChosen(among, options.choice);
  const offered = find(candidates)
    ? candidates
    : await withoutParts(candidates, files, partOf(context, 0, 0));
  const named = find(offered);
  const older = offered.filter(({ kind }) => options.offersAll || kind !== 'decent');
  const chosen = named ?? [offered, older].find(({ length }) => length === 1)?.[0];
  if (!chosen) return { kind: 'choice', paths: offered.map(({ path }) => path).sort(topFirst) };
  if (chosen.kind === 'midi')
    return { kind: 'song', ...(await (await import('./midi/read')).readSong(chosen)) };
  const read = await readInstrument(chosen, files, context, options);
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
  return withParameters(read, parameters);
}
