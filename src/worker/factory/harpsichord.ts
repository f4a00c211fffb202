// One low note for the whole keyboard, with harmonics to the top of the passband that never die away.
// Nearly every key pitches it up, which is where a plain interpolator folds them back.
// It stays dry and unfiltered, so that nothing hides that.
import { harmonicNumbers, noteOf, period, type Harmonic } from './periodic';
import type { Recipe } from './recipe';
import { fadeOut } from './shaping';
import { addRinging, FULL_RATE, randomSource, silence, type Signal } from './synthesis';

const LOOP_FRAMES = 65536;
/** Close to C3. */
const CYCLES = 179;
const HZ = (CYCLES * FULL_RATE) / LOOP_FRAMES;

/** A string plucked near its end: a slow fall, with a gap wherever a node lies under the quill. */
const strength = (harmonic: number, pluckedAt: number): number =>
  Math.sin(Math.PI * harmonic * pluckedAt) / harmonic ** 0.8;

/** The main string, and one an octave up that is a few cents sharp, so that the two shimmer. */
function sustain(octaveLevel: number): Float32Array {
  const random = randomSource(1);
  const string = (cycles: number, level: number, pluckedAt: number): Harmonic[] =>
    harmonicNumbers(HZ).map((n) => ({
      cycles: n * cycles,
      amplitude: level * strength(n, pluckedAt),
      // Scattered phases keep the treble from piling up in one spike each cycle.
      phase: random() * Math.min(1, n / 40),
    }));
  return period(LOOP_FRAMES, [...string(CYCLES, 1, 0.23), ...string(2 * CYCLES + 1, octaveLevel, 0.137)]);
}

/** What the quill adds at the start. It is over before the loop begins. */
function pluck(): Float32Array {
  const signal = silence(LOOP_FRAMES / FULL_RATE);
  const random = randomSource(2);
  for (const n of harmonicNumbers(HZ)) {
    const sign = n < 8 ? 1 : Math.sign(random());
    addRinging(signal, n * HZ, sign * strength(n, 0.23), 4 / n ** 0.4);
  }
  addRinging(signal, 92, 0.4, 0.12);
  return fadeOut(signal, 0.5).values;
}

function synthesise(): Signal[] {
  const attack = pluck();
  return [0.25, 0.5].map((octaveLevel) => {
    const loop = sustain(octaveLevel);
    const values = new Float32Array(2 * LOOP_FRAMES).map(
      (_, i) => loop[i % LOOP_FRAMES] + (i < LOOP_FRAMES ? attack[i] : 0),
    );
    return { rate: FULL_RATE, values, loopStart: LOOP_FRAMES };
  });
}

export const harpsichord: Recipe = {
  recordings: [
    {
      name: 'Harpsichord C3',
      synthesise,
      zones: [{ root: noteOf(HZ), gainDb: -0.9 }],
    },
  ],
  parameters: { decaySeconds: 14, sustain: 0.6, releaseSeconds: 0.5, velocitySensitivity: 0.6 },
  keepsFloats: true,
};
