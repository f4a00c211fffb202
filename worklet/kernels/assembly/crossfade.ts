import { MOTION_FADE_START, MOTION_FADE_STEP } from './layout';
import { motion } from './motion';
import { FRAME_BYTES, bytes, multiplyAdd } from './simd';

/** Smooth in slope and curvature, which keeps the ultrasonic part that fades out of the passband. */
// @inline
function shareAt(progress: v128): v128 {
  const t = f32x4.pmin(progress, f32x4.splat(1));
  const rest = multiplyAdd(t, multiplyAdd(t, f32x4.splat(6), f32x4.splat(-15)), f32x4.splat(10));
  return f32x4.mul(f32x4.mul(f32x4.mul(t, t), t), rest);
}

/** Both samples of a frame, for two lanes. */
// @inline
function loadFrame(at: usize): v128 {
  return v128.load64_lane(at, v128.load64_zero(at), 1, 16);
}

// @inline
function blend(q30: bool, from: v128, to: v128, share: v128): v128 {
  if (!q30) return multiplyAdd(f32x4.sub(to, from), share, from);
  const rise = i32x4.sub(to, from);
  const gain = i32x4.trunc_sat_f32x4_s(f32x4.mul(share, f32x4.splat(1073741824)));
  const half = i64x2.splat(1 << 29);
  const low = i64x2.shr_u(i64x2.add(i64x2.extmul_low_i32x4_s(rise, gain), half), 30);
  const high = i64x2.shr_u(i64x2.add(i64x2.extmul_high_i32x4_s(rise, gain), half), 30);
  return i32x4.add(v128.shuffle<i32>(low, high, 0, 2, 4, 6), from);
}

/** Blends from `outgoing` to what is in `output`, in the 2x domain. */
// @inline
function fade(q30: bool, outgoing: i32, output: i32, channels: i32, frames: i32): void {
  const start = f32x4.splat(motion(MOTION_FADE_START) as f32);
  const step = f32x4.splat(motion(MOTION_FADE_STEP) as f32);
  let elapsed = f32x4(0, 0, 0.5, 0.5);
  let from = bytes(outgoing);
  for (let at = bytes(output), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES) {
    const share = shareAt(multiplyAdd(elapsed, step, start));
    // A mono voice must not touch the lane beside its own, whatever is in it.
    const own = channels == 2 ? loadFrame(at) : v128.load32_lane(at, v128.load32_zero(at), 2, 16);
    const blended = blend(q30, loadFrame(from), own, share);
    if (channels == 2) {
      v128.store64_lane(at, blended, 0);
      v128.store64_lane(at, blended, 1, 16);
    } else {
      v128.store32_lane(at, blended, 0);
      v128.store32_lane(at, blended, 2, 16);
    }
    elapsed = f32x4.add(elapsed, f32x4.splat(1));
    from += FRAME_BYTES;
  }
}

export function crossfade(outgoing: i32, output: i32, channels: i32, frames: i32): void {
  fade(false, outgoing, output, channels, frames);
}

export function crossfadeQ30(outgoing: i32, output: i32, channels: i32, frames: i32): void {
  fade(true, outgoing, output, channels, frames);
}
