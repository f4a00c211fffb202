import { firstStep, startPosition, stepGrowth } from './motion';
import { STUFFED, lookBack, outputSpacing, rowAt, toTime, windowAt } from './polyphase';
import { FRAME_BYTES, bytes, foldHalves, foldPair, heldBytes, multiplyAdd } from './simd';

// Every function here is inlined with constant `path`, `taps`, `phaseBits` and `stereo`,
// which leaves one straight-line loop for each filter and channel count.

// @inline
function firstWeights(row: usize, blend: v128): v128 {
  return multiplyAdd(v128.load(row, 16), blend, v128.load(row));
}

// @inline
function secondWeights(row: usize, blend: v128): v128 {
  return multiplyAdd(v128.load(row, 48), blend, v128.load(row, 32));
}

/** Partial sums of one output: four of a mono source, or [left, right, left, right]. It is given its first 8 weights. */
// @inline
function convolve(
  taps: i32,
  stereo: bool,
  toRight: usize,
  window: usize,
  row: usize,
  blend: v128,
  first: v128,
  second: v128,
): v128 {
  const rightWindow = window + toRight;
  let left = f32x4.mul(first, v128.load(window));
  let right = stereo ? f32x4.mul(first, v128.load(rightWindow)) : left;
  // @unroll vector from 1 to 5
  for (let vector = 1; vector < taps / 4; vector++) {
    const weights =
      vector == 1
        ? second
        : multiplyAdd(v128.load(row, 32 * vector + 16), blend, v128.load(row, 32 * vector));
    left = multiplyAdd(weights, v128.load(window, 16 * vector), left);
    if (stereo) right = multiplyAdd(weights, v128.load(rightWindow, 16 * vector), right);
  }
  return stereo ? foldPair(left, right) : left;
}

/** Two outputs: one frame, or two stuffed ones. These are doubled, since the table is at half its level. */
// @inline
function storeOutputs(path: i32, stereo: bool, out: usize, early: v128, late: v128): void {
  let sums = stereo
    ? f32x4.add(v128.shuffle<f64>(early, late, 0, 2), v128.shuffle<f64>(early, late, 1, 3))
    : foldHalves(foldPair(early, late));
  if (path == STUFFED) sums = f32x4.add(sums, sums);
  if (stereo) {
    v128.store64_lane(out, sums, 0);
    v128.store64_lane(out + 32 / path, sums, 1);
  } else {
    v128.store32_lane(out, sums, 0);
    v128.store32_lane(out + 32 / path, sums, 1);
  }
  if (path == STUFFED && stereo) {
    store<i64>(out, 0, 16);
    store<i64>(out, 0, 48);
  } else if (path == STUFFED) {
    store<i32>(out, 0, 16);
    store<i32>(out, 0, 48);
  }
}

/** A blend runs from −2^31 to 2^31 between two phases, which the table allows for. */
// @inline
function signedWay(time: i64): i32 {
  return (time as i32) ^ i32.MIN_VALUE;
}

/**
 * Each pass makes an early and a late output, and the first weights of the next two. The processor could not look
 * far enough ahead to hide the wait for the table by itself.
 */
// @inline
function renderChannels(
  path: i32,
  taps: i32,
  phaseBits: i32,
  stereo: bool,
  table: usize,
  source: usize,
  toRight: usize,
  output: usize,
  frames: i32,
): void {
  const growth = toTime(stepGrowth(outputSpacing(path)), phaseBits);
  let step = toTime(firstStep(outputSpacing(path)), phaseBits);
  let earlyTime = toTime(startPosition(), phaseBits);
  let lateTime = earlyTime + step;
  // The lower words of both times, kept in step with them.
  let ways = i32x4(signedWay(earlyTime), signedWay(lateTime), 0, 0);
  let waySteps = i32x4((2 * step + growth) as i32, (2 * step + 3 * growth) as i32, 0, 0);
  const wayGrowth = i32x4.splat((4 * growth) as i32);

  let earlyRow = rowAt(table, earlyTime, taps, phaseBits);
  let lateRow = rowAt(table, lateTime, taps, phaseBits);
  let earlyBlend = f32x4.splat(signedWay(earlyTime) as f32);
  let lateBlend = f32x4.splat(signedWay(lateTime) as f32);
  let earlyFirst = firstWeights(earlyRow, earlyBlend);
  let earlySecond = secondWeights(earlyRow, earlyBlend);
  let lateFirst = firstWeights(lateRow, lateBlend);
  let lateSecond = secondWeights(lateRow, lateBlend);
  for (let out = output, end = output + frames * FRAME_BYTES; out < end; out += (2 / path) * FRAME_BYTES) {
    const earlyWindow = windowAt(source, earlyTime, phaseBits);
    const early = convolve(taps, stereo, toRight, earlyWindow, earlyRow, earlyBlend, earlyFirst, earlySecond);
    const lateWindow = windowAt(source, lateTime, phaseBits);
    const late = convolve(taps, stereo, toRight, lateWindow, lateRow, lateBlend, lateFirst, lateSecond);

    step += growth;
    earlyTime = lateTime + step;
    step += growth;
    lateTime = earlyTime + step;
    ways = i32x4.add(ways, waySteps);
    waySteps = i32x4.add(waySteps, wayGrowth);

    const blends = f32x4.convert_i32x4_s(ways);
    earlyRow = rowAt(table, earlyTime, taps, phaseBits);
    lateRow = rowAt(table, lateTime, taps, phaseBits);
    earlyBlend = v128.shuffle<f32>(blends, blends, 0, 0, 0, 0);
    lateBlend = v128.shuffle<f32>(blends, blends, 1, 1, 1, 1);
    earlyFirst = firstWeights(earlyRow, earlyBlend);
    earlySecond = secondWeights(earlyRow, earlyBlend);
    lateFirst = firstWeights(lateRow, lateBlend);
    lateSecond = secondWeights(lateRow, lateBlend);
    storeOutputs(path, stereo, out, early, late);
  }
}

// @inline
export function renderFloat(
  path: i32,
  taps: i32,
  phaseBits: i32,
  source: i32,
  toRight: i32,
  output: i32,
  frames: i32,
  table: i32,
): void {
  const window = heldBytes(source - lookBack(taps));
  const rows = heldBytes(table);
  const out = bytes(output);
  // As `if` and `else`, Binaryen would fold the two into one loop that tests for stereo at every tap.
  if (toRight) renderChannels(path, taps, phaseBits, true, rows, window, heldBytes(toRight), out, frames);
  if (!toRight) renderChannels(path, taps, phaseBits, false, rows, window, 0, out, frames);
}
