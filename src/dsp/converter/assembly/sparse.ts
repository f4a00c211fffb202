// An FIR filter given as a list of (offset in bytes, coefficient), so that a tap of zero costs nothing.
// Each lane works on an output of its own.
import { addProduct, roundQ30 } from './arithmetic';

export function sparseFloat(source: usize, list: usize, taps: i32, target: usize, count: i32): void {
  const listEnd = list + 8 * taps;
  for (let at: usize = 0, end: usize = 4 * count; at < end; at += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    const window = source + at;
    for (let tap = list; tap < listEnd; tap += 8) {
      const samples = window + load<u32>(tap);
      const coefficient = v128.load32_splat(tap, 4);
      a = addProduct(a, coefficient, v128.load(samples));
      b = addProduct(b, coefficient, v128.load(samples, 16));
      c = addProduct(c, coefficient, v128.load(samples, 32));
      d = addProduct(d, coefficient, v128.load(samples, 48));
    }
    v128.store(target + at, a);
    v128.store(target + at, b, 16);
    v128.store(target + at, c, 32);
    v128.store(target + at, d, 48);
  }
}

// @inline
function storeRounded(target: usize, accumulators: v128): void {
  store<i32>(target, roundQ30(i64x2.extract_lane(accumulators, 0)));
  store<i32>(target, roundQ30(i64x2.extract_lane(accumulators, 1)), 4);
}

export function sparseQ30(source: usize, list: usize, taps: i32, target: usize, count: i32): void {
  const listEnd = list + 8 * taps;
  for (let at: usize = 0, end: usize = 4 * count; at < end; at += 32) {
    let a = i64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    const window = source + at;
    for (let tap = list; tap < listEnd; tap += 8) {
      const samples = window + load<u32>(tap);
      const coefficient = v128.load32_splat(tap, 4);
      const first = v128.load(samples);
      const second = v128.load(samples, 16);
      a = i64x2.add(a, i64x2.extmul_low_i32x4_s(coefficient, first));
      b = i64x2.add(b, i64x2.extmul_high_i32x4_s(coefficient, first));
      c = i64x2.add(c, i64x2.extmul_low_i32x4_s(coefficient, second));
      d = i64x2.add(d, i64x2.extmul_high_i32x4_s(coefficient, second));
    }
    storeRounded(target + at, a);
    storeRounded(target + at + 8, b);
    storeRounded(target + at + 16, c);
    storeRounded(target + at + 24, d);
  }
}
