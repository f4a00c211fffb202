import { expect, test } from 'vitest';
import { decibels, fromDecibels } from './decibels';
import { amplitudeSpectrum, levelAt, worstSpur } from './spectrum';

const tones = (...parts) =>
  Float64Array.from({ length: 4096 }, (_, i) =>
    parts.reduce((sum, [frequency, db]) => sum + fromDecibels(db) * Math.sin(Math.PI * frequency * i), 0),
  );

test('reads a tone at its amplitude, on a bin or between bins', () => {
  expect(decibels(amplitudeSpectrum(tones([0.25, -6]))[512])).toBeCloseTo(-6, 5);
  expect(decibels(levelAt(tones([0.31337, -20]), 0.31337))).toBeCloseTo(-20, 5);
});

test('has a floor under −150 dB', () => {
  expect(decibels(worstSpur(tones([0.31337, 0]), [0.31337]))).toBeLessThan(-150);
});

test('finds a spur at −140 dB, but only in the passband', () => {
  const block = tones([0.31337, 0], [0.75, -140], [0.95, -20]);
  expect(decibels(worstSpur(block, [0.31337]))).toBeCloseTo(-140, 0);
  expect(decibels(worstSpur(block, [0.31337], { passband: 1 }))).toBeGreaterThan(-21);
});

test('does not take NaN for silence', () => {
  expect(worstSpur(tones([0.3, 0]).fill(NaN, 9, 10), [0.3])).toBeNaN();
});
