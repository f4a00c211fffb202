// An interpolator's impulse response is kept as a cubic B-spline: a few hundred numbers that give it
// at any number of phases, and that are few enough for the Remez exchange.

/** The spline's own images lie at (f / 2·knots)⁴, which is under −144 dB. */
export const KNOTS_PER_FRAME = 32;
/** How many knots one B-spline reaches to each side. */
export const SPLINE_REACH = 2;

/** What the spline multiplies its control points' response by, at a fraction of the source's Nyquist. */
export function splineGain(frequency: number): number {
  const angle = (Math.PI * frequency) / (2 * KNOTS_PER_FRAME);
  return angle === 0 ? 1 : (Math.sin(angle) / angle) ** 4;
}

/** The whole even curve, `phases` times a frame, from its control points from the centre outward. */
export function sampleSpline(wing: readonly number[], phases: number): Float64Array {
  const centre = ((wing.length - 1 + SPLINE_REACH) / KNOTS_PER_FRAME) * phases;
  const curve = new Float64Array(2 * centre + 1);
  const points = Float64Array.from([wing[1], ...wing, 0, 0, 0]);
  for (let i = 0; i < centre; i++) {
    const position = (i * KNOTS_PER_FRAME) / phases;
    const knot = Math.floor(position);
    const t = position - knot;
    const u = 1 - t;
    const value =
      points[knot] * u * u * u +
      points[knot + 1] * (4 - 3 * t * t * (1 + u)) +
      points[knot + 2] * (4 - 3 * u * u * (1 + t)) +
      points[knot + 3] * t * t * t;
    curve[centre + i] = curve[centre - i] = value / 6;
  }
  return curve;
}
