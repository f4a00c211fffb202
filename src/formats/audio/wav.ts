import type { Audio } from '../../instrument/sample';
import { tagAt } from '../bytes';
import { decodeBlocks, type BlockCodec } from './block-codec';
import { chunksOf, contentOf, startsChunk, type Chunk } from './chunks';
import type { Decoding, Recording } from './decoding';
import { isPcmEncoding, pcmCodec } from './pcm';
import { readSamplerChunks } from './sampler-chunks';

const TAG = { integer: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe };

interface WavFormat {
  tag: number;
  channelCount: number;
  sampleRate: number;
  blockBytes: number;
  bits: number;
  littleEndian: boolean;
}

export async function decodeWav(file: Decoding): Promise<Recording> {
  const littleEndian = tagAt(await file.read(0, 4), 0) !== 'RIFX';
  const chunks = new Map<string, Chunk>();
  for await (const chunk of chunksOf(file, littleEndian)) {
    if (chunks.has(chunk.id)) continue;
    if (chunk.id === 'data') chunk.size = await trueDataSize(file, chunk, chunks.get('ds64'), littleEndian);
    chunks.set(chunk.id, chunk);
  }
  const content = (id: string): Promise<DataView> => contentOf(file, chunks.get(id));
  const format = readFormat(file, await content('fmt '), littleEndian);
  const data = chunks.get('data');
  if (!data) throw file.error('the WAV file ends before its audio begins');
  const samplerData = readSamplerChunks(await content('smpl'), await content('inst'), littleEndian);
  return { ...(await decodeData(file, format, data)), ...samplerData };
}

/** A recorder that streams, or loses power, leaves a placeholder: then the audio runs to the file's end. */
async function trueDataSize(
  file: Decoding,
  data: Chunk,
  ds64: Chunk | undefined,
  littleEndian: boolean,
): Promise<number> {
  const longSizes = await contentOf(file, ds64);
  const hasLongSize = longSizes.byteLength >= 16 && data.size === 0xffffffff;
  const size = hasLongSize ? Number(longSizes.getBigUint64(8, true)) : data.size;
  const rest = file.size - data.start;
  if (size === 0) return (await startsChunk(file, data.start, littleEndian)) ? 0 : rest;
  if (size > rest && size < 0x7fff0000) file.warnCutOff();
  return Math.min(size, rest);
}

function readFormat(file: Decoding, fmt: DataView, littleEndian: boolean): WavFormat {
  if (fmt.byteLength < 16) throw file.error('the WAV header is cut off or has no format chunk');
  const field = (offset: number): number => fmt.getUint16(offset, littleEndian);
  const isExtensible = field(0) === TAG.extensible && fmt.byteLength >= 28;
  const format = {
    tag: isExtensible ? field(24) || field(26) : field(0),
    channelCount: field(2),
    sampleRate: fmt.getUint32(4, littleEndian),
    blockBytes: field(12),
    bits: field(14),
    littleEndian,
  };
  file.checkShape(format.sampleRate, format.channelCount, 0);
  return format;
}

function decodeData(file: Decoding, format: WavFormat, data: Chunk): Promise<Audio> {
  return decodeBlocks(file, codecFor(file, format), format.sampleRate, data);
}

function codecFor(file: Decoding, { tag, channelCount, bits, littleEndian }: WavFormat): BlockCodec {
  const slotBits = Math.ceil(bits / 8) * 8;
  const encoding = tag === TAG.float ? `f${slotBits}` : slotBits === 8 ? 'u8' : `s${slotBits}`;
  if (tag > TAG.float || !isPcmEncoding(encoding)) throw file.error(`WAV encoding ${tag} is not supported`);
  return pcmCodec(encoding, channelCount, littleEndian);
}
