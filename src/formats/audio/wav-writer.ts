import { FileError } from '../../instrument/file-error';
import type { Audio, Loop } from '../../instrument/sample';
import { clamp, type Frames, type Hertz, type MidiNote } from '../../instrument/units';
import { joinBytes, utf8, viewOf, type Bytes } from '../bytes';
import { SMPL_LOOP_TYPES } from './sampler-chunks';

export const WAV_FORMATS = ['s16', 's24', 'f32'] as const;
export type WavFormat = (typeof WAV_FORMATS)[number];

export interface WavOptions {
  format: WavFormat;
  root?: MidiNote | null;
  loop?: Loop | null;
  /** For more than two channels. */
  channelMask?: number;
  /** For the message when the audio is too long for a WAV file. */
  name?: string;
  /** For other samplers: the plain header at any depth, and no dither, so that whole numbers stay what they were. */
  isPlain?: boolean;
}

const SAMPLE_BYTES = { s16: 2, s24: 3, f32: 4 };
/** Sizes in a WAV file have 32 bits, and the headers count too. */
const MAX_DATA_BYTES = 2 ** 32 - 1024;
const BLOCK_FRAMES = 1 << 18;

const [PCM_TAG, FLOAT_TAG, EXTENSIBLE_TAG] = [1, 3, 0xfffe];
const EXTENSION_BYTES = 22;
/** The GUID of an encoding is its tag, and then these. */
const SUB_FORMAT_TAIL = [0x00100000, 0xaa000080, 0x719b3800];
/** Where none is given. Any other count gets no speakers, and so stays pairs of microphones. */
const SPEAKER_MASKS: Partial<Record<number, number>> = { 1: 0x4, 2: 0x3, 3: 0x7, 4: 0x33, 5: 0x37, 6: 0x3f };

const u16 = (value: number): number[] => [value & 255, (value >>> 8) & 255];
const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];
const chunk = (id: string, content: number[]): number[] => [...utf8(id), ...u32(content.length), ...content];

/**
 * Writes a WAV file in blocks. The file is `header()`, each result of `encode`, then `trailer()`.
 * The header's length never changes, so a stream can write it first and again at the end.
 * Integer formats get TPDF dither from a fixed seed, and clip at full scale rather than wrap.
 */
export class WavEncoder {
  frames: Frames = 0;
  private noise = 0x2545f491;

  constructor(private readonly options: WavOptions & { sampleRate: Hertz; channelCount: number }) {}

  private get frameBytes(): number {
    return SAMPLE_BYTES[this.options.format] * this.options.channelCount;
  }

  /** Throws a `FileError` if a WAV file cannot hold so many frames. */
  checkLength(frames: Frames): void {
    if (frames * this.frameBytes <= MAX_DATA_BYTES) return;
    throw new FileError(
      this.options.name ?? 'The output',
      'too long for a WAV file, which holds at most 4 GB',
    );
  }

  encode(channels: Float32Array[]): Bytes {
    const frames = channels[0].length;
    this.checkLength(this.frames + frames);
    this.frames += frames;
    const bytes = new Uint8Array(frames * this.frameBytes);
    if (this.options.format === 'f32') writeFloats(channels, viewOf(bytes));
    else this.writeIntegers(channels, bytes);
    return bytes;
  }

  /** Describes the frames encoded so far, or so many that are to come. */
  header(frames = this.frames): Bytes {
    const dataBytes = frames * this.frameBytes;
    const body = [...utf8('WAVE'), ...this.formatChunks(frames), ...utf8('data'), ...u32(dataBytes)];
    return joinBytes([utf8('RIFF'), u32(body.length + dataBytes + this.trailer(frames).length), body]);
  }

  trailer(frames = this.frames): Bytes {
    const pad = (frames * this.frameBytes) % 2 ? [0] : [];
    return joinBytes([pad, this.samplerChunk()]);
  }

  /**
   * Hardware samplers and older programs read only the plain form. At 24 bits, ffmpeg and flac warn of it, and
   * it cannot name the speakers of more than two channels.
   */
  private formatChunks(frames: Frames): number[] {
    const { format, channelCount, isPlain } = this.options;
    const [rate, bits] = [Math.round(this.options.sampleRate), SAMPLE_BYTES[format] * 8];
    const shape = [
      ...u16(channelCount),
      ...[rate, rate * this.frameBytes].flatMap(u32),
      ...[this.frameBytes, bits].flatMap(u16),
    ];
    const fact = chunk('fact', u32(frames));
    if (isPlain && format === 'f32')
      return [...chunk('fmt ', [...u16(FLOAT_TAG), ...shape, ...u16(0)]), ...fact];
    if (isPlain || (format === 's16' && channelCount <= 2)) return chunk('fmt ', [...u16(PCM_TAG), ...shape]);
    const speakers = (channelCount > 2 && this.options.channelMask) || (SPEAKER_MASKS[channelCount] ?? 0);
    const fields = [
      ...u16(EXTENSIBLE_TAG),
      ...shape,
      ...[EXTENSION_BYTES, bits].flatMap(u16),
      ...[speakers, format === 'f32' ? FLOAT_TAG : PCM_TAG, ...SUB_FORMAT_TAIL].flatMap(u32),
    ];
    if (format !== 'f32') return chunk('fmt ', fields);
    // For floats, sox looks for the size of a second extension. Four bytes keep the audio aligned.
    return [...chunk('fmt ', [...fields, ...u32(0)]), ...fact];
  }

  private samplerChunk(): number[] {
    const { root = null, loop, sampleRate } = this.options;
    if (root === null && !loop) return [];
    // Without a root, 60 plays the sample at its own pitch, as every other sampler would.
    const pitch = clamp(root ?? 60, 0, 128 - 2 ** -32);
    const note = Math.floor(pitch);
    const fraction = Math.floor((pitch - note) * 2 ** 32);
    const header = [0, 0, Math.round(1e9 / sampleRate), note, fraction, 0, 0, loop ? 1 : 0, 0];
    const record = loop ? [0, SMPL_LOOP_TYPES.indexOf(loop.type), loop.start, loop.end - 1, 0, 0] : [];
    return chunk('smpl', [...header, ...record].flatMap(u32));
  }

  /** Frame by frame, so that the dither is the same however the audio is cut into blocks. */
  private writeIntegers(channels: Float32Array[], bytes: Uint8Array): void {
    const width = SAMPLE_BYTES[this.options.format];
    const fullScale = 2 ** (8 * width - 1);
    const frames = channels[0].length;
    const ditherScale = this.options.isPlain ? 0 : 1 / 0x10000;
    let noise = this.noise;
    for (let frame = 0, at = 0; frame < frames; frame++) {
      for (let channel = 0; channel < channels.length; channel++, at += width) {
        // Xorshift. The difference of its two halves is triangular over two steps.
        noise ^= noise << 13;
        noise ^= noise >>> 17;
        noise ^= noise << 5;
        const dither = ((noise >>> 16) - (noise & 0xffff)) * ditherScale;
        const rounded = Math.floor(channels[channel][frame] * fullScale + dither + 0.5);
        const value = clamp(rounded, -fullScale, fullScale - 1) | 0;
        bytes[at] = value;
        bytes[at + 1] = value >> 8;
        if (width === 3) bytes[at + 2] = value >> 16;
      }
    }
    this.noise = noise;
  }
}

function writeFloats(channels: Float32Array[], view: DataView): void {
  const stride = 4 * channels.length;
  channels.forEach((channel, index) => {
    for (let i = 0, at = 4 * index; i < channel.length; i++, at += stride)
      view.setFloat32(at, channel[i], true);
  });
}

export function writeWav({ sampleRate, channels }: Audio, options: WavOptions): Blob {
  const encoder = new WavEncoder({ ...options, sampleRate, channelCount: channels.length });
  encoder.checkLength(channels[0].length);
  const blocks: Blob[] = [];
  for (let from = 0; from < channels[0].length; from += BLOCK_FRAMES) {
    blocks.push(
      new Blob([encoder.encode(channels.map((channel) => channel.subarray(from, from + BLOCK_FRAMES)))]),
    );
  }
  return new Blob([encoder.header(), ...blocks, encoder.trailer()], { type: 'audio/wav' });
}
