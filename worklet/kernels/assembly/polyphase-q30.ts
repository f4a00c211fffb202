// The polyphase FIR in the arithmetic of XMOS AN02034, "Making your own sample rate converter".
import { MOTION_Q30_SCALE, Q30_BLEND_BITS, Q30_GUARD_BITS, Q30_WINDOW, Q30_WINDOW_WORDS } from './layout';
import { TIME_BITS, firstStep, motion, startPosition, stepGrowth, toTime } from './motion';
import { OVERSAMPLED, STUFFED_SPLIT } from './polyphase';
import { betweenWindowAt, blendAt, lookBack, rowAt, samplesFor, windowAt } from './polyphase';
import { FRAME_BYTES, bytes, reportClipping } from './simd';

const TO_BETWEEN: usize = 4 * Q30_WINDOW_WORDS;
const TO_RIGHT: usize = 2 * TO_BETWEEN;

/** Converting each run's input here saves keeping a second, integer copy of every MIP-map. */
function convertWindow(source: usize, target: usize, words: i32): void {
  const scale = f32x4.splat(motion(MOTION_Q30_SCALE) as f32);
  let peak = f32x4.splat(0);
  for (let at: usize = 0; at < bytes(words); at += 16) {
    const scaled = f32x4.nearest(f32x4.mul(v128.load(source + at), scale));
    peak = f32x4.pmax(peak, f32x4.abs(scaled));
    v128.store(target + at, i32x4.trunc_sat_f32x4_s(scaled));
  }
  reportClipping(f32x4.gt(peak, f32x4.splat(2147483648)));
}

/** Differences are stored short, so that their product with the blend fits 32 bits. */
// @inline
function weightsAt(row: usize, vector: i32, blend: v128, phaseBits: i32): v128 {
  const rise = i32x4.shr_s(i32x4.mul(v128.load(row + 32 * vector, 16), blend), phaseBits - 1);
  return i32x4.add(v128.load(row + 32 * vector), rise);
}

// @inline
function products(weights: v128, samples: usize): v128 {
  const values = v128.load(samples);
  return i64x2.add(i64x2.extmul_low_i32x4_s(weights, values), i64x2.extmul_high_i32x4_s(weights, values));
}

// @inline
function sumPair(a: v128, b: v128): v128 {
  return i64x2.add(v128.shuffle<i64>(a, b, 0, 2), v128.shuffle<i64>(a, b, 1, 3));
}

/** The 64-bit accumulators of one output: two halves of a mono sum, or [left, right]. */
// @inline
function convolve(path: i32, taps: i32, phaseBits: i32, stereo: bool, table: usize, time: i64): v128 {
  const row = rowAt(table, time, taps, phaseBits);
  const blend = i32x4.splat(blendAt(time, phaseBits, Q30_BLEND_BITS));
  const window = windowAt(bytes(Q30_WINDOW + 1), time);
  const between = betweenWindowAt(bytes(Q30_WINDOW + 1) + TO_BETWEEN, time);

  let weights = weightsAt(row, 0, blend, phaseBits);
  let left = products(weights, window);
  let right = stereo ? products(weights, window + TO_RIGHT) : left;
  // @unroll vector from 1 to 5
  for (let vector = 1; vector < taps / 4; vector++) {
    weights = weightsAt(row, vector, blend, phaseBits);
    left = i64x2.add(left, products(weights, samplesFor(path, taps, vector, window, between)));
    if (stereo) {
      right = i64x2.add(right, products(weights, samplesFor(path, taps, vector, window, between) + TO_RIGHT));
    }
  }
  return stereo ? sumPair(left, right) : left;
}

// @inline
function renderChannels(
  path: i32,
  taps: i32,
  phaseBits: i32,
  stereo: bool,
  table: usize,
  output: usize,
  frames: i32,
): void {
  const stepFrames = path == OVERSAMPLED ? 0.5 : 1.0;
  const growth = toTime(stepGrowth(stepFrames));
  let step = toTime(firstStep(stepFrames));
  let time = toTime(startPosition());
  let clipped = i32x4.splat(0);
  for (let out = output, end = output + frames * FRAME_BYTES; out < end; out += FRAME_BYTES) {
    let first = convolve(path, taps, phaseBits, stereo, table, time);
    time += step;
    step += growth;
    let second = i64x2.splat(0);
    if (path == OVERSAMPLED) {
      second = convolve(path, taps, phaseBits, stereo, table, time);
      time += step;
      step += growth;
    }

    // (accumulator + 2^29) >> 30, which fits 32 bits if the top three bits of the sum agree.
    first = i64x2.add(stereo ? first : sumPair(first, second), i64x2.splat(1 << 29));
    second = stereo ? i64x2.add(second, i64x2.splat(1 << 29)) : first;
    const high = v128.shuffle<i32>(first, second, 1, 3, 5, 7);
    const wrapped = v128.shuffle<i32>(i64x2.shr_u(first, 30), i64x2.shr_u(second, 30), 0, 2, 4, 6);
    const sign = i32x4.shr_s(high, 31);
    const overflows = i32x4.ne(i32x4.shr_s(high, 29), sign);
    const saturated = v128.bitselect(v128.xor(sign, i32x4.splat(i32.MAX_VALUE)), wrapped, overflows);
    clipped = v128.or(clipped, overflows);

    // One more bit halves the oversampled signal, as the decimator adds its two branches.
    const results = i32x4.shr_s(saturated, Q30_GUARD_BITS + (path == OVERSAMPLED ? 1 : 0));
    if (stereo) {
      v128.store64_lane(out, results, 0);
      v128.store64_lane(out, results, 1, 16);
    } else {
      v128.store32_lane(out, results, 0);
      v128.store32_lane(out, results, 1, 16);
    }
  }
  reportClipping(clipped);
}

// @inline
export function renderQ30(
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
  const lastTime = toTime(startPosition() + firstStep((frames as f64) - 0.5));
  const words = ((lastTime >> TIME_BITS) as i32) + 2 * lookBack(path, taps) + 4;
  // The window starts one sample early, which the in-between samples need.
  const first = bytes(source - lookBack(path, taps) - 1);
  for (let channel = 0; channel <= (toRight ? 1 : 0); channel++) {
    const from = first + bytes(channel * toRight);
    const target = bytes(Q30_WINDOW) + (channel as usize) * TO_RIGHT;
    convertWindow(from, target, words);
    if (path == STUFFED_SPLIT) convertWindow(from + bytes(toBetween), target + TO_BETWEEN, words);
  }
  if (toRight) renderChannels(path, taps, phaseBits, true, bytes(table), bytes(output), frames);
  else renderChannels(path, taps, phaseBits, false, bytes(table), bytes(output), frames);
}
