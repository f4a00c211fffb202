import type { RootOrigin } from '../../instrument/sample';
import type { MidiNote } from '../../instrument/units';
import { readNameMarks, type NameMarks } from './name-marks';

export interface Root {
  root: MidiNote;
  rootFrom: RootOrigin;
}

/** What is known of one file when its root is sought. */
export interface RootClues {
  /** The root that the file stores. */
  root: MidiNote | null;
  /** Decodes the note's start, so it is called only where nothing else tells the root. */
  listen(): Promise<MidiNote | null>;
}

const DEFAULT_ROOT: Root = { root: 60, rootFrom: 'default' };
/** The piano's lowest key. Smaller numbers count files. */
const LOWEST_NUMBERED_NOTE = 21;

/** `numbers` says what the other files of a set show their numbers to be. */
async function rootOf(
  marks: NameMarks,
  { root, listen }: RootClues,
  numbers?: 'notes' | 'counts',
): Promise<Root> {
  if (root !== null) return { root, rootFrom: 'file' };
  if (marks.note !== null) return { root: marks.note, rootFrom: 'name' };
  const number = numbers === 'counts' || marks.isDrum ? null : marks.number;
  const isNote = number && number.value >= LOWEST_NUMBERED_NOTE && (number.isPadded || numbers === 'notes');
  if (isNote) return { root: number.value, rootFrom: 'name' };
  // A kick or a tom has a pitch of sorts, but should sound as it was recorded.
  const pitch = marks.isDrum ? null : await listen();
  if (pitch === null) return DEFAULT_ROOT;
  // A bare number may be anything, a tempo for one, so it counts only where the sound bears it out.
  if (number?.value === Math.round(pitch)) return { root: number.value, rootFrom: 'name' };
  return { root: pitch, rootFrom: 'detected' };
}

/** The root that one file stores, else the one in its name, else its pitch, else middle C. */
export const findRoot = (path: string, clues: RootClues): Promise<Root> => rootOf(readNameMarks(path), clues);

type NamedClues = RootClues & { marks: NameMarks };

/** Finds the root of any one of the files that came together, where each sheds light on the others. */
export function rootFinderFor(files: NamedClues[]): (file: NamedClues) => Promise<Root> {
  const numbered = files.flatMap(({ marks }) => (marks.note === null && marks.number ? [marks.number] : []));
  const areCounts = numbered.some(({ value }) => value < LOWEST_NUMBERED_NOTE);
  const numbers = areCounts ? 'counts' : numbered.some(({ isPadded }) => isPadded) ? 'notes' : undefined;

  // One root stored in different sounds is an editor's default, if it is middle C or their names deny it.
  const rooted = files.filter(({ root }) => root !== null);
  const distinct = (of: (file: NamedClues) => unknown): number => new Set(rooted.map(of)).size;
  const isDefault =
    distinct(({ root }) => root) === 1 &&
    distinct(({ marks }) => (rooted[0].root === DEFAULT_ROOT.root ? marks.sound : marks.note)) > 1;

  return async ({ marks, root, listen }) => {
    const found = await rootOf(marks, { root: isDefault ? null : root, listen }, numbers);
    const isBorneOut =
      root !== null && found.rootFrom !== 'default' && Math.round(found.root) === Math.round(root);
    return isBorneOut ? { root, rootFrom: 'file' } : found;
  };
}
