import { describe, expect, test } from 'vitest';
import * as filters from './filters';
import { decibels } from './decibels';
import { firGain, halfBandGain, peakDb, rippleDb, span } from './testing/response';

/** The response of the continuous kernel: straight lines between phases multiply it by sinc². */
function gainOf({ impulse, phases }) {
  const discrete = firGain(impulse, phases);
  return (frequency) => {
    const angle = (Math.PI * frequency) / (2 * phases);
    return (discrete(frequency) / phases) * (angle ? (Math.sin(angle) / angle) ** 2 : 1);
  };
}

describe.each([
  { name: 'mipUp', shape: [12, 128], pass: 0.9, stop: 1.55, ripple: 0.1, spur: -85.5 },
  { name: 'mipDown', shape: [24, 64], pass: 0.85, stop: 1.15, ripple: 0.1, spur: -80 },
  { name: 'hqUp', shape: [20, 1024], pass: 0.9, stop: 1.55, ripple: 0.0017, spur: -125 },
  { name: 'hqDown', shape: [16, 512], pass: 0.45, stop: 1.35, ripple: 0.0005, spur: -133 },
])('$name', ({ name, shape, pass, stop, ripple, spur }) => {
  const interpolator = filters[`${name}Interpolator`]();
  const { taps, phases, impulse } = interpolator;
  const gain = gainOf(interpolator);

  test('is symmetric, and zero at both ends', () => {
    expect([taps, phases, impulse.length]).toEqual([...shape, taps * phases + 1]);
    expect(impulse[0]).toBe(0);
    expect(impulse.every((value, i) => value === impulse.at(-1 - i))).toBe(true);
  });

  test('is flat, and within 0.012 dB of unity up to 1 kHz', () => {
    expect(rippleDb(gain, pass)).toBeLessThan(ripple);
    for (const frequency of span(0, 1000 / 22050, 4)) {
      expect(Math.abs(decibels(gain(frequency)))).toBeLessThan(0.012);
    }
  });

  test('has a stopband that falls with frequency', () => {
    expect(peakDb(gain, stop, 4, 200)).toBeLessThan(spur);
    expect(peakDb(gain, 8, 10, 100)).toBeLessThan(spur - 18);
  });

  test('has enough phases', () => {
    expect(peakDb(gain, 2 * phases - pass, 2 * phases, 20)).toBeLessThan(spur);
  });

  // Only the filters that run at the output's rate meet this: at a step of 1/2 the others feed these
  // images to the decimator's stopband.
  if (name.endsWith('Down')) {
    test('holds at a step of one half, where every other image lands on one frequency', () => {
      const images = span(-7, 8, 15).map((k) => 4 * k - 2);
      const sum = (tone) => images.reduce((total, image) => total + Math.abs(gain(image + tone)), 0);
      expect(peakDb(sum, 0, pass, 40)).toBeLessThan(spur + 4);
    });
  }
});

test('the decimators reach −93.3 and −133 dB', () => {
  expect(peakDb(halfBandGain(filters.MIP_DECIMATOR), 0.55, 1)).toBeLessThan(-93.25);
  expect(peakDb(halfBandGain(filters.HQ_DECIMATOR), 0.55, 1)).toBeLessThan(-133);
});

test('the MIP half-band reaches −140 dB, and every other tap is zero', () => {
  const taps = filters.mipHalfBand();
  expect(peakDb(firGain(taps), 0.55, 1)).toBeLessThan(-140);
  expect(taps.filter((tap) => tap !== 0)).toHaveLength(97);
});

test("Smith's kernel passes through the samples, is flat to 0.8 and is 80 dB down from 1.2", () => {
  const wing = filters.sincWing();
  expect(Array.from(wing.filter((_, i) => i % 512 === 0))).toEqual([1, ...Array(13).fill(0)]);
  const gain = gainOf({ impulse: [...wing.toReversed(), ...wing.subarray(1)], phases: 512 });
  expect(rippleDb(gain, 0.8)).toBeLessThan(0.002);
  expect(peakDb(gain, 1.2, 3, 200)).toBeLessThan(-80);
});
