import { detachFromDisk } from '../../formats/detach';
import type { InputFile, Opened } from '../../formats/input';
import { spreadOverKeys } from '../../formats/mapping/layout';
import { patchOf, zoneOf } from '../../formats/mapping/zone';
import { nameOfSet } from '../../formats/paths';
import { partOf } from '../../formats/progress';
import { readSamples } from '../../formats/read-sample';
import { openSample } from '../../formats/sample-audio';
import { FileError } from '../../instrument/file-error';
import { noteName } from '../../instrument/note-name';
import type { MidiNote } from '../../instrument/units';
import type { JobContext } from '../job-context';

interface Input {
  files: InputFile[];
  /** One for each file. */
  roots: MidiNote[];
}

const READING_SHARE = 0.8;

/** An instrument of audio files whose roots are given. Nothing is guessed, and a file that cannot be used fails it. */
export async function run({ files, roots }: Input, context: JobContext): Promise<Opened> {
  const twice = roots.find((root, index) => roots.indexOf(root) < index);
  if (twice !== undefined)
    throw new RangeError(
      `A map must have one sample for each key, not two for ${noteName(twice)} (${twice})`,
    );
  const name = nameOfSet(files.map(({ path }) => path));
  const results = await readSamples(name, files, partOf(context, 0, READING_SHARE));
  const placed = await Promise.all(
    results.map(async (stored, index) => {
      if (stored instanceof FileError) throw stored;
      const openable = { ...stored, open: () => openSample(stored.sample, stored) };
      return { ...stored, zone: await zoneOf(openable, { root: roots[index], rootFrom: 'user' }) };
    }),
  );
  spreadOverKeys(placed, [0, 127]);
  return {
    kind: 'patch',
    patch: await detachFromDisk(patchOf(name, placed), partOf(context, READING_SHARE, 1)),
    warnings: placed.flatMap(({ warnings }) => warnings),
    assumptions: [],
    origins: {},
  };
}
