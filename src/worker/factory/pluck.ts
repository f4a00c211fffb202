// The modes of a slightly stiff string, which lose their treble first, over the knock of a wooden body.
import { noteName } from '../../instrument/note-name';
import type { MidiNote } from '../../instrument/units';
import { keysAround, type Recipe } from './recipe';
import { addNoise, addRinging, fadeOut, harmonicNumbers, hertzOf, randomSource, silence } from './synthesis';

const ROOTS = [43, 55, 67, 79];
/** Where the finger meets the string on each turn of the round robin, as a share of its length. */
const PLUCKED_AT = [0.17, 0.215];
const BODY_MODES_HZ = [104, 196, 385, 610];
const STIFFNESS = 2e-5;

function synthesise(root: MidiNote, pluckedAt: number): Float32Array[] {
  const fundamental = hertzOf(root);
  const lowness = 2 ** ((55 - root) / 30);
  const signal = silence(3 * lowness);
  for (const n of harmonicNumbers(fundamental).slice(0, 48)) {
    const hz = n * fundamental * Math.sqrt(1 + STIFFNESS * (n * n - 1));
    const amplitude = Math.sin(Math.PI * n * pluckedAt) / n ** 1.15 / (1 + (hz / 4500) ** 2);
    const ringSeconds = (6 * lowness) / (1 + (hz / 900) ** 1.4);
    // A string swings two ways: one gives its energy to the body quickly, the other rings on.
    addRinging(signal, hz, 0.6 * amplitude, 0.35 * ringSeconds);
    addRinging(signal, hz * 1.0004, 0.4 * amplitude, ringSeconds);
  }
  for (const hz of BODY_MODES_HZ) addRinging(signal, hz, 0.05, 22 / hz);
  addNoise(signal, { hz: 2400, amplitude: 0.2, ringSeconds: 0.02 }, randomSource(root + 1000 * pluckedAt));
  return [fadeOut(signal)];
}

export const pluck: Recipe = {
  recordings: ROOTS.flatMap((root) =>
    PLUCKED_AT.map((pluckedAt, turn) => ({
      name: `Nylon ${noteName(root)} rr${turn + 1}`,
      synthesise: () => synthesise(root, pluckedAt),
      zones: [
        { root, keys: keysAround(root, ROOTS), sequence: { position: turn + 1, length: PLUCKED_AT.length } },
      ],
    })),
  ),
  parameters: {
    releaseSeconds: 0.6,
    velocitySensitivity: 0.8,
    filterType: 'lowpass',
    cutoffHz: 14000,
    filterVelocitySemitones: 42,
    filterKeyTracking: 0.3,
    wheelVibratoCents: 30,
  },
};
