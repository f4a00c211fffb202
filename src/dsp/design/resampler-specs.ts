// What the sampler's filters are asked to do, after de Soras, "The Quest for the Perfect Resampler".
import type { DroopingSpec } from './drooping';
import type { InterpolatorSpec } from './interpolator';

/**
 * Pitched up, the interpolator runs at twice the output's rate, so an image must pass 1.55 before it
 * can fold back into the passband. Pitched down there is no such room, and `mipDown` narrows its passband.
 */
export const INTERPOLATOR_SPECS = {
  mipUp: { taps: 12, passEdge: 0.9, stopEdge: 1.55, stopWeight: 105, fallDbPerOctave: 9 },
  mipDown: { taps: 24, passEdge: 0.85, stopEdge: 1.15, stopWeight: 55, fallDbPerOctave: 9 },
} satisfies Record<string, InterpolatorSpec>;

/** It reads levels at twice their rate, whose half-band has begun to fall by `cleanEdge`. */
export const HQ_SPEC: DroopingSpec = { taps: 8, beta: 18.3, cleanEdge: 0.495, passEdge: 0.45 };

export const DECIMATOR_PASS_EDGE = 0.45;
export const DECIMATOR_COEFFICIENT_COUNTS = { mip: 7, hq: 11 };
