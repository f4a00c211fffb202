import { bytesOfHex } from '../hex';
import { CONVERTER_BINARY } from './binary.generated';

/** In bytes, into the workspace's memory. */
export type Address = number;
export const WORD_BYTES = 4;

type Sparse = (source: Address, list: Address, taps: number, target: Address, count: number) => void;
type Polyphase = (
  source: Address,
  table: Address,
  taps: number,
  up: number,
  down: number,
  phase: number,
  target: Address,
  count: number,
) => void;
type Interpolated = (
  source: Address,
  table: Address,
  taps: number,
  rows: number,
  up: number,
  down: number,
  phase: number,
  target: Address,
  count: number,
) => void;
type Scale = (samples: Address, count: number, gain: number) => void;

/** What assembly/index.ts exports. */
interface Kernels {
  memory: WebAssembly.Memory;
  sparseFloat: Sparse;
  sparseQ30: Sparse;
  polyphaseFloat: Polyphase;
  polyphaseQ30: Polyphase;
  interpolatedFloat: Interpolated;
  interpolatedQ30: Interpolated;
  loadFloat: Scale;
  loadQ30: Scale;
  unloadQ30: Scale;
  peakFloat(samples: Address, count: number): number;
  reachesRail(samples: Address, count: number): number;
  deinterleave(source: Address, even: Address, odd: Address, pairs: number): void;
  interleave(even: Address, odd: Address, target: Address, pairs: number): void;
}

const PAGE_BYTES = 65536;
/** Kernels work in whole vectors, so they may run this far past the end of a buffer. */
const SLACK_BYTES = 64;

let compiled: WebAssembly.Module | undefined;

/** The kernels, with a memory of their own for one converter's tables and buffers. */
export class Workspace {
  readonly kernels: Kernels;
  private usedBytes = 0;

  constructor(readonly q30: boolean) {
    compiled ??= new WebAssembly.Module(bytesOfHex(CONVERTER_BINARY));
    this.kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels;
  }

  /** The words are zero. Views made before this call become invalid. */
  allocate(words: number): Address {
    const { memory } = this.kernels;
    const address = this.usedBytes;
    this.usedBytes += SLACK_BYTES * (Math.ceil((words * WORD_BYTES) / SLACK_BYTES) + 1);
    const missingBytes = this.usedBytes - memory.buffer.byteLength;
    if (missingBytes > 0) memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
    return address;
  }

  floats(address: Address, count: number): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, address, count);
  }

  integers(address: Address, count: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, address, count);
  }

  /** The words that stand for coefficients. Q30 rounds toward zero, as AN02034 does. */
  encode(coefficients: Float64Array): Int32Array {
    return this.q30
      ? new Int32Array(coefficients.map((coefficient) => coefficient * 2 ** 30))
      : new Int32Array(new Float32Array(coefficients).buffer);
  }

  store(words: ArrayLike<number>): Address {
    const address = this.allocate(words.length);
    this.integers(address, words.length).set(words);
    return address;
  }
}
