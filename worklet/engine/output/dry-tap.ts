import type { Frames } from '../../../src/instrument/units';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';

/** The last block as it was before the effects and the limiter, for plots. */
export class DryTap {
  isOn = false;
  private readonly left = new Float32Array(SPAN_FRAMES);
  private readonly right = new Float32Array(SPAN_FRAMES);
  private end: Frames = 0;

  copyTo(sides: Float32Array[]): void {
    if (sides[0].length !== SPAN_FRAMES) return;
    sides[0].set(this.left);
    sides[1].set(this.right);
  }

  take(floats: Float32Array, from: Words, frames: Frames): void {
    const start = this.end;
    this.end = (start + frames) % SPAN_FRAMES;
    if (!this.isOn) return;
    const { left, right } = this;
    for (let frame = 0; frame < frames; frame++) {
      left[start + frame] = floats[from + 2 * frame];
      right[start + frame] = floats[from + 2 * frame + 1];
    }
  }
}
