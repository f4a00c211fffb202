import type { Assumption } from '../../instrument/assumption';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import type { InputFile, ReadContext } from '../input';
import { checkCount } from '../limits';
import { baseName, compareNames, listNames, nameOfSet, stem } from '../paths';
import { partOf } from '../progress';
import { readSamples, type StoredSample } from '../read-sample';
import { openSample, type SampleAudio } from '../sample-audio';
import { Decisions } from './decisions';
import { earFor } from './listen';
import { readMarksOfSet } from './name-marks';
import { findRoots } from './root';
import { patchOf, zoneOf, type NamedSample } from './zone';

interface Mapped {
  patch: Patch;
  warnings: string[];
  assumptions: Assumption[];
}

/** The share of the progress bar that reading headers takes. Listening takes the rest. */
const READING_SHARE = 0.5;

/** A file that cannot be read becomes a warning, unless none can. */
async function readAll(
  name: string,
  files: InputFile[],
  context: ReadContext,
): Promise<{ samples: NamedSample[]; warnings: string[] }> {
  const results = await readSamples(name, files, partOf(context, 0, READING_SHARE));
  const marks = readMarksOfSet(files.map(({ path }) => path));
  const listening = partOf(context, READING_SHARE, 1);
  const heard = new Set<StoredSample>();
  const samples = results.flatMap((stored, index) => {
    if (stored instanceof FileError) return [];
    const { sample } = stored;
    const open = async (): Promise<SampleAudio> => {
      await listening.step({ label: `Mapping ${sample.name}`, fraction: heard.size / files.length });
      heard.add(stored);
      return openSample(sample, stored);
    };
    return [{ ...stored, open, ear: earFor(open, sample.sampleRate, files.length > 1), marks: marks[index] }];
  });
  const failures = results.filter((result) => result instanceof FileError);
  if (samples.length === 0) throw failures[0];
  const warnings = [
    ...failures.map(({ message }) => message),
    ...samples.flatMap(({ warnings }) => warnings),
  ];
  return { samples, warnings };
}

/** Makes an instrument of audio files. docs/formats.md has the rules. `assume` overrules its guesses. */
export async function mapFiles(files: InputFile[], context: ReadContext, assume?: string[]): Promise<Mapped> {
  const name = files.length === 1 ? baseName(files[0].path) : nameOfSet(files.map(({ path }) => path));
  checkCount(name, 'zones', files.length);
  const ordered = files.toSorted((a, b) => compareNames(a.path, b.path));
  const { samples, warnings } = await readAll(name, ordered, context);
  const decisions = new Decisions(assume);
  const roots = await findRoots(samples, decisions);
  if (samples.length === 1) {
    // The neutral instrument: one zone on every key, with the file's root and loop.
    const [stored] = samples;
    const patch = patchOf(stem(stored.sample.name), [{ ...stored, zone: await zoneOf(stored, roots[0]) }]);
    return { patch, warnings, assumptions: [] };
  }

  const { placed, unplaced } = await (await import('./arrange')).arrange(samples, roots, decisions);
  if (unplaced.length > 0) warnings.push(`No key was left for ${listNames(unplaced)}`);
  for (const wish of decisions.unmetWishes) warnings.push(`"${wish}" is no reading of these files`);
  return { patch: patchOf(name, placed), warnings, assumptions: decisions.assumptions };
}
