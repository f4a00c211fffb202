import { FileError } from '../../instrument/file-error';
import { emptyInstrument, newId, type Patch } from '../../instrument/instrument';
import { neutralZone, type Zone } from '../../instrument/zone';
import type { InputFile, ReadContext } from '../input';
import { checkCount } from '../limits';
import { baseName, compareNames, listNames, nameOfSet, stem } from '../paths';
import { partOf } from '../progress';
import { checkTotalSize, readSample, type StoredSample } from '../read-sample';
import { layOut } from './layout';
import { readNameMarks, type NameMarks } from './name-marks';
import { findRoot, rootFinderFor, type Root } from './root';

interface Mapped {
  patch: Patch;
  warnings: string[];
}

type NamedSample = StoredSample & { marks: NameMarks };

/** The share of the progress bar that decoding takes. Finding the roots takes the rest. */
const DECODING_SHARE = 0.8;

function zoneOf({ sample, loop, leadIn }: StoredSample, root: Root): Zone {
  const zone = { ...neutralZone(newId(), newId(), sample), ...root };
  if (loop) return { ...zone, loop, loopMode: 'continuous' };
  return { ...zone, start: leadIn, loop: { ...zone.loop, start: leadIn } };
}

function patchOf(name: string, parts: (StoredSample & { zone: Zone })[]): Patch {
  const zones = parts.map(({ zone }) => zone);
  const samples = Object.fromEntries(parts.map(({ zone, sample }) => [zone.sampleId, sample]));
  const files = Object.fromEntries(parts.map(({ sample, blob }) => [sample.fileId, blob]));
  return { instrument: { ...emptyInstrument(name), zones, samples }, files };
}

/** The neutral instrument: one zone on every key, with the file's root and loop. */
function neutralPatch(stored: StoredSample): Patch {
  const { name } = stored.sample;
  return patchOf(stem(name), [{ ...stored, zone: zoneOf(stored, findRoot(name, stored)) }]);
}

/** A file that cannot be read becomes a warning, unless none can. */
async function readAll(
  files: InputFile[],
  context: ReadContext,
): Promise<{ samples: NamedSample[]; warnings: string[] }> {
  const [samples, failures]: [NamedSample[], FileError[]] = [[], []];
  for (const [index, file] of files.entries()) {
    const part = partOf(context, index / files.length, (index + 1) / files.length);
    await part.step({ label: `Decoding ${baseName(file.path)}`, fraction: 0 });
    try {
      samples.push({ ...(await readSample(file, part)), marks: readNameMarks(file.path) });
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      failures.push(error);
    }
  }
  if (samples.length === 0) throw failures[0];
  const warnings = [
    ...failures.map(({ message }) => message),
    ...samples.flatMap(({ warnings }) => warnings),
  ];
  return { samples, warnings };
}

/** Makes an instrument of audio files. docs/formats.md has the rules. */
export async function mapFiles(files: InputFile[], context: ReadContext): Promise<Mapped> {
  const name = nameOfSet(files.map(({ path }) => path));
  checkCount(name, 'zones', files.length);
  if (files.length > 1) await checkTotalSize(name, files, context);
  const ordered = files.toSorted((a, b) => compareNames(a.path, b.path));
  const { samples, warnings } = await readAll(ordered, partOf(context, 0, DECODING_SHARE));
  if (samples.length === 1) return { patch: neutralPatch(samples[0]), warnings };

  const [rootOf, listening] = [rootFinderFor(samples), partOf(context, DECODING_SHARE, 1)];
  const parts = [];
  for (const stored of samples) {
    await listening.step({ label: `Mapping ${stored.sample.name}`, fraction: parts.length / samples.length });
    parts.push({ ...stored, zone: zoneOf(stored, rootOf(stored)) });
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
