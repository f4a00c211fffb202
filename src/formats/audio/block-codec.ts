import type { Frames, Hertz } from '../../instrument/units';
import { viewOf } from '../bytes';
import type { AudioSource, Decoding, Stretch } from './decoding';

/** An encoding made of blocks of one size, each with all channels. A frame of PCM is such a block. */
export interface BlockCodec {
  channelCount: number;
  blockBytes: number;
  isFloat?: boolean;
  /** How many frames so many bytes hold, the last block perhaps cut short. */
  framesIn(bytes: number): number;
  /** Decodes bytes that begin at a block, and fills `channels`, which are as long as they hold. */
  decode(data: DataView, channels: Float32Array[]): void;
  /** Where a block depends on those before it: saves what is carried over, and returns the way back to that. */
  mark?(): () => void;
}

/** A codec that carries state is decoded in runs of so many blocks, whose first states are remembered. */
const RUN_BLOCKS = 512;

/** `data` must lie within the file. Frames past `statedFrames` are the last block's padding. */
export function blockSource(
  file: Decoding,
  codec: BlockCodec,
  sampleRate: Hertz,
  data: { start: number; size: number },
  statedFrames = Infinity,
): AudioSource {
  const { channelCount, blockBytes, mark } = codec;
  const blockFrames = codec.framesIn(blockBytes);
  const marks = mark ? [mark()] : [];

  async function decodeBlocks(first: number, end: number): Promise<Stretch> {
    const start = first * blockBytes;
    const bytes = await file.read(data.start + start, Math.min(data.size, end * blockBytes) - start);
    const channels = file.silence(channelCount, codec.framesIn(bytes.length));
    codec.decode(viewOf(bytes), channels);
    return { first: first * blockFrames, channels };
  }

  async function decode(from: Frames, to: Frames): Promise<Stretch> {
    if (!mark) return decodeBlocks(Math.floor(from / blockFrames), Math.ceil(to / blockFrames));
    const wanted = Math.floor(from / blockFrames / RUN_BLOCKS);
    for (let run = Math.min(wanted, marks.length - 1); ; run++) {
      marks[run]();
      const stretch = await decodeBlocks(run * RUN_BLOCKS, (run + 1) * RUN_BLOCKS);
      marks[run + 1] = mark();
      if (run === wanted) return stretch;
    }
  }
  const frames = Math.min(statedFrames, codec.framesIn(data.size));
  return { sampleRate, channelCount, frames, isBounded: !codec.isFloat, decode };
}
