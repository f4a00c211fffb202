import type { BlockCodec } from './block-codec';

/** Fills `out` from every `stride` bytes. Each encoding has a loop of its own, so that each compiles tight. */
type ReadChannel = (data: DataView, at: number, stride: number, little: boolean, out: Float32Array) => void;

/** One byte a sample, through a table of its 256 values. */
function tabled(valueOf: (byte: number) => number): ReadChannel {
  const table = Float32Array.from({ length: 256 }, (_, byte) => valueOf(byte));
  return (data, at, stride, _little, out) => {
    for (let i = 0; i < out.length; i++, at += stride) out[i] = table[data.getUint8(at)];
  };
}

/** The two laws of ITU-T G.711. Each byte is a sign, a 3-bit exponent and a 4-bit mantissa. */
function muLaw(byte: number): number {
  const code = ~byte;
  const magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 128 ? -magnitude : magnitude) / 2 ** 15;
}

function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const [exponent, step] = [(code >> 4) & 7, ((code & 15) << 4) + 8];
  const magnitude = exponent === 0 ? step : (step + 256) << (exponent - 1);
  return (code & 128 ? magnitude : -magnitude) / 2 ** 15;
}

const readInt16: ReadChannel = (data, at, stride, little, out) => {
  for (let i = 0; i < out.length; i++, at += stride) out[i] = data.getInt16(at, little) * 2 ** -15;
};
const readInt24: ReadChannel = (data, at, stride, little, out) => {
  const [high, low] = little ? [1, 0] : [0, 2];
  for (let i = 0; i < out.length; i++, at += stride) {
    out[i] = ((data.getInt16(at + high, little) << 8) | data.getUint8(at + low)) * 2 ** -23;
  }
};
const readInt32: ReadChannel = (data, at, stride, little, out) => {
  for (let i = 0; i < out.length; i++, at += stride) out[i] = data.getInt32(at, little) * 2 ** -31;
};
const readInt64: ReadChannel = (data, at, stride, little, out) =>
  readInt32(data, at + (little ? 4 : 0), stride, little, out);
const readFloat32: ReadChannel = (data, at, stride, little, out) => {
  for (let i = 0; i < out.length; i++, at += stride) out[i] = data.getFloat32(at, little);
};
const readFloat64: ReadChannel = (data, at, stride, little, out) => {
  for (let i = 0; i < out.length; i++, at += stride) out[i] = data.getFloat64(at, little);
};

const ENCODINGS = {
  u8: { bytes: 1, read: tabled((byte) => (byte - 128) / 128) },
  s8: { bytes: 1, read: tabled((byte) => ((byte << 24) >> 24) / 128) },
  s16: { bytes: 2, read: readInt16 },
  s24: { bytes: 3, read: readInt24 },
  s24Low: { bytes: 4, read: readInt24 },
  s32: { bytes: 4, read: readInt32 },
  s64: { bytes: 8, read: readInt64 },
  f32: { bytes: 4, read: readFloat32 },
  f64: { bytes: 8, read: readFloat64 },
  muLaw: { bytes: 1, read: tabled(muLaw) },
  aLaw: { bytes: 1, read: tabled(aLaw) },
};
export type PcmEncoding = keyof typeof ENCODINGS;

export const isPcmEncoding = (name: string): name is PcmEncoding => Object.hasOwn(ENCODINGS, name);

export function pcmCodec(encoding: PcmEncoding, channelCount: number, littleEndian: boolean): BlockCodec {
  const { bytes, read } = ENCODINGS[encoding];
  const blockBytes = bytes * channelCount;
  return {
    channelCount,
    blockBytes,
    isFloat: encoding.startsWith('f'),
    framesIn: (size) => Math.floor(size / blockBytes),
    decode: (data, channels) =>
      channels.forEach((out, channel) => read(data, channel * bytes, blockBytes, littleEndian, out)),
  };
}
