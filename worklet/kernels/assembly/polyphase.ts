// What the float and Q30 forms of the polyphase FIR share: where a time falls in the table and the source.
// A table has a row for each phase; in a row, every four taps are followed by their four differences.
import { TIME_BITS } from './motion';

/** Two outputs for each frame, from one MIP level. */
export const OVERSAMPLED: i32 = 0;
/** One output and one zero for each frame, from level 0. */
export const STUFFED: i32 = 1;
/** The same from level −1: half of the taps read level 0, and half the samples that lie between. */
export const STUFFED_SPLIT: i32 = 2;

// @inline
export function rowAt(table: usize, time: i64, taps: i32, phaseBits: i32): usize {
  const phase = ((time >> (TIME_BITS - phaseBits)) as i32) & ((1 << phaseBits) - 1);
  return table + ((phase * taps * 8) as usize);
}

/** The leading `bits` of the way from one phase to the next. */
// @inline
export function blendAt(time: i64, phaseBits: i32, bits: i32): i32 {
  return ((time >> (TIME_BITS - phaseBits - bits)) as i32) & ((1 << bits) - 1);
}

// @inline
export function windowAt(firstWindow: usize, time: i64): usize {
  return firstWindow + (((time >> TIME_BITS) as usize) << 2);
}

/** The in-between samples lie half a frame later, so their window moves on half a frame earlier. */
// @inline
export function betweenWindowAt(firstWindow: usize, time: i64): usize {
  return windowAt(firstWindow - 4, time + ((1 as i64) << (TIME_BITS - 1)));
}

/** How many samples before the position's own the window starts. */
// @inline
export function lookBack(path: i32, taps: i32): i32 {
  return (path == STUFFED_SPLIT ? taps / 4 : taps / 2) - 1;
}

/** The address of the samples that meet taps `4 * vector` and on. */
// @inline
export function samplesFor(path: i32, taps: i32, vector: i32, window: usize, between: usize): usize {
  const isBetween = path == STUFFED_SPLIT && vector >= taps / 8;
  return isBetween ? between + 16 * (vector - taps / 8) : window + 16 * vector;
}
