import { describe, expect, test } from 'vitest';
import * as filters from './filters';
import * as otherFilters from './other-filters';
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
  { name: 'mipUp', shape: [12, 256], pass: 0.9, stop: 1.55, ripple: 0.1, spur: -85.5 },
  { name: 'mipDown', shape: [24, 64], pass: 0.85, stop: 1.15, ripple: 0.1, spur: -80 },
])('$name', ({ name, shape, pass, stop, ripple, spur }) => {
  const { taps, phases, rows } = { ...filters, ...otherFilters }[`${name}Interpolator`]();
  const impulse = [
    0,
    ...rows[0].flatMap((_, tap) =>
      rows
        .slice(0, -1)
        .map((row) => row[tap])
        .reverse(),
    ),
  ];
  const gain = gainOf({ impulse, phases });

  test('is symmetric, and zero at both ends', () => {
    expect([taps, phases, impulse.length]).toEqual([...shape, taps * phases + 1]);
    expect(rows[phases]).toEqual([0, ...rows[0].slice(0, -1)]);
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

describe('the filters of mip-hq', () => {
  const { taps, phases, rows } = filters.hqInterpolator();
  const [halfBand, emphasis] = [firGain(filters.mipHalfBand()), firGain(filters.hqEmphasis())];

  /** The largest distance, at any time, between an interpolated tone and the true one. It bounds every spur. */
  function worstError(frequency: number, blend: number) {
    let worst = 0;
    for (let phase = 0; phase < phases; phase += 7) {
      let [real, imaginary] = [0, 0];
      for (let tap = 0; tap < taps; tap++) {
        const weight = (1 - blend) * rows[phase][tap] + blend * rows[phase + 1][tap];
        const angle = Math.PI * frequency * (tap - taps / 2 + 1 - (phase + blend) / phases);
        real += weight * Math.cos(angle);
        imaginary += weight * Math.sin(angle);
      }
      worst = Math.max(worst, Math.hypot(real * emphasis(frequency) - 1, imaginary * emphasis(frequency)));
    }
    return worst;
  }

  test('together give a tone to within −123 dB, on a phase and between two', () => {
    for (const blend of [0, 0.5])
      expect(peakDb((frequency) => worstError(frequency, blend), 0, 0.45, 90)).toBeLessThan(-123);
  });

  test('every phase has the same gain to within −139 dB, as far as the half-band lets a tone through', () => {
    const error = (frequency: number) => {
      const gains = rows
        .filter((_, phase) => phase % 16 === 0)
        .map((row, i) =>
          row.reduce(
            (sum, weight, tap) =>
              sum + weight * Math.cos(Math.PI * frequency * (tap - taps / 2 + 1 - (16 * i) / phases)),
            0,
          ),
        );
      return ((Math.max(...gains) - Math.min(...gains)) / 2) * emphasis(frequency) * halfBand(frequency);
    };
    expect(peakDb(error, 0, 1, 400)).toBeLessThan(-139);
  });

  test('the emphasis lifts 0.45 by 7.3 dB, and no tone to full scale', () => {
    expect(decibels(emphasis(0.45) / emphasis(0))).toBeCloseTo(7.3, 1);
    expect(peakDb((frequency) => emphasis(frequency) * halfBand(frequency), 0, 1)).toBeLessThan(-3);
  });
});

test('the decimators reach −93.3 and −146 dB', () => {
  expect(peakDb(halfBandGain(filters.MIP_DECIMATOR), 0.55, 1)).toBeLessThan(-93.25);
  expect(peakDb(halfBandGain(filters.HQ_DECIMATOR), 0.55, 1)).toBeLessThan(-146);
});

test('the MIP half-band reaches −149 dB, and every other tap is zero', () => {
  const taps = filters.mipHalfBand();
  expect(peakDb(firGain(taps), 0.55, 1)).toBeLessThan(-149);
  expect(taps.filter((tap) => tap !== 0)).toHaveLength(105);
});

test("Smith's kernel passes through the samples, is flat to 0.8 and is 80 dB down from 1.2", () => {
  const wing = otherFilters.sincWing();
  expect(Array.from(wing.filter((_, i) => i % 512 === 0))).toEqual([1, ...Array(13).fill(0)]);
  const gain = gainOf({ impulse: [...wing.toReversed(), ...wing.subarray(1)], phases: 512 });
  expect(rippleDb(gain, 0.8)).toBeLessThan(0.002);
  expect(peakDb(gain, 1.2, 3, 200)).toBeLessThan(-80);
});
