// Scales and keyboard mappings, as Scala has them.
import { STANDARD_A4_HZ } from './parameters';
import type { Cents, Hertz, MidiNote, Range } from './units';

export const MOST_DEGREES = 10_000;
/** A tuning that takes a key further than this plays the zones of the key that it has come to. */
export const FURTHEST_FROM_KEY = 1.5;

export interface Scale {
  name: string;
  /** Of degree 1 and up, over degree 0. The last is the period. */
  cents: Cents[];
}

export interface KeyMap {
  name: string;
  /** Keys outside these keep their usual pitch. */
  keys: Range;
  /** Where `degrees` begin. */
  middleKey: MidiNote;
  referenceKey: MidiNote;
  referenceHz: Hertz;
  /** By this degree the mapping rises each time that it repeats. */
  periodDegree: number;
  /** `null` is a silent key. With none at all, each key has the next degree. */
  degrees: (number | null)[];
}

/** Without a scale it is twelve equal steps. Without a map, degree 0 lies on key 60 at its usual pitch. */
export interface Tuning {
  scale: Scale | null;
  keyMap: KeyMap | null;
}

const [MIDDLE_C, A4] = [60, 69];

function centsOf(degree: number, scale: Scale | null): Cents {
  if (!scale) return 100 * degree;
  const { cents } = scale;
  const periods = Math.floor(degree / cents.length);
  return periods * cents[cents.length - 1] + (cents[degree - periods * cents.length - 1] ?? 0);
}

/** Over degree 0; NaN for a silent key. */
function centsOnKey(key: MidiNote, scale: Scale | null, { middleKey, degrees, periodDegree }: KeyMap): Cents {
  if (degrees.length === 0) return centsOf(key - middleKey, scale);
  const repeats = Math.floor((key - middleKey) / degrees.length);
  const degree = degrees[key - middleKey - repeats * degrees.length];
  // Files with a period of 0 mean the scale's own.
  const period = centsOf(periodDegree || (scale?.cents.length ?? 12), scale);
  return degree === null ? NaN : repeats * period + centsOf(degree, scale);
}

/** The pitch of each of the 128 keys, as a fractional key of the usual tuning. NaN is a silent key. */
export function keyPitchesOf({ scale, keyMap }: Tuning): number[] {
  return Array.from({ length: 128 }, (_, key) => {
    if (!keyMap) return MIDDLE_C + centsOf(key - MIDDLE_C, scale) / 100;
    const { keys, referenceKey, referenceHz } = keyMap;
    if (key < keys[0] || key > keys[1]) return key;
    const cents = centsOnKey(key, scale, keyMap) - centsOnKey(referenceKey, scale, keyMap);
    return A4 + 12 * Math.log2(referenceHz / STANDARD_A4_HZ) + cents / 100;
  });
}

export const tuningName = ({ scale, keyMap }: Tuning): string =>
  [...new Set([scale?.name, keyMap?.name])].filter((name) => name !== undefined).join(', ');
