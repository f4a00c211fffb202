import { CHORUS_SWING, CHORUS_TURN, EFFECT_DELAYS, EFFECT_STATE, RING } from './effect-layout';
import { advance, behind, gather, glide, rowOf, turn } from './effect-parts';
import { bytes, foldHalves, multiplyAdd } from './simd';

/** So many frames are read round each delay, and weighted by Lagrange's polynomials. */
const TAPS = 6;

/** Replaces interleaved stereo by two copies of each side, whose delays swing. */
export function chorus(address: i32, samples: i32, frames: i32): void {
  const block = bytes(address);
  const ring = block + 4 * RING;
  for (let at = bytes(samples), end = at + 8 * frames; at < end; at += 8) {
    glide(block);
    turn(block, EFFECT_STATE, rowOf(block, CHORUS_TURN));
    const swing = f32x4.mul(rowOf(block, EFFECT_STATE), rowOf(block, CHORUS_SWING));
    const whole = f32x4.floor(swing);
    const delays = i32x4.add(rowOf(block, EFFECT_DELAYS), i32x4.trunc_sat_f32x4_s(whole));
    let byteCounts = i32x4.sub(i32x4.shl(delays, 3), i32x4(0, 4, 0, 4));
    // Each weight has a factor for every other tap: those before it in `before`, and those after it in `sum`.
    let distance = f32x4.add(f32x4.sub(swing, whole), f32x4.splat((TAPS / 2 - 1) as f32));
    let before = f32x4.splat(-0.70710678 / 120);
    let sum = f32x4.splat(0);
    for (let tap = 0; tap < TAPS; tap++) {
      sum = multiplyAdd(gather(ring, behind(block, byteCounts)), before, f32x4.mul(sum, distance));
      before = f32x4.mul(
        before,
        f32x4.mul(distance, f32x4.splat(((tap + 1 - TAPS) as f32) / ((tap + 1) as f32))),
      );
      distance = f32x4.sub(distance, f32x4.splat(1));
      byteCounts = i32x4.add(byteCounts, i32x4.splat(8));
    }
    store<u64>(ring + advance(block, 8), load<u64>(at));
    v128.store64_lane(at, foldHalves(sum), 0);
  }
}
