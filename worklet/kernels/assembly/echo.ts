import { ECHO_CROSSING, ECHO_FADE, ECHO_FADE_STEP, ECHO_FEEDBACK, ECHO_POLE } from './effect-layout';
import { EFFECT_DELAYS, EFFECT_STATE, RING } from './effect-layout';
import { advance, behind, glide, lowPass, rowOf, settle, towards } from './effect-parts';
import { bytes, multiplyAdd } from './simd';

// @inline
function swapped(pair: v128): v128 {
  return v128.shuffle<f32>(pair, pair, 1, 0, 3, 2);
}

/** Replaces interleaved stereo by its echoes. Only the repeats are filtered. Crossed, they start left and change sides. */
export function echo(address: i32, samples: i32, frames: i32): void {
  const block = bytes(address);
  const ring = block + 4 * RING;
  for (let at = bytes(samples), end = at + 8 * frames; at < end; at += 8) {
    glide(block);
    const places = behind(block, i32x4.shl(rowOf(block, EFFECT_DELAYS), 3));
    const fade = min<f32>(1, load<f32>(block, 4 * ECHO_FADE) + load<f32>(block, 4 * ECHO_FADE_STEP));
    store<f32>(block, fade, 4 * ECHO_FADE);
    const output = towards(
      v128.load64_zero(ring + i32x4.extract_lane(places, 0)),
      v128.load64_zero(ring + i32x4.extract_lane(places, 1)),
      f32x4.splat(fade * fade * (3 - 2 * fade)),
    );
    const input = v128.load64_zero(at);
    const crossing = rowOf(block, ECHO_CROSSING);
    const allLeft = f32x4.mul(f32x4.add(input, swapped(input)), f32x4(0.70710678, 0, 0, 0));
    const repeat = towards(output, swapped(output), crossing);
    const dulled = lowPass(block, EFFECT_STATE, repeat, rowOf(block, ECHO_POLE));
    const written = multiplyAdd(dulled, rowOf(block, ECHO_FEEDBACK), towards(input, allLeft, crossing));
    v128.store64_lane(ring + advance(block, 8), written, 0);
    v128.store64_lane(at, output, 0);
  }
  settle(block, EFFECT_STATE);
}
