// The sampler's filters. The slow designs ran at build time; what is left takes a few milliseconds.
import { droopingInterpolator, emphasisFor } from './design/drooping';
import { kaiserLowPass, windowedSinc } from './design/kaiser';
import { HQ_SPEC } from './design/resampler-specs';
import { sampleSpline } from './design/spline';
import { DECIMATORS, SPLINES } from './filters.generated';

export interface Interpolator {
  taps: number;
  phases: number;
  /** The weights for `phases + 1` even steps from the sample under tap `taps / 2 − 1` to the next. */
  rows: number[][];
}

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

/** The emphasis lifts the treble by up to 8.1 dB, so it leaves this much room for Q30. The interpolator takes it back. */
const EMPHASIS_ROOM = 4;
const HQ_PHASES = 1024;

/** For any ratio, on levels that have been through `hqEmphasis` at twice their rate. */
export function hqInterpolator(): Interpolator {
  const weightsAt = droopingInterpolator(HQ_SPEC);
  const rows = Array.from({ length: HQ_PHASES + 1 }, (_, phase) =>
    weightsAt(phase / HQ_PHASES).map((weight) => EMPHASIS_ROOM * weight),
  );
  return { taps: HQ_SPEC.taps, phases: HQ_PHASES, rows };
}

export const hqEmphasis = (): Float64Array => emphasisFor(HQ_SPEC, 7).map((tap) => tap / EMPHASIS_ROOM);

/** Ascending allpass coefficients. Even indices form the branch that takes the later sample of a pair. */
export const MIP_DECIMATOR: readonly number[] = DECIMATORS.mip;
export const HQ_DECIMATOR: readonly number[] = DECIMATORS.hq;

/** Halves and doubles the rate of a MIP level. Taps at an even distance from the centre are exactly 0. */
export const mipHalfBand = (): Float64Array => kaiserLowPass(207, 0.5, 15.6);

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
