// Diffusers spread each sound into thousands of echoes, and a feedback delay network of 16 lines sustains them.
// Its matrix turns slowly, which moves its modes, and neither bends the pitch nor loses highs as swinging delays would.
import { EFFECT_DELAYS, EFFECT_STATE, LINES_GAIN, LINES_POLE, RING, ROTOR_WORDS } from './effect-layout';
import { REVERB_GAIN, REVERB_HIGH_PASS, REVERB_LINES, REVERB_POLE, REVERB_ROTORS } from './effect-layout';
import { advance, behind, gather, glide, lowPass, rowOf, settle, turn } from './effect-parts';
import { bytes, multiplyAdd } from './simd';

/** The diffusers' own sound fills the time until the first line answers. */
const EARLY_GAIN: f32 = 2.5;

// @inline
function readLines(lines: usize): v128 {
  const byteCounts = i32x4.sub(i32x4.shl(rowOf(lines, EFFECT_DELAYS), 4), i32x4(0, 4, 8, 12));
  const delayed = gather(lines + 4 * RING, behind(lines, byteCounts));
  return lowPass(lines, EFFECT_STATE, f32x4.mul(delayed, rowOf(lines, LINES_GAIN)), rowOf(lines, LINES_POLE));
}

// @inline
function writeLines(lines: usize, values: v128): void {
  v128.store(lines + advance(lines, 16), values, 4 * RING);
}

/** A Hadamard matrix over the four lanes. It doubles the level. */
// @inline
function scatter(x: v128): v128 {
  const pairs = multiplyAdd(x, f32x4(1, -1, 1, -1), v128.shuffle<f32>(x, x, 1, 0, 3, 2));
  return multiplyAdd(pairs, f32x4(1, 1, -1, -1), v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

/** Turns two rows of the matrix's output into each other, adds the input, and writes them to their lines. */
// @inline
function feedBack(block: usize, pair: i32, a: v128, b: v128, toA: v128, toB: v128): void {
  const rotor = REVERB_ROTORS + pair * ROTOR_WORDS;
  turn(block, rotor, rowOf(block, rotor + 8));
  const cosine = f32x4.mul(rowOf(block, rotor), f32x4.splat(0.25));
  const sine = f32x4.mul(rowOf(block, rotor + 4), f32x4.splat(0.25));
  writeLines(linesOf(block, 2 * pair), multiplyAdd(a, cosine, multiplyAdd(b, sine, toA)));
  writeLines(linesOf(block, 2 * pair + 1), multiplyAdd(b, cosine, f32x4.sub(toB, f32x4.mul(a, sine))));
}

// @inline
function linesOf(block: usize, index: i32): usize {
  return bytes(load<i32>(block + 4 * index, 4 * REVERB_LINES));
}

/** Filters interleaved stereo, and gives each side two of the four lanes of `lanes`. */
export function enterReverb(address: i32, samples: i32, frames: i32, lanes: i32): void {
  const block = bytes(address);
  for (let frame = 0; frame < frames; frame++) {
    glide(block);
    const input = v128.load64_splat(bytes(samples + 2 * frame));
    const rumble = lowPass(block, EFFECT_STATE, input, rowOf(block, REVERB_HIGH_PASS));
    const band = lowPass(block, EFFECT_STATE + 4, f32x4.sub(input, rumble), rowOf(block, REVERB_POLE));
    v128.store(bytes(lanes + 4 * frame), f32x4.mul(band, rowOf(block, REVERB_GAIN)));
  }
  settle(block, EFFECT_STATE);
  settle(block, EFFECT_STATE + 4);
}

/** Turns each echo into four, in place. */
export function diffuse(lines: i32, lanes: i32, frames: i32): void {
  for (let at = bytes(lanes), end = at + 16 * frames; at < end; at += 16) {
    glide(bytes(lines));
    const delayed = readLines(bytes(lines));
    writeLines(bytes(lines), v128.load(at));
    v128.store(at, f32x4.mul(scatter(delayed), f32x4.splat(0.5)));
  }
  settle(bytes(lines), EFFECT_STATE);
}

/** From four lanes to interleaved stereo. The signs spread input and output evenly over the rows of the matrix. */
export function sustainReverb(address: i32, lanes: i32, frames: i32, samples: i32): void {
  const block = bytes(address);
  const second = f32x4(1, -1, 1, -1);
  const third = f32x4(1, 1, -1, -1);
  const fourth = f32x4(1, -1, -1, 1);
  for (let frame = 0; frame < frames; frame++) {
    for (let index = 0; index < 4; index++) glide(linesOf(block, index));
    const input = v128.load(bytes(lanes + 4 * frame));
    const a = readLines(linesOf(block, 0));
    const b = readLines(linesOf(block, 1));
    const c = readLines(linesOf(block, 2));
    const d = readLines(linesOf(block, 3));
    const late = multiplyAdd(b, second, multiplyAdd(c, third, multiplyAdd(d, fourth, a)));
    const output = multiplyAdd(input, f32x4.splat(EARLY_GAIN), scatter(late));
    v128.store64_lane(bytes(samples + 2 * frame), output, 0);

    const sumAb = scatter(f32x4.add(a, b));
    const sumCd = scatter(f32x4.add(c, d));
    const restAb = scatter(f32x4.sub(a, b));
    const restCd = scatter(f32x4.sub(c, d));
    feedBack(block, 0, f32x4.add(sumAb, sumCd), f32x4.sub(restAb, restCd), input, f32x4.mul(input, third));
    const toC = f32x4.mul(input, fourth);
    feedBack(block, 1, f32x4.add(restAb, restCd), f32x4.sub(sumAb, sumCd), toC, f32x4.mul(input, second));
  }
  for (let index = 0; index < 4; index++) settle(linesOf(block, index), EFFECT_STATE);
}
