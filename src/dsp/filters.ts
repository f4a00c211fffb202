// The sampler's filters. The slow designs ran at build time; what is left takes a few milliseconds.
import { kaiserLowPass, windowedSinc } from './design/kaiser';
import { sampleSpline } from './design/spline';
import { DECIMATORS, SPLINES } from './filters.generated';

export interface Interpolator {
  taps: number;
  phases: number;
  /**
   * `taps * phases + 1` points, `phases` to a source frame: symmetric, and zero at both ends.
   * Each phase sums to about 1.
   */
  impulse: Float64Array;
}

function interpolator(spline: number[], phases: number): Interpolator {
  const impulse = sampleSpline(spline, phases);
  return { taps: (impulse.length - 1) / phases, phases, impulse };
}

/** For one to two frames of a MIP level to an output frame; it runs at twice the output's rate. */
export const mipUpInterpolator = (): Interpolator => interpolator(SPLINES.mipUp, 128);
export const hqUpInterpolator = (): Interpolator => interpolator(SPLINES.hqUp, 1024);

/** For less than one source frame to an output frame; it runs at the output's rate. */
export const mipDownInterpolator = (): Interpolator => interpolator(SPLINES.mipDown, 64);
/** Likewise, but on level −1: the source at twice its rate. */
export const hqDownInterpolator = (): Interpolator => interpolator(SPLINES.hqDown, 512);

/** Ascending allpass coefficients. Even indices form the branch that takes the later sample of a pair. */
export const MIP_DECIMATOR: readonly number[] = DECIMATORS.mip;
export const HQ_DECIMATOR: readonly number[] = DECIMATORS.hq;

/** Makes each MIP level from the one before. Taps at an even distance from the centre are exactly 0. */
export const mipHalfBand = (): Float64Array => kaiserLowPass(191, 0.5, 14.6);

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
