import type { Hertz } from '../../instrument/units';
import { viewOf } from '../bytes';
import { trim, type AudioSource, type Decoding } from './decoding';

/** An encoding made of blocks of one size, each with all channels. A frame of PCM is such a block. */
export interface BlockCodec {
  channelCount: number;
  blockBytes: number;
  /** How many frames so many bytes hold, the last block perhaps cut short. */
  framesIn(bytes: number): number;
  /** Decodes bytes that begin at a block, and fills `channels`, which are as long as they hold. */
  decode(data: DataView, channels: Float32Array[]): void;
}

const PIECE_BYTES = 1 << 22;

/** `data` must lie within the file. Frames past `statedFrames` are the last block's padding. */
export function blockSource(
  file: Decoding,
  codec: BlockCodec,
  sampleRate: Hertz,
  data: { start: number; size: number },
  statedFrames = Infinity,
): AudioSource {
  const shape = { sampleRate, channelCount: codec.channelCount, frames: codec.framesIn(data.size) };
  async function decode(): Promise<Float32Array[]> {
    const channels = file.allocate(shape);
    const pieceBytes = Math.ceil(PIECE_BYTES / codec.blockBytes) * codec.blockBytes;
    for (let done = 0; done < data.size; done += pieceBytes) {
      if (done > 0) await file.step(done / data.size);
      const piece = await file.read(data.start + done, Math.min(pieceBytes, data.size - done));
      const [from, to] = [codec.framesIn(done), codec.framesIn(done + piece.length)];
      codec.decode(
        viewOf(piece),
        channels.map((channel) => channel.subarray(from, to)),
      );
    }
    return trim(channels, 0, statedFrames);
  }
  return { ...shape, decode };
}
