import type { Audio } from '../../instrument/sample';
import type { Hertz } from '../../instrument/units';
import { viewOf } from '../bytes';
import type { Decoding } from './decoding';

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

export async function decodeBlocks(
  file: Decoding,
  codec: BlockCodec,
  sampleRate: Hertz,
  data: { start: number; size: number },
): Promise<Audio> {
  const size = Math.max(0, Math.min(data.size, file.size - data.start));
  const audio = file.allocate(sampleRate, codec.channelCount, codec.framesIn(size));
  const pieceBytes = Math.ceil(PIECE_BYTES / codec.blockBytes) * codec.blockBytes;
  for (let done = 0; done < size; done += pieceBytes) {
    if (done > 0) await file.step(done / size);
    const piece = await file.read(data.start + done, Math.min(pieceBytes, size - done));
    const [from, to] = [codec.framesIn(done), codec.framesIn(done + piece.length)];
    codec.decode(
      viewOf(piece),
      audio.channels.map((channel) => channel.subarray(from, to)),
    );
  }
  return audio;
}
