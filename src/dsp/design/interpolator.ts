import { remez } from './remez';
import { KNOTS_PER_FRAME, SPLINE_REACH, splineGain } from './spline';

/** Frequencies are fractions of the source's Nyquist. */
export interface InterpolatorSpec {
  taps: number;
  passEdge: number;
  stopEdge: number;
  /** How many times an error at the stopband's edge outweighs one in the passband. */
  stopWeight: number;
  /** At simple ratios many images land on one frequency, so the far ones must be weaker. */
  fallDbPerOctave: number;
}

/** The stopband falls no further than this: images that weak add nothing. */
const MOST_FALL = 100;
/** The gain near DC is held this much closer to 1, so that every filter plays bass and middle alike. */
const DC_WEIGHT = 8;
const DC_WIDTH = 0.1;

/** The control points of the spline, from the centre outward, whose response best meets `spec`. */
export function designInterpolator(spec: InterpolatorSpec): number[] {
  const { taps, passEdge, stopEdge, stopWeight, fallDbPerOctave } = spec;
  const fallPower = fallDbPerOctave / (20 * Math.log10(2));
  const length = taps * KNOTS_PER_FRAME - 2 * SPLINE_REACH + 1;
  const points = remez(length, [
    {
      from: 0,
      to: passEdge / KNOTS_PER_FRAME,
      gain: (f) => 1 / splineGain(f * KNOTS_PER_FRAME),
      weight: (f) => 1 / (1 - (1 - 1 / DC_WEIGHT) * Math.exp(-(((f * KNOTS_PER_FRAME) / DC_WIDTH) ** 2))),
    },
    {
      from: stopEdge / KNOTS_PER_FRAME,
      to: 1,
      gain: () => 0,
      weight: (f) => stopWeight * Math.min(MOST_FALL, ((f * KNOTS_PER_FRAME) / stopEdge) ** fallPower),
    },
  ]);
  return Array.from(points.subarray((length - 1) / 2), (point) => point * KNOTS_PER_FRAME);
}
