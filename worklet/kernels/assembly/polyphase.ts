// What the float and Q30 forms of the polyphase FIR share: where a time falls in the table and the source.
// A table has a row for each phase; in a row, every four taps are followed by their four differences.

/** Two outputs for each frame, from one MIP level. */
export const OVERSAMPLED: i32 = 0;
/** One output and one zero for each frame, from level 0. */
export const STUFFED: i32 = 1;
/** The same from level −1: eight taps read level 0, and eight the samples that lie between. */
export const STUFFED_SPLIT: i32 = 2;

/** How many samples before the position's own the window starts. */
// @inline
export function lookBack(path: i32, taps: i32): i32 {
  return (path == STUFFED_SPLIT ? taps / 4 : taps / 2) - 1;
}

/** A time counts phases in its upper word, and the way to the next phase in its lower one. */
// @inline
export function toTime(frames: f64, phaseBits: i32): i64 {
  return (frames * (((1 as i64) << (32 + phaseBits)) as f64)) as i64;
}

// @inline
export function phasesAt(time: i64): u32 {
  return (time >>> 32) as u32;
}

/** The leading `bits` of the way from one phase to the next. */
// @inline
export function blendAt(time: i64, bits: i32): u32 {
  return (time as u32) >>> (32 - bits);
}

// @inline
export function rowAt(table: usize, phases: u32, taps: i32, phaseBits: i32): usize {
  return table + (phases & ((1 << phaseBits) - 1)) * 8 * taps;
}

// @inline
export function windowAt(firstWindow: usize, phases: u32, phaseBits: i32): usize {
  return firstWindow + ((phases >>> phaseBits) << 2);
}

/** The in-between samples lie half a frame later, so their window moves on half a frame earlier. */
// @inline
export function betweenWindowAt(firstWindow: usize, phases: u32, phaseBits: i32): usize {
  return windowAt(firstWindow - 4, phases + (1 << (phaseBits - 1)), phaseBits);
}

/** Frames from one output to the next. */
// @inline
export function outputSpacing(path: i32): f64 {
  return path == OVERSAMPLED ? 0.5 : 1.0;
}
