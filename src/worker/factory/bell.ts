// A bell is never quite round, so each of its modes is a pair that beats.
import type { MidiNote } from '../../instrument/units';
import { multisample, type Layer, type Recipe } from './recipe';
import { fadeOut, lowpassGain } from './shaping';
import { addNoise, addRinging, hertzOf, randomSource, silence, type Signal } from './synthesis';

const ROOTS = [54, 66, 78, 90];
const LAYERS: Layer[] = [
  ['p', 79, 0.45],
  ['f', 127, 1],
];
/** Hum, prime, tierce, quint and nominal, then the modes of the strike. The soft tierce suits major chords. */
const MODES: [ratio: number, amplitude: number, ringSeconds: number][] = [
  [0.5, 0.35, 11],
  [1, 1, 8],
  [1.2, 0.2, 3.5],
  [1.5, 0.12, 2.5],
  [2, 0.75, 5],
  [2.52, 0.14, 1.8],
  [3.01, 0.45, 2.6],
  [4.16, 0.36, 1.7],
  [5.43, 0.28, 1.1],
  [6.79, 0.22, 0.8],
  [8.22, 0.18, 0.55],
  [11.3, 0.12, 0.35],
  [14.6, 0.09, 0.2],
];

function synthesise(root: MidiNote, force: number): Signal[] {
  const lowness = 2 ** ((60 - root) / 36);
  const random = randomSource(root);
  const rate = (root < 72 ? 16000 : 24000) + (force < 1 ? 0 : 8000);
  const sides = [0, 1].map(() => silence(6.5 * lowness, rate));
  for (const [ratio, strength, ringSeconds] of MODES) {
    const hz = ratio * hertzOf(root);
    // A gentle clapper stays longer on the bronze, and stifles the high modes.
    const amplitude = Math.sign(random()) * strength * lowpassGain(ratio, 9 * force ** 1.5, 2);
    const beatHz = (0.7 + 0.3 * random()) * Math.sqrt(ratio);
    sides.forEach((signal, side) => {
      addRinging(signal, hz, amplitude, ringSeconds * lowness);
      addRinging(signal, hz + (side ? beatHz : -beatHz), 0.3 * amplitude, ringSeconds * lowness);
    });
  }
  for (const signal of sides)
    addNoise(signal, { hz: 3500, amplitude: 0.3 * force ** 2, ringSeconds: 0.025 }, random);
  return sides.map((signal) => fadeOut(signal, 0.4));
}

export const bell: Recipe = {
  recordings: multisample('Bell', ROOTS, LAYERS, synthesise),
  parameters: {
    attackSeconds: 0,
    releaseSeconds: 7,
    velocitySensitivity: 0.88,
    wheelVibratoCents: 20,
    reverbAmount: 0.3,
    reverbSeconds: 3.5,
    reverbPreDelaySeconds: 0.03,
  },
};
