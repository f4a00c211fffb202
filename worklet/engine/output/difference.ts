import type { Frames } from '../../../src/instrument/units';
import type { Heap, Words } from '../../kernels/kernels';
import { ZERO, type Clock } from '../clock';
import { CONTROL, type ControlValues } from '../controls';
import { Smoothed } from '../voice/smoothed';
import { AT_ONCE, Limiter } from './limiter';
import type { Route } from './route';

/** −12 dB: however far the gain is turned up, the difference is no louder than an ordinary note. */
const EAR_CEILING = 0.25;
const MOST_SECTIONS = 8;
/** The last input and output of each section, for two channels. */
const STATE_LENGTH = 4 * MOST_SECTIONS;
const DENORMAL_GUARD = 1e-30;

function delayPhase(
  floats: Float32Array,
  at: Words,
  frames: Frames,
  phase: Float64Array,
  state: Float64Array,
): void {
  for (let i = 0; i < 2 * frames; i++) {
    let value = floats[at + i] + DENORMAL_GUARD;
    for (let section = 0, slot = 2 * (i & 1); section < phase.length; section++, slot += 4) {
      const output = state[slot] + phase[section] * (value - state[slot + 1]);
      state[slot] = value;
      state[slot + 1] = value = output;
    }
    floats[at + i] = value;
  }
}

/** A minus B. Each is first given the other's phase, so that what is left is error and not delay. */
export class Difference {
  /** Sums of squares and their count. Whoever reports them resets them. */
  differenceEnergy = ZERO;
  referenceEnergy = ZERO;
  sampleCount = ZERO;
  readonly limiter: Limiter;
  private readonly stateA = new Float64Array(STATE_LENGTH);
  private readonly stateB = new Float64Array(STATE_LENGTH);
  private readonly gainDb = new Smoothed();

  constructor(
    private readonly heap: Heap,
    private readonly clock: Clock,
    private readonly controls: ControlValues,
  ) {
    this.limiter = new Limiter(heap, EAR_CEILING, AT_ONCE, clock.sampleRate);
  }

  reset(): void {
    this.stateA.fill(0);
    this.stateB.fill(0);
    this.gainDb.value = this.controls.values[CONTROL.differenceGainDb];
  }

  /** Leaves the result in A's output. `isSettled` is false while the decimators are still starting up. */
  subtract(a: Route, b: Route, frames: Frames, isSettled: boolean): void {
    const { floats } = this.heap;
    const { gainDb } = this;
    delayPhase(floats, a.output, frames, b.mode.phase, this.stateA);
    delayPhase(floats, b.output, frames, a.mode.phase, this.stateB);

    let gain = isSettled ? Math.exp((gainDb.value * Math.LN10) / 20) : 0;
    gainDb.target = this.controls.values[CONTROL.differenceGainDb];
    gainDb.advance(frames, this.clock.levelSmoothing);
    const slope = isSettled ? (Math.exp((gainDb.value * Math.LN10) / 20) - gain) / (2 * frames) : 0;
    for (let i = 0; i < 2 * frames; i++, gain += slope) {
      const reference = floats[a.output + i];
      const difference = reference - floats[b.output + i];
      floats[a.output + i] = gain * difference;
      if (!isSettled) continue;
      this.differenceEnergy += difference * difference;
      this.referenceEnergy += reference * reference;
      this.sampleCount++;
    }
    this.limiter.process(a.output, frames);
  }
}
