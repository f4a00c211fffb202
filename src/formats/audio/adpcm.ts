import { clamp } from '../../instrument/units';
import { viewOf } from '../bytes';
import type { BlockCodec } from './block-codec';

interface AdpcmFormat {
  channelCount: number;
  blockBytes: number;
  bits: number;
  extension: Uint8Array;
}

/** Fills one channel's frames of the block at `at`. `out` is shorter where the block is cut short. */
type DecodeBlock = (data: DataView, at: number, channel: number, out: Float32Array) => void;

function blockCodec(
  { channelCount, blockBytes }: Pick<AdpcmFormat, 'channelCount' | 'blockBytes'>,
  framesInBlock: (bytes: number) => number,
  decodeBlock: DecodeBlock,
): BlockCodec {
  const blockFrames = framesInBlock(blockBytes);
  return {
    channelCount,
    blockBytes,
    framesIn: (bytes) => Math.floor(bytes / blockBytes) * blockFrames + framesInBlock(bytes % blockBytes),
    decode: (data, channels) =>
      channels.forEach((out, channel) => {
        for (let frame = 0, at = 0; frame < out.length; frame += blockFrames, at += blockBytes) {
          decodeBlock(data, at, channel, out.subarray(frame, frame + blockFrames));
        }
      }),
  };
}

const toInt16 = (value: number): number => clamp(value, -32768, 32767);

const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
  107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724,
  796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026,
  4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500,
  20350, 22385, 24623, 27086, 29794, 32767,
];
const IMA_INDEX_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];

/** The state of one channel of IMA ADPCM. */
class Ima {
  value = 0;
  index = 0;

  next(code: number): number {
    const step = IMA_STEPS[Math.min(88, this.index)];
    const change =
      (step >> 3) + (code & 4 ? step : 0) + (code & 2 ? step >> 1 : 0) + (code & 1 ? step >> 2 : 0);
    this.value = toInt16(code & 8 ? this.value - change : this.value + change);
    this.index = clamp(this.index + IMA_INDEX_CHANGES[code & 7], 0, 88);
    return this.value / 32768;
  }
}

/** In WAV: four bytes of state for each channel, then the channels take turns with eight codes each. */
export function imaCodec(format: AdpcmFormat): BlockCodec | undefined {
  const turnBytes = 4 * format.channelCount;
  if (format.bits !== 4 || format.blockBytes < 2 * turnBytes) return undefined;
  const framesInBlock = (bytes: number): number => Math.max(0, Math.floor(bytes / turnBytes) * 8 - 7);
  const state = new Ima();
  return blockCodec(format, framesInBlock, (data, block, channel, out) => {
    const at = block + 4 * channel;
    state.value = data.getInt16(at, true);
    state.index = data.getUint8(at + 2);
    out[0] = state.value / 32768;
    for (let i = 0; i < out.length - 1; i++) {
      const byte = data.getUint8(at + (1 + (i >> 3)) * turnBytes + ((i & 7) >> 1));
      out[i + 1] = state.next(i & 1 ? byte >> 4 : byte & 15);
    }
  });
}

/** In AIFC: packets of 34 bytes for each channel in turn, with two of state and 64 codes. */
export function appleImaCodec(channelCount: number): BlockCodec {
  const blockBytes = 34 * channelCount;
  const states = Array.from({ length: channelCount }, () => new Ima());
  const framesInBlock = (bytes: number): number => (bytes === blockBytes ? 64 : 0);
  const codec = blockCodec({ channelCount, blockBytes }, framesInBlock, (data, block, channel, out) => {
    const [at, state] = [block + 34 * channel, states[channel]];
    const [value, index] = [data.getInt16(at) & ~127, data.getInt16(at) & 127];
    // The packet stores only the top nine bits, so the running value is better wherever it agrees.
    if (index !== state.index || Math.abs(value - state.value) > 127) Object.assign(state, { value, index });
    for (let i = 0; i < out.length; i++) {
      const byte = data.getUint8(at + 2 + (i >> 1));
      out[i] = state.next(i & 1 ? byte >> 4 : byte & 15);
    }
  });
  function mark(): () => void {
    const saved = states.map(({ value, index }) => ({ value, index }));
    return () => states.forEach((state, channel) => Object.assign(state, saved[channel]));
  }
  return { ...codec, mark };
}

const MICROSOFT_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];

/** Seven bytes of state for each channel, field by field, then one code for each channel in turn. */
export function microsoftCodec(format: AdpcmFormat): BlockCodec | undefined {
  const { channelCount } = format;
  const headerBytes = 7 * channelCount;
  const predictors = viewOf(format.extension.subarray(4));
  const predictorCount = Math.floor(predictors.byteLength / 4);
  if (format.bits !== 4 || format.blockBytes <= headerBytes || predictorCount === 0) return undefined;
  const framesInBlock = (bytes: number): number =>
    bytes < headerBytes ? 0 : 2 + Math.floor((2 * (bytes - headerBytes)) / channelCount);
  return blockCodec(format, framesInBlock, (data, at, channel, out) => {
    const field = (index: number): number =>
      data.getInt16(at + channelCount * (1 + 2 * index) + 2 * channel, true);
    const predictor = 4 * Math.min(predictorCount - 1, data.getUint8(at + channel));
    const [lastWeight, olderWeight] = [
      predictors.getInt16(predictor, true),
      predictors.getInt16(predictor + 2, true),
    ];
    let [step, last, older] = [field(0), field(1), field(2)];
    out.set([older / 32768, last / 32768]);
    for (let i = 2, nibble = channel; i < out.length; i++, nibble += channelCount) {
      const byte = data.getUint8(at + headerBytes + (nibble >> 1));
      const code = nibble & 1 ? byte & 15 : byte >> 4;
      const predicted = (last * lastWeight + older * olderWeight) >> 8;
      older = last;
      last = toInt16(predicted + ((code << 28) >> 28) * step);
      step = clamp((MICROSOFT_ADAPTATION[code] * step) >> 8, 16, 1 << 20);
      out[i] = last / 32768;
    }
  });
}
