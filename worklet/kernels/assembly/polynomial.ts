// The textbook interpolators, on the original sample.
import { firstStep, startPosition, stepGrowth } from './motion';
import { FRAME_BYTES, bytes } from './simd';

/** The position is an integer, since rounding a double down would cost more than all the rest. */
const FRACTION_BITS = 40;

// @inline
function toFixed(frames: f64): i64 {
  return (frames * (((1 as i64) << FRACTION_BITS) as f64)) as i64;
}

// @inline
function valueAt(order: i32, address: usize, t: f32): f32 {
  const here = load<f32>(address);
  const next = load<f32>(address, 4);
  if (order == 0) return select<f32>(here, next, t < 0.5);
  if (order == 1) return here + t * (next - here);
  const before = load<f32>(address - 4);
  const after = load<f32>(address, 8);
  const slope: f32 = 0.5 * (next - before);
  const cubic: f32 = 0.5 * (after - before) + 1.5 * (here - next);
  const square: f32 = next - here - slope - cubic;
  return here + t * (slope + t * (square + t * cubic));
}

// @inline
function render(order: i32, source: i32, toRight: i32, output: i32, frames: i32): void {
  let position = toFixed(startPosition());
  let step = toFixed(firstStep(1));
  const growth = toFixed(stepGrowth(1));
  for (let out = bytes(output), left = frames; left > 0; left--, out += FRAME_BYTES) {
    const address = bytes(source + ((position >> FRACTION_BITS) as i32));
    // The fraction's leading bits are the mantissa of a float from 1 to 2.
    const t = reinterpret<f32>((((position >> (FRACTION_BITS - 23)) as i32) & 0x7fffff) | 0x3f800000) - 1;
    store<f32>(out, valueAt(order, address, t));
    if (toRight) store<f32>(out, valueAt(order, address + bytes(toRight), t), 4);
    position += step;
    step += growth;
  }
}

export function nearest(source: i32, toRight: i32, output: i32, frames: i32): void {
  render(0, source, toRight, output, frames);
}

export function linear(source: i32, toRight: i32, output: i32, frames: i32): void {
  render(1, source, toRight, output, frames);
}

export function hermite(source: i32, toRight: i32, output: i32, frames: i32): void {
  render(3, source, toRight, output, frames);
}
