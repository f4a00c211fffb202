// The polyphase IIR half-band: two chains of first-order allpasses, added.
import { stateAt } from './lane-state';
import { Q30_GUARD_BITS, ROW_Q30_UNIT } from './layout';
import { mixFrame, nextShare } from './mix';
import { FRAME_BYTES, bytes, heldInRegister, multiplyAdd, reportClipping, withoutDenormals } from './simd';

const Q30_FULL_SCALE: i32 = 1 << (31 - Q30_GUARD_BITS);

/** `lastInput + gain * (input − lastOutput)` */
// @inline
function allpass(q30: bool, half: v128, gain: v128, input: v128, lastInput: v128, lastOutput: v128): v128 {
  if (!q30) return multiplyAdd(f32x4.sub(input, lastOutput), gain, lastInput);
  const difference = i32x4.sub(input, lastOutput);
  const low = i64x2.shr_u(i64x2.add(i64x2.extmul_low_i32x4_s(difference, gain), half), 30);
  const high = i64x2.shr_u(i64x2.add(i64x2.extmul_high_i32x4_s(difference, gain), half), 30);
  return i32x4.add(v128.shuffle<i32>(low, high, 0, 2, 4, 6), lastInput);
}

// @inline
function keep(q30: bool, index: i32, state: v128): void {
  v128.store(stateAt(index), q30 ? state : withoutDenormals(state));
}

/**
 * Mixes into `bus`, in the time that it spends waiting for its own feedback, or works in place if that is 0.
 * `table` holds each coefficient four times. State `i` is section `i`'s last input, and so section `i − 2`'s
 * last output. It is written out, since only named locals stay in registers from frame to frame.
 */
// @inline
function runChains(
  q30: bool,
  isLong: bool,
  bothChains: bool,
  group: i32,
  frames: i32,
  table: i32,
  bus: i32,
): void {
  const gains = bytes(table);
  const rows = bytes(group);
  const toBus = bytes(bus - group);
  const half = heldInRegister(i64x2.splat(1 << 29));
  const highest = heldInRegister(i32x4.splat(Q30_FULL_SCALE - 1));
  const lowest = heldInRegister(i32x4.splat(-Q30_FULL_SCALE));
  let share = f32x4.splat(0);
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
    const x0 = bothChains ? v128.load(at, 16) : s0;
    const x1 = v128.load(at);
    const x2 = bothChains ? allpass(q30, half, v128.load(gains, 0), x0, s0, s2) : s2;
    s0 = x0;
    const x3 = allpass(q30, half, v128.load(gains, 16), x1, s1, s3);
    s1 = x1;
    const x4 = bothChains ? allpass(q30, half, v128.load(gains, 32), x2, s2, s4) : s4;
    s2 = x2;
    const x5 = allpass(q30, half, v128.load(gains, 48), x3, s3, s5);
    s3 = x3;
    const x6 = bothChains ? allpass(q30, half, v128.load(gains, 64), x4, s4, s6) : s6;
    s4 = x4;
    const x7 = allpass(q30, half, v128.load(gains, 80), x5, s5, s7);
    s5 = x5;
    const x8 = bothChains ? allpass(q30, half, v128.load(gains, 96), x6, s6, s8) : s8;
    s6 = x6;
    if (isLong) {
      const x9 = allpass(q30, half, v128.load(gains, 112), x7, s7, s9);
      s7 = x7;
      const x10 = bothChains ? allpass(q30, half, v128.load(gains, 128), x8, s8, s10) : s10;
      s8 = x8;
      const x11 = allpass(q30, half, v128.load(gains, 144), x9, s9, s11);
      s9 = x9;
      s10 = x10;
      s11 = x11;
    } else {
      s7 = x7;
      s8 = x8;
    }
    const even = isLong ? s10 : s8;
    const odd = isLong ? s11 : s7;
    let output = bothChains ? f32x4.add(even, odd) : odd;
    if (q30) {
      const sum = bothChains ? i32x4.add(even, odd) : odd;
      const held = i32x4.max_s(i32x4.min_s(sum, highest), lowest);
      clipped = v128.or(clipped, v128.xor(sum, held));
      output = f32x4.mul(f32x4.convert_i32x4_s(held), v128.load(rows, 4 * ROW_Q30_UNIT));
    }
    if (bus) {
      mixFrame(rows, output, share, at + toBus);
      share = nextShare(rows, share);
    } else v128.store(at, output);
  }
  keep(q30, 0, s0);
  keep(q30, 1, s1);
  keep(q30, 2, s2);
  keep(q30, 3, s3);
  keep(q30, 4, s4);
  keep(q30, 5, s5);
  keep(q30, 6, s6);
  keep(q30, 7, s7);
  keep(q30, 8, s8);
  if (isLong) {
    keep(q30, 9, s9);
    keep(q30, 10, s10);
    keep(q30, 11, s11);
  }
  if (q30) reportClipping(clipped);
}

/** A stuffed signal gives the even chain only zeros, so once that has rung out it can be skipped. */
// @inline
function decimate(
  q30: bool,
  isLong: bool,
  group: i32,
  frames: i32,
  table: i32,
  bus: i32,
  isStuffed: bool,
): void {
  let ringing = i32x4.splat(0);
  for (let state = 0; state <= (isLong ? 10 : 8); state += 2)
    ringing = v128.or(ringing, v128.load(stateAt(state)));
  const needsBoth = !isStuffed || v128.any_true(ringing);
  // As `if` and `else`, Binaryen would fold the two into one loop that tests at every frame.
  if (!needsBoth) runChains(q30, isLong, false, group, frames, table, bus);
  if (needsBoth) runChains(q30, isLong, true, group, frames, table, bus);
}

export function decimate7(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(false, false, group, frames, table, bus, isStuffed);
}

export function decimate7Q30(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(true, false, group, frames, table, bus, isStuffed);
}

export function decimate10(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(false, true, group, frames, table, bus, isStuffed);
}

export function decimate10Q30(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(true, true, group, frames, table, bus, isStuffed);
}
