import type { Hertz, Seconds } from '../../../instrument/units';
import { tagAt, viewOf } from '../../bytes';
import type { Decoding } from '../decoding';
import { oneByOne, type PacketCodec } from '../packets/codec';
import { isOpusHead, opusCodec, opusCodecOf } from '../packets/opus';
import { isVorbisHead, vorbisCodec } from '../packets/vorbis';
import { isPcmEncoding, pcmCodec } from '../pcm';
import { SURROUND_MASKS } from '../speakers';
import { childOf, childrenOf, floatOf, unsignedOf } from './ebml';
import { LACING, unlace } from './lacing';

const ID = {
  entry: 0xae,
  number: 0xd7,
  type: 0x83,
  isDefault: 0x88,
  codec: 0x86,
  codecData: 0x63a2,
  codecDelay: 0x56aa,
  encodings: 0x6d80,
  audio: 0xe1,
  sampleRate: 0xb5,
  outputRate: 0x78b5,
  channels: 0x9f,
  bits: 0x6264,
};
const AUDIO_TYPE = 2;

export interface Track {
  number: number;
  /** Such as "A_OPUS". */
  codecName: string;
  codecData: Uint8Array;
  delay: Seconds;
  sampleRate: Hertz;
  /** Higher than the rate only for high-efficiency AAC. */
  outputRate: Hertz;
  channelCount: number;
  bits: number;
}

/** The first sound track that is marked for playing, or else the first. */
export function soundTrackOf(file: Decoding, tracks: Uint8Array): Track {
  const entries = childrenOf(tracks, ID.entry).filter(
    (entry) => unsignedOf(childOf(entry, ID.type)) === AUDIO_TYPE,
  );
  const entry = entries.find((one) => childOf(one, ID.isDefault).at(-1) !== 0) ?? entries.at(0);
  if (!entry) throw file.error('the WebM or Matroska file has no sound track');
  if (childOf(entry, ID.encodings).length > 0)
    throw file.unsupported('an encrypted or packed Matroska track');
  const audio = childOf(entry, ID.audio);
  const sampleRate = floatOf(childOf(audio, ID.sampleRate)) || 8000;
  return {
    number: unsignedOf(childOf(entry, ID.number)),
    codecName: tagAt(childOf(entry, ID.codec), 0, 32).replaceAll('\0', ''),
    codecData: childOf(entry, ID.codecData),
    delay: unsignedOf(childOf(entry, ID.codecDelay)) / 1e9,
    sampleRate,
    outputRate: floatOf(childOf(audio, ID.outputRate)) || sampleRate,
    channelCount: unsignedOf(childOf(audio, ID.channels)) || 1,
    bits: unsignedOf(childOf(audio, ID.bits)),
  };
}

export async function codecOf(file: Decoding, track: Track): Promise<PacketCodec> {
  const { codecName, codecData, channelCount } = track;
  if (codecName.startsWith('A_PCM/')) return pcmPackets(file, track);
  if (codecName === 'A_ALAC') return (await import('../alac')).alacCodec(file, codecData);
  if (codecName === 'A_FLAC') {
    const [{ flacCodec }, { readMetadata }] = await Promise.all([
      import('../packets/flac'),
      import('../flac/metadata'),
    ]);
    return flacCodec(await readMetadata(file, codecData));
  }
  if (codecName === 'A_VORBIS') {
    const headers = unlace(codecData, LACING.xiph);
    if (headers?.length !== 3 || !isVorbisHead(headers[0])) throw file.error('its Vorbis header is damaged');
    return vorbisCodec(headers);
  }
  if (codecName !== 'A_OPUS')
    throw file.unsupported(`the Matroska encoding "${codecName.replace(/^A_/, '')}"`);
  if (!isOpusHead(codecData) && channelCount > 2) throw file.error('its Opus header is damaged');
  const codec = isOpusHead(codecData) ? opusCodecOf(codecData) : opusCodec(channelCount);
  return { ...codec, preSkip: Math.round(track.delay * codec.sampleRate) || codec.preSkip };
}

function pcmPackets(file: Decoding, { codecName, sampleRate, channelCount, bits }: Track): PacketCodec {
  const isFloat = codecName.includes('FLOAT');
  const encoding = `${isFloat ? 'f' : bits === 8 ? 'u' : 's'}${bits}`;
  if (!isPcmEncoding(encoding)) throw file.unsupported(`${bits}-bit ${isFloat ? 'float' : 'PCM'}`);
  const pcm = pcmCodec(encoding, channelCount, !codecName.endsWith('BIG'));
  return {
    sampleRate,
    channelCount,
    channelMask: SURROUND_MASKS[channelCount],
    preSkip: 0,
    maxPacketFrames: Infinity,
    leadFrames: 0,
    framesIn: (_, bytes) => pcm.framesIn(bytes),
    start: async () =>
      oneByOne(channelCount, (packet) => {
        const channels = Array.from(
          { length: channelCount },
          () => new Float32Array(pcm.framesIn(packet.length)),
        );
        pcm.decode(viewOf(packet), channels);
        return channels;
      }),
  };
}
