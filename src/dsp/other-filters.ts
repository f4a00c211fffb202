// The interpolators of `mip` and `sinc`, which the library fetches on demand.
import { windowedSinc } from './design/kaiser';
import { sampleSpline } from './design/spline';
import type { Interpolator } from './filters';
import { SPLINES } from './splines.generated';

function fromSpline(spline: number[], phases: number): Interpolator {
  const impulse = sampleSpline(spline, phases);
  const taps = (impulse.length - 1) / phases;
  const rowOf = (phase: number): number[] =>
    Array.from({ length: taps }, (_, tap) => impulse[(tap + 1) * phases - phase]);
  return { taps, phases, rows: Array.from({ length: phases + 1 }, (_, phase) => rowOf(phase)) };
}

/** For one to two frames of a MIP level to an output frame; it runs at twice the output's rate. */
export const mipUpInterpolator = (): Interpolator => fromSpline(SPLINES.mipUp, 256);
/** For less than one source frame to an output frame; it runs at the output's rate. */
export const mipDownInterpolator = (): Interpolator => fromSpline(SPLINES.mipDown, 64);

export const SINC_ZERO_CROSSINGS = 13;
export const SINC_ENTRIES_PER_CROSSING = 512;
/** Flat to 0.8 of the cutoff and 80 dB down from 1.2, as in Smith's design example. */
const SINC_BETA = 8.1;

/** The right wing of J. O. Smith's "Digital Audio Resampling" kernel: 1 at first and 0 at last. */
export function sincWing(): Float64Array {
  const response = windowedSinc(1, SINC_ZERO_CROSSINGS, SINC_BETA);
  const length = SINC_ZERO_CROSSINGS * SINC_ENTRIES_PER_CROSSING + 1;
  return Float64Array.from({ length }, (_, i) => response(i / SINC_ENTRIES_PER_CROSSING));
}
