import { SLOT_WORDS } from '../../../worklet/engine/pages/layout';
import { EMPHASIS_WING, HALF_BAND_WING } from '../../../worklet/kernels/assembly/layout';
import { Heap, type Words } from '../../../worklet/kernels/kernels';
import { emphasisTable, halfBandWing } from '../../../worklet/kernels/tables';

/** How many input samples the half-band sees to either side, in halving a rate. */
export const HALF_BAND_REACH = 2 * HALF_BAND_WING - 1;
/** The emphasis needs this many more of a level's samples to either side. */
const EMPHASIS_REACH = (EMPHASIS_WING + 1) / 2;
/** The margins of input that `emphasisedDouble` and `emphasisedLowPass` take, to either side. */
export const DOUBLING_REACH = HALF_BAND_WING + EMPHASIS_REACH;
export const LOW_PASS_REACH = HALF_BAND_REACH + 2 * EMPHASIS_REACH;
/** No call takes or gives more: a page with the margins of two channels, and what the kernels round up to. */
export const MOST_SAMPLES = SLOT_WORDS + 4 * LOW_PASS_REACH + 64;
const DOUBLE_WORDS = 2;

/** The linear-phase filters that make pages, with their delay removed. Each result is valid until the next call. */
export class PageFilters {
  private readonly heap: Heap;
  private readonly wing: Words;
  private readonly emphasis: Words;
  private readonly input: Words;
  private readonly scratch: Words;
  private readonly even: Words;
  private readonly odd: Words;

  constructor(module: WebAssembly.Module) {
    const heap = (this.heap = new Heap(module));
    this.wing = heap.store(halfBandWing());
    this.emphasis = heap.store(emphasisTable());
    this.input = heap.reserve(MOST_SAMPLES);
    this.scratch = heap.reserve(DOUBLE_WORDS * MOST_SAMPLES);
    this.even = heap.reserve(MOST_SAMPLES / 2);
    this.odd = heap.reserve(MOST_SAMPLES / 2);
  }

  /** The next plain level. Its sample `i` lies at `2 * i + HALF_BAND_REACH`. */
  halve(samples: Float32Array): Float32Array {
    const count = samples.length / 2 - HALF_BAND_REACH;
    this.heap.floats.set(samples, this.input);
    this.heap.kernels.halveRate(this.input, this.even, count, this.wing, this.scratch);
    return this.heap.floats.subarray(this.even, this.even + count);
  }

  /** The emphasised level 0, from the plain one. Its sample `i` lies at `i / 2 + DOUBLING_REACH`. */
  emphasisedDouble(samples: Float32Array): Float32Array {
    const count = samples.length - 2 * HALF_BAND_WING;
    this.heap.floats.set(samples, this.input);
    this.heap.kernels.halfwayValues(this.input + 1, this.odd, count, this.wing);
    return this.emphasise(this.input + HALF_BAND_WING, count);
  }

  /**
   * An emphasised level, from the plain one below, which has its rate already. Its sample `i` lies at
   * `i + LOW_PASS_REACH`. Halving and doubling again would cost as much, and fold the transition band over.
   */
  emphasisedLowPass(samples: Float32Array): Float32Array {
    const { floats, kernels } = this.heap;
    const count = samples.length / 2 - HALF_BAND_REACH;
    floats.set(samples, this.input);
    kernels.halveRate(this.input, this.even, count, this.wing, this.scratch);
    kernels.halveRate(this.input + 1, this.odd, count, this.wing, this.scratch);
    return this.emphasise(this.even, count);
  }

  private emphasise(even: Words, pairCount: number): Float32Array {
    const { floats, kernels } = this.heap;
    const count = 2 * (pairCount - 2 * EMPHASIS_REACH);
    kernels.interleave(even, this.odd, this.scratch, pairCount);
    kernels.emphasise(
      this.scratch + DOUBLE_WORDS * (2 * EMPHASIS_REACH - EMPHASIS_WING),
      this.input,
      count,
      this.emphasis,
    );
    return floats.subarray(this.input, this.input + count);
  }
}
