// The header of a frame of FLAC, after RFC 9639.
import { crcOf } from '../crc';
import { LEFT_SIDE, MID_SIDE } from './assembly/layout';

const crc8 = crcOf(8, 0x07);

const SAMPLE_BITS = [undefined, 8, 12, NaN, 16, 20, 24, 32];
export const MAX_HEADER_BYTES = 16;

export interface FlacFormat {
  channelCount: number;
  bits: number;
}

export interface FrameHeader {
  bytes: number;
  frames: number;
  /** The first sample's number if `countsSamples`, and otherwise the frame's. */
  number: number;
  countsSamples: boolean;
  channelCode: number;
}

/** The header at an offset, if there is a sound one that fits the stream. */
export function frameHeaderAt(bytes: Uint8Array, start: number, format: FlacFormat): FrameHeader | undefined {
  if (bytes[start] !== 0xff || (bytes[start + 1] & 0xfe) !== 0xf8) return undefined;
  const [sizeCode, rateCode] = [bytes[start + 2] >> 4, bytes[start + 2] & 15];
  const [channelCode, bits] = [
    bytes[start + 3] >> 4,
    SAMPLE_BITS[(bytes[start + 3] >> 1) & 7] ?? format.bits,
  ];
  const channelCount = channelCode < LEFT_SIDE ? channelCode + 1 : channelCode <= MID_SIDE ? 2 : 0;
  if (sizeCode === 0 || bits !== format.bits || channelCount !== format.channelCount) return undefined;

  // The number is coded as in UTF-8: the leading ones of its first byte count its bytes.
  let at = start + 4;
  const numberBytes = Math.clz32(~(bytes[at] << 24));
  let number = bytes[at++] & (0x7f >> numberBytes);
  for (let index = 1; index < numberBytes; index++) number = number * 64 + (bytes[at++] & 63);

  let frames = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) frames = bytes[at++] + 1;
  if (sizeCode === 7) frames = bytes[at++] * 256 + bytes[at++] + 1;
  at += rateCode === 12 ? 1 : rateCode > 12 ? 2 : 0;
  const isSound = at - start < MAX_HEADER_BYTES && crc8(bytes.subarray(start, at)) === bytes[at];
  const countsSamples = (bytes[start + 1] & 1) === 1;
  return isSound ? { bytes: at + 1 - start, frames, number, countsSamples, channelCode } : undefined;
}

/** All that looks like a header, the last first. */
export function* headersIn(bytes: Uint8Array, format: FlacFormat): Generator<FrameHeader> {
  for (let at = bytes.lastIndexOf(0xff); at >= 0; at = at > 0 ? bytes.lastIndexOf(0xff, at - 1) : -1) {
    const header = frameHeaderAt(bytes, at, format);
    if (header) yield header;
  }
}
