// The polyphase IIR half-band: two chains of first-order allpasses, added. It works in place.
import { stateAt } from './lane-state';
import { Q30_GUARD_BITS, ROW_Q30_UNIT } from './layout';
import { FRAME_BYTES, bytes, multiplyAdd, reportClipping } from './simd';

/** An offset at −360 dB that keeps the chains out of denormals, which are slow. */
const DENORMAL_GUARD: f32 = 1e-18;
const Q30_FULL_SCALE: i32 = 1 << (31 - Q30_GUARD_BITS);

/** `lastInput + coefficient * (input − lastOutput)` */
// @inline
function allpass(q30: bool, coefficient: usize, input: v128, lastInput: v128, lastOutput: v128): v128 {
  const gain = v128.load(coefficient);
  if (!q30) return multiplyAdd(f32x4.sub(input, lastOutput), gain, lastInput);
  const difference = i32x4.sub(input, lastOutput);
  const half = i64x2.splat(1 << 29);
  const low = i64x2.shr_u(i64x2.add(i64x2.extmul_low_i32x4_s(difference, gain), half), 30);
  const high = i64x2.shr_u(i64x2.add(i64x2.extmul_high_i32x4_s(difference, gain), half), 30);
  return i32x4.add(v128.shuffle<i32>(low, high, 0, 2, 4, 6), lastInput);
}

/**
 * `table` holds each coefficient four times. State `i` is section `i`'s last input, and so section `i − 2`'s
 * last output. It is written out, since only named locals stay in registers from frame to frame.
 */
// @inline
function decimate(q30: bool, isLong: bool, group: i32, frames: i32, table: i32): void {
  const gains = bytes(table);
  let clipped = i32x4.splat(0);
  let s0 = v128.load(stateAt(0));
  let s1 = v128.load(stateAt(1));
  let s2 = v128.load(stateAt(2));
  let s3 = v128.load(stateAt(3));
  let s4 = v128.load(stateAt(4));
  let s5 = v128.load(stateAt(5));
  let s6 = v128.load(stateAt(6));
  let s7 = v128.load(stateAt(7));
  let s8 = v128.load(stateAt(8));
  let s9 = v128.load(stateAt(9));
  let s10 = v128.load(stateAt(10));
  let s11 = v128.load(stateAt(11));
  for (let at = bytes(group), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES) {
    const x0 = q30 ? v128.load(at, 16) : f32x4.add(v128.load(at, 16), f32x4.splat(DENORMAL_GUARD));
    const x1 = q30 ? v128.load(at) : f32x4.sub(v128.load(at), f32x4.splat(DENORMAL_GUARD));
    const x2 = allpass(q30, gains + 0, x0, s0, s2);
    s0 = x0;
    const x3 = allpass(q30, gains + 16, x1, s1, s3);
    s1 = x1;
    const x4 = allpass(q30, gains + 32, x2, s2, s4);
    s2 = x2;
    const x5 = allpass(q30, gains + 48, x3, s3, s5);
    s3 = x3;
    const x6 = allpass(q30, gains + 64, x4, s4, s6);
    s4 = x4;
    const x7 = allpass(q30, gains + 80, x5, s5, s7);
    s5 = x5;
    const x8 = allpass(q30, gains + 96, x6, s6, s8);
    s6 = x6;
    if (isLong) {
      const x9 = allpass(q30, gains + 112, x7, s7, s9);
      s7 = x7;
      const x10 = allpass(q30, gains + 128, x8, s8, s10);
      s8 = x8;
      const x11 = allpass(q30, gains + 144, x9, s9, s11);
      s9 = x9;
      s10 = x10;
      s11 = x11;
    } else {
      s7 = x7;
      s8 = x8;
    }
    const one = isLong ? s10 : s7;
    const other = isLong ? s11 : s8;
    if (q30) {
      const sum = i32x4.add(one, other);
      const held = i32x4.max_s(
        i32x4.min_s(sum, i32x4.splat(Q30_FULL_SCALE - 1)),
        i32x4.splat(-Q30_FULL_SCALE),
      );
      clipped = v128.or(clipped, v128.xor(sum, held));
      v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(held), v128.load(bytes(group + ROW_Q30_UNIT))));
    } else {
      v128.store(at, f32x4.add(one, other));
    }
  }
  v128.store(stateAt(0), s0);
  v128.store(stateAt(1), s1);
  v128.store(stateAt(2), s2);
  v128.store(stateAt(3), s3);
  v128.store(stateAt(4), s4);
  v128.store(stateAt(5), s5);
  v128.store(stateAt(6), s6);
  v128.store(stateAt(7), s7);
  v128.store(stateAt(8), s8);
  if (isLong) {
    v128.store(stateAt(9), s9);
    v128.store(stateAt(10), s10);
    v128.store(stateAt(11), s11);
  }
  if (q30) reportClipping(clipped);
}

export function decimate7(group: i32, frames: i32, table: i32): void {
  decimate(false, false, group, frames, table);
}

export function decimate7Q30(group: i32, frames: i32, table: i32): void {
  decimate(true, false, group, frames, table);
}

export function decimate10(group: i32, frames: i32, table: i32): void {
  decimate(false, true, group, frames, table);
}

export function decimate10Q30(group: i32, frames: i32, table: i32): void {
  decimate(true, true, group, frames, table);
}
