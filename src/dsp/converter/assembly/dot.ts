// Inner products of a table's row, whose length is a multiple of 32 bytes, with a window of samples.
// Floats are added from both ends inward: a sum that stays small until the last rounds far less.
import { addProduct, sumLanes } from './arithmetic';

// @inline
export function dotFloat(row: usize, rowBytes: usize, window: usize): f32 {
  let early = f32x4.splat(0);
  let late = early;
  for (let i: usize = 0, j = rowBytes - 16; i < j; i += 16, j -= 16) {
    early = addProduct(early, v128.load(row + i), v128.load(window + i));
    late = addProduct(late, v128.load(row + j), v128.load(window + j));
  }
  return sumLanes(f32x4.add(early, late));
}

/** Four of `dotFloat`, to the bit, on windows `stride` apart. Each coefficient is loaded only once. */
// @inline
export function dotFourFloats(
  row: usize,
  rowBytes: usize,
  window: usize,
  stride: usize,
  target: usize,
  targetStride: usize,
): void {
  const windowB = window + stride;
  const windowC = windowB + stride;
  const windowD = windowC + stride;
  let earlyA = f32x4.splat(0);
  let earlyB = earlyA;
  let earlyC = earlyA;
  let earlyD = earlyA;
  let lateA = earlyA;
  let lateB = earlyA;
  let lateC = earlyA;
  let lateD = earlyA;
  for (let i: usize = 0, j = rowBytes - 16; i < j; i += 16, j -= 16) {
    const early = v128.load(row + i);
    earlyA = addProduct(earlyA, early, v128.load(window + i));
    earlyB = addProduct(earlyB, early, v128.load(windowB + i));
    earlyC = addProduct(earlyC, early, v128.load(windowC + i));
    earlyD = addProduct(earlyD, early, v128.load(windowD + i));
    const late = v128.load(row + j);
    lateA = addProduct(lateA, late, v128.load(window + j));
    lateB = addProduct(lateB, late, v128.load(windowB + j));
    lateC = addProduct(lateC, late, v128.load(windowC + j));
    lateD = addProduct(lateD, late, v128.load(windowD + j));
  }
  store<f32>(target, sumLanes(f32x4.add(earlyA, lateA)));
  store<f32>(target + targetStride, sumLanes(f32x4.add(earlyB, lateB)));
  store<f32>(target + 2 * targetStride, sumLanes(f32x4.add(earlyC, lateC)));
  store<f32>(target + 3 * targetStride, sumLanes(f32x4.add(earlyD, lateD)));
}

// @inline
function products(a: v128, b: v128): v128 {
  return i64x2.add(i64x2.extmul_low_i32x4_s(a, b), i64x2.extmul_high_i32x4_s(a, b));
}

// @inline
export function dotQ30(row: usize, rowBytes: usize, window: usize): i64 {
  let sums = i64x2.splat(0);
  for (let i: usize = 0; i < rowBytes; i += 32) {
    const first = products(v128.load(row + i), v128.load(window + i));
    const second = products(v128.load(row + i, 16), v128.load(window + i, 16));
    sums = i64x2.add(sums, i64x2.add(first, second));
  }
  return i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
}
