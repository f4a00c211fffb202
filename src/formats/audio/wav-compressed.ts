import { tagAt } from '../bytes';
import { imaCodec, microsoftCodec } from './adpcm';
import { blockSource } from './block-codec';
import type { Chunk } from './chunks';
import type { AudioSource, Decoding } from './decoding';
import { findStream, mpegFrameAt } from './frame-sync';
import type { WavFormat } from './wav';

const TAG = { microsoftAdpcm: 2, imaAdpcm: 0x11 };
const MPEG_TAGS = [0x50, 0x55];

/** Encodings that turn up but are not read, for the message. */
const TAG_NAMES: Partial<Record<number, string>> = {
  0x10: 'OKI ADPCM',
  0x20: 'Yamaha ADPCM',
  0x22: 'TrueSpeech',
  0x31: 'GSM 6.10',
  0x40: 'G.721 ADPCM',
  0x45: 'G.726 ADPCM',
  0x92: 'AC-3',
  0xff: 'AAC',
  0x160: 'Windows Media Audio',
  0x161: 'Windows Media Audio',
  0x28f: 'G.722 ADPCM',
  0x2000: 'AC-3',
  0x2001: 'DTS',
  0xf1ac: 'FLAC',
};

/** The data of a WAV file that is not PCM. */
export async function openCompressedData(
  file: Decoding,
  format: WavFormat,
  data: Chunk,
  fact: DataView,
): Promise<AudioSource> {
  const { tag, sampleRate, littleEndian } = format;
  if (tag === TAG.imaAdpcm || tag === TAG.microsoftAdpcm) {
    const codec = (tag === TAG.imaAdpcm ? imaCodec : microsoftCodec)(format);
    if (!codec) throw file.unsupported(`this form of ADPCM (${format.bits} bits)`);
    // `fact` is often wrong, so it may only take the padding off the last block.
    const stated = fact.byteLength >= 4 ? fact.getUint32(0, littleEndian) : 0;
    const isSound = stated > codec.framesIn(data.size) - codec.framesIn(codec.blockBytes) && stated > 0;
    return blockSource(file, codec, sampleRate, data, isSound ? stated : undefined);
  }
  const stream = file.part(data.start, data.size);
  const head = await stream.read(0, 1 << 15);
  // Vorbis has six tags, but the stream's own mark tells it as well.
  if (tagAt(head, 0) === 'OggS') return (await import('./ogg')).openOgg(stream);
  const start = MPEG_TAGS.includes(tag)
    ? findStream(head, mpegFrameAt, head.length === data.size)
    : undefined;
  if (start !== undefined) return (await import('./mp3')).openMp3(stream.part(start));
  throw file.unsupported(`the WAV encoding ${TAG_NAMES[tag] ?? `0x${tag.toString(16).padStart(4, '0')}`}`);
}
