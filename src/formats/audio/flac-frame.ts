// One frame of FLAC, after RFC 9639. Samples are held as doubles, in which even 32-bit audio is exact.
import { crcOf } from './crc';
import { BitReader } from './flac-bits';

const crc8 = crcOf(8, 0x07);
const crc16 = crcOf(16, 0x8005);

const SAMPLE_BITS = [undefined, 8, 12, NaN, 16, 20, 24, 32];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const STEREO = { leftSide: 8, sideRight: 9, midSide: 10 };
const MAX_HEADER_BYTES = 16;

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
  const channelCount =
    channelCode < STEREO.leftSide ? channelCode + 1 : channelCode <= STEREO.midSide ? 2 : 0;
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

/**
 * Decodes the frame that begins `bytes` into `blocks`, one for each channel and as long as the frame.
 * Gives the frame's length in bytes, or nothing if it is damaged. Three bytes must follow it.
 */
export function decodeFrame(
  bytes: Uint8Array,
  { bytes: headerBytes, channelCode }: FrameHeader,
  bits: number,
  blocks: Float64Array[],
): number | undefined {
  const reader = new BitReader(bytes);
  reader.position = 8 * headerBytes;
  const sideChannel = channelCode < STEREO.leftSide ? -1 : channelCode === STEREO.sideRight ? 0 : 1;
  try {
    blocks.forEach((block, channel) =>
      readSubframe(reader, channel === sideChannel ? bits + 1 : bits, block),
    );
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  const length = Math.ceil(reader.position / 8) + 2;
  if (crc16(bytes.subarray(0, length)) !== 0) return undefined;
  if (sideChannel >= 0) restoreStereo(channelCode, blocks[0], blocks[1]);
  return length;
}

function readSubframe(reader: BitReader, sampleBits: number, out: Float64Array): void {
  const type = reader.unsigned(7);
  const wastedBits = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = sampleBits - wastedBits;
  const isFixed = type >= 8 && type <= 12;
  const isLinear = type >= 32 && type < 64;
  if (bits < 1 || !(type <= 1 || isFixed || isLinear)) throw new RangeError('No such subframe');

  const order = isLinear ? type - 31 : isFixed ? type - 8 : type === 1 ? out.length : 1;
  for (let i = 0; i < order; i++) out[i] = reader.signed(bits);
  if (type === 0) out.fill(out[0]);
  if (isFixed || isLinear) {
    const weights = isFixed ? Float64Array.from(FIXED_PREDICTORS[order]) : readWeights(reader, order);
    readResidual(reader, order, out);
    predict(weights, out);
  }
  if (wastedBits > 0) for (let i = 0, scale = 2 ** wastedBits; i < out.length; i++) out[i] *= scale;
}

/** With the predictor's shift folded in, which is exact since it is a power of two. */
function readWeights(reader: BitReader, order: number): Float64Array {
  const precision = reader.unsigned(4) + 1;
  const scale = 2 ** -reader.signed(5);
  const weights = new Float64Array(order);
  for (let i = 0; i < order; i++) weights[i] = reader.signed(precision) * scale;
  return weights;
}

function readResidual(reader: BitReader, order: number, out: Float64Array): void {
  const parameterBits = 4 + reader.unsigned(2);
  const partitionFrames = out.length / 2 ** reader.unsigned(4);
  if (parameterBits > 5 || !Number.isInteger(partitionFrames) || partitionFrames < order) {
    throw new RangeError('No such residual');
  }
  for (let from = order, to = partitionFrames; to <= out.length; from = to, to += partitionFrames) {
    const parameter = reader.unsigned(parameterBits);
    if (parameter < (1 << parameterBits) - 1) reader.rice(parameter, out, from, to);
    else for (let i = from, bits = reader.unsigned(5); i < to; i++) out[i] = reader.signed(bits);
  }
}

function predict(weights: Float64Array, out: Float64Array): void {
  const order = weights.length;
  for (let i = order; i < out.length; i++) {
    let sum = 0;
    // The newest sample comes last, so the rest of the sum need not wait for it.
    for (let j = order - 1; j >= 0; j--) sum += weights[j] * out[i - 1 - j];
    out[i] += Math.floor(sum);
  }
}

function restoreStereo(channelCode: number, left: Float64Array, right: Float64Array): void {
  if (channelCode === STEREO.leftSide) {
    for (let i = 0; i < left.length; i++) right[i] = left[i] - right[i];
  } else if (channelCode === STEREO.sideRight) {
    for (let i = 0; i < left.length; i++) left[i] += right[i];
  } else {
    for (let i = 0; i < left.length; i++) {
      left[i] += Math.ceil(right[i] / 2);
      right[i] = left[i] - right[i];
    }
  }
}
