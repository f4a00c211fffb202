import type { Frames, Hertz, Seconds } from '../../../src/instrument/units';
import { ECHO_FADE, ECHO_FADE_STEP, EFFECT_DELAYS } from '../../kernels/assembly/effect-layout';
import type { Heap, Words } from '../../kernels/kernels';
import { Block, framesOf } from './block';

const GLIDE: Seconds = 0.01;
const FADE: Seconds = 0.04;

/** A stereo delay of whole frames. It changes its length by a crossfade, so that nothing is bent. */
export class EchoLine extends Block {
  wantedFrames: Frames = 1;
  private fromFrames: Frames = 1;
  private toFrames: Frames = 1;

  constructor(heap: Heap, longest: Seconds, sampleRate: Hertz) {
    super(heap, 2 * (framesOf(longest, sampleRate) + 1), GLIDE * sampleRate);
    heap.floats[this.address + ECHO_FADE_STEP] = 1 / (FADE * sampleRate);
  }

  get longestFrames(): Frames {
    return Math.max(this.fromFrames, this.toFrames, this.wantedFrames);
  }

  override start(): void {
    super.start();
    this.fromFrames = this.toFrames = this.wantedFrames;
    this.heap.floats[this.address + ECHO_FADE] = 1;
  }

  render(samples: Words, frames: Frames): void {
    const { address } = this;
    const { floats, integers, kernels } = this.heap;
    if (floats[address + ECHO_FADE] === 1) {
      this.fromFrames = this.toFrames;
      this.toFrames = this.wantedFrames;
      if (this.fromFrames !== this.toFrames) floats[address + ECHO_FADE] = 0;
    }
    integers[address + EFFECT_DELAYS] = this.fromFrames;
    integers[address + EFFECT_DELAYS + 1] = this.toFrames;
    kernels.echo(address, samples, frames);
  }
}
