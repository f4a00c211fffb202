import { FileError } from '../../instrument/file-error';
import { emptyInstrument, newId, type Patch } from '../../instrument/instrument';
import { neutralZone, type Zone } from '../../instrument/zone';
import type { InputFile, ReadContext } from '../input';
import { checkCount } from '../limits';
import { baseName, compareNames, listNames, nameOfSet, stem } from '../paths';
import { partOf } from '../progress';
import { readSamples, type StoredSample } from '../read-sample';
import { openSample } from '../sample-audio';
import { layOut } from './layout';
import { leadInOf, pitchOf } from './listen';
import { readNameMarks, type NameMarks } from './name-marks';
import { findRoot, rootFinderFor, type Root, type RootClues } from './root';

interface Mapped {
  patch: Patch;
  warnings: string[];
}

type NamedSample = StoredSample & RootClues & { marks: NameMarks };

/** The share of the progress bar that reading headers takes. Finding the roots takes the rest. */
const READING_SHARE = 0.5;

/** Audio that turns out to be damaged is reported when it is played. */
const ifReadable = <Result>(listening: Promise<Result>, otherwise: Result): Promise<Result> =>
  listening.catch((error: unknown) => (error instanceof FileError ? otherwise : Promise.reject(error)));

async function zoneOf(stored: StoredSample, root: Root): Promise<Zone> {
  const { sample, loop, unstatedDelay } = stored;
  const zone = { ...neutralZone(newId(), newId(), sample), ...root };
  if (loop) return { ...zone, loop, loopMode: 'continuous' };
  if (unstatedDelay === 0) return zone;
  const leadIn = openSample(sample, stored).then((audio) => leadInOf(audio, unstatedDelay));
  const start = await ifReadable(leadIn, 0);
  return { ...zone, start, loop: { ...zone.loop, start } };
}

function patchOf(name: string, parts: (StoredSample & { zone: Zone })[]): Patch {
  const zones = parts.map(({ zone }) => zone);
  const samples = Object.fromEntries(parts.map(({ zone, sample }) => [zone.sampleId, sample]));
  const files = Object.fromEntries(parts.map(({ sample, blob }) => [sample.fileId, blob]));
  return { instrument: { ...emptyInstrument(name), zones, samples }, files };
}

/** The neutral instrument: one zone on every key, with the file's root and loop. */
async function neutralPatch(stored: NamedSample): Promise<Patch> {
  const { name } = stored.sample;
  return patchOf(stem(name), [{ ...stored, zone: await zoneOf(stored, await findRoot(name, stored)) }]);
}

/** A file that cannot be read becomes a warning, unless none can. */
async function readAll(
  name: string,
  files: InputFile[],
  context: ReadContext,
): Promise<{ samples: NamedSample[]; warnings: string[] }> {
  const results = await readSamples(name, files, context);
  const samples = results.flatMap((stored, index) => {
    if (stored instanceof FileError) return [];
    const { sample } = stored;
    const listen: RootClues['listen'] = () =>
      ifReadable(
        openSample(sample, stored).then((audio) => pitchOf(audio, sample.sampleRate)),
        null,
      );
    return [{ ...stored, listen, marks: readNameMarks(files[index].path) }];
  });
  const failures = results.filter((result) => result instanceof FileError);
  if (samples.length === 0) throw failures[0];
  const warnings = [
    ...failures.map(({ message }) => message),
    ...samples.flatMap(({ warnings }) => warnings),
  ];
  return { samples, warnings };
}

/** Makes an instrument of audio files. docs/formats.md has the rules. */
export async function mapFiles(files: InputFile[], context: ReadContext): Promise<Mapped> {
  const name = files.length === 1 ? baseName(files[0].path) : nameOfSet(files.map(({ path }) => path));
  checkCount(name, 'zones', files.length);
  const ordered = files.toSorted((a, b) => compareNames(a.path, b.path));
  const { samples, warnings } = await readAll(name, ordered, partOf(context, 0, READING_SHARE));
  if (samples.length === 1) return { patch: await neutralPatch(samples[0]), warnings };

  const [rootOf, listening] = [rootFinderFor(samples), partOf(context, READING_SHARE, 1)];
  const parts = [];
  for (const stored of samples) {
    await listening.step({ label: `Mapping ${stored.sample.name}`, fraction: parts.length / samples.length });
    parts.push({ ...stored, zone: await zoneOf(stored, await rootOf(stored)) });
  }
  const leftOver = new Set(layOut(parts));
  const unplaced = parts.filter((part) => leftOver.has(part)).map(({ sample }) => sample.name);
  if (unplaced.length > 0) warnings.push(`No key was left for ${listNames(unplaced)}`);
  return {
    patch: patchOf(
      name,
      parts.filter((part) => !leftOver.has(part)),
    ),
    warnings,
  };
}
