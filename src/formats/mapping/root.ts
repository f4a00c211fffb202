import { countDistinct } from '../../instrument/group-by';
import type { RootOrigin } from '../../instrument/sample';
import type { MidiNote } from '../../instrument/units';
import type { Decisions } from './decisions';
import { findKeySource, type KeySource, type Named } from './key-source';
import { soundOf, type NameMarks } from './name-marks';

export interface Root {
  root: MidiNote;
  rootFrom: RootOrigin;
}

/** What is known of one file when its root is sought. */
export interface RootClues extends Named {
  /** The root that the file stores. */
  root: MidiNote | null;
}

/** `marks` no longer has the number that was the key. */
export type Rooted = Root & { marks: NameMarks };

export const DEFAULT_ROOT: Root = { root: 60, rootFrom: 'default' };
const MOST_HEARD_BLINDLY = 128;

/** One root stored in different sounds is an editor's default, if it is middle C or their names deny it. */
function storesDefaultRoots(files: RootClues[]): boolean {
  const rooted = files.filter(({ root }) => root !== null);
  if (countDistinct(rooted, ({ root }) => root) !== 1) return false;
  const isMiddleC = rooted[0].root === DEFAULT_ROOT.root;
  return countDistinct(rooted, ({ marks }) => (isMiddleC ? soundOf(marks) : marks.note)) > 1;
}

/** More nameless sounds than there are keys are not all heard, unless a few of them have pitches. */
async function mayHavePitches(files: Named[], { keyOf }: KeySource): Promise<boolean> {
  const nameless = files.filter(({ marks }) => keyOf(marks) === null && !marks.isDrum);
  return nameless.length <= MOST_HEARD_BLINDLY || (await import('./witnesses')).havePitches(nameless);
}

async function unstoredRoot({ marks, ear }: Named, { keyOf }: KeySource, isHeard: boolean): Promise<Root> {
  const key = keyOf(marks);
  if (key !== null) return { root: key, rootFrom: 'name' };
  // A kick or a tom has a pitch of sorts, but should sound as it was recorded.
  const pitch = marks.isDrum || !isHeard ? null : await ear.pitch();
  if (pitch === null) return DEFAULT_ROOT;
  const isBorneOut = marks.numbers.some(({ value }) => value === Math.round(pitch));
  return isBorneOut ? { root: Math.round(pitch), rootFrom: 'name' } : { root: pitch, rootFrom: 'detected' };
}

/** For each file: the root that it stores, else the one in its name, else its pitch, else middle C. */
export async function findRoots(files: RootClues[], decisions: Decisions): Promise<Rooted[]> {
  const isDefault = storesDefaultRoots(files);
  const unstored = files.filter(({ root }) => isDefault || root === null);
  const source = await findKeySource(unstored, decisions);
  const isHeard = await mayHavePitches(unstored, source);
  const found: Rooted[] = [];
  for (const file of files) {
    const stored: Root | null = file.root === null ? null : { root: file.root, rootFrom: 'file' };
    const own = stored && !isDefault ? stored : await unstoredRoot(file, source, isHeard);
    const isBorneOut =
      stored && own.rootFrom !== 'default' && Math.round(own.root) === Math.round(stored.root);
    const { numbers } = file.marks;
    const keyNumber =
      own.rootFrom === 'name' && source.place !== undefined
        ? numbers.at(source.place)
        : numbers.find(({ value }) => own.rootFrom !== 'default' && value === Math.round(own.root));
    const marks = { ...file.marks, numbers: numbers.filter((number) => number !== keyNumber) };
    found.push({ ...(isBorneOut ? stored : own), marks });
  }
  return found;
}
