import { firstStep, startPosition, stepGrowth } from './motion';
import {
  OVERSAMPLED,
  STUFFED_SPLIT,
  betweenWindowAt,
  blendAt,
  lookBack,
  outputSpacing,
  phasesAt,
  rowAt,
  toTime,
  windowAt,
} from './polyphase';
import { FRAME_BYTES, bytes, foldHalves, foldPair, multiplyAdd } from './simd';

// Every function here is inlined with constant `path`, `taps`, `phaseBits` and `stereo`,
// which leaves one straight-line loop for each filter and channel count.

/** Or-ed with 23 bits, this makes a float from 1 to 2 with no conversion. The table allows for the 1. */
const FLOAT_ONE: i32 = 0x3f800000;

/** Partial sums of one output: four of a mono source, or [left, right, left, right]. */
// @inline
function convolve(
  path: i32,
  taps: i32,
  phaseBits: i32,
  stereo: bool,
  table: usize,
  source: usize,
  toRight: usize,
  firstBetween: usize,
  time: i64,
): v128 {
  const phases = phasesAt(time);
  const row = rowAt(table, phases, taps, phaseBits);
  const blend = i32x4.splat(blendAt(time, 23) | FLOAT_ONE);
  const window = windowAt(source, phases, phaseBits);
  const between = betweenWindowAt(firstBetween, phases, phaseBits);
  const rightWindow = window + toRight;
  const rightBetween = between + toRight;

  let left = blend;
  let right = blend;
  // @unroll vector from 0 to 5
  for (let vector = 0; vector < taps / 4; vector++) {
    const weights = multiplyAdd(v128.load(row, 32 * vector + 16), blend, v128.load(row, 32 * vector));
    const isBetween = path == STUFFED_SPLIT && vector >= 2;
    const samples = isBetween ? v128.load(between, 16 * (vector & 1)) : v128.load(window, 16 * vector);
    left = vector == 0 ? f32x4.mul(weights, samples) : multiplyAdd(weights, samples, left);
    if (stereo) {
      const others = isBetween
        ? v128.load(rightBetween, 16 * (vector & 1))
        : v128.load(rightWindow, 16 * vector);
      right = vector == 0 ? f32x4.mul(weights, others) : multiplyAdd(weights, others, right);
    }
  }
  return stereo ? foldPair(left, right) : left;
}

// @inline
function renderChannels(
  path: i32,
  taps: i32,
  phaseBits: i32,
  stereo: bool,
  table: usize,
  source: usize,
  toRight: usize,
  toBetween: usize,
  output: usize,
  frames: i32,
): void {
  const growth = toTime(stepGrowth(outputSpacing(path)), phaseBits);
  let step = toTime(firstStep(outputSpacing(path)), phaseBits);
  let time = toTime(startPosition(), phaseBits);
  const between = source + toBetween;
  for (let out = output, end = output + frames * FRAME_BYTES; out < end; out += FRAME_BYTES) {
    const first = convolve(path, taps, phaseBits, stereo, table, source, toRight, between, time);
    time += step;
    step += growth;
    let second = first;
    if (path == OVERSAMPLED) {
      second = convolve(path, taps, phaseBits, stereo, table, source, toRight, between, time);
      time += step;
      step += growth;
    }
    if (path != OVERSAMPLED && stereo) {
      v128.store64_lane(out, foldHalves(first), 0);
      store<i64>(out, 0, 16);
    } else if (path != OVERSAMPLED) {
      const pair = foldHalves(first);
      v128.store32_lane(out, f32x4.add(pair, v128.shuffle<f32>(pair, pair, 1, 1, 1, 1)), 0);
      store<i32>(out, 0, 16);
    } else if (stereo) {
      const sums = f32x4.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
      v128.store64_lane(out, sums, 0);
      v128.store64_lane(out, sums, 1, 16);
    } else {
      const sums = foldHalves(foldPair(first, second));
      v128.store32_lane(out, sums, 0);
      v128.store32_lane(out, sums, 1, 16);
    }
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
  toBetween: i32,
): void {
  const window = bytes(source - lookBack(path, taps));
  const rows = bytes(table);
  const between = bytes(toBetween);
  const out = bytes(output);
  // As `if` and `else`, Binaryen would fold the two into one loop that tests for stereo at every tap.
  if (toRight)
    renderChannels(path, taps, phaseBits, true, rows, window, bytes(toRight), between, out, frames);
  if (!toRight) renderChannels(path, taps, phaseBits, false, rows, window, 0, between, out, frames);
}
