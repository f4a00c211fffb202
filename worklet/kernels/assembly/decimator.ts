// The polyphase IIR half-band: two chains of first-order allpasses, added.
import { stateAt } from './lane-state';
import { Q30_GUARD_BITS, ROW_Q30_UNIT } from './layout';
import { mixFrames } from './mix';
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
function sumOf(q30: bool, bothChains: bool, even: v128, odd: v128): v128 {
  return !bothChains ? odd : q30 ? i32x4.add(even, odd) : f32x4.add(even, odd);
}

// @inline
function saturatedFloat(sum: v128, lowest: v128, highest: v128, unit: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.max_s(i32x4.min_s(sum, highest), lowest)), unit);
}

/**
 * Takes `block` frames, 1 or 4, through each section in turn, so that a coefficient and a state are read once for
 * all of them. State `i` is section `i`'s last input, and so section `i − 2`'s last output. It mixes into `bus`, in
 * the time that it spends waiting for its own feedback, or works in place if that is 0. Gives the ramps' new share.
 */
// @inline
function runChains(
  q30: bool,
  sections: i32,
  bothChains: bool,
  block: i32,
  group: usize,
  from: usize,
  to: usize,
  gains: usize,
  toBus: usize,
  share: v128,
): v128 {
  const half = heldInRegister(i64x2.splat(1 << 29));
  const highest = heldInRegister(i32x4.splat(Q30_FULL_SCALE - 1));
  const lowest = heldInRegister(i32x4.splat(-Q30_FULL_SCALE));
  for (let at = from; at < to; at += block * FRAME_BYTES) {
    // The chain whose turn it is, and the other. Taking turns gives the processor two things to do at once.
    let a = bothChains ? v128.load(at, 16) : half;
    let b = bothChains && block > 1 ? v128.load(at, 48) : a;
    let c = bothChains && block > 1 ? v128.load(at, 80) : a;
    let d = bothChains && block > 1 ? v128.load(at, 112) : a;
    let lastInput = v128.load(stateAt(0));
    let otherA = v128.load(at);
    let otherB = block > 1 ? v128.load(at, 32) : otherA;
    let otherC = block > 1 ? v128.load(at, 64) : otherA;
    let otherD = block > 1 ? v128.load(at, 96) : otherA;
    let otherLastInput = v128.load(stateAt(1));
    if (bothChains) v128.store(stateAt(0), d);
    v128.store(stateAt(1), otherD);
    // @unroll section from 0 to 10
    for (let section = 0; section < sections; section++) {
      const runs = bothChains || section % 2 == 1;
      const gain = runs ? v128.load(gains, 16 * section) : half;
      const lastOutput = runs ? v128.load(stateAt(section + 2)) : half;
      const outA = allpass(q30, half, gain, a, lastInput, lastOutput);
      const outB = block > 1 ? allpass(q30, half, gain, b, a, outA) : outA;
      const outC = block > 1 ? allpass(q30, half, gain, c, b, outB) : outA;
      const outD = block > 1 ? allpass(q30, half, gain, d, c, outC) : outA;
      if (runs) v128.store(stateAt(section + 2), outD);
      a = otherA;
      b = otherB;
      c = otherC;
      d = otherD;
      lastInput = otherLastInput;
      otherA = outA;
      otherB = outB;
      otherC = outC;
      otherD = outD;
      otherLastInput = lastOutput;
    }
    // The count of sections is odd, so it would be the odd chain's turn.
    a = sumOf(q30, bothChains, otherA, a);
    b = sumOf(q30, bothChains, otherB, b);
    c = sumOf(q30, bothChains, otherC, c);
    d = sumOf(q30, bothChains, otherD, d);
    if (q30) {
      const most = i32x4.max_s(i32x4.max_s(a, b), i32x4.max_s(c, d));
      const least = i32x4.min_s(i32x4.min_s(a, b), i32x4.min_s(c, d));
      reportClipping(v128.or(i32x4.gt_s(most, highest), i32x4.gt_s(lowest, least)));
      const unit = v128.load(group, 4 * ROW_Q30_UNIT);
      a = saturatedFloat(a, lowest, highest, unit);
      b = saturatedFloat(b, lowest, highest, unit);
      c = saturatedFloat(c, lowest, highest, unit);
      d = saturatedFloat(d, lowest, highest, unit);
    }
    if (toBus) share = mixFrames(block, group, at + toBus, share, a, b, c, d);
    else {
      v128.store(at, a);
      if (block > 1) {
        v128.store(at, b, 32);
        v128.store(at, c, 64);
        v128.store(at, d, 96);
      }
    }
  }
  return share;
}

/** A stuffed signal gives the even chain only zeros, so once that has rung out it can be skipped. */
// @inline
function decimate(
  q30: bool,
  sections: i32,
  group: i32,
  frames: i32,
  table: i32,
  bus: i32,
  isStuffed: bool,
): void {
  let ringing = i32x4.splat(0);
  for (let state = 0; state < sections + 2; state += 2) ringing = v128.or(ringing, v128.load(stateAt(state)));
  const needsBoth = !isStuffed || v128.any_true(ringing);
  const start = bytes(group);
  const rest = start + (frames & ~3) * FRAME_BYTES;
  const gains = bytes(table);
  const toBus = bus ? bytes(bus - group) : 0;
  let share = f32x4.splat(0);
  // As `if` and `else`, Binaryen would fold the two into one loop that tests at every frame.
  if (!needsBoth) share = runChains(q30, sections, false, 4, start, start, rest, gains, toBus, share);
  if (needsBoth) share = runChains(q30, sections, true, 4, start, start, rest, gains, toBus, share);
  runChains(q30, sections, true, 1, start, rest, start + frames * FRAME_BYTES, gains, toBus, share);
  for (let state = 0; !q30 && state < sections + 2; state++)
    v128.store(stateAt(state), withoutDenormals(v128.load(stateAt(state))));
}

export function decimate7(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(false, 7, group, frames, table, bus, isStuffed);
}

export function decimate7Q30(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(true, 7, group, frames, table, bus, isStuffed);
}

export function decimate11(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(false, 11, group, frames, table, bus, isStuffed);
}

export function decimate11Q30(group: i32, frames: i32, table: i32, bus: i32, isStuffed: bool): void {
  decimate(true, 11, group, frames, table, bus, isStuffed);
}
