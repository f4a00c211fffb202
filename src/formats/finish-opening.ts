// What is done with an instrument once it has been read, whatever its format.
import type { Assumption } from '../instrument/assumption';
import { isZipped, type FileOrigin } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import { isNamedAsTuning } from '../instrument/file-names';
import type { Patch } from '../instrument/instrument';
import type { InstrumentParameters } from '../instrument/parameters';
import { detachFromDisk } from './detach';
import type { Gathered } from './gather';
import type { InputFile, Opened, ReadContext } from './input';
import { baseName, listNames } from './paths';

/** `files` are those that the patch may play from. */
export interface Read {
  patch: Patch;
  warnings: string[];
  assumptions?: Assumption[];
  files: InputFile[];
}

export function withParameters(read: Read, parameters: Partial<InstrumentParameters> = {}): Read {
  const instrument = {
    ...read.patch.instrument,
    parameters: { ...read.patch.instrument.parameters, ...parameters },
  };
  return { ...read, patch: { ...read.patch, instrument } };
}

/** Files that someone picked one by one are worth a word if they go unused. A folder's extras are not. */
export const wasPicked = ({ path }: Gathered): boolean => !path.includes('/');

export const isTuning = ({ kind, path }: Gathered): boolean => kind === 'unknown' && isNamedAsTuning(path);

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

export function warningOf(reason: string, files: Gathered[]): string[] {
  return files.length > 0 ? [`${listNames(files.map(({ path }) => baseName(path)))}: ${reason}`] : [];
}

export function unopenedSongsAmong(files: Gathered[]): string[] {
  const songs = files.filter((file) => file.kind === 'midi' && wasPicked(file));
  return warningOf('open a MIDI file on its own to hear it on this instrument', songs);
}

/** `inputs` are the files as they were given, and `gathered` what was found among them. */
export async function finishOpening(
  read: Read,
  inputs: InputFile[],
  gathered: Gathered[],
  context: ReadContext,
): Promise<Opened> {
  const { patch, warnings, assumptions = [], files } = await withTuning(read, gathered);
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
    patch: await detachFromDisk(patch, context),
    warnings,
    assumptions,
    origins,
  };
}
