import * as v from 'valibot';
import { remoteOf, type FileData } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import type { Instrument, Patch } from '../instrument/instrument';
import { packInstrument } from '../instrument/packed';
import { bytesOf, fileNamesOf } from '../instrument/patch-files';
import { INSTRUMENT_VERSION, parseInstrument, parseListening, SchemaError } from '../instrument/schema';
import { openAudio } from './audio/decode';
import { ByteReader, tagAt } from './bytes';
import { DESCRIPTION_PATH } from './zip/list';
import { identify } from './identify';
import type { InputFile, ReadContext } from './input';
import { listWarning } from './library/warnings';
import { checkCount, checkFileSize, checkSampleSizes, checkUnpackedSize, LIMITS } from './limits';
import { baseName, extension, stem } from './paths';
import { mapSideBySide } from './progress';
import { copyOf } from './whole-file';
import { fileIn, readDirectory } from './zip/directory';
import { pack } from './zip/pack';

const envelope = v.looseObject({
  format: v.literal('multum'),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
});
const filePaths = v.record(v.string(), v.string());

function checkLimits(name: string, { zones, samples }: Instrument): void {
  checkCount(name, 'zones', zones.length);
  checkSampleSizes(name, Object.values(samples));
}

/** A path that is safe on any file system, should someone unpack the zip. Its number keeps it unique. */
async function pathFor(index: number, name: string, blob: FileData): Promise<string> {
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
    instrument: packInstrument(instrument),
    listening,
    files: paths,
  });
  readDescription(name, json);
  const entries = [{ path: DESCRIPTION_PATH, blob: new Blob([json]), compress: true }, ...audio];
  checkFileSize(name, entries[0].blob.size, LIMITS.jsonBytes);
  checkCount(name, 'files', entries.length);
  checkUnpackedSize(name, bytesOf(entries.map(({ blob }) => blob)));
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

/** Its audio stays where it is. `files` has each of the patch's files under its path in the zip. */
export async function readPatch(
  file: InputFile,
  context: ReadContext,
): Promise<{ patch: Patch; warnings: string[]; files: InputFile[] }> {
  const zip = new ByteReader(file, context);
  const entryAt = new Map((await readDirectory(zip)).map((entry) => [entry.path, entry]));
  const fileAt = (path: string | undefined, name: string): InputFile => {
    const entry = entryAt.get(path ?? '');
    if (!entry) throw zip.error(`${baseName(name)} is missing from it`);
    return { path: `${file.path}/${entry.path}`, blob: fileIn(zip, entry) };
  };
  const description = fileAt(DESCRIPTION_PATH, DESCRIPTION_PATH);
  checkFileSize(zip.name, description.blob.size, LIMITS.jsonBytes);
  const { paths, ...patch } = readDescription(zip.name, await (await copyOf(description)).text());

  const files = [...fileNamesOf(patch.instrument)].map(([id, name]) => ({
    id,
    ...fileAt(paths.get(id), name),
  }));
  const faults = await mapSideBySide(files, 'Reading', context, faultsOfHeader);
  return {
    patch: { ...patch, files: Object.fromEntries(files.map(({ id, blob }) => [id, blob])) },
    warnings: listWarning('Samples that cannot be used', faults.flat()),
    files,
  };
}

async function faultsOfHeader(file: InputFile, context: ReadContext): Promise<string[]> {
  try {
    if ((await identify(new ByteReader(file))).format !== 'soundfont')
      await openAudio(file, { ...context, isHasty: remoteOf(file.blob) !== undefined });
    return [];
  } catch (error) {
    if (error instanceof FileError) return [error.message];
    throw error;
  }
}
