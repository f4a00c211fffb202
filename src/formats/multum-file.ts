import * as v from 'valibot';
import { FileError } from '../instrument/file-error';
import type { Instrument, Patch } from '../instrument/instrument';
import { INSTRUMENT_VERSION, parseInstrument, parseListening, SchemaError } from '../instrument/schema';
import { ByteReader, tagAt } from './bytes';
import { DESCRIPTION_PATH } from './gather';
import type { InputFile, ReadContext } from './input';
import { checkCount, checkDecodedSize, checkFileSize, checkUnpackedSize, LIMITS } from './limits';
import { baseName, extension, stem } from './paths';
import { partOf } from './progress';
import { readDirectory, type ZipEntry } from './zip/directory';
import { pack } from './zip/pack';
import { unpack } from './zip/unpack';

const envelope = v.looseObject({
  format: v.literal('multum'),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
});
const filePaths = v.record(v.string(), v.string());

/** The name of each file that an instrument plays, by its id. */
function fileNamesOf({ name, samples, bank }: Instrument): Map<string, string> {
  const names = new Map(
    Object.values(samples).map((sample) => [sample.fileId, sample.bankIndices ? `${name}.sf2` : sample.name]),
  );
  return bank ? names.set(bank.fileId, `${name}.sf2`) : names;
}

function checkLimits(name: string, { zones, samples }: Instrument): void {
  checkCount(name, 'zones', zones.length);
  checkDecodedSize(
    name,
    Object.values(samples).reduce((sum, { frames, channelCount }) => sum + frames * channelCount, 0),
  );
}

/** A path that is safe on any file system, should someone unpack the zip. Its number keeps it unique. */
async function pathFor(index: number, name: string, blob: Blob): Promise<string> {
  const isWav = tagAt(await new ByteReader({ path: name, blob }).read(8, 4), 0) === 'WAVE';
  const safeStem = stem(name)
    .replace(/[^\p{L}\p{N} #_-]/gu, '_')
    .slice(0, 80);
  return `audio/${index + 1} ${safeStem}.${isWav ? 'wav' : extension(name) || 'bin'}`;
}

/** Refuses to write what could not be opened again. */
export async function writePatch(
  { instrument, files, listening }: Patch,
  context: Pick<ReadContext, 'step'>,
): Promise<Blob> {
  const name = `${instrument.name}.multum`;
  const audio: (InputFile & { id: string })[] = [];
  for (const [id, fileName] of fileNamesOf(instrument)) {
    if (!Object.hasOwn(files, id)) throw new FileError(name, `the audio of ${fileName} is missing`);
    audio.push({ id, path: await pathFor(audio.length, fileName, files[id]), blob: files[id] });
  }
  const paths = Object.fromEntries(audio.map(({ id, path }) => [id, path]));
  const json = JSON.stringify({
    format: 'multum',
    version: INSTRUMENT_VERSION,
    instrument,
    listening,
    files: paths,
  });
  readDescription(name, json);
  const entries = [{ path: DESCRIPTION_PATH, blob: new Blob([json]), compress: true }, ...audio];
  checkFileSize(name, entries[0].blob.size, LIMITS.jsonBytes);
  checkCount(name, 'files', entries.length);
  checkUnpackedSize(
    name,
    entries.reduce((sum, { blob }) => sum + blob.size, 0),
  );
  return pack(entries, `Saving ${name}`, context);
}

function readDescription(name: string, text: string): Omit<Patch, 'files'> & { paths: Map<string, string> } {
  try {
    const json = v.parse(envelope, JSON.parse(text));
    if (json.version > INSTRUMENT_VERSION) {
      const versions = `its format is version ${json.version}, and this one reads up to ${INSTRUMENT_VERSION}`;
      throw new FileError(name, `it was saved by a newer Multum (${versions}); update Multum to open it`);
    }
    const instrument = parseInstrument(json.instrument);
    checkLimits(name, instrument);
    const paths = new Map(Object.entries(v.parse(filePaths, json.files)));
    return {
      instrument,
      paths,
      ...(json.listening !== undefined && { listening: parseListening(json.listening) }),
    };
  } catch (error) {
    if (error instanceof SchemaError)
      throw new FileError(name, `its instrument is not valid (${error.message})`);
    if (error instanceof SyntaxError || v.isValiError(error))
      throw new FileError(name, `its ${DESCRIPTION_PATH} is damaged`);
    throw error;
  }
}

export async function readPatch(file: InputFile, context: ReadContext): Promise<Patch> {
  const zip = new ByteReader(file);
  const entryAt = new Map((await readDirectory(zip)).map((entry) => [entry.path, entry]));
  const entryOf = (path: string | undefined, name: string): ZipEntry => {
    const entry = entryAt.get(path ?? '');
    if (!entry) throw zip.error(`${baseName(name)} is missing from it`);
    return entry;
  };
  const description = entryOf(DESCRIPTION_PATH, DESCRIPTION_PATH);
  checkFileSize(zip.name, description.bytes, LIMITS.jsonBytes);
  const [{ blob }] = await unpack(zip, [description], partOf(context, 0, 0));
  const { paths, ...patch } = readDescription(zip.name, await blob.text());

  const wanted = [...fileNamesOf(patch.instrument)].map(([id, name]) => ({
    id,
    entry: entryOf(paths.get(id), name),
  }));
  const unpacked = await unpack(zip, [...new Set(wanted.map(({ entry }) => entry))], context);
  const blobAt = new Map(unpacked.map(({ path, blob }) => [path, blob]));
  const files = Object.fromEntries(wanted.map(({ id, entry }) => [id, blobAt.get(entry.path) as Blob]));
  return { ...patch, files };
}
