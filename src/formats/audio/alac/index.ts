import { tagAt, viewOf } from '../../bytes';
import type { Decoding } from '../decoding';
import { oneByOne, type PacketCodec } from '../packets/codec';
import { arrange, MPEG_LAYOUTS } from '../speakers';
import { decodePacket, framesInPacket, type AlacFormat } from './packet';

const CONFIG_BYTES = 24;
const MAX_PACKET_FRAMES = 1 << 16;
/** A code, with its ones, has to fit in 32 bits. */
const MAX_SUFFIX_BITS = 23;
/** The size, name and version of the box in which MP4 has the configuration. Others store it with or without. */
const BOX_HEADER = '\0\0\0\x24alac\0\0\0\0';

export function alacCodec(file: Decoding, cookie: Uint8Array): PacketCodec {
  const boxStart = tagAt(cookie, 0, 1024).indexOf(BOX_HEADER);
  const config = cookie.subarray(boxStart < 0 ? 0 : boxStart + BOX_HEADER.length);
  const damaged = (): Error => file.error('its Apple Lossless header is missing or damaged');
  if (config.length < CONFIG_BYTES) throw damaged();
  const [version, bits, rate, firstMean, mostSuffixBits, channelCount] = config.subarray(4);
  const packetFrames = viewOf(config).getUint32(0);
  const isSound =
    version === 0 &&
    [16, 20, 24, 32].includes(bits) &&
    packetFrames <= MAX_PACKET_FRAMES &&
    mostSuffixBits <= MAX_SUFFIX_BITS;
  if (!isSound) throw damaged();
  const format: AlacFormat = { packetFrames, bits, channelCount, rate, firstMean, mostSuffixBits };
  const layout = MPEG_LAYOUTS[channelCount];
  return {
    sampleRate: viewOf(config).getUint32(20),
    channelCount,
    ...(layout && arrange(layout)),
    preSkip: 0,
    maxPacketFrames: packetFrames,
    leadFrames: 0,
    framesIn: (head) => framesInPacket(head, format),
    start: async () => oneByOne(channelCount, (packet) => decodePacket(packet, format)),
  };
}
