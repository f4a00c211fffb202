// The blocks before FLAC's audio, in its own file or in another container.
import type { Frames } from '../../../instrument/units';
import { tagAt, viewOf } from '../../bytes';
import { readLoopComments, readMaskComment } from '../comments';
import type { Decoding, SamplerData } from '../decoding';
import { readAiffSamplerChunks, readSamplerChunks } from '../sampler-chunks';
import { SURROUND_MASKS } from '../speakers';
import type { FlacFormat } from './frame';

const BLOCK = { streamInfo: 0, application: 2, comments: 4 };
const STREAM_INFO_BYTES = 34;
const MAX_BLOCKS = 10_000;

export interface StreamInfo extends FlacFormat {
  leastBlockFrames: Frames;
  /** The longest block, which in most streams is every block but the last. */
  blockFrames: Frames;
  /** These two are 0 if the encoder could not go back to state them. */
  frames: Frames;
  longestFrameBytes: number;
}

export interface FlacMetadata {
  info: StreamInfo;
  samplerData: SamplerData;
  channelMask?: number;
  /** Where the blocks end. */
  end: number;
}

function readStreamInfo(view: DataView): StreamInfo {
  // 20 bits of rate, 3 of channels, 5 of depth and 36 of length.
  const packed = view.getUint32(10);
  return {
    sampleRate: packed >>> 12,
    channelCount: ((packed >> 9) & 7) + 1,
    bits: ((packed >> 4) & 31) + 1,
    frames: (packed & 15) * 2 ** 32 + view.getUint32(14),
    leastBlockFrames: view.getUint16(0),
    blockFrames: view.getUint16(2),
    longestFrameBytes: view.getUint32(6) & 0xffffff,
  };
}

/** Reads the blocks of a FLAC file, or else those that its container holds, with or without the mark "fLaC". */
export async function readMetadata(file: Decoding, held?: Uint8Array): Promise<FlacMetadata> {
  const read = async (start: number, length: number): Promise<Uint8Array> =>
    held?.subarray(start, start + length) ?? file.read(start, length);
  let info: Uint8Array = new Uint8Array(0);
  let comments: Uint8Array = info;
  const chunks = new Map<string, Uint8Array>();
  let at = tagAt(await read(0, 4), 0) === 'fLaC' ? 4 : 0;
  for (let count = 0, isLast = false; !isLast && at !== held?.length; count++) {
    const header = await read(at, 12);
    if (header.length < 4 || count > MAX_BLOCKS) throw file.error('the FLAC header is cut off or damaged');
    const [type, size] = [header[0] & 127, viewOf(header).getUint32(0) & 0xffffff];
    if (type === BLOCK.streamInfo) info = await read(at + 4, Math.min(size, STREAM_INFO_BYTES));
    if (type === BLOCK.comments) comments = await read(at + 4, Math.min(size, 1 << 16));
    // Each chunk of the WAV or AIFF original has a block: "riff", then the chunk with its own header.
    if (type === BLOCK.application && /^(riff(smpl|inst|acid)|aiff(INST|MARK))$/.test(tagAt(header, 4, 8))) {
      chunks.set(tagAt(header, 8), await read(at + 16, Math.min(size - 12, 1 << 16)));
    }
    isLast = header[0] >= 128;
    at += 4 + size;
  }
  if (info.length < STREAM_INFO_BYTES) throw file.error('the FLAC header is cut off or damaged');
  const chunk = (id: string): DataView => viewOf(chunks.get(id) ?? new Uint8Array(0));
  const { root, loop } = chunks.has('INST')
    ? readAiffSamplerChunks(chunk('INST'), chunk('MARK'))
    : await readSamplerChunks(file.name, async (id) => chunk(id), true);
  const streamInfo = readStreamInfo(viewOf(info));
  return {
    info: streamInfo,
    samplerData: { root, loop: loop ?? readLoopComments(comments) },
    channelMask: readMaskComment(comments) ?? SURROUND_MASKS[streamInfo.channelCount],
    end: at,
  };
}
