// The header of a frame of FLAC, after RFC 9639.
import type { Hertz } from '../../../instrument/units';
import { crcOf } from '../crc';
import { LEFT_SIDE, MID_SIDE } from './assembly/layout';

const crc8 = crcOf(8, 0x07);

const SAMPLE_BITS = [undefined, 8, 12, NaN, 16, 20, 24, 32];
const SAMPLE_RATES = [
  undefined,
  88200,
  176400,
  192000,
  8000,
  16000,
  22050,
  24000,
  32000,
  44100,
  48000,
  96000,
];
export const MAX_HEADER_BYTES = 16;

export interface FlacFormat {
  sampleRate: Hertz;
  channelCount: number;
  bits: number;
}

export interface FrameHeader extends FlacFormat {
  bytes: number;
  frames: number;
  /** The first sample's number if `countsSamples`, and otherwise the frame's. */
  number: number;
  countsSamples: boolean;
  channelCode: number;
}

/** The header at an offset, if there is a sound one. What it does not state is as in `format`. */
export function frameHeaderAt(bytes: Uint8Array, start: number, format: FlacFormat): FrameHeader | undefined {
  if (bytes[start] !== 0xff || (bytes[start + 1] & 0xfe) !== 0xf8) return undefined;
  const [sizeCode, rateCode] = [bytes[start + 2] >> 4, bytes[start + 2] & 15];
  const [channelCode, bits] = [
    bytes[start + 3] >> 4,
    SAMPLE_BITS[(bytes[start + 3] >> 1) & 7] ?? format.bits,
  ];
  const channelCount = channelCode < LEFT_SIDE ? channelCode + 1 : channelCode <= MID_SIDE ? 2 : 0;
  if (sizeCode === 0 || rateCode === 15 || Number.isNaN(bits) || channelCount === 0) return undefined;

  // The number is coded as in UTF-8: the leading ones of its first byte count its bytes.
  let at = start + 4;
  const numberBytes = Math.clz32(~(bytes[at] << 24));
  let number = bytes[at++] & (0x7f >> numberBytes);
  for (let index = 1; index < numberBytes; index++) number = number * 64 + (bytes[at++] & 63);

  let frames = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) frames = bytes[at++] + 1;
  if (sizeCode === 7) frames = bytes[at++] * 256 + bytes[at++] + 1;
  let sampleRate = SAMPLE_RATES[rateCode] ?? format.sampleRate;
  if (rateCode === 12) sampleRate = 1000 * bytes[at++];
  if (rateCode > 12) sampleRate = (rateCode === 14 ? 10 : 1) * (bytes[at++] * 256 + bytes[at++]);
  const isSound = at - start < MAX_HEADER_BYTES && crc8(bytes.subarray(start, at)) === bytes[at];
  const countsSamples = (bytes[start + 1] & 1) === 1;
  if (!isSound) return undefined;
  return {
    bytes: at + 1 - start,
    frames,
    number,
    countsSamples,
    channelCode,
    sampleRate,
    channelCount,
    bits,
  };
}

/** The last of all that looks like a header, and where it is. */
export function lastHeaderIn(bytes: Uint8Array, format: FlacFormat): [FrameHeader, number] | undefined {
  for (let at = bytes.lastIndexOf(0xff); at >= 0; at = at > 0 ? bytes.lastIndexOf(0xff, at - 1) : -1) {
    const header = frameHeaderAt(bytes, at, format);
    if (header) return [header, at];
  }
  return undefined;
}

export const isSameFormat = (a: FlacFormat, b: FlacFormat): boolean =>
  a.sampleRate === b.sampleRate && a.channelCount === b.channelCount && a.bits === b.bits;

/** For a message: what `format` has that `other` has not. */
export function describeDifference(format: FlacFormat, other: FlacFormat): string {
  const { sampleRate, channelCount, bits } = format;
  return [
    sampleRate !== other.sampleRate && `a sample rate of ${sampleRate} Hz`,
    bits !== other.bits && `a depth of ${bits} bits`,
    channelCount !== other.channelCount && `${channelCount} channel${channelCount > 1 ? 's' : ''}`,
  ]
    .filter(Boolean)
    .join(' and ');
}
