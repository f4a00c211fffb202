import type { Frames, Hertz, Seconds } from '../../src/instrument/units';
import { SPAN_FRAMES } from '../kernels/assembly/layout';

/**
 * The first value of a field that will hold fractions. V8 would store a plain 0 as an integer, and
 * allocate on the audio thread to convert the object later.
 */
export const ZERO: number = -0;

const PITCH_SMOOTHING: Seconds = 0.004;
const LEVEL_SMOOTHING: Seconds = 0.008;

/** For each length of span, the share of its distance that a smoothed value closes. */
export type Smoothing = Float64Array;

function smoothing(timeConstant: Frames): Smoothing {
  return Float64Array.from({ length: SPAN_FRAMES + 1 }, (_, frames) => -Math.expm1(-frames / timeConstant));
}

export class Clock {
  /** The next frame to be rendered, counted from the context's start. */
  frame: Frames = ZERO;
  readonly pitchSmoothing: Smoothing;
  readonly levelSmoothing: Smoothing;

  constructor(readonly sampleRate: Hertz) {
    this.pitchSmoothing = smoothing(PITCH_SMOOTHING * sampleRate);
    this.levelSmoothing = smoothing(LEVEL_SMOOTHING * sampleRate);
  }
}
