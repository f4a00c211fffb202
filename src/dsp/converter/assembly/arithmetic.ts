// @inline
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

// @inline
export function sumLanes(sums: v128): f32 {
  const halves = f32x4.add(sums, v128.shuffle<f64>(sums, sums, 1, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Ends a sum as XMOS AN02034 does, but saturates where the note would wrap. */
// @inline
export function roundQ30(accumulator: i64): i32 {
  const rounded = (accumulator + (1 << 29)) >> 30;
  return min<i64>(max<i64>(rounded, i32.MIN_VALUE), i32.MAX_VALUE) as i32;
}
