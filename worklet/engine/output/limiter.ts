import type { Decibels, Frames, Hertz, Seconds } from '../../../src/instrument/units';
import { PEAKS, SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import { ZERO } from '../clock';

export interface LimiterTiming {
  /** The sound is delayed by this much, and the gain takes as long to come down. */
  lookAhead: Seconds;
  hold: Seconds;
  recoveryDbPerSecond: number;
  /** A peak that ends up this near the ceiling renews the hold. The gain must recover by less within the look-ahead. */
  marginDb: Decibels;
}

/** The hold is longer than half a cycle of the lowest bass, so that the gain does not ride the waveform. */
export const AT_ONCE: LimiterTiming = { lookAhead: 0, hold: 0.03, recoveryDbPerSecond: 60, marginDb: 0 };
/** The hold is longer than the beats within a chord, so that the gain does not ride those either. */
export const LOOKING_AHEAD: LimiterTiming = {
  lookAhead: 0.002,
  hold: 0.25,
  recoveryDbPerSecond: 20,
  marginDb: 2,
};

/** A peak limiter. Until its ceiling is passed, it leaves every bit as it is. */
export class Limiter {
  readonly delay: Frames;
  /** Whoever reports these resets them. The reduction is the share of the level that was taken away. */
  deepestReduction = ZERO;
  leftPeak = ZERO;
  rightPeak = ZERO;
  /** What the peaks ask for. It is smoothed by two moving averages in turn, each half as long as the delay. */
  private reduction = ZERO;
  private readonly averaged: Float64Array;
  private averagedAt = 0;
  private heldFrames: Frames = 0;
  /** Until the averages have forgotten the last reduction. */
  private framesToRest: Frames = 0;
  private readonly line: Words;
  private readonly holdFrames: Frames;
  private readonly recoveryPerFrame: number;
  private readonly nearCeiling: number;

  constructor(
    private readonly heap: Heap,
    private readonly ceiling: number,
    timing: LimiterTiming,
    sampleRate: Hertz,
  ) {
    this.delay = (2 * Math.round((timing.lookAhead * sampleRate) / 2)) | 0;
    this.line = heap.reserve(2 * (this.delay + SPAN_FRAMES));
    this.averaged = new Float64Array(this.delay + 2);
    this.holdFrames = Math.round(timing.hold * sampleRate) | 0;
    this.recoveryPerFrame = 10 ** (timing.recoveryDbPerSecond / 20 / sampleRate);
    this.nearCeiling = ceiling * 10 ** (-timing.marginDb / 20);
  }

  reset(): void {
    this.heap.floats.fill(0, this.line, this.line + 2 * this.delay);
    this.averaged.fill(0);
    this.reduction = this.deepestReduction = this.leftPeak = this.rightPeak = 0;
    this.heldFrames = this.framesToRest = 0;
  }

  /** Works in place, on interleaved stereo. */
  process(from: Words, frames: Frames): void {
    const { floats, kernels } = this.heap;
    const { line, delay } = this;
    floats.copyWithin(line + 2 * delay, from, from + 2 * frames);
    kernels.measurePeaks(from, frames);
    if (this.framesToRest > 0 || !(Math.max(floats[PEAKS], floats[PEAKS + 1]) <= this.ceiling)) {
      this.limit(floats, from, frames);
      kernels.measurePeaks(from, frames);
    } else floats.copyWithin(from, line, line + 2 * frames);
    floats.copyWithin(line, line + 2 * frames, line + 2 * (frames + delay));
    this.leftPeak = Math.max(this.leftPeak, floats[PEAKS]);
    this.rightPeak = Math.max(this.rightPeak, floats[PEAKS + 1]);
  }

  private limit(samples: Float32Array, to: Words, frames: Frames): void {
    const { ceiling, nearCeiling, holdFrames, recoveryPerFrame, averaged, delay, line } = this;
    let { heldFrames, framesToRest, averagedAt, deepestReduction } = this;
    let gain = 1 - this.reduction;
    const length = averaged.length >> 1;
    let firstSum = 0;
    let secondSum = 0;
    for (let at = 0; at < averaged.length; at += 2) {
      firstSum += averaged[at];
      secondSum += averaged[at + 1];
    }
    for (let i = 0, ahead = line + 2 * delay; i < 2 * frames; i += 2, ahead += 2) {
      let peak = Math.max(Math.abs(samples[ahead]), Math.abs(samples[ahead + 1]));
      if (!(peak < Infinity)) peak = samples[ahead] = samples[ahead + 1] = 0;
      if (heldFrames > 0) heldFrames--;
      else gain = Math.min(1, gain * recoveryPerFrame);
      if (peak * gain > ceiling) gain = ceiling / peak;
      if (peak > ceiling && peak * gain >= nearCeiling * (1 - 1e-12)) heldFrames = holdFrames;
      framesToRest = gain < 1 ? delay + 1 : Math.max(0, framesToRest - 1);

      firstSum += 1 - gain - averaged[averagedAt];
      averaged[averagedAt] = 1 - gain;
      secondSum += firstSum / length - averaged[averagedAt + 1];
      averaged[averagedAt + 1] = firstSum / length;
      averagedAt = (averagedAt + 2) % averaged.length;
      const reduction = framesToRest > 0 ? secondSum / length : 0;
      deepestReduction = Math.max(deepestReduction, reduction);
      // Rounding in the averages could leave an absurdly large peak over the ceiling.
      samples[to + i] = Math.max(-ceiling, Math.min(ceiling, samples[line + i] * (1 - reduction)));
      samples[to + i + 1] = Math.max(-ceiling, Math.min(ceiling, samples[line + i + 1] * (1 - reduction)));
    }
    this.reduction = Math.min(1 - gain, 1 - 1e-9);
    this.heldFrames = heldFrames;
    this.framesToRest = framesToRest;
    this.averagedAt = averagedAt;
    this.deepestReduction = deepestReduction;
  }
}
