import type { Frames } from '../../../instrument/units';
import { tagAt, viewOf } from '../../bytes';
import { SURROUND_MASKS } from '../speakers';
import type { PacketCodec } from './codec';

const ORDERS: Partial<Record<number, number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};
const [MODE_BITS, MOST_MODES] = [41, 64];

/** Opus has the same layouts. */
export const vorbisLayout = (channelCount: number): Pick<PacketCodec, 'channelMask' | 'order'> => ({
  channelMask: SURROUND_MASKS[channelCount],
  order: ORDERS[channelCount],
});

export const isVorbisHead = (head: Uint8Array): boolean =>
  head.length >= 30 && head[0] === 1 && tagAt(head, 1, 6) === 'vorbis';

/**
 * For each mode, 1 if its blocks are long. The modes end the setup header, so reading it backwards spares parsing
 * the codebooks: each is that flag, 32 zeros and a mapping's number, and their count less one comes before them.
 */
function blockFlagsOf(setup: Uint8Array): number[] {
  const bitsAt = (start: number, count: number): number => {
    let value = 0;
    for (let at = start + count - 1; at >= start; at--)
      value = 2 * value + ((setup[at >> 3] >> (at & 7)) & 1);
    return value;
  };
  const lastByte = setup.findLastIndex((byte) => byte !== 0);
  const framingBit = 8 * lastByte + 31 - Math.clz32(setup[lastByte]);
  const flags: number[] = [];
  let count = 0;
  for (let at = framingBit - MODE_BITS; at > 6 && flags.length < MOST_MODES; at -= MODE_BITS) {
    if (bitsAt(at + 1, 32) !== 0 || bitsAt(at + 33, 8) >= MOST_MODES) break;
    flags.push(bitsAt(at, 1));
    if (bitsAt(at - 6, 6) + 1 === flags.length) count = flags.length;
  }
  return flags.slice(0, count).reverse();
}

/** `headers` are the identification, the comments and the setup. */
export function vorbisCodec([identification, , vorbisSetup]: Uint8Array[]): PacketCodec {
  const blockFrames = [identification[28] & 15, identification[28] >> 4].map((power) => 2 ** power);
  const flags = blockFlagsOf(vorbisSetup);
  const modeMask = 2 ** (32 - Math.clz32(flags.length - 1)) - 1;
  let earlierBlock: Frames = 0;
  return {
    sampleRate: viewOf(identification).getUint32(12, true),
    channelCount: identification[11],
    ...vorbisLayout(identification[11]),
    preSkip: 0,
    maxPacketFrames: 4096,
    leadFrames: 16384,
    framesIn([firstByte]) {
      const flag = flags.at((firstByte >> 1) & modeMask);
      if (firstByte & 1 || flag === undefined) return undefined;
      // A packet completes the overlap of its block with the one before.
      const frames = earlierBlock && Math.floor((earlierBlock + blockFrames[flag]) / 4);
      earlierBlock = blockFrames[flag];
      return frames;
    },
    async start() {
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
