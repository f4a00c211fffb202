import type { Frames } from '../../../src/instrument/units';
import { ZERO, type Smoothing } from '../clock';
import { VoicePart } from './part';

/** Nearer than this, a value lands on its target, and costs nothing from then on. */
const CLOSE_ENOUGH = 1e-7;

/** A value that follows its target through a one-pole lag. */
export class Smoothed extends VoicePart {
  value = ZERO;
  target = ZERO;

  jump(): void {
    this.value = this.target;
  }

  advance(frames: Frames, smoothing: Smoothing): void {
    const distance = this.target - this.value;
    if (distance === 0) return;
    if (Math.abs(distance) < CLOSE_ENOUGH) this.jump();
    else this.value += distance * smoothing[frames];
  }
}

/** A smoothed value that also remembers where the span began. */
export class Ramp extends Smoothed {
  from = ZERO;

  get isStill(): boolean {
    return this.from === this.target;
  }

  step(frames: Frames, smoothing: Smoothing): void {
    this.from = this.value;
    this.advance(frames, smoothing);
  }
}
