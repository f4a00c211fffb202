// The filter that builds MIP-maps, in the worker. Every other tap of a half-band is zero, so its odd
// phase is all the work, both in doubling a rate and in halving it.
import { HALF_BAND_WING } from './layout';
import { bytes, multiplyAdd } from './simd';

// @inline
function addTap(sum: v128, tap: v128, before: usize, after: usize): v128 {
  return multiplyAdd(f32x4.add(v128.load(before), v128.load(after)), tap, sum);
}

/**
 * Output `i` is the value halfway between inputs `i + WING − 1` and `i + WING`. `count` is rounded up
 * to 16. `wing` runs from the outermost tap inwards, so that the small terms are added first.
 */
export function halfwayValues(input: i32, output: i32, count: i32, wing: i32): void {
  for (let i = 0; i < count; i += 16) {
    let before = bytes(input + i);
    let after = bytes(input + i + 2 * HALF_BAND_WING - 1);
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = bytes(wing), end = at + bytes(HALF_BAND_WING); at < end; at += 4) {
      const tap = v128.load32_splat(at);
      a = addTap(a, tap, before, after);
      b = addTap(b, tap, before + 16, after + 16);
      c = addTap(c, tap, before + 32, after + 32);
      d = addTap(d, tap, before + 48, after + 48);
      before += 4;
      after -= 4;
    }
    const out = bytes(output + i);
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}

/** Output `i` is the filtered input at `2 * (i + WING) − 1`. `scratch` is as long as the input. */
export function halveRate(input: i32, output: i32, count: i32, wing: i32, scratch: i32): void {
  for (let i = 0; i < count + 2 * HALF_BAND_WING; i += 4) {
    const at = bytes(input + 2 * i);
    v128.store(bytes(scratch + i), v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6));
  }
  halfwayValues(scratch, output, count, wing);
  for (let i = 0; i < count; i += 4) {
    const at = bytes(input + 2 * (i + HALF_BAND_WING) - 1);
    const centres = v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
    const sums = f32x4.add(centres, v128.load(bytes(output + i)));
    v128.store(bytes(output + i), f32x4.mul(sums, f32x4.splat(0.5)));
  }
}
