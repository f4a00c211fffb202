import { FIRST_FREE_WORD } from './assembly/layout';

/** An address in WebAssembly memory, or a distance there, counted in 4-byte words. */
export type Words = number;

/** `toRight` is 0 for a mono source. The fraction and the ratio are read from the motion slots. */
export type InterpolatorKernel = (
  source: Words,
  toRight: Words,
  output: Words,
  frames: number,
  table: Words,
) => void;
/** Mixes into `bus`, or works in place if that is 0. `isStuffed` promises that every second sample is zero. */
export type DecimatorKernel = (
  group: Words,
  frames: number,
  table: Words,
  bus: Words,
  isStuffed: number,
) => void;
export type FadeKernel = (outgoing: Words, output: Words, channels: number, frames: number) => void;

export type PlainName = 'nearest' | 'linear' | 'hermite' | 'sinc';
export type PolyphaseName = 'mipUp' | 'mipDown' | 'hqUp' | 'hqDown';
export type DecimatorName = 'decimate7' | 'decimate11';
type InBothForms<Name extends string> = Name | `${Name}Q30`;

/** The exports of `assembly/index.ts` and `assembly/other-modes.ts`. */
export type Kernels = Record<PlainName | InBothForms<PolyphaseName>, InterpolatorKernel> &
  Record<InBothForms<DecimatorName>, DecimatorKernel> &
  Record<InBothForms<'crossfade'>, FadeKernel> & {
    memory: WebAssembly.Memory;
    gatherStates(group: Words): void;
    scatterStates(group: Words): void;
    filter(group: Words, pass: Words, frames: number, bus: Words): void;
    mix(group: Words, frames: number, bus: Words): void;
    drainBus(bus: Words, frames: number, output: Words): void;
    measurePeaks(samples: Words, frames: number): void;
    deinterleave(samples: Words, frames: number, left: Words): void;
    clearLanes(output: Words, channels: number, frames: number): void;
    sendLanes(group: Words, frames: number, ramp: Words, output: Words): void;
    addStereo(samples: Words, frames: number, output: Words): void;
    echo(block: Words, samples: Words, frames: number): void;
    chorus(block: Words, samples: Words, frames: number): void;
    enterReverb(block: Words, samples: Words, frames: number, lanes: Words): void;
    diffuse(lines: Words, lanes: Words, frames: number): void;
    sustainReverb(block: Words, lanes: Words, frames: number, samples: Words): void;
    halfwayValues(input: Words, output: Words, count: number, wing: Words): void;
    halveRate(input: Words, output: Words, count: number, wing: Words, scratch: Words): void;
    interleave(even: Words, odd: Words, output: Words, count: number): void;
    emphasise(input: Words, output: Words, count: number, table: Words): void;
  };

/** Each kernel's filter table, as the bits that go into memory. Two kernels may share one. */
export type Tables = Partial<Record<keyof Kernels, Int32Array>>;

/** All that is too slow to make on the audio thread. */
export interface KernelSet {
  module: WebAssembly.Module;
  tables: Tables;
}

export interface KernelKit extends KernelSet {
  /** `mip`, `sinc` and Q30. Until an engine has them, `mip-hq` plays in their place. */
  otherModes?: KernelSet;
}

const PAGE_WORDS = 16384;
export const CACHE_LINE_WORDS = 16;

/** An instance of the kernels, and views of its memory. Growing replaces the views, so keep none. */
export class Heap {
  readonly kernels: Kernels;
  floats = new Float32Array(0);
  integers = new Int32Array(0);
  doubles = new Float64Array(0);
  /** The end of what `reserve` has given out. */
  reservedWords: Words = FIRST_FREE_WORD;

  constructor(module: WebAssembly.Module) {
    this.kernels = new WebAssembly.Instance(module).exports as Kernels;
    this.growTo(FIRST_FREE_WORD);
  }

  /** The kernels of a second module, on this memory. */
  link(module: WebAssembly.Module): Partial<Kernels> {
    return new WebAssembly.Instance(module, { env: { memory: this.kernels.memory } })
      .exports as Partial<Kernels>;
  }

  /** Sets memory aside for good. */
  reserve(words: Words): Words {
    const address = Math.ceil(this.reservedWords / CACHE_LINE_WORDS) * CACHE_LINE_WORDS;
    this.reservedWords = address + words;
    this.growTo(this.reservedWords);
    return address;
  }

  store(bits: Int32Array): Words {
    const address = this.reserve(bits.length);
    this.integers.set(bits, address);
    return address;
  }

  /** Throws a RangeError when the platform refuses. */
  growTo(words: Words): void {
    if (words <= this.floats.length) return;
    const { memory } = this.kernels;
    memory.grow(Math.max(0, Math.ceil((words - memory.buffer.byteLength / 4) / PAGE_WORDS)));
    this.floats = new Float32Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }
}
