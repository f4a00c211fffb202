// Bandlimited interpolation after J. O. Smith, "Digital Audio Resampling".
import { SINC_ENTRIES, SINC_ZERO_CROSSINGS } from './layout';
import { firstStep, startPosition, stepGrowth } from './motion';
import { FRAME_BYTES, bytes, foldHalves, foldPair, multiplyAdd } from './simd';

/** Fraction bits of the time register. With 32, a ramp would drift to −100 dB. */
const TIME_BITS: i32 = 48;
/** A place in the table is an entry's index above these bits, and the way to the next below them. */
const BLEND_BITS: i32 = 16;
const ZERO_CROSSING: i32 = SINC_ENTRIES << BLEND_BITS;

// @inline
function toTime(frames: f64): i64 {
  return (frames * (((1 as i64) << TIME_BITS) as f64)) as i64;
}

// @inline
function entryAt(wing: usize, place: i32): usize {
  return wing + (((place >>> BLEND_BITS) as usize) << 3);
}

/** Four taps, `stride` apart in the table, whose entries are pairs of a value and a difference. */
// @inline
function taps(wing: usize, place: i32, stride: i32, places: v128): v128 {
  const low = v128.load64_lane(entryAt(wing, place + stride), v128.load64_zero(entryAt(wing, place)), 1);
  const third = v128.load64_zero(entryAt(wing, place + 2 * stride));
  const high = v128.load64_lane(entryAt(wing, place + 3 * stride), third, 1);
  const blend = f32x4.convert_i32x4_s(v128.and(places, i32x4.splat((1 << BLEND_BITS) - 1)));
  const share = f32x4.mul(blend, f32x4.splat(1.0 / ((1 << BLEND_BITS) as f32)));
  return multiplyAdd(
    v128.shuffle<f32>(low, high, 1, 3, 5, 7),
    share,
    v128.shuffle<f32>(low, high, 0, 2, 4, 6),
  );
}

/** One wing over `count` samples upward from `address`, as [left, right, left, right] partial sums. */
// @inline
function wingSums(wing: usize, address: usize, toRight: i32, place: i32, stride: i32, count: i32): v128 {
  let places = i32x4.add(i32x4.splat(place), i32x4.mul(i32x4.splat(stride), i32x4(0, 1, 2, 3)));
  let left = f32x4.splat(0);
  let right = left;
  for (let rest = count; rest > 0; rest -= 4) {
    const weights = taps(wing, place, stride, places);
    left = multiplyAdd(weights, v128.load(address), left);
    if (toRight) right = multiplyAdd(weights, v128.load(address + bytes(toRight)), right);
    address += 16;
    place += 4 * stride;
    places = i32x4.add(places, i32x4.splat(4 * stride));
  }
  return foldPair(left, right);
}

/** The table is the ratio cap, a spare word, then the right wing with four crossings of zeros after it. */
export function sinc(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  const ratioCap = load<f32>(bytes(table));
  const wing = bytes(table + 2);
  const growth = toTime(stepGrowth(1));
  let time = toTime(startPosition());
  let step = toTime(firstStep(1));
  for (let out = bytes(output), left = frames; left > 0; left--, out += FRAME_BYTES) {
    const ratio = ((step >> (TIME_BITS - 16)) as i32 as f32) / 65536;
    const widening = min<f32>(max<f32>(ratio, 1), ratioCap);
    const stride = ((ZERO_CROSSING as f32) / widening) as i32;
    const count = ((ceil(widening * (SINC_ZERO_CROSSINGS as f32)) as i32) + 3) & ~3;
    const place = ((((time >> (TIME_BITS - 32)) as u32 as u64) * (stride as u64)) >> 32) as i32;
    const next = bytes(source + ((time >> TIME_BITS) as i32) + 1);
    const before = wingSums(wing, next - bytes(count), toRight, place + (count - 1) * stride, -stride, count);
    const after = wingSums(wing, next, toRight, stride - place, stride, count);
    const sums = f32x4.div(foldHalves(f32x4.add(before, after)), f32x4.splat(widening));
    if (toRight) v128.store64_lane(out, sums, 0);
    else v128.store32_lane(out, sums, 0);
    time += step;
    step += growth;
  }
}
