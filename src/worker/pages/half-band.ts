import { HALF_BAND_WING } from '../../../worklet/kernels/assembly/layout';
import { Heap, type Words } from '../../../worklet/kernels/kernels';
import { halfBandWing } from '../../../worklet/kernels/tables';
import { readSignal, type Signal } from './signal';

/** The most samples that one call makes. Its input then fits the processor's nearest caches. */
export const BLOCK = 4096;
/** How many input samples the filter sees to either side. */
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
    this.input = this.heap.reserve(2 * BLOCK + SLACK);
    this.scratch = this.heap.reserve(2 * BLOCK + SLACK);
    this.output = this.heap.reserve(BLOCK);
  }

  /** The signal itself. */
  copy(signal: Signal, from: number, count: number): Float32Array {
    return this.load(signal, from, count);
  }

  /** The values halfway from each sample to the next: the odd phase of a 2x polyphase upsampler. */
  between(signal: Signal, from: number, count: number): Float32Array {
    this.load(signal, from - HALF_BAND_WING + 1, count + 2 * HALF_BAND_WING);
    this.heap.kernels.halfwayValues(this.input, this.output, count, this.wing);
    return this.heap.floats.subarray(this.output, this.output + count);
  }

  /** Samples of the next level, whose sample `i` lies at the signal's `2 * i`. */
  halve(signal: Signal, from: number, count: number): Float32Array {
    this.load(signal, 2 * from - HALF_BAND_REACH, 2 * (count + HALF_BAND_REACH));
    this.heap.kernels.halveRate(this.input, this.output, count, this.wing, this.scratch);
    return this.heap.floats.subarray(this.output, this.output + count);
  }

  private load(signal: Signal, from: number, count: number): Float32Array {
    const input = this.heap.floats.subarray(this.input, this.input + count);
    readSignal(signal, from, input);
    return input;
  }
}
