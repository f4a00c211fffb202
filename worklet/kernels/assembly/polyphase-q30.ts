// The polyphase FIR in the arithmetic of XMOS AN02034, "Making your own sample rate converter".
import { MOTION_Q30_SCALE, Q30_BLEND_BITS, Q30_GUARD_BITS, Q30_WINDOW, Q30_WINDOW_WORDS } from './layout';
import { firstStep, motion, startPosition, stepGrowth } from './motion';
import { OVERSAMPLED, lookBack, outputSpacing, rowAt, toTime, windowAt } from './polyphase';
import { FRAME_BYTES, bytes, heldBytes, heldInRegister, reportClipping } from './simd';

const TO_RIGHT: usize = 4 * Q30_WINDOW_WORDS;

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

// @inline
function products(weights: v128, values: v128): v128 {
  return i64x2.add(i64x2.extmul_low_i32x4_s(weights, values), i64x2.extmul_high_i32x4_s(weights, values));
}

// @inline
function sumPair(a: v128, b: v128): v128 {
  return i64x2.add(v128.shuffle<i64>(a, b, 0, 2), v128.shuffle<i64>(a, b, 1, 3));
}

/** The blend's leading bits above its trailing ones, to meet a difference's two halves in one instruction. */
// @inline
function blendParts(time: i64, phaseBits: i32): u32 {
  const trailingBits = phaseBits - 1;
  const blend = (time as u32) >>> (32 - Q30_BLEND_BITS);
  return ((blend >>> trailingBits) << 16) | (blend & ((1 << trailingBits) - 1));
}

/** The 64-bit accumulators of one output: two halves of a mono sum, or [left, right]. */
// @inline
function convolve(taps: i32, phaseBits: i32, stereo: bool, table: usize, time: i64): v128 {
  const row = rowAt(table, time, taps, phaseBits);
  const blend = i32x4.splat(blendParts(time, phaseBits));
  const window = windowAt(bytes(Q30_WINDOW), time, phaseBits);

  let left = blend;
  let right = blend;
  // @unroll vector from 0 to 5
  for (let vector = 0; vector < taps / 4; vector++) {
    const rise = i32x4.dot_i16x8_s(v128.load(row, 32 * vector + 16), blend);
    const weights = i32x4.add(v128.load(row, 32 * vector), rise);
    const samples = v128.load(window, 16 * vector);
    left = vector == 0 ? products(weights, samples) : i64x2.add(left, products(weights, samples));
    if (stereo) {
      const others = v128.load(window, TO_RIGHT + 16 * vector);
      right = vector == 0 ? products(weights, others) : i64x2.add(right, products(weights, others));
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
  const growth = toTime(stepGrowth(outputSpacing(path)), phaseBits);
  let step = toTime(firstStep(outputSpacing(path)), phaseBits);
  let time = toTime(startPosition(), phaseBits);
  const half = heldInRegister(i64x2.splat(1 << 29));
  const highest = heldInRegister(i32x4.splat((1 << 29) - 1));
  const lowest = heldInRegister(i32x4.splat(-(1 << 29)));
  let clipped = i32x4.splat(0);
  for (let out = output, end = output + frames * FRAME_BYTES; out < end; out += FRAME_BYTES) {
    let first = convolve(taps, phaseBits, stereo, table, time);
    time += step;
    step += growth;
    let second = i64x2.splat(0);
    if (path == OVERSAMPLED) {
      second = convolve(taps, phaseBits, stereo, table, time);
      time += step;
      step += growth;
    }

    // (accumulator + 2^29) >> 30, saturated. The guard bits push its lowest two bits out, and the
    // rest is the sum's upper word.
    first = i64x2.add(stereo ? first : sumPair(first, second), half);
    second = stereo ? i64x2.add(second, half) : first;
    const upper = v128.shuffle<i32>(first, second, 1, 3, 5, 7);
    const saturated = i32x4.max_s(i32x4.min_s(upper, highest), lowest);
    clipped = v128.or(clipped, v128.xor(upper, saturated));

    // One more bit halves the oversampled signal, as the decimator adds its two branches.
    const results = i32x4.shr_s(saturated, Q30_GUARD_BITS - 2 + (path == OVERSAMPLED ? 1 : 0));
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
): void {
  const lastSample = (startPosition() + firstStep((frames as f64) - 0.5)) as i32;
  const words = lastSample + taps + 1;
  const first = bytes(source - lookBack(taps));
  for (let channel = 0; channel <= (toRight ? 1 : 0); channel++) {
    const from = first + bytes(channel * toRight);
    const target = bytes(Q30_WINDOW) + (channel as usize) * TO_RIGHT;
    convertWindow(from, target, words);
  }
  if (toRight) renderChannels(path, taps, phaseBits, true, heldBytes(table), bytes(output), frames);
  if (!toRight) renderChannels(path, taps, phaseBits, false, heldBytes(table), bytes(output), frames);
}
