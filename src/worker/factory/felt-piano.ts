// An upright piano with a strip of felt before its hammers, heard from close by.
import type { MidiNote } from '../../instrument/units';
import { byKey, multisample, RELEASE_TIME, type Layer, type Recipe } from './recipe';
import { fadeIn, fadeOut, gainOfFormants, lowpassGain, type Formant } from './shaping';
import { addString, damping } from './string';
import { addNoise, addRinging, hertzOf, randomSource, silence, type Signal } from './synthesis';

const ROOTS = [31, 38, 44, 50, 55, 60, 65, 71, 77, 84, 93];
const LAYERS: Layer[] = [
  ['p', 63, 0.35],
  ['mf', 104, 0.65],
  ['f', 127, 1],
];
const SOUNDBOARD: Formant[] = [
  [30, -22, 1.1],
  [190, 3, 0.7],
  [520, 3, 0.3],
  [800, -3, 0.25],
  [1300, 2, 0.4],
];
/** What the blow of a key sets ringing in the case. */
const CASE_MODES_HZ = [88, 131, 187, 262, 349, 470];
const HIGHEST_DAMPED_KEY = 89;

function synthesise(root: MidiNote, force: number): Signal[] {
  const fundamental = hertzOf(root);
  const lowness = 2 ** ((60 - root) / 24);
  // Felt stiffens under force, and the small hammers of the treble leave their strings sooner.
  const hammerHz = (350 + 1500 * force ** 1.5) / lowness ** 0.9;
  const rate = hammerHz < 650 ? 8000 : hammerHz < 1250 ? 12000 : hammerHz < 2200 ? 16000 : 24000;
  const signal = silence(Math.min(8, 6.5 * lowness), rate);
  // The layers of a key share one string.
  const random = randomSource(root);
  addString(
    signal,
    {
      hz: fundamental,
      stiffness: 1e-4 + 2.4e-4 * 2 ** ((root - 60) / 8),
      excitedAt: 0.118,
      amplitudeOf: (hz, n) => (gainOfFormants(SOUNDBOARD, hz) * lowpassGain(hz, hammerHz, 3.5)) / n ** 0.9,
      ringSecondsOf: (hz) => (17 * lowness ** 0.8) / (1 + hz / 2200 + (hz / 3500) ** 2),
      prompt: { share: Math.min(0.85, 0.7 / lowness ** 0.35), haste: 6.5 },
      detuneCents: 1.3,
    },
    random,
  );
  const knock = 0.035 / lowness ** 0.5;
  for (const hz of CASE_MODES_HZ) addRinging(signal, hz * (1 + 0.05 * random()), 0.35 * knock, 45 / hz);
  addNoise(signal, { hz: 300 + 500 * force, q: 0.5, amplitude: knock, ringSeconds: 0.09 }, random);
  return [fadeOut(fadeIn(signal, 0.004 - 0.002 * force), 0.4)];
}

const routes = [...byKey(RELEASE_TIME, -25), ...byKey('pan', 0.008)];
/** Strings without a damper ring on. */
const undampedRoutes = [...routes, { target: RELEASE_TIME, amount: 4800, inputs: [] }];

export const feltPiano: Recipe = {
  recordings: [
    ...multisample('Felt', ROOTS, LAYERS, synthesise, (root) => ({
      routes: root > HIGHEST_DAMPED_KEY ? undampedRoutes : routes,
    })),
    damping('Felt damper', [{ hz: 160, q: 0.7, amplitude: 1, ringSeconds: 0.16, riseSeconds: 0.01 }], {
      keys: [0, HIGHEST_DAMPED_KEY - 1],
      gainDb: -32,
    }),
  ],
  parameters: {
    attackSeconds: 0,
    releaseSeconds: 0.55,
    velocitySensitivity: 0.95,
    wheelVibratoCents: 15,
    pressureVibratoCents: 0,
    filterType: 'lowpass',
    cutoffHz: 7000,
    filterKeyTracking: 0.6,
    filterVelocitySemitones: 38,
    reverbAmount: 0.25,
    reverbSeconds: 2,
    reverbDamping: 0.6,
    reverbPreDelaySeconds: 0.015,
  },
};
