import { MOTION, MOTION_FADE_START, MOTION_FADE_STEP, RAMP_LEFT, RAMP_RIGHT } from './layout';
import { ROW_FIRST_SHARE, ROW_STEP_RATIO } from './layout';
import { rampSlope, rampStart } from './ramp';
import { FRAME_BYTES, bytes, foldHalves, foldPair, multiplyAdd } from './simd';

/** Adds a group's lanes, at their own gains times a ramp of sends, to interleaved stereo. */
export function sendLanes(group: i32, frames: i32, ramp: i32, output: i32): void {
  const slope = rampSlope(ramp, frames);
  let send = rampStart(ramp);
  let share = f32x4.splat(0);
  let out = bytes(output);
  for (let at = bytes(group), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES, out += 8) {
    const input = f32x4.mul(v128.load(at), send);
    const left = multiplyAdd(share, rampStart(group + RAMP_LEFT + 4), rampStart(group + RAMP_LEFT));
    const right = multiplyAdd(share, rampStart(group + RAMP_RIGHT + 4), rampStart(group + RAMP_RIGHT));
    const sides = foldHalves(foldPair(f32x4.mul(input, left), f32x4.mul(input, right)));
    v128.store64_lane(out, f32x4.add(sides, v128.load64_zero(out)), 0);
    share = multiplyAdd(share, rampStart(group + ROW_STEP_RATIO), rampStart(group + ROW_FIRST_SHARE));
    send = f32x4.add(send, slope);
  }
}

/** Adds one span of interleaved stereo to another, at the gain that the fade's start and step give. */
export function addStereo(samples: i32, frames: i32, output: i32): void {
  const step = f32x4.splat(load<f64>(bytes(MOTION) + 8 * MOTION_FADE_STEP) as f32);
  let gain = f32x4.splat(load<f64>(bytes(MOTION) + 8 * MOTION_FADE_START) as f32);
  let out = bytes(output);
  for (let at = bytes(samples), end = at + 8 * frames; at < end; at += 8, out += 8) {
    v128.store64_lane(out, multiplyAdd(v128.load64_zero(at), gain, v128.load64_zero(out)), 0);
    gain = f32x4.add(gain, step);
  }
}
