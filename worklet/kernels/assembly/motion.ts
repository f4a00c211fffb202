import { MOTION, MOTION_FRACTION, MOTION_RATIO, MOTION_RATIO_SLOPE } from './layout';
import { bytes } from './simd';

// @inline
export function motion(field: i32): f64 {
  return load<f64>(bytes(MOTION + 2 * field));
}

/** The ratio is ramped, so the position is a parabola: this is its first step of `frames` frames. */
// @inline
export function firstStep(frames: f64): f64 {
  return frames * (motion(MOTION_RATIO) + 0.5 * frames * motion(MOTION_RATIO_SLOPE));
}

/** And this is how much each such step exceeds the one before. */
// @inline
export function stepGrowth(frames: f64): f64 {
  return frames * frames * motion(MOTION_RATIO_SLOPE);
}

// @inline
export function startPosition(): f64 {
  return motion(MOTION_FRACTION);
}
