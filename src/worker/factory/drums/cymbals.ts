// A cymbal is a thicket of unrelated modes, which merge into a hiss towards the top.
import { fromDecibels } from '../../../dsp/decibels';
import type { Decibels, Seconds } from '../../../instrument/units';
import { addNoise, addRinging, randomSource } from '../synthesis';
import type { Drum } from './skins';

const OCTAVES_HZ = [450, 900, 1800, 3600, 7200, 13000];
const MODES_PER_OCTAVE = [6, 12, 24, 40, 50, 30];
/** The share of each octave's power that is in modes too close to tell apart. */
const HISS = [0.1, 0.15, 0.2, 0.3, 0.45, 0.7];

interface Cymbal {
  /** Chooses its modes, which are the same at every stroke. */
  seed: number;
  seconds: Seconds;
  /** For each octave, at a full stroke. */
  levelsDb: Decibels[];
  ringSeconds: Seconds[];
  /** A crash blooms, as its low modes pass their energy upwards. */
  bloomSeconds?: Seconds;
  /** The tick of the stick's tip. */
  stick: number;
  /** Under 1, single modes stand out of the hiss, as in a heavy cymbal. */
  wash?: number;
}

const cymbal = ({ seed, seconds, levelsDb, ringSeconds, bloomSeconds, stick, wash = 1 }: Cymbal): Drum => ({
  seconds,
  strike(signal, force, random) {
    const shape = randomSource(seed);
    OCTAVES_HZ.forEach((hz, octave) => {
      const level = fromDecibels(levelsDb[octave]) * force ** (0.28 * octave);
      const [count, hiss, ring] = [MODES_PER_OCTAVE[octave], wash * HISS[octave], ringSeconds[octave]];
      for (let mode = 0; mode < count; mode++) {
        const amplitude = level * Math.sqrt((3 * (1 - hiss)) / count) * shape() * (1 + 0.3 * random());
        addRinging(signal, hz * 2 ** (0.55 * shape()), amplitude, ring * 2 ** (0.4 * shape()));
      }
      const noise = { hz, amplitude: level * Math.sqrt(hiss), ringSeconds: 0.85 * ring };
      addNoise(signal, { ...noise, riseSeconds: bloomSeconds }, random);
    });
    addNoise(signal, { hz: 7500, q: 0.6, amplitude: stick * force, ringSeconds: 0.06 }, random);
  },
});

export const closedHat = cymbal({
  seed: 1,
  seconds: 0.22,
  levelsDb: [-13, -13, -11, -3, 0, -1],
  ringSeconds: [0.16, 0.18, 0.2, 0.2, 0.21, 0.17],
  stick: 0.8,
});

export const pedalHat = cymbal({
  seed: 1,
  seconds: 0.18,
  levelsDb: [-5, -7, -8, -3, -2, -4],
  ringSeconds: [0.14, 0.14, 0.13, 0.16, 0.14, 0.11],
  bloomSeconds: 0.006,
  stick: 0,
});

export const openHat = cymbal({
  seed: 1,
  seconds: 1.7,
  levelsDb: [-13, -13, -10, -2, 0, -2],
  ringSeconds: [1.9, 2.2, 2.2, 2.2, 2, 1.7],
  bloomSeconds: 0.008,
  stick: 1.2,
});

export const crash = cymbal({
  seed: 2,
  seconds: 3.6,
  levelsDb: [-6, -7, -4, 0, -2, -8],
  ringSeconds: [5, 4.8, 5, 4.2, 3.3, 2.4],
  bloomSeconds: 0.035,
  stick: 1,
});

export const ride = cymbal({
  seed: 3,
  seconds: 3.6,
  levelsDb: [-13, -16, -12, -5, 0, -6],
  ringSeconds: [9, 9, 7.5, 5.5, 3.2, 2],
  stick: 3,
  wash: 0.3,
});
