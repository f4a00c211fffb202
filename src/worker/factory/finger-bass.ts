// An electric bass, played with the fingers.
import type { MidiNote } from '../../instrument/units';
import { multisample, type Layer, type Recipe } from './recipe';
import { fadeIn, fadeOut, lowpassGain } from './shaping';
import { addString, damping } from './string';
import { addNoise, hertzOf, randomSource, silence, type Signal } from './synthesis';

const ROOTS = [28, 34, 40, 46, 53, 62];
const LAYERS: Layer[] = [
  ['p', 63, 0.35],
  ['mf', 106, 0.65],
  ['f', 127, 1],
];

function synthesise(root: MidiNote, force: number): Signal[] {
  const lowness = 2 ** ((40 - root) / 30);
  const signal = silence(4.5 * lowness, 12000);
  const random = randomSource(root);
  // Finger and pickup stay where they are, so both move towards the middle of a string that is stopped shorter.
  const [excitedAt, pickupAt] = [0.19, 0.135].map((share) => share / lowness ** 0.5);
  addString(
    signal,
    {
      hz: hertzOf(root),
      stiffness: 1.2e-4,
      excitedAt,
      amplitudeOf: (hz, n) =>
        (Math.sin(Math.PI * n * pickupAt) * lowpassGain(hz, 300 + 1900 * force ** 2, 2)) /
        n ** (1.9 - 0.4 * force),
      ringSecondsOf: (hz) => (14 * lowness) / (1 + hz / 260),
      prompt: { share: 0.35, haste: 4 },
      detuneCents: 0.8,
    },
    random,
  );
  addNoise(signal, { hz: 140, q: 0.7, amplitude: 0.04, ringSeconds: 0.08 }, random);
  // Pulled hard, the string slaps the frets.
  addNoise(signal, { hz: 1900, amplitude: 0.035 * force ** 3, ringSeconds: 0.05 }, random);
  return [fadeOut(fadeIn(signal, 0.003), 0.4)];
}

export const fingerBass: Recipe = {
  recordings: [
    ...multisample('Bass', ROOTS, LAYERS, synthesise),
    damping(
      'Bass finger',
      [
        { hz: 150, amplitude: 1, ringSeconds: 0.1, riseSeconds: 0.005 },
        { hz: 1500, amplitude: 0.3, ringSeconds: 0.04 },
      ],
      { gainDb: -28 },
    ),
  ],
  parameters: {
    attackSeconds: 0,
    releaseSeconds: 0.18,
    velocitySensitivity: 0.75,
    // The computer's keys start at middle C, where no bass plays.
    transposeSemitones: -24,
    wheelVibratoCents: 30,
    reverbAmount: 0.04,
    reverbSeconds: 0.7,
  },
};
