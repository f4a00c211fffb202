import { PARAMETERS } from '../../src/instrument/parameters';
import type { Frames, Hertz, Seconds } from '../../src/instrument/units';
import { SPAN_FRAMES } from '../kernels/assembly/layout';

/**
 * The first value of a field that will hold fractions. V8 would store a plain 0 as an integer, and
 * allocate on the audio thread to convert the object later.
 */
export const ZERO: number = -0;

const PITCH_SMOOTHING: Seconds = 0.004;
const LEVEL_SMOOTHING: Seconds = 0.008;

/** For each length of span, the share of its distance that a smoothed value closes. */
export type Smoothing = Float64Array;

function smoothing(timeConstant: Frames): Smoothing {
  return Float64Array.from({ length: SPAN_FRAMES + 1 }, (_, frames) => -Math.expm1(-frames / timeConstant));
}

export class Clock {
  /** The next frame to be rendered, counted from the context's start. */
  frame: Frames = ZERO;
  /** The musical position of that frame, in quarter notes. It always runs, and is negative during a count-in. */
  beats = ZERO;
  beatsPerFrame = ZERO;
  /** How often `beats` has jumped, and where to the last time. */
  restartCount = 0;
  restartBeats = ZERO;
  readonly pitchSmoothing: Smoothing;
  readonly levelSmoothing: Smoothing;
  /** Beats are reckoned from the last change and not summed, so that no rounding builds up. */
  private beatsAtChange = ZERO;
  private framesSinceChange: Frames = ZERO;

  constructor(readonly sampleRate: Hertz) {
    this.pitchSmoothing = smoothing(PITCH_SMOOTHING * sampleRate);
    this.levelSmoothing = smoothing(LEVEL_SMOOTHING * sampleRate);
    this.setTempo(PARAMETERS.tempoBpm.initial);
  }

  setTempo(tempoBpm: number): void {
    this.beatsAtChange = this.beats;
    this.framesSinceChange = 0;
    this.beatsPerFrame = tempoBpm / (60 * this.sampleRate);
  }

  /** The only way in which `beats` jumps. */
  restartAt(beats: number): void {
    this.restartCount++;
    this.beats = this.beatsAtChange = this.restartBeats = beats;
    this.framesSinceChange = 0;
  }

  advance(frames: Frames): void {
    this.frame += frames;
    this.framesSinceChange += frames;
    this.beats = this.beatsAtChange + this.framesSinceChange * this.beatsPerFrame;
  }
}
