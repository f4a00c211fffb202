import { EFFECT_GLIDE, FIRST_GLIDING, GLIDING_FRAMES, GLIDING_WORDS } from './effect-layout';
import { RING, RING_LENGTH, RING_POSITION } from './effect-layout';
import { multiplyAdd, withoutDenormals } from './simd';

// @inline
export function rowOf(block: usize, row: i32): v128 {
  return v128.load(block + 4 * row);
}

// @inline
export function setRow(block: usize, row: i32, values: v128): void {
  v128.store(block + 4 * row, values);
}

// @inline
export function towards(from: v128, to: v128, share: v128): v128 {
  return multiplyAdd(f32x4.sub(to, from), share, from);
}

function glideRows(block: usize): void {
  const share = v128.load32_splat(block, 4 * EFFECT_GLIDE);
  for (let row = FIRST_GLIDING; row < RING; row += GLIDING_WORDS)
    setRow(block, row, withoutDenormals(towards(rowOf(block, row), rowOf(block, row + 4), share)));
  store<i32>(block, load<i32>(block, 4 * GLIDING_FRAMES) - 1, 4 * GLIDING_FRAMES);
}

/** Moves the gliding rows on by a frame. */
// @inline
export function glide(block: usize): void {
  if (load<i32>(block, 4 * GLIDING_FRAMES) > 0) glideRows(block);
}

/** A one-pole low-pass with unity gain, whose memory is a row. Call `settle` on that after each span. */
// @inline
export function lowPass(block: usize, row: i32, input: v128, pole: v128): v128 {
  const output = towards(input, rowOf(block, row), pole);
  setRow(block, row, output);
  return output;
}

export function settle(block: usize, row: i32): void {
  setRow(block, row, withoutDenormals(rowOf(block, row)));
}

/** Where in the ring four places lie that are so many bytes behind its position. */
// @inline
export function behind(block: usize, byteCounts: v128): v128 {
  const places = i32x4.sub(v128.load32_splat(block, 4 * RING_POSITION), byteCounts);
  return i32x4.add(places, v128.and(i32x4.shr_s(places, 31), v128.load32_splat(block, 4 * RING_LENGTH)));
}

// @inline
export function gather(ring: usize, places: v128): v128 {
  let values = v128.load32_zero(ring + i32x4.extract_lane(places, 0));
  values = v128.load32_lane(ring + i32x4.extract_lane(places, 1), values, 1);
  values = v128.load32_lane(ring + i32x4.extract_lane(places, 2), values, 2);
  return v128.load32_lane(ring + i32x4.extract_lane(places, 3), values, 3);
}

/** Moves the ring on, and gives the position that it had. */
// @inline
export function advance(block: usize, byteCount: i32): usize {
  const position = load<i32>(block, 4 * RING_POSITION);
  const next = position + byteCount;
  store<i32>(block, next == load<i32>(block, 4 * RING_LENGTH) ? 0 : next, 4 * RING_POSITION);
  return position;
}

/** Turns a row of cosines and the row of sines after it by a small angle, and keeps them on the unit circle. */
// @inline
export function turn(block: usize, row: i32, radians: v128): void {
  const cosine = f32x4.sub(rowOf(block, row), f32x4.mul(radians, rowOf(block, row + 4)));
  const sine = multiplyAdd(radians, cosine, rowOf(block, row + 4));
  const power = multiplyAdd(cosine, cosine, f32x4.mul(sine, sine));
  const correction = multiplyAdd(power, f32x4.splat(-0.5), f32x4.splat(1.5));
  setRow(block, row, f32x4.mul(cosine, correction));
  setRow(block, row + 4, f32x4.mul(sine, correction));
}
