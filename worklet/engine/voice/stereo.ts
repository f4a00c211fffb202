import type { Frames } from '../../../src/instrument/units';
import { ZERO, type Smoothing } from '../clock';
import { ZONE, type Slots } from '../modulation/slots';
import { VoicePart } from './part';
import { Smoothed } from './smoothed';

const WIDEST = 10;

/** A voice's place between the speakers, where that has a width or is moved by a source. */
export class Stereo extends VoicePart {
  readonly pan = new Smoothed();
  readonly width = new Smoothed();
  /** The gains of the pan: constant power, and 1 in the centre. */
  left = ZERO;
  right = ZERO;
  /** The share of each channel that goes to the other side, at the two ends of the span. */
  crossingFrom = ZERO;
  crossing = ZERO;
  private placedPan = NaN;

  start(): void {
    this.pan.jump();
    this.width.jump();
    this.crossing = 0;
  }

  advance(frames: Frames, { moved }: Slots, smoothing: Smoothing): void {
    this.pan.advance(frames, smoothing);
    this.width.advance(frames, smoothing);
    this.crossingFrom = this.crossing;
    this.crossing = (1 - Math.min(WIDEST, Math.max(-WIDEST, this.width.value + moved[ZONE.width] || 0))) / 2;
    const pan = Math.min(1, Math.max(-1, this.pan.value + moved[ZONE.pan] || 0));
    if (pan === this.placedPan) return;
    this.placedPan = pan;
    this.left = Math.SQRT2 * Math.sin(((1 - pan) * Math.PI) / 4);
    this.right = Math.SQRT2 * Math.sin(((1 + pan) * Math.PI) / 4);
  }
}
