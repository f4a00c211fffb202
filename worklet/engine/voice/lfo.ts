import type { Frames } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { VoicePart } from './part';

/** A slow oscillator that starts at zero, rising, after a delay and with a fade. */
export class Lfo extends VoicePart {
  /** From −1 to 1. */
  value = ZERO;
  isTriangle = false;
  cyclesPerFrame = ZERO;
  delayFrames: Frames = ZERO;
  fadeFrames: Frames = ZERO;
  private phase = ZERO;
  private ageFrames: Frames = ZERO;

  start(): void {
    this.value = this.phase = this.ageFrames = 0;
  }

  advance(frames: Frames): void {
    this.ageFrames += frames;
    const runningFrames = this.ageFrames - this.delayFrames;
    if (runningFrames <= 0) return;
    const cycles = this.phase + Math.min(frames, runningFrames) * this.cyclesPerFrame;
    const phase = (this.phase = cycles - Math.floor(cycles));
    if (!this.isTriangle) this.value = Math.sin(2 * Math.PI * phase);
    else this.value = phase < 0.75 ? 1 - Math.abs(4 * phase - 1) : 4 * phase - 4;
    if (runningFrames < this.fadeFrames) this.value *= runningFrames / this.fadeFrames;
  }
}
