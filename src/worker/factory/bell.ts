// A bell is never quite round, so each of its modes is a pair that beats.
import { noteName } from '../../instrument/note-name';
import type { MidiNote } from '../../instrument/units';
import { keysAround, type Recipe } from './recipe';
import { addNoise, addRinging, fadeOut, hertzOf, randomSource, silence } from './synthesis';

const ROOTS = [60, 78];
/** Hum, prime, tierce, quint and nominal, then the modes of the strike. The soft tierce suits major chords. */
const MODES: [ratio: number, amplitude: number, ringSeconds: number][] = [
  [0.5, 0.35, 11],
  [1, 1, 8],
  [1.2, 0.2, 3.5],
  [1.5, 0.12, 2.5],
  [2, 0.75, 5],
  [2.52, 0.14, 1.8],
  [3.01, 0.4, 2.6],
  [4.16, 0.3, 1.7],
  [5.43, 0.2, 1.1],
  [6.79, 0.14, 0.8],
  [8.22, 0.1, 0.55],
  [11.3, 0.06, 0.35],
  [14.6, 0.04, 0.2],
];

function synthesise(root: MidiNote): Float32Array[] {
  const lowness = 2 ** ((60 - root) / 36);
  const random = randomSource(root);
  const sides = [silence(6 * lowness), silence(6 * lowness)];
  for (const [ratio, amplitude, ringSeconds] of MODES) {
    const beatHz = (0.7 + 0.3 * random()) * Math.sqrt(ratio);
    sides.forEach((signal, side) => {
      const hz = ratio * hertzOf(root);
      addRinging(signal, hz, amplitude, ringSeconds * lowness);
      addRinging(signal, hz + (side ? beatHz : -beatHz), 0.35 * amplitude, ringSeconds * lowness);
    });
  }
  for (const signal of sides) addNoise(signal, { hz: 4000, amplitude: 0.8, ringSeconds: 0.025 }, random);
  return sides.map((signal) => fadeOut(signal, 0.4));
}

export const bell: Recipe = {
  recordings: ROOTS.map((root) => ({
    name: `Bell ${noteName(root)}`,
    synthesise: () => synthesise(root),
    zones: [{ root, keys: keysAround(root, ROOTS) }],
  })),
  parameters: { releaseSeconds: 7, velocitySensitivity: 0.8, wheelVibratoCents: 20 },
};
