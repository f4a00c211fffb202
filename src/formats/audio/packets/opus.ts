import type { Frames } from '../../../instrument/units';
import { tagAt, viewOf } from '../../bytes';
import type { PacketCodec } from './codec';
import { vorbisLayout } from './vorbis';

const MAX_PACKET_FRAMES = 5760;
const FAMILY = { plain: 0, surround: 1 };

/** How the channels of a surround file are spread over its streams. */
interface Mapping {
  streamCount: number;
  coupledStreamCount: number;
  channelMappingTable: number[];
}

/** A packet's first byte gives the length of its parts, and their number or else that the second byte does. */
function framesIn([first, second]: Uint8Array): Frames | undefined {
  const config = first >> 3;
  const partFrames =
    config < 12
      ? [480, 960, 1920, 2880][config & 3]
      : config < 16
        ? 480 << (config & 1)
        : 120 << (config & 3);
  const frames = partFrames * [1, 2, 2, second & 63][first & 3];
  return frames > 0 && frames <= MAX_PACKET_FRAMES ? frames : undefined;
}

/** More than two channels need a mapping. */
export function opusCodec(channelCount: number, mapping?: Mapping): PacketCodec {
  return {
    sampleRate: 48000,
    channelCount,
    preSkip: 0,
    maxPacketFrames: MAX_PACKET_FRAMES,
    leadFrames: 32768,
    framesIn,
    async start() {
      const { OpusDecoder } = await import('opus-decoder');
      const decoder = new OpusDecoder({ channels: channelCount, ...mapping });
      await decoder.ready;
      return async (packets) => decoder.decodeFrames(packets);
    },
  };
}

export function isOpusHead(head: Uint8Array): boolean {
  if (head.length < 19 || tagAt(head, 0, 8) !== 'OpusHead') return false;
  return head[18] === FAMILY.plain ? head[9] <= 2 : head.length >= 21 + head[9];
}

export function opusCodecOf(head: Uint8Array): PacketCodec {
  const [channelCount, family] = [head[9], head[18]];
  const mapping = {
    streamCount: head[19],
    coupledStreamCount: head[20],
    channelMappingTable: [...head.subarray(21, 21 + channelCount)],
  };
  return {
    ...opusCodec(channelCount, family === FAMILY.plain ? undefined : mapping),
    ...(family === FAMILY.surround && vorbisLayout(channelCount)),
    preSkip: viewOf(head).getUint16(10, true),
    gain: 10 ** (viewOf(head).getInt16(16, true) / 256 / 20),
  };
}
