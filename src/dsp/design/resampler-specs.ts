// What the sampler's filters are asked to do, after de Soras, "The Quest for the Perfect Resampler".
import type { InterpolatorSpec } from './interpolator';

/**
 * Pitched up, the interpolator runs at twice the output's rate, so an image must pass 1.55 before it
 * can fold back into the passband. Pitched down there is no such room: `mipDown` narrows its passband,
 * and `hqDown` reads a source that was oversampled beforehand.
 */
export const INTERPOLATOR_SPECS = {
  mipUp: { taps: 12, passEdge: 0.9, stopEdge: 1.55, stopWeight: 105, fallDbPerOctave: 9 },
  mipDown: { taps: 24, passEdge: 0.85, stopEdge: 1.15, stopWeight: 55, fallDbPerOctave: 9 },
  hqUp: { taps: 20, passEdge: 0.9, stopEdge: 1.55, stopWeight: 170, fallDbPerOctave: 8 },
  hqDown: { taps: 16, passEdge: 0.45, stopEdge: 1.35, stopWeight: 100, fallDbPerOctave: 9 },
} satisfies Record<string, InterpolatorSpec>;

export const DECIMATOR_PASS_EDGE = 0.45;
export const DECIMATOR_COEFFICIENT_COUNTS = { mip: 7, hq: 10 };
