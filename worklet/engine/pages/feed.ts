import type { Frames } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { VoicePart } from '../voice/part';

/** How long a voice takes to fade out before a page that is missing, and in again. */
export const STARVING_FRAMES: Frames = 256;

/** After a gap it runs unheard for this long, until its decimator has forgotten the jump from silence. */
const WARM_UP: Frames = 256;

/** How a voice stands for pages. `Supply` sets it before each span. */
export class Feed extends VoicePart {
  /** From 0 to 1. It is exactly 1 while no page is late. */
  gain = ZERO;
  hasPages = true;
  /** It has not played a span yet. */
  isStarting = true;
  /** It waits for its first pages, or for those of another layer of its note. */
  isHeldUp = false;
  waitedFrames: Frames = 0;
  /** Whatever holds it back has been counted. */
  isLate = false;
  private unheardFrames: Frames = 0;

  start(): void {
    this.gain = 1;
    this.hasPages = this.isStarting = true;
    this.isHeldUp = this.isLate = false;
    this.waitedFrames = this.unheardFrames = 0;
  }

  /** Returns false if the voice must wait through this span. */
  advance(frames: Frames): boolean {
    if (this.isHeldUp) {
      this.waitedFrames += frames;
      return false;
    }
    this.isStarting = false;
    if (!this.hasPages) {
      this.gain = Math.max(0, this.gain - frames / STARVING_FRAMES);
      this.unheardFrames = this.gain === 0 ? WARM_UP : 0;
    } else if (this.unheardFrames > 0) this.unheardFrames -= frames;
    else if (this.gain < 1) this.gain = Math.min(1, this.gain + frames / STARVING_FRAMES);
    return true;
  }
}
