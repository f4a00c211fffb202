// The filter that lifts an oversampled level's treble, in the worker, by as much as `mip-hq` then lowers it.
// Its taps are large and alternate in sign. In 32-bit floats, their rounding would be the loudest spur.
import { EMPHASIS_WING } from './layout';
import { bytes, multiplyAddDoubles } from './simd';

/** Takes `count` floats, rounded up to two, from each of the two in turn, and writes them as doubles. */
export function interleave(even: i32, odd: i32, output: i32, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const first = f64x2.promote_low_f32x4(v128.load64_zero(bytes(even + i)));
    const second = f64x2.promote_low_f32x4(v128.load64_zero(bytes(odd + i)));
    v128.store(bytes(output + 4 * i), v128.shuffle<f64>(first, second, 0, 2));
    v128.store(bytes(output + 4 * i), v128.shuffle<f64>(first, second, 1, 3), 16);
  }
}

/**
 * Output `i` is a float: the filtered double at `i + EMPHASIS_WING`. `count` is rounded up to four. `table` has
 * each tap twice, from the centre outwards.
 */
export function emphasise(input: i32, output: i32, count: i32, table: i32): void {
  const taps = bytes(table);
  for (let at = bytes(input), out = bytes(output), end = out + bytes(count); out < end; at += 32, out += 16) {
    let low = f64x2.mul(v128.load(at, 8 * EMPHASIS_WING), v128.load(taps));
    let high = f64x2.mul(v128.load(at, 8 * EMPHASIS_WING + 16), v128.load(taps));
    // @unroll tap from 1 to 7
    for (let tap = 1; tap <= EMPHASIS_WING; tap++) {
      const weight = v128.load(taps, 16 * tap);
      const lowPair = f64x2.add(
        v128.load(at, 8 * (EMPHASIS_WING - tap)),
        v128.load(at, 8 * (EMPHASIS_WING + tap)),
      );
      const highPair = f64x2.add(
        v128.load(at, 8 * (EMPHASIS_WING - tap) + 16),
        v128.load(at, 8 * (EMPHASIS_WING + tap) + 16),
      );
      low = multiplyAddDoubles(lowPair, weight, low);
      high = multiplyAddDoubles(highPair, weight, high);
    }
    v128.store(out, v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2));
  }
}
