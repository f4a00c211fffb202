import type { Frames, Hertz, Seconds } from '../../../src/instrument/units';
import { CHORUS_SWING, CHORUS_TURN, EFFECT_DELAYS, EFFECT_STATE } from '../../kernels/assembly/effect-layout';
import { LANES } from '../../kernels/assembly/layout';
import type { Heap, Words } from '../../kernels/kernels';
import { CONTROL } from '../controls';
import { Block, framesOf } from './block';
import type { Effect } from './effect';

/** Left, right, left, right. The second pair is slower, so that the sound does not repeat with each swing. */
const DELAYS: Seconds[] = [0.011, 0.0133, 0.0191, 0.0173];
const RATE_SHARES = [1, 1, 0.73, 0.73];
const WIDEST_SWING: Seconds = 0.006;
const LONGEST: Seconds = 0.03;
/** At full depth, whatever the rate: 26 cents. */
const MOST_DETUNING = 0.015;
/** A quicker change of depth would be heard as a bend. */
const GLIDE: Seconds = 0.15;

export class Chorus implements Effect {
  readonly memoryFrames: Frames;
  private readonly block: Block;

  constructor(
    private readonly heap: Heap,
    private readonly sampleRate: Hertz,
  ) {
    this.memoryFrames = framesOf(LONGEST, sampleRate);
    this.block = new Block(heap, 2 * this.memoryFrames, GLIDE * sampleRate);
    const delays = DELAYS.map((seconds) => framesOf(seconds, sampleRate));
    heap.integers.set(delays, this.block.address + EFFECT_DELAYS);
  }

  follow(values: Float64Array): void {
    const { block, sampleRate } = this;
    for (let lane = 0; lane < LANES; lane++) {
      const radians = (2 * Math.PI * values[CONTROL.chorusRateHz] * RATE_SHARES[lane]) / sampleRate;
      this.heap.floats[block.targetOf(CHORUS_TURN) + lane] = radians;
      this.heap.floats[block.targetOf(CHORUS_SWING) + lane] =
        values[CONTROL.chorusDepth] * Math.min(WIDEST_SWING * sampleRate, MOST_DETUNING / radians);
    }
  }

  /** The two sides swing against each other, and the second pair a quarter of a turn later. */
  start(): void {
    const { floats } = this.heap;
    const cosines = this.block.address + EFFECT_STATE;
    const sines = cosines + LANES;
    this.block.start();
    floats.fill(0, sines, sines + LANES);
    floats[cosines] = floats[sines + 2] = 1;
    floats[cosines + 1] = floats[sines + 3] = -1;
  }

  render(samples: Words, frames: Frames): void {
    this.heap.kernels.chorus(this.block.address, samples, frames);
  }

  stop(frames: Frames): void {
    this.block.forget(2 * frames);
  }
}
