// A bus keeps four lanes for each side of each frame, so that lanes are summed once, not for every group.
import { RAMP_LEFT, RAMP_RIGHT, ROW_FIRST_SHARE, ROW_STEP_RATIO } from './layout';
import { FRAME_BYTES, bytes, foldHalves, foldPair, multiplyAdd } from './simd';

/** A gain ramp's second row is its rise, and `share` is how much of that has been made. */
// @inline
export function mixFrame(group: usize, input: v128, share: v128, bus: usize): void {
  const left = multiplyAdd(share, v128.load(group, 4 * RAMP_LEFT + 16), v128.load(group, 4 * RAMP_LEFT));
  const right = multiplyAdd(share, v128.load(group, 4 * RAMP_RIGHT + 16), v128.load(group, 4 * RAMP_RIGHT));
  v128.store(bus, multiplyAdd(input, left, v128.load(bus)));
  v128.store(bus, multiplyAdd(input, right, v128.load(bus, 16)), 16);
}

/** The sum of a geometric series of steps, in the one register that the decimator can spare. */
// @inline
export function nextShare(group: usize, share: v128): v128 {
  return multiplyAdd(share, v128.load(group, 4 * ROW_STEP_RATIO), v128.load(group, 4 * ROW_FIRST_SHARE));
}

export function mix(group: i32, frames: i32, bus: i32): void {
  let share = f32x4.splat(0);
  for (let at = bytes(group), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES) {
    mixFrame(bytes(group), v128.load(at), share, at + bytes(bus - group));
    share = nextShare(bytes(group), share);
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
