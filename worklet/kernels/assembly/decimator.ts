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

/** `table` holds each coefficient four times. State `i` is section `i`'s last input and `i − 2`'s output. */
// @inline
function decimate(q30: bool, sections: i32, group: i32, frames: i32, table: i32): void {
  const coefficients = bytes(table);
  const q30Unit = v128.load(bytes(group + ROW_Q30_UNIT));
  let clipped = i32x4.splat(0);
  for (let at = bytes(group), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES) {
    let even = v128.load(at, 16);
    let odd = v128.load(at);
    if (!q30) {
      even = f32x4.add(even, f32x4.splat(DENORMAL_GUARD));
      odd = f32x4.sub(odd, f32x4.splat(DENORMAL_GUARD));
    }
    // @unroll i from 0 to 9
    for (let i = 0; i < sections; i++) {
      const input = i & 1 ? odd : even;
      const output = allpass(
        q30,
        coefficients + 16 * i,
        input,
        v128.load(stateAt(i)),
        v128.load(stateAt(i + 2)),
      );
      v128.store(stateAt(i), input);
      if (i + 2 >= sections) v128.store(stateAt(i + 2), output);
      if (i & 1) odd = output;
      else even = output;
    }
    if (q30) {
      const sum = i32x4.add(even, odd);
      const held = i32x4.max_s(
        i32x4.min_s(sum, i32x4.splat(Q30_FULL_SCALE - 1)),
        i32x4.splat(-Q30_FULL_SCALE),
      );
      clipped = v128.or(clipped, v128.xor(sum, held));
      v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(held), q30Unit));
    } else {
      v128.store(at, f32x4.add(even, odd));
    }
  }
  if (q30) reportClipping(clipped);
}

export function decimate7(group: i32, frames: i32, table: i32): void {
  decimate(false, 7, group, frames, table);
}

export function decimate7Q30(group: i32, frames: i32, table: i32): void {
  decimate(true, 7, group, frames, table);
}

export function decimate10(group: i32, frames: i32, table: i32): void {
  decimate(false, 10, group, frames, table);
}

export function decimate10Q30(group: i32, frames: i32, table: i32): void {
  decimate(true, 10, group, frames, table);
}
