import { firstStep, startPosition, stepGrowth, toTime } from './motion';
import { OVERSAMPLED, betweenWindowAt, blendAt, lookBack, rowAt, samplesFor, windowAt } from './polyphase';
import { FRAME_BYTES, bytes, foldHalves, foldPair, multiplyAdd } from './simd';

// Every function here is inlined with constant `path`, `taps`, `phaseBits` and `stereo`,
// which leaves one straight-line loop for each filter and channel count.

// @inline
function weightsAt(row: usize, vector: i32, blend: v128): v128 {
  return multiplyAdd(v128.load(row + 32 * vector, 16), blend, v128.load(row + 32 * vector));
}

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
  toBetween: usize,
  time: i64,
): v128 {
  const row = rowAt(table, time, taps, phaseBits);
  // The bits become a float in [1, 2) with no conversion; the table allows for the extra 1.
  const blend = i32x4.splat(blendAt(time, phaseBits, 23) | 0x3f800000);
  const window = windowAt(source, time);
  const between = betweenWindowAt(source + toBetween, time);
  const rightWindow = window + toRight;
  const rightBetween = between + toRight;

  let weights = weightsAt(row, 0, blend);
  let left = f32x4.mul(weights, v128.load(window));
  let right = stereo ? f32x4.mul(weights, v128.load(rightWindow)) : left;
  // @unroll vector from 1 to 5
  for (let vector = 1; vector < taps / 4; vector++) {
    weights = weightsAt(row, vector, blend);
    left = multiplyAdd(weights, v128.load(samplesFor(path, taps, vector, window, between)), left);
    if (stereo) {
      right = multiplyAdd(
        weights,
        v128.load(samplesFor(path, taps, vector, rightWindow, rightBetween)),
        right,
      );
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
  const stepFrames = path == OVERSAMPLED ? 0.5 : 1.0;
  const growth = toTime(stepGrowth(stepFrames));
  let step = toTime(firstStep(stepFrames));
  let time = toTime(startPosition());
  for (let out = output, end = output + frames * FRAME_BYTES; out < end; out += FRAME_BYTES) {
    const first = convolve(path, taps, phaseBits, stereo, table, source, toRight, toBetween, time);
    time += step;
    step += growth;
    let second = f32x4.splat(0);
    if (path == OVERSAMPLED) {
      second = convolve(path, taps, phaseBits, stereo, table, source, toRight, toBetween, time);
      time += step;
      step += growth;
    }
    if (stereo) {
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
  if (toRight)
    renderChannels(path, taps, phaseBits, true, rows, window, bytes(toRight), between, out, frames);
  else renderChannels(path, taps, phaseBits, false, rows, window, 0, between, out, frames);
}
