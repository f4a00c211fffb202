// Which part of their names gives a set's keys, and in which octave. The sound of a few files decides.
import { groupBy } from '../../instrument/group-by';
import type { MidiNote } from '../../instrument/units';
import type { Decisions, Reading } from './decisions';
import type { Ear } from './listen';
import type { NameMarks } from './name-marks';
import type { Witness } from './witnesses';

export interface Named {
  marks: NameMarks;
  ear: Ear;
}

export interface KeySource {
  keyOf(marks: NameMarks): MidiNote | null;
  /** Where the key is among a name's numbers, as `Array.at` counts. */
  place?: number;
}

export type Candidate = KeySource & Reading & { isPiano?: boolean };

const PLACES = [-1, -2, -3, 0, 1, 2];
/** Smaller numbers count files. */
const LOWEST_PIANO_KEY = 21;

const NOTES: Candidate = {
  id: 'notes',
  text: 'The notes in the names are the keys.',
  label: 'Use the notes in the names',
  keyOf: ({ note }) => note,
};

const COUNTS: Candidate = {
  ...NOTES,
  id: 'none',
  text: 'The numbers in the names are not keys.',
  label: 'Ignore the numbers',
};

const asKey = (value: number): MidiNote | null => (value >= 0 && value <= 127 ? value : null);

function valuesAt(all: NameMarks[], place: number): number[] {
  return [...new Set(all.flatMap(({ numbers }) => numbers.at(place)?.value ?? []))].sort((a, b) => a - b);
}

/** The ways to read a number as a key: as MIDI counts, or as a piano's keys are counted, from 1 or from 0. */
function numberSources(all: NameMarks[], place: number, keyable: (marks: NameMarks) => boolean): Candidate[] {
  const values = valuesAt(all, place);
  const [least, most] = [values[0], values[values.length - 1]];
  const span = least === most ? `${least}` : `${least} to ${most}`;
  const from = (keyOfZero: MidiNote): KeySource => ({
    place,
    keyOf: (marks) => (keyable(marks) ? asKey((marks.numbers.at(place)?.value ?? NaN) + keyOfZero) : null),
  });
  const id = place < 0 ? `last${-place}` : `first${place + 1}`;
  const piano = (first: number): Candidate => ({
    ...from(LOWEST_PIANO_KEY - first),
    isPiano: true,
    id: `${id}-piano${first}`,
    text: `The numbers ${span} count a piano’s keys, with A0 as ${first}.`,
    label: `Use ${span} as piano keys`,
  });
  return [
    { ...from(0), id, text: `The numbers ${span} are keys.`, label: `Use ${span} as keys` },
    ...(most <= 88 ? [piano(1), piano(0)] : []),
  ];
}

/** One place for each series of numbers: in names with one number, the first is also the last. */
function placesIn(all: NameMarks[]): number[] {
  const seriesAt = (place: number): string => all.map(({ numbers }) => numbers.at(place)?.value).join();
  const filled = PLACES.filter((place) => valuesAt(all, place).length > 0);
  return [...groupBy(filled, seriesAt).values()].map(([place]) => place);
}

/** The sources that are worth offering, the likeliest first. */
function readingsOf(
  all: NameMarks[],
  numbered: Candidate[],
  witnesses: Witness[],
  borneOut?: Candidate,
): Candidate[] {
  const unnamed = all.filter(({ note }) => note === null);
  const plausible = numbered.filter(({ place = 0, isPiano }) => {
    const values = valuesAt(unnamed, place);
    return !isPiano && values.length > 0 && values[0] >= LOWEST_PIANO_KEY && values[values.length - 1] <= 127;
  });
  const variety = ({ place = 0 }: Candidate): number => valuesAt(all, place).length;
  // Where the sound says nothing, a leading zero must do.
  const isUnheard =
    witnesses.filter(({ marks, tone }) => marks.note === null && tone.pitch !== null).length < 2;
  const padded = plausible
    .filter(({ place = 0 }) => isUnheard && unnamed.some(({ numbers }) => numbers.at(place)?.isPadded))
    .sort((a, b) => variety(b) - variety(a))
    .at(0);
  const byName = unnamed.length < all.length ? NOTES : COUNTS;
  const guess = borneOut ?? padded ?? byName;
  const others = guess === NOTES ? [] : plausible.filter((one) => variety(one) > 1);
  return [...new Set([guess, ...others, byName])];
}

/** `files` are those that store no root. */
export async function findKeySource(files: Named[], decisions: Decisions): Promise<KeySource> {
  // A drum's number is seldom its pitch, unless the set is one drum in several tunings.
  const tuned = files.filter(({ marks }) => !marks.isDrum);
  const all = (tuned.length > 0 ? tuned : files).map(({ marks }) => marks);
  const numbered = placesIn(all).flatMap((place) =>
    numberSources(all, place, ({ isDrum }) => !isDrum || tuned.length === 0),
  );
  const sources = [NOTES, ...numbered];
  const audible = (tuned.length > 0 ? tuned : files).filter(
    ({ marks }) => !marks.isRelease && sources.some(({ keyOf }) => keyOf(marks) !== null),
  );
  const { witnesses = [], verdict } =
    audible.length > 1 ? await (await import('./witnesses')).hearOut(audible, sources) : {};

  const source = decisions.decide(
    'keys',
    readingsOf(all, tuned.length > 0 ? numbered : [], witnesses, verdict?.source),
  );
  const borneOut = source === verdict?.source ? verdict.octaves : 0;
  const isAsNamed = source.isPiano || witnesses.length === 0;
  const semitones = isAsNamed
    ? 0
    : 12 * (await import('./octave')).octaveOf(source, borneOut, witnesses, decisions);
  return {
    place: source.place,
    keyOf: (marks) => asKey((source.keyOf(marks) ?? NaN) + semitones) ?? marks.note,
  };
}
