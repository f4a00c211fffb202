import { bytes } from './simd';

// @inline
export function rampStart(ramp: i32): v128 {
  return v128.load(bytes(ramp));
}

// @inline
export function rampSlope(ramp: i32, frames: i32): v128 {
  return f32x4.div(f32x4.sub(v128.load(bytes(ramp), 16), rampStart(ramp)), f32x4.splat(frames as f32));
}
