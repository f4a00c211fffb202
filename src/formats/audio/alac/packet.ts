// A packet of Apple Lossless is a list of elements, each with one channel or a pair.
import type { Frames } from '../../../instrument/units';
import { BitReader } from './bits';
import { predict, type Predictor } from './predictor';
import { readResiduals, type Coding } from './residuals';

export interface AlacFormat extends Coding {
  packetFrames: Frames;
  bits: number;
  channelCount: number;
}

const ELEMENT = { single: 0, pair: 1, lowFrequency: 3, data: 4, fill: 6 };

interface ElementHeader {
  channelCount: number;
  frames: Frames;
  /** So many low bits of each sample are stored apart, as they are. */
  plainBits: number;
  isUncompressed: boolean;
}

/** The header of the next element that holds audio, if it is sound. */
function readHeader(bits: BitReader, format: AlacFormat): ElementHeader | undefined {
  let kind = bits.unsigned(3);
  for (; kind === ELEMENT.data || kind === ELEMENT.fill; kind = bits.unsigned(3)) skipElement(bits, kind);
  if (kind !== ELEMENT.single && kind !== ELEMENT.pair && kind !== ELEMENT.lowFrequency) return undefined;
  const unused = bits.unsigned(16) & 0xfff;
  const [isShort, plainBytes, isUncompressed] = [bits.unsigned(1), bits.unsigned(2), bits.unsigned(1) === 1];
  const frames = isShort ? bits.unsigned(32) : format.packetFrames;
  if (unused !== 0 || frames > format.packetFrames || 8 * plainBytes >= format.bits || bits.isOverrun)
    return undefined;
  return { channelCount: kind === ELEMENT.pair ? 2 : 1, frames, plainBits: 8 * plainBytes, isUncompressed };
}

function skipElement(bits: BitReader, kind: number): void {
  const isAligned = kind === ELEMENT.data && (bits.unsigned(5) & 1) === 1;
  let bytes = bits.unsigned(kind === ELEMENT.data ? 8 : 4);
  if (kind === ELEMENT.data && bytes === 255) bytes += bits.unsigned(8);
  if (kind === ELEMENT.fill && bytes === 15) bytes += bits.unsigned(8) - 1;
  if (isAligned) bits.position += -bits.position & 7;
  bits.position += 8 * bytes;
}

function readChannelSetup(bits: BitReader, format: AlacFormat): { predictor: Predictor; coding: Coding } {
  const [mode, shift, rateQuarters, order] = [4, 4, 3, 5].map((count) => bits.unsigned(count));
  const weights = Int16Array.from({ length: order }, () => bits.signed(16));
  return {
    predictor: { weights, shift, isDifferenced: mode !== 0 },
    coding: { ...format, rate: (format.rate * rateQuarters) >> 2 },
  };
}

/** A pair may be stored as a weighted middle and a difference. */
function unmix([left, right]: Int32Array[], weight: number, shift: number): void {
  for (let at = 0; at < left.length; at++) {
    const difference = right[at];
    right[at] = left[at] - (Math.imul(weight, difference) >> shift);
    left[at] = right[at] + difference;
  }
}

function readElement(bits: BitReader, format: AlacFormat, header: ElementHeader): Int32Array[] | undefined {
  const { channelCount, frames, plainBits } = header;
  const channels = Array.from({ length: channelCount }, () => new Int32Array(frames));
  if (header.isUncompressed) {
    for (let at = 0; at < frames; at++) for (const values of channels) values[at] = bits.signed(format.bits);
    return bits.isOverrun ? undefined : channels;
  }
  const [mixShift, mixWeight] = [bits.unsigned(8), bits.signed(8)];
  const setups = channels.map(() => readChannelSetup(bits, format));
  const plainStart = bits.position;
  bits.position += plainBits * channelCount * frames;
  // A difference needs one bit more.
  const sampleBits = format.bits - plainBits + channelCount - 1;
  for (const [index, { coding, predictor }] of setups.entries()) {
    if (sampleBits > 32 || !readResiduals(bits, coding, sampleBits, channels[index])) return undefined;
    predict(channels[index], predictor, sampleBits);
  }
  if (channelCount === 2 && mixWeight !== 0) unmix(channels, mixWeight, mixShift);
  const end = bits.position;
  bits.position = plainStart;
  for (let at = 0; plainBits > 0 && at < frames; at++)
    for (const values of channels) values[at] = (values[at] << plainBits) | bits.unsigned(plainBits);
  bits.position = end;
  return channels;
}

function toFloats(values: Int32Array, bits: number): Float32Array {
  const [floats, spareBits] = [new Float32Array(values.length), 32 - bits];
  for (let at = 0; at < values.length; at++) floats[at] = (values[at] << spareBits) * 2 ** -31;
  return floats;
}

export const framesInPacket = (head: Uint8Array, format: AlacFormat): Frames | undefined =>
  readHeader(new BitReader(head), format)?.frames;

/** Gives nothing if the packet is damaged. */
export function decodePacket(packet: Uint8Array, format: AlacFormat): Float32Array[] | undefined {
  const bits = new BitReader(packet);
  const channels: Float32Array[] = [];
  while (channels.length < format.channelCount) {
    const header = readHeader(bits, format);
    const element = header && readElement(bits, format, header);
    if (!element || element[0].length !== (channels[0] ?? element[0]).length) return undefined;
    channels.push(...element.map((values) => toFloats(values, format.bits)));
  }
  // There is no checksum, but damage seldom leaves the last sample just before the end.
  const isAtEnd = packet.length - bits.position / 8 < 2 || bits.unsigned(3) >= ELEMENT.data;
  return isAtEnd && channels.length === format.channelCount ? channels : undefined;
}
