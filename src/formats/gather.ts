import { isAudioFormat } from './audio/decode';
import { ByteReader } from './bytes';
import { identify, type Identity } from './identify';
import type { InputFile, ReadContext } from './input';
import { checkCount, checkUnpackedSize } from './limits';
import { isJunk, nameOfSet } from './paths';
import { partOf } from './progress';
import { readDirectory } from './zip/directory';

/** A zip with this file at its top is a .multum file. */
export const DESCRIPTION_PATH = 'multum.json';

export interface Gathered extends InputFile {
  kind: 'audio' | 'sfz' | 'soundfont' | 'multum' | 'midi' | 'zip' | 'unknown';
  identity: Identity;
  isUnpacked?: true;
}

async function classify(files: InputFile[], context: ReadContext): Promise<Gathered[]> {
  const gathered: Gathered[] = [];
  for (const file of files) {
    const reader = new ByteReader(file);
    await context.step({ label: `Reading ${reader.name}`, fraction: gathered.length / files.length });
    const identity = await identify(reader);
    const kind = isAudioFormat(identity.format) ? 'audio' : identity.format;
    gathered.push({ ...file, identity, kind: kind === 'zip' && (await isMultum(reader)) ? 'multum' : kind });
  }
  return gathered;
}

/** A damaged zip is no .multum file. Its fault is reported only if it has to be unpacked. */
function isMultum(zip: ByteReader): Promise<boolean> {
  return readDirectory(zip).then(
    (entries) => entries.some(({ path }) => path === DESCRIPTION_PATH),
    () => false,
  );
}

/** Each zip becomes a folder of its own name. */
async function unpackAll(zips: InputFile[], context: ReadContext): Promise<InputFile[]> {
  const { unpack } = await import('./zip/unpack');
  const listed = [];
  for (const zip of zips) {
    const reader = new ByteReader(zip);
    listed.push({ reader, entries: (await readDirectory(reader)).filter(({ path }) => !isJunk(path)) });
    const all = listed.flatMap(({ entries }) => entries);
    checkCount(reader.name, 'files', all.length);
    checkUnpackedSize(
      reader.name,
      all.reduce((sum, { bytes }) => sum + bytes, 0),
    );
  }
  const files: InputFile[] = [];
  for (const [index, { reader, entries }] of listed.entries()) {
    const part = partOf(context, index / zips.length, (index + 1) / zips.length);
    const folder = reader.input.path.replace(/\.zip$/i, '');
    const hasOwnFolder = entries.every(({ path }) => path.startsWith(`${folder}/`));
    for (const { path, blob } of await unpack(reader, entries, part)) {
      files.push({ path: hasOwnFolder ? path : `${folder}/${path}`, blob });
    }
  }
  return files;
}

/**
 * Tells what each of the files that came together is, without the junk, and with zips unpacked.
 * A zip within a zip stays packed, and so does one that lies in the folder of an instrument.
 */
export async function gather(inputs: InputFile[], context: ReadContext): Promise<Gathered[]> {
  checkCount(nameOfSet(inputs.map(({ path }) => path)), 'files', inputs.length);
  const wanted = inputs.length === 1 ? inputs : inputs.filter(({ path }) => !isJunk(path));
  const files = await classify(wanted, partOf(context, 0, 0));
  const hasInstrument = files.some(({ kind }) => kind === 'sfz' || kind === 'soundfont' || kind === 'multum');
  const zips = files.filter(({ kind, path }) => kind === 'zip' && !(hasInstrument && path.includes('/')));
  if (zips.length === 0) return files;
  const unpacked = await classify(await unpackAll(zips, context), partOf(context, 1, 1));
  return [
    ...files.filter((file) => !zips.includes(file)),
    ...unpacked.map((file) => ({ ...file, isUnpacked: true as const })),
  ];
}
