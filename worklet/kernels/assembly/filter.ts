// A state-variable filter with trapezoidal integrators, which stays stable however fast it is swept.
import { stateAt } from './lane-state';
import { FILTER_STATE, RAMP_FILTER, RAMP_WORDS } from './layout';
import { mixFrames } from './mix';
import { rampSlope, rampStart } from './ramp';
import { FRAME_BYTES, bytes, heldInRegister, multiplyAdd, withoutDenormals } from './simd';

/** It mixes into `bus`, in the time that it spends waiting for its own feedback. */
export function filter(group: i32, frames: i32, bus: i32): void {
  const ramps = group + RAMP_FILTER;
  const frequencySlope = rampSlope(ramps, frames);
  const dampingSlope = rampSlope(ramps + RAMP_WORDS, frames);
  const drySlope = rampSlope(ramps + 2 * RAMP_WORDS, frames);
  const lowSlope = rampSlope(ramps + 3 * RAMP_WORDS, frames);
  const bandSlope = rampSlope(ramps + 4 * RAMP_WORDS, frames);
  const highSlope = rampSlope(ramps + 5 * RAMP_WORDS, frames);
  const one = heldInRegister(f32x4.splat(1));
  let bandState = v128.load(stateAt(FILTER_STATE));
  let lowState = v128.load(stateAt(FILTER_STATE + 1));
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
    share = mixFrames(1, bytes(group), at + bytes(bus - group), share, output, output, output, output);
    elapsed = f32x4.add(elapsed, one);
  }
  v128.store(stateAt(FILTER_STATE), withoutDenormals(bandState));
  v128.store(stateAt(FILTER_STATE + 1), withoutDenormals(lowState));
}
