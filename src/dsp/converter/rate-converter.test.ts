import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RateConverter, convertRate, convertedLength, gainToFitDb } from '.';
import { decibels, fromDecibels } from '../decibels';
import { worstSpur } from '../spectrum';
import { noise, sine } from '../testing/signals';

const WINDOW = 2048;
const PAIRS = [
  [48000, 44100],
  [44100, 48000],
  [32000, 48000],
  [48000, 96000],
  [96000, 48000],
  [48000, 768000],
  [768000, 48000],
  [44100, 8000],
  [11025, 32000],
  [44100, 48001],
  [48001, 48000],
  [8000, 767999],
  [767999, 8000],
  [22254.5458984375, 48000],
];

const convert = (input, fromRate, toRate, q30 = false) =>
  convertRate([input], { fromRate, toRate, q30 }).channels[0];
const largestDifference = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

/** A window from the middle of a converted tone, and the same window of the ideal result. */
function convertTone(hertz, from, to, q30) {
  const frames = Math.ceil((WINDOW * from) / to + (300 * from) / Math.min(from, to));
  const output = convert(sine((2 * hertz) / from, frames), from, to, q30);
  const middle = (signal) => signal.subarray((signal.length - WINDOW) >> 1).subarray(0, WINDOW);
  return [middle(output), middle(sine((2 * hertz) / to, output.length))];
}

describe.each([false, true])('with q30 %s', (q30) => {
  test.each(PAIRS)('%d to %d Hz keeps level and timing, with spurs under −138 dB', (from, to) => {
    const nyquist = Math.min(from, to) / 2;
    for (const [part, mostErrorDb] of [
      [0.05, -125],
      [0.8, -120],
      [0.9, decibels(fromDecibels(0.002) - 1)],
    ]) {
      const [output, ideal] = convertTone(part * nyquist, from, to, q30);
      expect(decibels(largestDifference(output, ideal) / 0.5)).toBeLessThan(mostErrorDb);
      const spur = worstSpur(output, [(2 * part * nyquist) / to], { passband: 1 });
      expect(decibels(spur / 0.5)).toBeLessThan(-138);
    }
  });

  test.each(PAIRS.filter(([from, to]) => from > to))('%d to %d Hz lets no alias through', (from, to) => {
    for (const part of [0.001, 0.03, 0.57, 0.98]) {
      const [output] = convertTone((to + part * (from - to)) / 2, from, to, q30);
      expect(decibels(worstSpur(output, [], { passband: 1 }) / 0.5)).toBeLessThan(-138);
    }
  });

  test('peaks past full scale are measured and kept, and the offered gain removes them', () => {
    const input = Float32Array.from({ length: 4000 }, (_, i) => (i % 4 < 2 ? 1 : -1));
    const conversion = { fromRate: 48000, toRate: 96000, q30 };
    const { channels, peak, saturated } = convertRate([input], conversion);
    [1, Math.SQRT2, 1, 0, -1, -Math.SQRT2, -1, 0].forEach((value, i) => {
      expect(channels[0][4000 + i]).toBeCloseTo(value, 5);
    });
    expect(peak).toBe(Math.max(...channels[0].map(Math.abs)));
    expect(saturated).toBe(false);
    const lowered = convertRate([input], { ...conversion, gain: fromDecibels(gainToFitDb(peak)) });
    expect(decibels(lowered.peak)).toBeLessThan(0);
    expect(decibels(lowered.peak)).toBeGreaterThan(-0.11);
  });
});

test('between any rates, any tone leaves spurs under −135 dB', () => {
  const rate = fc.integer({ min: 8000, max: 768000 });
  const property = fc.property(
    rate,
    rate,
    fc.integer({ min: 1, max: 999 }),
    fc.boolean(),
    (from, to, part, q30) => {
      const hertz = (part / 1000) * (from / 2);
      const [output] = convertTone(hertz, from, to, q30);
      expect(decibels(worstSpur(output, [(2 * hertz) / to], { passband: 1 }) / 0.5)).toBeLessThan(-135);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('any rates, length and cuts give the exact length and the same bits', () => {
  const rate = fc.oneof(fc.integer({ min: 8000, max: 768000 }), fc.constantFrom(...PAIRS.flat()));
  const cuts = fc.array(fc.oneof(fc.nat(3), fc.nat(6000)), { maxLength: 5 });
  const property = fc.property(rate, rate, fc.boolean(), cuts, (fromRate, toRate, q30, sizes) => {
    const frames = sizes.reduce((a, b) => a + b, 0);
    const input = [noise(frames, 1, 1), noise(frames, 1, 2)];
    const converter = new RateConverter({ fromRate, toRate, q30, channelCount: 2 });
    let at = 0;
    const blocks = sizes.map((size) => {
      at += size;
      return converter.process(input.map((channel) => channel.subarray(at - size, at)));
    });
    const right = Buffer.concat(
      [...blocks, converter.flush()].map((block) => Buffer.from(block[1].slice().buffer)),
    );
    expect(right.length / 4).toBe(Math.round((frames * toRate) / fromRate));
    expect(right.equals(Buffer.from(convert(input[1], fromRate, toRate, q30).buffer))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  [48000, 44100],
  [768000, 48000],
  [8000, 96000],
])('%d to %d Hz treats the ends of a signal as if silence lay around it', (from, to) => {
  const input = noise(3000);
  const padding = from / 20;
  const padded = new Float32Array(input.length + 2 * padding);
  padded.set(input, padding);
  const output = convert(input, from, to);
  expect(convert(padded, from, to).subarray(to / 20, to / 20 + output.length)).toEqual(output);
});

test('Q30 differs from float, but by less than −125 dB', () => {
  const [float, fixed] = [false, true].map((q30) => convert(noise(5000), 44100, 48000, q30));
  expect(largestDifference(float, fixed)).toBeGreaterThan(0);
  expect(decibels(largestDifference(float, fixed))).toBeLessThan(-125);
});

test.each([96000, 44100, 44101])('past its headroom Q30 says so and does not wrap, to %d Hz', (toRate) => {
  const square = Float32Array.from({ length: 4000 }, (_, i) => (i % 1000 < 500 ? 7.9 : -7.9));
  const { channels, saturated } = convertRate([square], { fromRate: 48000, toRate, q30: true });
  expect(saturated).toBe(true);
  const wrapped = convert(square, 48000, toRate).filter(
    (value, i) => Math.abs(value) > 4 && channels[0][i] / value < 0.25,
  );
  expect(wrapped).toHaveLength(0);
});

test('768 to 48 kHz and back take fewer multiplies than the 30.6 million of AN02034', () => {
  for (const [fromRate, toRate] of [
    [768000, 48000],
    [48000, 768000],
  ]) {
    const { multipliesPerSecond } = new RateConverter({ fromRate, toRate, channelCount: 1 });
    expect(multipliesPerSecond).toBeLessThan(30.576e6);
    expect(multipliesPerSecond).toBeGreaterThan(20e6);
  }
});

test('memory stays as it is, and output keeps pace with input', () => {
  const converter = new RateConverter({ fromRate: 192000, toRate: 44100, channelCount: 1 });
  const bytes = () => converter['space'].kernels.memory.buffer.byteLength;
  const before = bytes();
  const block = [noise(192000)];
  let frames = 0;
  for (let second = 0; second < 20; second++) frames += converter.process(block)[0].length;
  expect(bytes()).toBe(before);
  expect(convertedLength(20 * 192000, 192000, 44100) - frames).toBeLessThan(120);
});

test('equal rates copy', () => {
  expect(convert(noise(20000), 44100, 44100)).toEqual(noise(20000));
});

test('a NaN or an infinity counts as silence', () => {
  const [clean, damaged] = [noise(500), noise(500)];
  clean.set([0, 0, 0], 200);
  damaged.set([NaN, Infinity, -Infinity], 200);
  expect(convert(damaged, 44100, 48000)).toEqual(convert(clean, 44100, 48000));
});

test('impossible rates and uneven channels are refused', () => {
  for (const rate of [0, -1, NaN, Infinity]) {
    expect(() => convert(noise(4), rate, 48000)).toThrow(/is not a sample rate/);
  }
  const converter = new RateConverter({ fromRate: 44100, toRate: 48000, channelCount: 2 });
  expect(() => converter.process([noise(4), noise(5)])).toThrow(/2 channels of equal length/);
});
