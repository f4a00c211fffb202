import { bytesOfHex } from '../../../dsp/hex';
import type { Frames } from '../../../instrument/units';
import { INPUT, MEMORY_BYTES, OUTPUT } from './assembly/layout';
import { FLAC_BINARY } from './binary.generated';
import type { FrameHeader } from './frame';

/** What assembly/index.ts exports. */
interface Kernels {
  memory: WebAssembly.Memory;
  makeCrcTables(): void;
  mirror(length: number): void;
  decodeFrame(
    start: number,
    end: number,
    headerBytes: number,
    frames: Frames,
    channelCode: number,
    bits: number,
  ): number;
}

const PAGE_BYTES = 65536;

/** Turns frames into floats. All files share one, so nothing may be awaited between `load` and the last use. */
export class FrameDecoder {
  private readonly kernels: Kernels;
  private readonly input: Uint8Array;
  private readonly output: Float32Array;

  constructor() {
    const binary = bytesOfHex(FLAC_BINARY);
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Kernels;
    const { memory } = this.kernels;
    memory.grow(Math.ceil(MEMORY_BYTES / PAGE_BYTES));
    this.input = new Uint8Array(memory.buffer, INPUT);
    this.output = new Float32Array(memory.buffer, OUTPUT);
    this.kernels.makeCrcTables();
  }

  load(bytes: Uint8Array): void {
    this.input.set(bytes);
    this.kernels.mirror(bytes.length);
  }

  /** Gives the length of the frame that starts at an offset, or 0 if it is damaged or does not end by `end`. */
  decode(start: number, end: number, header: FrameHeader): number {
    return this.kernels.decodeFrame(start, end, header.bytes, header.frames, header.channelCode, header.bits);
  }

  /** One channel of the frame that was decoded last. */
  channel(index: number, frames: Frames): Float32Array {
    return this.output.subarray(index * frames, (index + 1) * frames);
  }
}

let shared: FrameDecoder | undefined;

export const sharedDecoder = (): FrameDecoder => (shared ??= new FrameDecoder());
