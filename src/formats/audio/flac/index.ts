import { tagAt, viewOf } from '../../bytes';
import { readLoopComments } from '../comments';
import type { AudioSource, Decoding, SamplerData } from '../decoding';
import { readAiffSamplerChunks, readSamplerChunks } from '../sampler-chunks';
import { describeDifference, frameHeaderAt, isSameFormat, MAX_HEADER_BYTES, type FlacFormat } from './frame';
import { FlacStream } from './stream';

const BLOCK = { streamInfo: 0, application: 2, comments: 4 };
const STREAM_INFO_BYTES = 34;
const MAX_BLOCKS = 10_000;

export async function openFlac(file: Decoding): Promise<AudioSource> {
  const { info, samplerData, start } = await readMetadata(file);
  const view = viewOf(info);
  // 20 bits of rate, 3 of channels, 5 of depth and 36 of length.
  const packed = view.getUint32(10);
  const [sampleRate, channelCount, bits] = [packed >>> 12, ((packed >> 9) & 7) + 1, ((packed >> 4) & 31) + 1];
  const frames = (packed & 15) * 2 ** 32 + view.getUint32(14);
  const stated = { sampleRate, channelCount, bits };
  const format = await formatOfAudio(file, start, stated);
  const stream = new FlacStream(file, {
    ...format,
    frames,
    start,
    leastBlockFrames: view.getUint16(0),
    blockFrames: view.getUint16(2),
    longestFrameBytes: view.getUint32(6) & 0xffffff,
  });
  await stream.measure();
  const shape = { sampleRate: format.sampleRate, channelCount: format.channelCount, frames: stream.frames };
  return { ...shape, ...samplerData, isBounded: true, decode: (from, to) => stream.decode(from, to) };
}

/** A frame's header has a checksum, and the file's has none. */
async function formatOfAudio(file: Decoding, start: number, stated: FlacFormat): Promise<FlacFormat> {
  const first = frameHeaderAt(await file.read(start, MAX_HEADER_BYTES), 0, stated);
  if (!first || isSameFormat(first, stated)) return stated;
  const [wrong, right] = [describeDifference(stated, first), describeDifference(first, stated)];
  file.warn(`its header gives ${wrong}, but its audio has ${right}, and was read so`);
  return { sampleRate: first.sampleRate, channelCount: first.channelCount, bits: first.bits };
}

async function readMetadata(
  file: Decoding,
): Promise<{ info: Uint8Array; samplerData: SamplerData; start: number }> {
  let info: Uint8Array = new Uint8Array(0);
  let comments: Uint8Array = info;
  const chunks = new Map<string, Uint8Array>();
  let at = 4;
  for (let count = 0, isLast = false; !isLast; count++) {
    const header = await file.read(at, 12);
    if (header.length < 4 || count > MAX_BLOCKS) throw file.error('the FLAC header is cut off or damaged');
    const [type, size] = [header[0] & 127, viewOf(header).getUint32(0) & 0xffffff];
    if (type === BLOCK.streamInfo) info = await file.read(at + 4, Math.min(size, STREAM_INFO_BYTES));
    if (type === BLOCK.comments) comments = await file.read(at + 4, Math.min(size, 1 << 16));
    // Each chunk of the WAV or AIFF original has a block: "riff", then the chunk with its own header.
    if (type === BLOCK.application && /^(riff(smpl|inst)|aiff(INST|MARK))$/.test(tagAt(header, 4, 8))) {
      chunks.set(tagAt(header, 8), await file.read(at + 16, Math.min(size - 12, 1 << 16)));
    }
    isLast = header[0] >= 128;
    at += 4 + size;
  }
  if (info.length < STREAM_INFO_BYTES) throw file.error('the FLAC header is cut off or damaged');
  const chunk = (id: string): DataView => viewOf(chunks.get(id) ?? new Uint8Array(0));
  const { root, loop } = chunks.has('INST')
    ? readAiffSamplerChunks(chunk('INST'), chunk('MARK'))
    : readSamplerChunks(chunk('smpl'), chunk('inst'), true);
  return { info, samplerData: { root, loop: loop ?? readLoopComments(comments) }, start: at };
}
