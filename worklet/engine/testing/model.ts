// The resampler as the papers state it, in plain float64 and in BigInt, with none of the kernels' layout.
import type { Interpolator } from '../../../src/dsp/filters';
import { mipHalfBand } from '../../../src/dsp/filters';

export type Samples = (index: number) => number;

function remembered(samples: Samples): Samples {
  const known = new Map<number, number>();
  return (index) => known.get(index) ?? (known.set(index, samples(index)), known.get(index)!);
}

const HALF_BAND = mipHalfBand();
const filtered = (samples: Samples, centre: number) =>
  HALF_BAND.reduce((sum, tap, i) => (tap ? sum + tap * samples(centre + i - 95) : sum), 0);

export function mipLevel(samples: Samples, level: number): Samples {
  if (level === 0) return samples;
  if (level < 0) return remembered((index) => filtered((i) => (i % 2 ? 0 : 2 * samples(i / 2)), index));
  const below = mipLevel(samples, level - 1);
  return remembered((index) => filtered(below, 2 * index));
}

export function interpolate({ taps, phases, impulse }: Interpolator, samples: Samples, time: number) {
  let sum = 0;
  for (let index = Math.floor(time) - taps / 2 + 1; index <= Math.floor(time) + taps / 2; index++) {
    const place = (time - index + taps / 2) * phases;
    const point = Math.floor(place);
    sum += samples(index) * (impulse[point] + (place - point) * (impulse[point + 1] - impulse[point]));
  }
  return sum;
}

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

/** A Q30 coefficient between two phases: a 15-bit blend, in coarse steps and fine ones of a rounded size. */
export function weightQ30({ phases, impulse }: Interpolator, place: number) {
  const point = Math.floor(place);
  const fineStep = (impulse[point + 1] - impulse[point]) * 2 ** 15;
  const blend = Math.floor((place - point) * 2 ** 15);
  const fineInCoarse = phases / 2;
  const rise =
    Math.floor(blend / fineInCoarse) * Math.round(fineStep * fineInCoarse) +
    (blend % fineInCoarse) * Math.round(fineStep);
  return BigInt(Math.round(impulse[point] * 2 ** 30) + rise);
}
