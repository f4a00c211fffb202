import { describe, expect, test } from 'vitest';
import { branchPhases, firGain, halfBandGain, peakDb, rippleDb } from '../testing/response';
import { ellipticHalfBand } from './elliptic-half-band';
import { kaiserLowPass } from './kaiser';
import { leastSquares } from './least-squares';
import { remez } from './remez';

const band = (from, to, gain, weight) => ({ from, to, gain: () => gain, weight: () => weight });

describe("the figures in de Soras's paper", () => {
  test('the 81-tap MIP filter: 0.04 dB of ripple, −92.2 dB', () => {
    const gain = firGain(remez(81, [band(0, 0.45, 1, 1), band(0.55, 1, 0, 100)]));
    expect(rippleDb(gain, 0.45)).toBeCloseTo(0.04, 2);
    expect(Math.abs(peakDb(gain, 0.55, 1) + 92.2)).toBeLessThan(0.1);
  });

  test('the 12 × 64 interpolator: 0.08 dB of ripple, −85 dB', () => {
    const weight = (10 ** (0.04 / 20) - 1) / 10 ** (-85 / 20);
    const gain = firGain(remez(767, [band(0, 0.9 / 64, 1, 1), band(1.55 / 64, 1, 0, weight)]), 64);
    expect(rippleDb(gain, 0.9)).toBeGreaterThan(0.065);
    expect(rippleDb(gain, 0.9)).toBeLessThan(0.08);
    expect(peakDb(gain, 1.55, 64, 8000)).toBeLessThan(-85);
  });

  test('the 7-coefficient decimator: −93.3 dB, and its group delay', () => {
    const coefficients = ellipticHalfBand(7, 0.45);
    expect(peakDb(halfBandGain(coefficients), 0.55, 1)).toBeCloseTo(-93.3, 1);
    const phase = (frequency) => branchPhases(coefficients, frequency).reduce((a, b) => a + b) / 2;
    const outputFrames = (frequency) => (phase(frequency) - phase(frequency + 1e-6)) / (2e-6 * Math.PI);
    expect(outputFrames(0)).toBeCloseTo(1.7, 1);
    expect(outputFrames(0.25)).toBeCloseTo(2.3, 1);
  });
});

test('Remez spreads the weighted error evenly over any number of bands', () => {
  const gain = firGain(remez(61, [band(0, 0.2, 0, 10), band(0.3, 0.5, 1, 1), band(0.6, 1, 0, 100)]));
  const passError = peakDb((frequency) => gain(frequency) - 1, 0.3, 0.5);
  expect(peakDb(gain, 0, 0.2)).toBeCloseTo(passError - 20, 0.7);
  expect(peakDb(gain, 0.6, 1)).toBeCloseTo(passError - 40, 0.7);
});

test('least squares finds the line through scattered points, and a polynomial among nearly equal columns', () => {
  const [offset, slope] = leastSquares([
    [1, 1, 1, 1],
    [1, 2, 3, 4],
  ])([6, 5, 7, 10]);
  expect([offset, slope]).toEqual([expect.closeTo(3.5, 12), expect.closeTo(1.4, 12)]);
  const points = Array.from({ length: 30 }, (_, i) => i / 29);
  const fit = leastSquares(Array.from({ length: 10 }, (_, power) => points.map((x) => x ** power)));
  const weights = fit(points.map((x) => 2 - x ** 3 + 5 * x ** 9));
  expect(weights).toEqual([2, 0, 0, -1, 0, 0, 0, 0, 0, 5].map((weight) => expect.closeTo(weight, 7)));
});

test('Remez refuses an even length', () => {
  expect(() => remez(80, [band(0, 0.4, 1, 1), band(0.6, 1, 0, 1)])).toThrow(/odd length/);
});

test("a Kaiser low-pass reaches what Kaiser's formulas predict", () => {
  const gain = firGain(kaiserLowPass(101, 0.3, 0.1102 * (80 - 8.7)));
  const halfWidth = (80 - 7.95) / (2.285 * Math.PI * 100) / 2;
  expect(gain(0)).toBeCloseTo(1, 12);
  expect(gain(0.3)).toBeCloseTo(0.5, 3);
  expect(Math.abs(peakDb(gain, 0.3 + halfWidth, 1) + 80)).toBeLessThan(1);
});
