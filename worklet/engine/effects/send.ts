import type { Frames, Seconds } from '../../../src/instrument/units';
import {
  MOTION,
  MOTION_FADE_START,
  MOTION_FADE_STEP,
  PEAKS,
  SPAN_FRAMES,
} from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import type { Clock } from '../clock';
import { Ramp } from '../voice/smoothed';
import { framesOf } from './block';
import type { Effect } from './effect';

const GAIN_START = MOTION / 2 + MOTION_FADE_START;
const GAIN_STEP = MOTION / 2 + MOTION_FADE_STEP;
/** −120 dB. */
const SILENCE = 1e-6;
const CUT: Seconds = 0.02;
/** More than any ring holds, and still a small integer. */
const MOST_COUNTED: Frames = 1 << 26;

/** Feeds an effect from the mix and adds what it returns. While there is nothing to hear, the effect does not run. */
export class Send {
  isRunning = false;
  readonly amount = new Ramp();
  private isStale = true;
  private runFrames: Frames = 0;
  private silentFrames: Frames = 0;
  /** What is left of the fade with which a tail is cut; −1 while it is not. */
  private cutFrames: Frames = -1;
  private readonly cutLength: Frames;
  private readonly wet: Words;

  constructor(
    private readonly heap: Heap,
    private readonly clock: Clock,
    private readonly values: Float64Array,
    private readonly effect: Effect,
  ) {
    this.wet = heap.reserve(2 * SPAN_FRAMES);
    this.cutLength = framesOf(CUT, clock.sampleRate);
  }

  followControls(): void {
    this.isStale = true;
  }

  cutTail(): void {
    if (this.isRunning && this.cutFrames < 0) this.cutFrames = this.cutLength;
  }

  /** `sent` is what voices send by themselves, or 0 for nothing. */
  render(mix: Words, sent: Words, frames: Frames): void {
    const { amount, effect, wet } = this;
    const { floats, doubles, kernels } = this.heap;
    amount.step(frames, this.clock.levelSmoothing);
    if (!this.isRunning && sent === 0 && amount.from === 0 && amount.value === 0) return;
    if (sent === 0) floats.fill(0, wet, wet + 2 * frames);
    else floats.copyWithin(wet, sent, sent + 2 * frames);
    doubles[GAIN_START] = amount.from;
    doubles[GAIN_STEP] = (amount.value - amount.from) / frames;
    kernels.addStereo(mix, frames, wet);
    const isFed = this.isHeard(frames);
    if (!this.isRunning && !isFed) return;

    if (this.isStale) effect.follow(this.values);
    if (!this.isRunning) effect.start();
    this.isStale = false;
    this.isRunning = true;
    effect.render(wet, frames);
    this.runFrames = Math.min(MOST_COUNTED, this.runFrames + frames);
    this.silentFrames = isFed || this.isHeard(frames) ? 0 : this.silentFrames + frames;
    this.addReturn(mix, frames);
    if (this.cutFrames === 0 || this.silentFrames > effect.memoryFrames) this.stop();
  }

  /** At once, without a fade. */
  stop(): void {
    this.effect.stop(this.runFrames);
    this.isRunning = false;
    this.runFrames = this.silentFrames = 0;
    // What is still playing fades in again.
    if (this.cutFrames === 0) this.amount.value = 0;
    this.cutFrames = -1;
  }

  private addReturn(mix: Words, frames: Frames): void {
    const { doubles, kernels } = this.heap;
    const { cutFrames, cutLength } = this;
    const heardFrames = cutFrames < 0 ? frames : Math.min(frames, cutFrames);
    doubles[GAIN_START] = cutFrames < 0 ? 1 : cutFrames / cutLength;
    doubles[GAIN_STEP] = cutFrames < 0 ? 0 : -1 / cutLength;
    kernels.addStereo(this.wet, heardFrames, mix);
    if (cutFrames > 0) this.cutFrames -= heardFrames;
  }

  /** What is no number is silenced, since it would go round in the effect for good. */
  private isHeard(frames: Frames): boolean {
    const { floats, kernels } = this.heap;
    kernels.measurePeaks(this.wet, frames);
    const peak = floats[PEAKS] + floats[PEAKS + 1];
    if (!(peak < 1e20)) floats.fill(0, this.wet, this.wet + 2 * frames);
    return peak > SILENCE;
  }
}
