// Finds the sound frames among the bytes of a FLAC file, whichever stream they belong to.
import type { Frames } from '../../../instrument/units';
import type { Decoding } from '../decoding';
import { MOST_INPUT_BYTES } from './assembly/layout';
import { sharedDecoder, type FrameDecoder } from './decoder';
import { frameHeaderAt, MAX_HEADER_BYTES, type FlacFormat, type FrameHeader } from './frame';

/** Each failure may have cost a whole frame's work, so a file that is all false starts must be given up. */
const MAX_DAMAGED_FRAMES = 1000;
export const SEARCH_BYTES = 1 << 14;

/** A frame that has just been decoded, and is still in the decoder. */
export interface Scanned {
  header: FrameHeader;
  offset: number;
  bytes: number;
  decoder: FrameDecoder;
}

export interface Scan {
  offset: number;
  /** How much to read at first. */
  likelyBytes: number;
  /** The scan ends after so many bytes without a frame. */
  mostGapBytes: number;
}

/** Twice the size of a frame that is not compressed at all. */
export const mostFrameBytes = ({ channelCount, bits }: FlacFormat, frames: Frames): number =>
  Math.ceil((Math.max(frames, 4608) * channelCount * (bits + 1)) / 4) + 64;

/** Hands each sound frame from an offset on to `take`, for as long as that wants more. */
export async function scanFrames(
  file: Decoding,
  format: FlacFormat,
  { offset, likelyBytes, mostGapBytes }: Scan,
  take: (frame: Scanned) => boolean,
): Promise<void> {
  const decoder = sharedDecoder();
  let length = Math.max(SEARCH_BYTES, Math.ceil(likelyBytes));
  let [start, gapStart, failures] = [offset, offset, 0];
  while (start < file.size && start - gapStart <= mostGapBytes) {
    const bytes = await file.read(start, Math.min(MOST_INPUT_BYTES, length));
    decoder.load(bytes);
    const hasMore = start + bytes.length < file.size;
    let at = 0;
    while (at < bytes.length && !(hasMore && at + MAX_HEADER_BYTES > bytes.length)) {
      const header = frameHeaderAt(bytes, at, format);
      if (!header) {
        const next = bytes.indexOf(0xff, at + 1);
        at = next < 0 ? bytes.length : next;
        continue;
      }
      const mostBytes = mostFrameBytes(header, header.frames);
      const size = decoder.decode(at, Math.min(bytes.length, at + mostBytes), header);
      if (size > 0) {
        if (!take({ header, offset: start + at, bytes: size, decoder })) return;
        gapStart = start + at + size;
      } else if (hasMore && at + mostBytes > bytes.length) {
        // It may have failed only because the rest of it has not been read.
        length = Math.max(length, mostBytes + SEARCH_BYTES);
        break;
      } else if (++failures > MAX_DAMAGED_FRAMES) throw file.error('its audio is too damaged to be read');
      at += size || 1;
    }
    start += at;
    // A long gap is crossed in ever longer reads.
    length = Math.max(length, start - gapStart);
  }
}
