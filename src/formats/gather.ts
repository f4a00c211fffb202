import { checkOpenable, isJunk, isNamedAsAudio, isNamedAsDecentZip } from '../instrument/file-names';
import { isAudioFormat } from './audio/decode';
import { ByteReader } from './bytes';
import { identify, type AudioFormat, type Format, type Identity } from './identify';
import type { InputFile, ReadContext } from './input';
import { INSTRUMENT_FORMATS } from './instrument-formats';
import { LIMITS } from './limits';
import { mapSideBySide, partOf } from './progress';

export type Found = InputFile & { pathInZip?: string };

export interface Gathered extends Found {
  kind: Exclude<Format, AudioFormat> | 'audio' | 'multum' | 'unknown';
  /** Absent beside an instrument or among too many to map, where a name such as `.wav` is taken at its word. */
  identity?: Identity;
}

export const isInstrument = ({ kind }: Gathered): boolean => kind in INSTRUMENT_FORMATS;

async function lookInto(file: Found, context: ReadContext): Promise<Gathered> {
  const reader = new ByteReader(file, context);
  const identity = await identify(reader);
  const kind = isAudioFormat(identity.format) ? 'audio' : identity.format;
  const isMultum = kind === 'zip' && (await (await import('./zip/list')).isMultum(reader));
  return { ...file, identity, kind: isMultum ? 'multum' : kind };
}

/** A library may have thousands of samples, of which one of its instruments plays a few. */
async function classify(files: Found[], context: ReadContext): Promise<Gathered[]> {
  const others = files.filter(({ path }) => !isNamedAsAudio(path));
  const known = await mapSideBySide(others, 'Reading', partOf(context, 0, 0), lookInto);
  const knownAs = new Map(others.map((file, index) => [file, known[index]]));
  const isTooMany = files.length - others.length > LIMITS.zones;
  if (isTooMany || known.some(isInstrument))
    return files.map((file) => knownAs.get(file) ?? { ...file, kind: 'audio' });
  return mapSideBySide(
    files,
    'Reading',
    context,
    async (file, own) => knownAs.get(file) ?? lookInto(file, own),
  );
}

const unpack = async (zips: InputFile[], context: ReadContext): Promise<Gathered[]> =>
  classify(await (await import('./zip/list')).listZips(zips), context);

/**
 * Tells what each of the files that came together is, without the junk, and with what zips hold in their place.
 * A zip in the folder of an instrument stays packed. So does one within a zip, but for a DecentSampler library.
 */
export async function gather(inputs: InputFile[], context: ReadContext): Promise<Gathered[]> {
  checkOpenable(inputs.map(({ path }) => path));
  const wanted = inputs.length === 1 ? inputs : inputs.filter(({ path }) => !isJunk(path));
  const files = await classify(wanted, partOf(context, 0, 0.5));
  const hasInstrument = files.some(isInstrument);
  const zips = files.filter(({ kind, path }) => kind === 'zip' && !(hasInstrument && path.includes('/')));
  if (zips.length === 0) return files;
  const unpacked = await unpack(zips, partOf(context, 0.5, 1));
  const inner = unpacked.filter(({ kind, path }) => kind === 'zip' && isNamedAsDecentZip(path));
  const all = [...files, ...unpacked, ...(await unpack(inner, partOf(context, 1, 1)))];
  return all.filter((file) => !zips.includes(file) && !inner.includes(file));
}
