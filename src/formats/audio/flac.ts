import type { Frames } from '../../instrument/units';
import { joinBytes, tagAt, viewOf } from '../bytes';
import { readLoopComments } from './comments';
import { trim, type AudioSource, type Decoding, type SamplerData, type Shape } from './decoding';
import { BitReader } from './flac-bits';
import { decodeFrame, frameHeaderAt, type FlacFormat, type FrameHeader } from './flac-frame';
import { readAiffSamplerChunks, readSamplerChunks } from './sampler-chunks';

const BLOCK = { streamInfo: 0, application: 2, comments: 4 };
const STREAM_INFO_BYTES = 34;
const MAX_BLOCKS = 10_000;
const PIECE_BYTES = 1 << 20;
/** Each failure may have cost a whole frame's work, so a file that is all false starts must be given up. */
const MAX_DAMAGED_FRAMES = 1000;

interface Stream extends Shape, FlacFormat {
  /** The longest block, which in most streams is every block but the last. */
  blockFrames: Frames;
  /** Where the first frame is. */
  start: number;
}

export async function openFlac(file: Decoding): Promise<AudioSource> {
  const { info, samplerData, start } = await readMetadata(file);
  const bits = new BitReader(info);
  const [, blockFrames, , , sampleRate, channels, depth, frames] = [16, 16, 24, 24, 20, 3, 5, 36].map(
    (width) => bits.unsigned(width),
  );
  const stream = { sampleRate, channelCount: channels + 1, bits: depth + 1, frames, blockFrames, start };
  // An encoder that wrote to a pipe could not go back to state the length.
  if (frames === 0) stream.frames = await lengthFromLastFrame(file, stream);
  return { ...stream, ...samplerData, decode: () => decodeStream(file, stream) };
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

const firstSampleOf = (header: FrameHeader, stream: Stream): Frames =>
  header.countsSamples ? header.number : header.number * stream.blockFrames;

/** Twice the size of a frame that is not compressed at all. */
const maxFrameBytes = ({ blockFrames, channelCount, bits }: Stream): number =>
  Math.ceil((Math.max(blockFrames, 4608) * channelCount * (bits + 1)) / 4) + 64;

/** Decodes frames into blocks that it reuses. */
class FrameDecoder {
  blocks: Float64Array[] = [];
  private failures = 0;

  constructor(
    private readonly file: Decoding,
    private readonly stream: Stream,
  ) {}

  /** Fills `blocks` from the frame at an offset, if a whole one is there. */
  decodeAt(bytes: Uint8Array, at: number): { start: Frames; end: Frames; bytes: number } | undefined {
    const { stream } = this;
    const header = frameHeaderAt(bytes, at, stream);
    if (!header) return undefined;
    if (this.blocks[0]?.length !== header.frames) {
      this.blocks = Array.from({ length: stream.channelCount }, () => new Float64Array(header.frames));
    }
    const length = decodeFrame(
      bytes.subarray(at, at + maxFrameBytes(stream)),
      header,
      stream.bits,
      this.blocks,
    );
    const start = firstSampleOf(header, stream);
    if (length !== undefined) return { start, end: start + header.frames, bytes: length };
    if (++this.failures > MAX_DAMAGED_FRAMES) throw this.file.error('its audio is too damaged to be read');
    return undefined;
  }
}

/** The bit reader looks a few bytes ahead, so the file's end is padded. */
async function readPadded(file: Decoding, start: number, length: number): Promise<Uint8Array> {
  const bytes = await file.read(start, length);
  return bytes.length < length ? joinBytes([bytes, [0, 0, 0, 0]]) : bytes;
}

async function lengthFromLastFrame(file: Decoding, stream: Stream): Promise<Frames> {
  const start = Math.max(stream.start, file.size - PIECE_BYTES - maxFrameBytes(stream));
  const bytes = await readPadded(file, start, Infinity);
  const decoder = new FrameDecoder(file, stream);
  for (let at = bytes.length - 1; at >= 0; at--) {
    const frame = decoder.decodeAt(bytes, at);
    if (frame) return frame.end;
  }
  return 0;
}

async function decodeStream(file: Decoding, stream: Stream): Promise<Float32Array[]> {
  const channels = file.allocate(stream);
  const decoder = new FrameDecoder(file, stream);
  let [written, isInStep] = [0, true];
  for (let start = stream.start; start < file.size && written < stream.frames;) {
    if (written > 0 || !isInStep) await file.step(start / file.size);
    const bytes = await readPadded(file, start, PIECE_BYTES + maxFrameBytes(stream));
    let at = 0;
    while (at < Math.min(PIECE_BYTES, bytes.length) && written < stream.frames) {
      const frame = decoder.decodeAt(bytes, at);
      at += frame?.bytes ?? 1;
      if (frame) {
        if (!isInStep) file.warnDamaged();
        // A lost frame leaves silence, so that what follows, and the loop, stay in place.
        if (!isInStep && frame.start > written && frame.start < stream.frames) written = frame.start;
        decoder.blocks.forEach((block, index) =>
          store(block, 2 ** (1 - stream.bits), channels[index], written),
        );
        written += frame.end - frame.start;
      }
      isInStep = frame !== undefined;
    }
    start += at;
  }
  if (written < stream.frames) file.warnCutOff();
  return trim(channels, 0, written);
}

function store(block: Float64Array, scale: number, out: Float32Array, offset: Frames): void {
  const count = Math.min(block.length, out.length - offset);
  for (let i = 0; i < count; i++) out[offset + i] = block[i] * scale;
}
