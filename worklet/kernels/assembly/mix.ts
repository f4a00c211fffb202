// A bus keeps four lanes for each side of each frame, so that lanes are summed once, not for every group.
import { RAMP_LEFT, RAMP_RIGHT, ROW_FIRST_SHARE, ROW_STEP_RATIO } from './layout';
import { FRAME_BYTES, bytes, foldHalves, foldPair, multiplyAdd } from './simd';

/**
 * Mixes `block` frames, 1 or 4. A gain ramp's second row is its rise, and `share` is how much of that has been
 * made: the sum of a geometric series of steps. Gives the share for the next frame.
 */
// @inline
export function mixFrames(
  block: i32,
  group: usize,
  bus: usize,
  share: v128,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
): v128 {
  const left = v128.load(group, 4 * RAMP_LEFT);
  const leftRise = v128.load(group, 4 * RAMP_LEFT + 16);
  const right = v128.load(group, 4 * RAMP_RIGHT);
  const rightRise = v128.load(group, 4 * RAMP_RIGHT + 16);
  const stepRatio = v128.load(group, 4 * ROW_STEP_RATIO);
  const firstShare = v128.load(group, 4 * ROW_FIRST_SHARE);
  // @unroll frame from 0 to 3
  for (let frame = 0; frame < block; frame++) {
    const input = frame == 0 ? a : frame == 1 ? b : frame == 2 ? c : d;
    const toLeft = multiplyAdd(share, leftRise, left);
    v128.store(bus, multiplyAdd(input, toLeft, v128.load(bus, 32 * frame)), 32 * frame);
    const toRight = multiplyAdd(share, rightRise, right);
    v128.store(bus, multiplyAdd(input, toRight, v128.load(bus, 32 * frame + 16)), 32 * frame + 16);
    share = multiplyAdd(share, stepRatio, firstShare);
  }
  return share;
}

export function mix(group: i32, frames: i32, bus: i32): void {
  let share = f32x4.splat(0);
  for (let at = bytes(group), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES) {
    const input = v128.load(at);
    share = mixFrames(1, bytes(group), at + bytes(bus - group), share, input, input, input, input);
  }
}

/** Sums the lanes into interleaved stereo, and clears the bus. */
export function drainBus(bus: i32, frames: i32, output: i32): void {
  let out = bytes(output);
  for (let at = bytes(bus), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES, out += 8) {
    v128.store64_lane(out, foldHalves(foldPair(v128.load(at), v128.load(at, 16))), 0);
    v128.store(at, f32x4.splat(0));
    v128.store(at, f32x4.splat(0), 16);
  }
}

/** Silence in the 2x domain, for the lanes of one voice. */
export function clearLanes(output: i32, channels: i32, frames: i32): void {
  for (let at = bytes(output), end = at + frames * FRAME_BYTES; at < end; at += 16) {
    if (channels == 2) store<i64>(at, 0);
    else store<i32>(at, 0);
  }
}
