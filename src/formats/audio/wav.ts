import { bytesOf, tagAt } from '../bytes';
import { blockSource, type BlockCodec } from './block-codec';
import { chunksOf, contentOf, startsChunk, STREAMING_BYTES, type Chunk } from './chunks';
import type { AudioSource, Decoding } from './decoding';
import { isPcmEncoding, pcmCodec } from './pcm';
import { readSamplerChunks } from './sampler-chunks';

const TAG = { integer: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe };
const PCM_TAGS = [TAG.integer, TAG.float, TAG.aLaw, TAG.muLaw];

export interface WavFormat {
  tag: number;
  channelCount: number;
  channelMask: number;
  sampleRate: number;
  blockBytes: number;
  bits: number;
  littleEndian: boolean;
  /** What follows the common fields. */
  extension: Uint8Array;
}

export async function openWav(file: Decoding): Promise<AudioSource> {
  const littleEndian = tagAt(await file.read(0, 4), 0) !== 'RIFX';
  const chunks = new Map<string, Chunk>();
  for await (const chunk of chunksOf(file, littleEndian)) {
    if (chunks.has(chunk.id)) continue;
    if (chunk.id === 'data') chunk.size = await trueDataSize(file, chunk, chunks.get('ds64'), littleEndian);
    chunks.set(chunk.id, chunk);
    // The root and the loop, which may follow the audio, were read when the instrument was opened.
    if (file.purpose === 'audio' && chunks.has('fmt ') && chunks.has('data')) break;
  }
  return openWavChunks(file, chunks, littleEndian);
}

/** The size of `data` must be its true one. */
export async function openWavChunks(
  file: Decoding,
  chunks: Map<string, Chunk>,
  littleEndian: boolean,
): Promise<AudioSource> {
  const content = (id: string): Promise<DataView> => contentOf(file, chunks.get(id));
  const format = readFormat(file, await content('fmt '), littleEndian);
  const data = chunks.get('data');
  if (!data) throw file.error('the WAV file ends before its audio begins');
  const source = PCM_TAGS.includes(format.tag)
    ? blockSource(file, await pcmCodecFor(file, format, data), format.sampleRate, data)
    : await (await import('./wav-compressed')).openCompressedData(file, format, data, await content('fact'));
  return {
    channelMask: format.channelMask,
    ...source,
    ...(await readSamplerChunks(file.name, content, littleEndian)),
  };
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
  if (size > rest && size < STREAMING_BYTES) file.warnCutOff();
  return Math.min(size, rest);
}

function readFormat(file: Decoding, fmt: DataView, littleEndian: boolean): WavFormat {
  if (fmt.byteLength < 16) throw file.error('the WAV header is cut off or has no format chunk');
  const field = (offset: number): number => fmt.getUint16(offset, littleEndian);
  const isExtensible = field(0) === TAG.extensible && fmt.byteLength >= 28;
  const format = {
    tag: isExtensible ? field(24) || field(26) : field(0),
    channelCount: field(2),
    channelMask: isExtensible ? fmt.getUint32(20, littleEndian) : 0,
    sampleRate: fmt.getUint32(4, littleEndian),
    blockBytes: field(12),
    bits: field(14),
    littleEndian,
    extension: bytesOf(fmt).subarray(18),
  };
  file.checkShape({ ...format, frames: 0 });
  return format;
}

async function pcmCodecFor(file: Decoding, format: WavFormat, data: Chunk): Promise<BlockCodec> {
  const { tag, channelCount, bits, blockBytes, littleEndian } = format;
  if (tag === TAG.aLaw || tag === TAG.muLaw) {
    return pcmCodec(tag === TAG.aLaw ? 'aLaw' : 'muLaw', channelCount, littleEndian);
  }
  // A block size that is too small for the bits is a slip; one that is larger holds padding.
  const [packedBytes, statedBytes] = [Math.ceil(bits / 8), blockBytes / channelCount];
  const isPadded = packedBytes === 3 && statedBytes === 4;
  const slotBits = 8 * (isPadded ? statedBytes : packedBytes);
  const encoding = tag === TAG.float ? `f${slotBits}` : slotBits === 8 ? 'u8' : `s${slotBits}`;
  if (!isPcmEncoding(encoding)) throw file.unsupported(`${bits}-bit ${tag === TAG.float ? 'float' : 'PCM'}`);
  const validBits = isPadded ? bits : (format.extension[0] ?? bits);
  if (encoding === 's32' && validBits === 24 && littleEndian) {
    const filled = await filledBytes(file, data);
    if (filled === 'low') return pcmCodec('s24Low', channelCount, littleEndian);
    if (filled === 'all' && isPadded)
      throw file.unsupported("24-bit audio that fills 32 bits, such as Cool Edit's float,");
  }
  return pcmCodec(encoding, channelCount, littleEndian);
}

/** 24 bits in four bytes belong in the high three, but some recorders use the low three. Only the data tells. */
async function filledBytes(file: Decoding, data: Chunk): Promise<'high' | 'low' | 'all'> {
  const middle = Math.max(0, Math.floor(data.size / 8) * 4 - (1 << 17));
  const bytes = await file.read(data.start + middle, Math.min(data.size - middle, 1 << 18));
  let [usesLowest, usesHighest] = [false, false];
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    usesLowest ||= bytes[at] !== 0;
    usesHighest ||= bytes[at + 3] !== 0 && !(bytes[at + 3] === 0xff && bytes[at + 2] >= 0x80);
  }
  return !usesLowest ? 'high' : usesHighest ? 'all' : 'low';
}
