// A classical guitar. No two plucks land on the same spot, so each note has two takes.
import type { MidiNote } from '../../instrument/units';
import { multisample, type Layer, type Recipe } from './recipe';
import { fadeIn, fadeOut, gainOfFormants, lowpassGain, type Formant } from './shaping';
import { addString, damping } from './string';
import { addNoise, addRinging, hertzOf, randomSource, silence, type Signal } from './synthesis';

const ROOTS = [41, 47, 53, 59, 65, 71, 79];
const LAYERS: Layer[] = [
  ['p', 79, 0.5],
  ['f', 127, 1],
];
/** Where the string is plucked on each turn of the round robin, as a share of its length. */
const PLUCKED_AT = [0.17, 0.205];
/** The air in the box, the top, and the top's higher modes. */
const BODY_MODES_HZ = [101, 198, 395, 590];
const BODY: Formant[] = [
  [55, -14, 0.7],
  [101, 4, 0.2],
  [198, 6, 0.25],
  [290, -3, 0.2],
  [420, 5, 0.3],
  [720, -4, 0.3],
  [2500, 4, 0.7],
];

function synthesise(root: MidiNote, force: number, pluckedAt: number): Signal[] {
  const lowness = 2 ** ((55 - root) / 30);
  const signal = silence(3.6 * lowness, force < 1 ? 16000 : 24000);
  const fingerHz = (600 + 2400 * force ** 2) / Math.sqrt(lowness);
  addString(
    signal,
    {
      hz: hertzOf(root),
      stiffness: 3e-5,
      excitedAt: pluckedAt,
      amplitudeOf: (hz, n) => (gainOfFormants(BODY, hz) * lowpassGain(hz, fingerHz, 2)) / n ** 1.25,
      ringSecondsOf: (hz) => (8 * lowness) / (1 + (hz / 1100) ** 1.4),
      prompt: { share: 0.6, haste: 4 },
      detuneCents: 1.6,
    },
    randomSource(root),
  );
  for (const hz of BODY_MODES_HZ) addRinging(signal, hz, 0.06, 30 / hz);
  const nail = { hz: 2400, q: 0.6, amplitude: 0.06 * force, ringSeconds: 0.025 };
  addNoise(signal, nail, randomSource(root + 1000 * pluckedAt));
  return [fadeOut(fadeIn(signal, 0.001), 0.4)];
}

export const nylonString: Recipe = {
  recordings: [
    ...PLUCKED_AT.flatMap((pluckedAt, turn) =>
      multisample(
        `Nylon rr${turn + 1}`,
        ROOTS,
        LAYERS,
        (root, force) => synthesise(root, force, pluckedAt),
        () => ({ sequence: { position: turn + 1, length: PLUCKED_AT.length } }),
      ),
    ),
    damping('Nylon finger', [{ hz: 900, q: 0.6, amplitude: 1, ringSeconds: 0.08, riseSeconds: 0.006 }], {
      gainDb: -36,
    }),
  ],
  parameters: {
    attackSeconds: 0,
    releaseSeconds: 0.6,
    velocitySensitivity: 0.9,
    filterType: 'lowpass',
    cutoffHz: 12000,
    filterVelocitySemitones: 40,
    filterKeyTracking: 0.3,
    wheelVibratoCents: 30,
    reverbAmount: 0.2,
    reverbSeconds: 1.4,
  },
};
