import { joinBytes, tagAt, viewOf } from '../bytes';
import { readLoopComments } from './comments';
import type { Decoding, SamplerData } from './decoding';
import { readMetadata } from './flac/metadata';
import type { PacketCodec } from './packets/codec';
import { flacCodec } from './packets/flac';
import { isOpusHead, opusCodecOf } from './packets/opus';
import { isVorbisHead, vorbisCodec } from './packets/vorbis';

/** A codec inside Ogg, as the first packet of its stream describes it. */
export interface OggCodec {
  headerPackets: number;
  open(file: Decoding, headers: Uint8Array[]): Promise<{ codec: PacketCodec } & Partial<SamplerData>>;
}

/** The second packet has the comments, after a mark. */
const loopAfter = (mark: string, [, comments]: Uint8Array[]): SamplerData['loop'] =>
  readLoopComments(comments.subarray(mark.length));

const VORBIS: OggCodec = {
  headerPackets: 3,
  open: async (_, headers) => ({ codec: vorbisCodec(headers), loop: loopAfter('\x03vorbis', headers) }),
};

const OPUS: OggCodec = {
  headerPackets: 2,
  open: async (_, headers) => ({ codec: opusCodecOf(headers[0]), loop: loopAfter('OpusTags', headers) }),
};

/** A mark, a version and the number of further headers come before FLAC's own mark and first block. */
const FLAC_PREFIX_BYTES = 9;

const flac = (head: Uint8Array): OggCodec => ({
  headerPackets: 1 + (viewOf(head).getUint16(7) || 1),
  async open(file, headers) {
    const metadata = await readMetadata(file, joinBytes(headers).subarray(FLAC_PREFIX_BYTES));
    return { codec: flacCodec(metadata), ...metadata.samplerData };
  },
});

export function oggCodecOf(head: Uint8Array): OggCodec | undefined {
  if (isVorbisHead(head)) return VORBIS;
  if (isOpusHead(head)) return OPUS;
  return head.length > FLAC_PREFIX_BYTES && tagAt(head, 0, 5) === '\x7fFLAC' ? flac(head) : undefined;
}
