// What the float and Q30 forms of the polyphase FIR share: where a time falls in the table and the source.
// A table has a row for each phase; in a row, every four taps are followed by their four differences.

/** The outputs for each frame. A stuffed frame has a zero in the place of its second. */
export const OVERSAMPLED: i32 = 2;
export const STUFFED: i32 = 1;

/** How many samples before the position's own the window starts. */
// @inline
export function lookBack(taps: i32): i32 {
  return taps / 2 - 1;
}

/** A time counts phases in its upper word, and the way to the next phase in its lower one. */
// @inline
export function toTime(frames: f64, phaseBits: i32): i64 {
  return (frames * (((1 as i64) << (32 + phaseBits)) as f64)) as i64;
}

/** The phase is taken out times 32, which is the bytes for four taps. */
// @inline
export function rowAt(table: usize, time: i64, taps: i32, phaseBits: i32): usize {
  return table + (((time >>> 27) as u32) & (((1 << phaseBits) - 1) << 5)) * (taps / 4);
}

// @inline
export function windowAt(firstWindow: usize, time: i64, phaseBits: i32): usize {
  return firstWindow + (((time >>> (32 + phaseBits)) as u32) << 2);
}

/** Frames from one output to the next. */
// @inline
export function outputSpacing(path: i32): f64 {
  return 1.0 / (path as f64);
}
