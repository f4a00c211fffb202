// The resampler as the papers state it, in plain float64 and in BigInt, with none of the kernels' layout.
import type { Interpolator } from '../../../src/dsp/filters';
import { hqEmphasis, mipHalfBand } from '../../../src/dsp/filters';

export type Samples = (index: number) => number;

function remembered(samples: Samples): Samples {
  const known = new Map<number, number>();
  return (index) => known.get(index) ?? (known.set(index, samples(index)), known.get(index)!);
}

const filtered = (taps: Float64Array, samples: Samples): Samples =>
  remembered((index) =>
    taps.reduce((sum, tap, i) => (tap ? sum + tap * samples(index + i - (taps.length - 1) / 2) : sum), 0),
  );

const HALF_BAND = mipHalfBand();

export function mipLevel(samples: Samples, level: number): Samples {
  if (level === 0) return samples;
  const below = filtered(HALF_BAND, mipLevel(samples, level - 1));
  return (index) => below(2 * index);
}

/** At twice the level's rate. */
export function emphasisedLevel(samples: Samples, level: number): Samples {
  const stuffed: Samples = (index) => (index % 2 ? 0 : 2 * samples(index / 2));
  return filtered(hqEmphasis(), filtered(HALF_BAND, level === 0 ? stuffed : mipLevel(samples, level - 1)));
}

/** The weights of the phases before and after a time, and how far it is from the one to the other. */
function rowsAround({ phases, rows }: Interpolator, time: number) {
  const place = (time - Math.floor(time)) * phases;
  const phase = Math.floor(place);
  return { before: rows[phase], after: rows[phase + 1], blend: place - phase };
}

export function weightsAt(filter: Interpolator, time: number) {
  const { before, after, blend } = rowsAround(filter, time);
  return before.map((weight, tap) => weight + blend * (after[tap] - weight));
}

/** The index of the sample under a tap. */
export const indexUnder = ({ taps }: Interpolator, tap: number, time: number) =>
  Math.floor(time) + tap - taps / 2 + 1;

export const interpolate = (filter: Interpolator, samples: Samples, time: number) =>
  weightsAt(filter, time).reduce(
    (sum, weight, tap) => sum + weight * samples(indexUnder(filter, tap, time)),
    0,
  );

/** Each pair is the sample on the output's grid and the one after it; the result is the branches' sum. */
export function decimate<Value>(
  pairs: [Value, Value][],
  coefficients: readonly Value[],
  zero: Value,
  allpass: (coefficient: Value, input: Value, lastInput: Value, lastOutput: Value) => Value,
): [Value, Value][] {
  const sections = coefficients.map((coefficient) => ({ coefficient, input: zero, output: zero }));
  return pairs.map(([onGrid, later]) => {
    const branches: [Value, Value] = [later, onGrid];
    sections.forEach((section, i) => {
      const input = branches[i % 2];
      branches[i % 2] = section.output = allpass(section.coefficient, input, section.input, section.output);
      section.input = input;
    });
    return branches;
  });
}

export const decimateFloat = (pairs: [number, number][], coefficients: readonly number[]) =>
  decimate(pairs, coefficients, 0, (a, x, lastX, lastY) => a * (x - lastY) + lastX).map(
    ([a, b]) => (a + b) / 2,
  );

export const roundQ30 = (accumulator: bigint) => (accumulator + (1n << 29n)) >> 30n;

export function saturate(value: bigint, bits: bigint) {
  const limit = 1n << (bits - 1n);
  return value >= limit ? limit - 1n : value < -limit ? -limit : value;
}

/** Q30 coefficients between two phases: a 15-bit blend, in coarse steps and fine ones of a rounded size. */
export function weightsQ30(filter: Interpolator, time: number) {
  const { before, after, blend } = rowsAround(filter, time);
  const steps = Math.floor(blend * 2 ** 15);
  const fineInCoarse = filter.phases / 2;
  return before.map((weight, tap) => {
    const fineStep = (after[tap] - weight) * 2 ** 15;
    const rise =
      Math.floor(steps / fineInCoarse) * Math.round(fineStep * fineInCoarse) +
      (steps % fineInCoarse) * Math.round(fineStep);
    return BigInt(Math.round(weight * 2 ** 30) + rise);
  });
}
