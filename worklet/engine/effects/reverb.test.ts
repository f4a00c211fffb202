import { describe, expect, test } from 'vitest';
import { wetOf } from '../testing/effect-rig';
import { decaySeconds, echoDensity, likeness, octaveAt, strongestModeDb } from '../testing/room';
import { Reverb } from './reverb';

const IMPULSE = Float32Array.of(1);
const responseOf = (controls, seconds: number, rate = 48000) =>
  wetOf(Reverb, controls, [IMPULSE, IMPULSE], Math.ceil(seconds * rate), rate);
const energyDb = (samples: Float32Array) =>
  10 * Math.log10(samples.reduce((sum, value) => sum + value * value, 0));

test.each([
  [0.2, 0.5, 48000],
  [0.45, 0, 44100],
  [0.9, 1, 96000],
  [1.8, 0.5, 22050],
  [6, 1, 48000],
  [20, 0.5, 16000],
])(
  'a time of %f s, damped by %f at %i Hz, is met within a tenth on each side',
  async (reverbSeconds, reverbDamping, rate) => {
    for (const side of await responseOf({ reverbSeconds, reverbDamping }, 0.8 * reverbSeconds + 0.1, rate)) {
      const share = decaySeconds([octaveAt(side, 1000, rate)], rate) / reverbSeconds;
      expect(Math.abs(share - 1)).toBeLessThan(0.1);
    }
  },
);

test('damping shortens the highs, and without it they last as long', async () => {
  const highs = async (reverbDamping: number) => {
    const sides = await responseOf({ reverbSeconds: 1, reverbDamping }, 1);
    return decaySeconds(
      sides.map((side) => octaveAt(side, 8000, 48000)),
      48000,
    );
  };
  expect(await highs(0)).toBeCloseTo(1, 1);
  expect(await highs(0.5)).toBeLessThan(0.7);
});

describe.each([0.5, 1.8, 8])('a room of %f s', (reverbSeconds) => {
  const response = responseOf({ reverbSeconds }, 0.7 * reverbSeconds + 0.1);

  test('is as dense as noise from 30 ms on', async () => {
    for (const side of await response)
      for (let ms = 30; ms <= 200; ms += 10)
        expect(echoDensity(side.subarray(48 * ms, 48 * (ms + 20)))).toBeGreaterThan(0.85);
  });

  test('has no mode that stands 3 dB higher than the strongest in noise', async () => {
    const [from, length] = [4800 + 9600 * reverbSeconds, 2 ** Math.floor(Math.log2(24000 * reverbSeconds))];
    // Of n bins of noise, the strongest is ln n + 0.58 times their mean.
    const noiseDb = 10 * Math.log10(Math.log((7900 * length) / 48000) + 0.58);
    for (const side of await response) {
      const level = side
        .subarray(from, from + length)
        .map((value, i) => value * 1000 ** (i / 48000 / reverbSeconds));
      expect(strongestModeDb(level, [100, 8000], 48000)).toBeLessThan(noiseDb + 3);
    }
  });

  test('differs on the two sides, which are each as loud as the input', async () => {
    const [left, right] = (await response).map((side) => side.subarray(0, 19200));
    expect(likeness(left, right, 48)).toBeLessThan(0.1);
    const inputDb = energyDb(
      octaveAt(
        Float32Array.from({ length: 4800 }, (_, i) => +(i === 0)),
        1000,
        48000,
      ),
    );
    for (const side of await response)
      expect(Math.abs(energyDb(octaveAt(side, 1000, 48000)) - inputDb)).toBeLessThan(1.5);
  });
});

test('nothing comes before the pre-delay is over', async () => {
  const [left] = await responseOf({ reverbPreDelaySeconds: 0.1 }, 0.2);
  const first = left.findIndex((value) => value !== 0) / 48000;
  expect(first).toBeGreaterThanOrEqual(0.1);
  expect(first).toBeLessThan(0.103);
});
