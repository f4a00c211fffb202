// Sounds that each bring out one fault of an interpolator, and have none of their own.
import type { Hertz } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';

export interface TestSound {
  name: string;
  sampleRate: Hertz;
  pitchHz: Hertz;
  synthesise(): Float32Array;
  zone: Partial<Zone>;
}

type Sine = [frequency: Hertz, amplitude: number, phase?: number];

const RATE = 48000;
/** Every multiple of 10 Hz fits it exactly. */
const LOOP_FRAMES = RATE / 10;
const SHAKER_RATE = 32000;
const SHAKER_SECONDS = 0.3;

function sumOf(sines: Sine[], frames = LOOP_FRAMES, sampleRate = RATE): Float32Array {
  return Float32Array.from({ length: frames }, (_, frame) => {
    const turn = (2 * Math.PI * frame) / sampleRate;
    return sines.reduce(
      (sum, [hz, amplitude, phase = 0]) => sum + amplitude * Math.sin(hz * turn + phase),
      0,
    );
  });
}

/** A hiss from 7 to 14.4 kHz that rises toward the top. Its partials are unevenly spaced, so that it has no pitch. */
function shaker(): Float32Array {
  const count = 240;
  const hiss = Array.from({ length: count }, (_, i): Sine => {
    const place = (i + ((i * i * Math.SQRT2) % 1)) / count;
    return [7000 + 7400 * place, 0.004 + 0.02 * place, 2 * Math.PI * ((i ** 3 * Math.LN2) % 1)];
  });
  const frames = SHAKER_SECONDS * SHAKER_RATE;
  const swell = (place: number): number => Math.sin(Math.PI * Math.sqrt(place)) ** 2;
  return sumOf(hiss, frames, SHAKER_RATE).map((value, frame) => value * swell(frame / frames));
}

export const TEST_SOUNDS = {
  /** Its harmonics reach 21 kHz, so any rise in pitch pushes some past Nyquist. */
  buzz: {
    name: 'Buzz',
    sampleRate: RATE,
    pitchHz: 330,
    synthesise: () => sumOf(Array.from({ length: 64 }, (_, i) => [330 * (i + 1), 0.08 / Math.sqrt(i + 1)])),
    zone: { loopMode: 'continuous', gainDb: -3 },
  },
  /** The higher a partial, the stronger its image. */
  chime: {
    name: 'Chime',
    sampleRate: RATE,
    pitchHz: 4190,
    synthesise: () =>
      sumOf([
        [4190, 0.3],
        [12570, 0.25],
        [16760, 0.25],
      ]),
    zone: { loopMode: 'continuous', gainDb: -10 },
  },
  shaker: {
    name: 'Shaker',
    sampleRate: SHAKER_RATE,
    pitchHz: 261.63,
    synthesise: shaker,
    zone: { gainDb: -6 },
  },
  /**
   * Its last partial is in level 0 and not in level 1. On all its keys that partial lies beyond
   * hearing, so only its coming and going is heard.
   */
  flute: {
    name: 'Flute',
    sampleRate: RATE,
    pitchHz: 220,
    synthesise: () =>
      sumOf([
        [220, 0.1],
        [440, 0.03],
        [660, 0.015],
        [15400, 0.8],
      ]),
    zone: { loopMode: 'continuous', gainDb: -3, keys: [67, 127] },
  },
  /** The signal of XMOS's AN02034: a sine at a quarter of the rate, sampled half-way up its slopes. */
  overshoot: {
    name: 'Overshooting sine',
    sampleRate: RATE,
    pitchHz: RATE / 4,
    synthesise: () => Float32Array.from({ length: LOOP_FRAMES }, (_, frame) => (frame % 4 < 2 ? 1 : -1)),
    zone: { loopMode: 'continuous', gainDb: -18 },
  },
} satisfies Record<string, TestSound>;
