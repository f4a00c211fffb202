import { CLIPPED, FRAME_WORDS, ZEROS } from './layout';

export const FRAME_BYTES: i32 = 4 * FRAME_WORDS;

// @inline
export function bytes(words: i32): usize {
  return (words as usize) << 2;
}

// @inline
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, c);
  return f32x4.add(f32x4.mul(a, b), c);
}

// @inline
export function multiplyAddDoubles(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(f64x2.mul(a, b), c);
}

/**
 * A vector for use in a loop. V8 builds a constant again on every pass, in up to four instructions,
 * but keeps what it has read from memory.
 */
// @inline
export function heldInRegister(constant: v128): v128 {
  return v128.or(constant, v128.load(bytes(ZEROS)));
}

/** An address for use in a loop. V8 would multiply its words by four on every pass. */
// @inline
export function heldBytes(words: i32): usize {
  return bytes(words) + load<u32>(bytes(ZEROS));
}

/** Halves two sums of four at once, giving [a, b, a, b] to be halved again. */
// @inline
export function foldPair(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
}

/** The low half of the result is the sum of both halves. */
// @inline
export function foldHalves(pairs: v128): v128 {
  return f32x4.add(pairs, v128.shuffle<f64>(pairs, pairs, 1, 1));
}

// @inline
export function reportClipping(mask: v128): void {
  if (v128.any_true(mask)) store<i32>(bytes(CLIPPED), 1);
}

/** Recursive state is cleared at −300 dB, before it decays into denormals, which are slow. */
// @inline
export function withoutDenormals(state: v128): v128 {
  return v128.and(state, f32x4.gt(f32x4.abs(state), f32x4.splat(1e-15)));
}
