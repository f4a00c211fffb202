import { expect, test } from 'vitest';
import { trimSilence } from './trim-silence';

const RATE = 48000;

function recording(seconds, noise, ...sounds) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2 ** 30 - 1;
  return Float32Array.from({ length: seconds * RATE }, (_, i) =>
    sounds.reduce((sum, sound) => sum + sound(i / RATE), noise * random()),
  );
}
const tone = (from, to, level) => (t) =>
  t >= from && t < to ? level * Math.sin(2 * Math.PI * 440 * (t - from)) : 0;
const trimmedSeconds = (channel) => trimSilence([channel], RATE)![0].length / RATE;

test.each([
  [0.5, 0],
  [0.5, 0.005],
  [0.01, 0.0001],
])('a note at %f over noise at %f is kept, with its attack unaltered', (level, noise) => {
  const source = recording(3, noise, tone(1, 2, level));
  const [trimmed] = trimSilence([source], RATE)!;
  expect(trimmed.length / RATE).toBeCloseTo(1.022, 2);
  expect(trimmed.subarray(96, 96 + RATE)).toEqual(source.subarray(RATE, 2 * RATE));
  expect(Math.abs(trimmed[0]) + Math.abs(trimmed.at(-1)!)).toBe(0);
});

test('clicks of the mouse and an offset count as silence, but a second note does not', () => {
  const clicks = [tone(0.1, 0.105, 0.4), tone(2.9, 2.905, 0.4)];
  expect(trimmedSeconds(recording(3, 0.001, tone(1, 2, 0.3), () => 0.05, ...clicks))).toBeCloseTo(1.02, 1);
  expect(trimmedSeconds(recording(3, 0.001, tone(0.5, 1, 0.3), tone(2, 2.5, 0.1)))).toBeCloseTo(2.02, 1);
});

test('a decay is kept until it nears the noise', () => {
  const pluck = (t) => tone(0.5, 9, 0.5)(t) * 10 ** -(t - 0.5);
  // It falls 20 dB a second, and starts 56 dB over the noise.
  expect(trimmedSeconds(recording(5, 0.001, pluck))).toBeGreaterThan(2.2);
  expect(trimmedSeconds(recording(5, 0.001, pluck))).toBeLessThan(2.8);
});

test('sound from end to end is kept whole, and silence gives nothing', () => {
  expect(trimmedSeconds(recording(1, 0, tone(0, 1, 0.5)))).toBe(1);
  expect(trimSilence([recording(1, 0.00001)], RATE)).toBeNull();
  expect(trimSilence([new Float32Array(0)], RATE)).toBeNull();
});
