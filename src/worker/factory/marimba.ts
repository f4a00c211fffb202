// A wooden bar over a tube. The bar is carved until its modes lie at 1, 4 and 10 times its pitch.
import type { MidiNote } from '../../instrument/units';
import { byKey, multisample, type Layer, type Recipe } from './recipe';
import { fadeIn, fadeOut, lowpassGain } from './shaping';
import { addNoise, addRinging, hertzOf, randomSource, silence, type Signal } from './synthesis';

const ROOTS = [43, 50, 57, 64, 71, 78, 86, 94];
const LAYERS: Layer[] = [
  ['p', 59, 0.35],
  ['mf', 104, 0.65],
  ['f', 127, 1],
];
const MODES: [ratio: number, amplitude: number][] = [
  [1, 1],
  [3.99, 0.7],
  [9.9, 0.45],
  [17.6, 0.2],
];

function synthesise(root: MidiNote, force: number): Signal[] {
  const fundamental = hertzOf(root);
  // Wood loses much the same share of its energy in every cycle.
  const ringSecondsOf = (hz: number): number => 1.7 * (262 / hz) ** 0.75;
  const signal = silence(ringSecondsOf(fundamental), 32000);
  const malletHz = (400 + 1900 * force ** 1.5) * (fundamental / 262) ** 0.5;
  for (const [ratio, amplitude] of MODES) {
    const hz = ratio * fundamental;
    addRinging(signal, hz, amplitude * lowpassGain(hz, malletHz, 3), ringSecondsOf(hz));
  }
  // The air in the tube takes some cycles to get going, so the fundamental blooms after the knock.
  addRinging(signal, fundamental, -0.5 * lowpassGain(fundamental, malletHz, 3), 20 / fundamental);
  addNoise(signal, { hz: 0.6 * malletHz, q: 0.6, amplitude: 0.15, ringSeconds: 0.03 }, randomSource(root));
  return [fadeOut(fadeIn(signal, 0.001))];
}

const routes = byKey('pan', 0.01);

export const marimba: Recipe = {
  recordings: multisample('Marimba', ROOTS, LAYERS, synthesise, () => ({ routes })),
  parameters: {
    attackSeconds: 0,
    releaseSeconds: 5,
    velocitySensitivity: 0.92,
    wheelVibratoCents: 15,
    reverbAmount: 0.25,
    reverbSeconds: 1.7,
  },
};
