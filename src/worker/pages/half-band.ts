import { SLOT_WORDS } from '../../../worklet/engine/pages/layout';
import { HALF_BAND_WING } from '../../../worklet/kernels/assembly/layout';
import { Heap, type Words } from '../../../worklet/kernels/kernels';
import { halfBandWing } from '../../../worklet/kernels/tables';

/** The most samples that one call makes: a row of a page of level 0. */
const MOST_SAMPLES = SLOT_WORDS / 2;
/** How many input samples the filter sees to either side, in halving a rate. */
export const HALF_BAND_REACH = 2 * HALF_BAND_WING - 1;
const SLACK = 4 * HALF_BAND_WING + 32;

/** The linear-phase half-band filter, with its delay removed. Each result is valid until the next call. */
export class HalfBand {
  private readonly heap: Heap;
  private readonly wing: Words;
  private readonly input: Words;
  private readonly scratch: Words;
  private readonly output: Words;

  constructor(module: WebAssembly.Module) {
    this.heap = new Heap(module);
    this.wing = this.heap.store(halfBandWing());
    this.input = this.heap.reserve(2 * MOST_SAMPLES + SLACK);
    this.scratch = this.heap.reserve(2 * MOST_SAMPLES + SLACK);
    this.output = this.heap.reserve(MOST_SAMPLES + SLACK);
  }

  /**
   * The odd phase of a 2x polyphase upsampler. Value `i` lies halfway between the samples
   * `i + HALF_BAND_WING − 1` and the next, and there are `2 * HALF_BAND_WING` fewer than samples.
   */
  between(samples: Float32Array): Float32Array {
    const count = samples.length - 2 * HALF_BAND_WING;
    this.heap.floats.set(samples, this.input);
    this.heap.kernels.halfwayValues(this.input, this.output, count, this.wing);
    return this.heap.floats.subarray(this.output, this.output + count);
  }

  /** The next level. Its sample `i` lies at `2 * i + HALF_BAND_REACH`. */
  halve(samples: Float32Array): Float32Array {
    const count = samples.length / 2 - HALF_BAND_REACH;
    this.heap.floats.set(samples, this.input);
    this.heap.kernels.halveRate(this.input, this.output, count, this.wing, this.scratch);
    return this.heap.floats.subarray(this.output, this.output + count);
  }
}
