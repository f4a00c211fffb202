import type { Frames, Hertz, Seconds } from '../../../src/instrument/units';
import { PEAKS } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import { ZERO } from '../clock';

/** Longer than half a cycle of the lowest bass, so that the gain does not ride the waveform. */
const HOLD: Seconds = 0.03;
const RECOVERY_DB_PER_SECOND = 60;

/** A peak limiter with no look-ahead. Until its ceiling is passed, it leaves every bit as it is. */
export class Limiter {
  /** Whoever reports these resets them. */
  hasLimited = false;
  leftPeak = ZERO;
  rightPeak = ZERO;
  private reduction = ZERO;
  private heldFrames: Frames = 0;
  private readonly holdFrames: Frames;
  private readonly recoveryPerFrame: number;

  constructor(
    private readonly heap: Heap,
    private readonly ceiling: number,
    sampleRate: Hertz,
  ) {
    this.holdFrames = Math.round(HOLD * sampleRate) | 0;
    this.recoveryPerFrame = 10 ** (RECOVERY_DB_PER_SECOND / 20 / sampleRate);
  }

  /** Works in place, on interleaved stereo. */
  process(from: Words, frames: Frames): void {
    const { floats, kernels } = this.heap;
    kernels.measurePeaks(from, frames);
    if (this.reduction > 0 || !(Math.max(floats[PEAKS], floats[PEAKS + 1]) <= this.ceiling)) {
      this.limit(floats, from, frames);
      kernels.measurePeaks(from, frames);
    }
    this.leftPeak = Math.max(this.leftPeak, floats[PEAKS]);
    this.rightPeak = Math.max(this.rightPeak, floats[PEAKS + 1]);
  }

  private limit(samples: Float32Array, from: Words, frames: Frames): void {
    const { ceiling, holdFrames, recoveryPerFrame } = this;
    let { heldFrames } = this;
    let gain = 1 - this.reduction;
    for (let at = from; at < from + 2 * frames; at += 2) {
      const left = Math.abs(samples[at]);
      const right = Math.abs(samples[at + 1]);
      if (!(left + right < Infinity)) {
        samples[at] = samples[at + 1] = 0;
        continue;
      }
      const peak = left > right ? left : right;
      if (gain < 1 || peak > ceiling) {
        if (heldFrames > 0) heldFrames--;
        else gain = Math.min(1, gain * recoveryPerFrame);
        if (peak * gain > ceiling) {
          gain = ceiling / peak;
          heldFrames = holdFrames;
        }
        samples[at] *= gain;
        samples[at + 1] *= gain;
        this.hasLimited = true;
      }
    }
    this.reduction = Math.min(1 - gain, 1 - 1e-9);
    this.heldFrames = heldFrames;
  }
}
