// A state-variable filter with trapezoidal integrators, which stays stable however fast it is swept.
import { PASS_RAMPS, RAMP_WORDS } from './layout';
import { mixFrames } from './mix';
import { rampSlope, rampStart } from './ramp';
import { FRAME_BYTES, bytes, heldInRegister, multiplyAdd, withoutDenormals } from './simd';

/** 120 dB. However many resonances follow each other, floats can hold what comes out. */
const LOUDEST: f32 = 1e6;

// @inline
function stateOf(pass: i32, lane: i32): usize {
  return bytes(load<i32>(bytes(pass + lane)));
}

// @inline
function runSection(mixes: bool, group: i32, pass: i32, frames: i32, bus: i32): void {
  const ramps = pass + PASS_RAMPS;
  const frequencySlope = rampSlope(ramps, frames);
  const dampingSlope = rampSlope(ramps + RAMP_WORDS, frames);
  const drySlope = rampSlope(ramps + 2 * RAMP_WORDS, frames);
  const lowSlope = rampSlope(ramps + 3 * RAMP_WORDS, frames);
  const bandSlope = rampSlope(ramps + 4 * RAMP_WORDS, frames);
  const highSlope = rampSlope(ramps + 5 * RAMP_WORDS, frames);
  const one = heldInRegister(f32x4.splat(1));
  const first = v128.load64_lane(stateOf(pass, 1), v128.load64_zero(stateOf(pass, 0)), 1);
  const second = v128.load64_lane(stateOf(pass, 3), v128.load64_zero(stateOf(pass, 2)), 1);
  let bandState = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
  let lowState = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
  let share = f32x4.splat(0);
  let elapsed = f32x4.splat(0);
  for (let at = bytes(group), end = at + frames * FRAME_BYTES; at < end; at += FRAME_BYTES) {
    const frequency = multiplyAdd(elapsed, frequencySlope, rampStart(ramps));
    const feedback = f32x4.add(frequency, multiplyAdd(elapsed, dampingSlope, rampStart(ramps + RAMP_WORDS)));
    const scale = f32x4.div(one, multiplyAdd(frequency, feedback, one));

    const input = v128.load(at);
    // Arranged so that the states wait for only three operations on those of the frame before.
    const damped = f32x4.mul(f32x4.mul(f32x4.neg(feedback), scale), bandState);
    const high = multiplyAdd(f32x4.sub(input, lowState), scale, damped);
    const band = multiplyAdd(frequency, high, bandState);
    const low = multiplyAdd(frequency, band, lowState);
    const twice = f32x4.add(frequency, frequency);
    lowState = multiplyAdd(f32x4.mul(twice, frequency), high, multiplyAdd(twice, bandState, lowState));
    bandState = multiplyAdd(twice, high, bandState);

    let output = f32x4.mul(input, multiplyAdd(elapsed, drySlope, rampStart(ramps + 2 * RAMP_WORDS)));
    output = multiplyAdd(low, multiplyAdd(elapsed, lowSlope, rampStart(ramps + 3 * RAMP_WORDS)), output);
    output = multiplyAdd(band, multiplyAdd(elapsed, bandSlope, rampStart(ramps + 4 * RAMP_WORDS)), output);
    output = multiplyAdd(high, multiplyAdd(elapsed, highSlope, rampStart(ramps + 5 * RAMP_WORDS)), output);
    if (!mixes) v128.store(at, f32x4.pmax(f32x4.pmin(output, f32x4.splat(LOUDEST)), f32x4.splat(-LOUDEST)));
    else share = mixFrames(1, bytes(group), at + bytes(bus - group), share, output, output, output, output);
    elapsed = f32x4.add(elapsed, one);
  }
  const early = withoutDenormals(v128.shuffle<f32>(bandState, lowState, 0, 4, 1, 5));
  const late = withoutDenormals(v128.shuffle<f32>(bandState, lowState, 2, 6, 3, 7));
  v128.store64_lane(stateOf(pass, 0), early, 0);
  v128.store64_lane(stateOf(pass, 1), early, 1);
  v128.store64_lane(stateOf(pass, 2), late, 0);
  v128.store64_lane(stateOf(pass, 3), late, 1);
}

/** It mixes into `bus`, in the time that it spends waiting for its own feedback, or works in place if that is 0. */
export function filter(group: i32, pass: i32, frames: i32, bus: i32): void {
  if (bus) runSection(true, group, pass, frames, bus);
  if (!bus) runSection(false, group, pass, frames, bus);
}
