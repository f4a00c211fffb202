// The sampler's filters. The slow designs ran at build time; what is left takes a few milliseconds.
import { DECIMATORS } from './decimators.generated';
import { droopingInterpolator, emphasisFor } from './design/drooping';
import { kaiserLowPass } from './design/kaiser';
import { HQ_SPEC } from './design/resampler-specs';

export interface Interpolator {
  taps: number;
  phases: number;
  /** The weights for `phases + 1` even steps from the sample under tap `taps / 2 − 1` to the next. */
  rows: number[][];
}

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
