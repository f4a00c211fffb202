import { frameHeaderAt, isSameFormat } from '../flac/frame';
import type { FlacMetadata } from '../flac/metadata';
import { oneByOne, type PacketCodec } from './codec';

/** For a header that understates its longest block. */
const USUAL_BLOCK_FRAMES = 4608;

/** FLAC with one frame in each packet. */
export function flacCodec({ info, channelMask }: FlacMetadata): PacketCodec {
  const { sampleRate, channelCount } = info;
  return {
    sampleRate,
    channelCount,
    channelMask,
    preSkip: 0,
    maxPacketFrames: Math.max(info.blockFrames, USUAL_BLOCK_FRAMES),
    leadFrames: 0,
    framesIn: (head) => frameHeaderAt(head, 0, info)?.frames,
    async start() {
      const decoder = (await import('../flac/decoder')).sharedDecoder();
      const decode = oneByOne(channelCount, (packet) => {
        const header = frameHeaderAt(packet, 0, info);
        if (!header || !isSameFormat(header, info)) return undefined;
        decoder.load(packet);
        if (decoder.decode(0, packet.length, header) === 0) return undefined;
        return Array.from({ length: channelCount }, (_, index) =>
          decoder.channel(index, header.frames).slice(),
        );
      });
      // Ogg need not say how many of its packets are metadata, but only a frame begins with this byte.
      return (packets) => decode(packets.filter((packet) => packet[0] === 0xff));
    },
  };
}
