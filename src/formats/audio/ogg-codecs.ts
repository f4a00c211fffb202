import type { Frames, Hertz } from '../../instrument/units';
import { tagAt, viewOf } from '../bytes';

export type DecodePackets = (
  packets: Uint8Array[],
) => Promise<{ channelData: Float32Array[]; errors: unknown[] }>;

/** A codec inside Ogg, as the first packet of its stream describes it. */
export interface OggCodec {
  sampleRate: Hertz;
  channelCount: number;
  headerPackets: number;
  /** The length of the mark before the comments, in the second packet. */
  commentsOffset: number;
  /** Decoded frames at the start that are no part of the audio. */
  preSkip: Frames;
  gain: number;
  maxPacketFrames: Frames;
  /** How long a decoder that starts in mid-stream takes to find its way in. */
  leadFrames: Frames;
  /** Fetches the library. Damaged headers show only once packets are decoded. */
  start(headers: Uint8Array[]): Promise<DecodePackets>;
}

function vorbis(head: Uint8Array): OggCodec {
  return {
    sampleRate: viewOf(head).getUint32(12, true),
    channelCount: head[11],
    headerPackets: 3,
    commentsOffset: 7,
    preSkip: 0,
    gain: 1,
    maxPacketFrames: 4096,
    leadFrames: 16384,
    async start([identification, , vorbisSetup]) {
      const { OggVorbisDecoder } = await import('@wasm-audio-decoders/ogg-vorbis');
      const decoder = new OggVorbisDecoder();
      await decoder.ready;
      // The library takes pages that are already split, and reads only these fields of them.
      return (packets) => {
        const codecFrames = packets.map((data) => ({ data, header: { vorbisSetup } }));
        const pages = [{ data: identification, codecFrames }];
        return decoder.decodeOggPages(pages as unknown as Parameters<typeof decoder.decodeOggPages>[0]);
      };
    },
  };
}

function opus(head: Uint8Array): OggCodec {
  const [channelCount, hasMapping] = [head[9], head[18] !== 0];
  const mapping = {
    streamCount: head[19],
    coupledStreamCount: head[20],
    channelMappingTable: [...head.subarray(21, 21 + channelCount)],
  };
  return {
    sampleRate: 48000,
    channelCount,
    headerPackets: 2,
    commentsOffset: 8,
    preSkip: viewOf(head).getUint16(10, true),
    gain: 10 ** (viewOf(head).getInt16(16, true) / 256 / 20),
    maxPacketFrames: 5760,
    leadFrames: 32768,
    async start() {
      const { OpusDecoder } = await import('opus-decoder');
      const decoder = new OpusDecoder({ channels: channelCount, ...(hasMapping && mapping) });
      await decoder.ready;
      return async (packets) => decoder.decodeFrames(packets);
    },
  };
}

export function oggCodecOf(head: Uint8Array): OggCodec | undefined {
  if (head.length >= 30 && head[0] === 1 && tagAt(head, 1, 6) === 'vorbis') return vorbis(head);
  if (head.length < 19 || tagAt(head, 0, 8) !== 'OpusHead') return undefined;
  const isComplete = head[18] === 0 ? head[9] <= 2 : head.length >= 21 + head[9];
  return isComplete ? opus(head) : undefined;
}

/** For each channel in WAV's order, its place in that of Vorbis and Opus, where the two differ. */
export const CHANNEL_ORDERS: Partial<Record<number, number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};
