import type { Loop } from '../../instrument/sample';
import type { Frames, Hertz, MidiNote } from '../../instrument/units';
import { ByteReader, type Access } from '../bytes';
import type { InputFile, ReadContext } from '../input';
import { checkCount, checkDecodedSize, LIMITS } from '../limits';

export interface DecodeContext extends Access, Pick<ReadContext, 'decodeNatively'> {
  /** The header is believed where only a look at the file's end would show more. Damage is then found in playing. */
  isHasty?: boolean;
  /** The length that an earlier opening found, for a format whose header may be wrong about it. */
  knownFrames?: Frames;
  /** Gives a channel of silence to decode into. */
  allocate?(frames: Frames): Float32Array;
}

/** What a file says about how it is to be played. */
export interface SamplerData {
  root: MidiNote | null;
  loop: Loop | null;
}

export interface Shape {
  sampleRate: Hertz;
  channelCount: number;
  frames: Frames;
}

/** Decoded audio, from a frame of its file on. */
export interface Stretch {
  first: Frames;
  channels: Float32Array[];
}

/**
 * What each format's reader learns before any audio is decoded.
 * The loop is as stored: it may be a placeholder, or overrun the audio.
 */
export interface AudioSource extends Shape, Partial<SamplerData> {
  /** WAV's: a bit for each channel's speaker, the first channel's lowest. It is 0 or absent if they are not known. */
  channelMask?: number;
  /** An encoder's delay that the file does not state may fill this many frames at the start. */
  unstatedDelay?: Frames;
  /** It holds integers, so no value can be NaN or past full scale. */
  isBounded?: boolean;
  /** Only a browser can decode it. */
  isNative?: boolean;
  /**
   * A stretch that holds the frame `from`, and ends near `to` or wherever suits the format. A frame has the same
   * bits whichever call it comes from. Calls must not overlap.
   */
  decode(from: Frames, to: Frames): Promise<Stretch>;
}

/** One audio file on its way through a decoder. */
export class Decoding extends ByteReader {
  private reasons = new Set<string>();
  /** Without `step`, which only opening has. */
  readonly settings: Omit<DecodeContext, 'step'>;

  constructor(file: InputFile, { step, ...settings }: DecodeContext = {}, offset?: number, size?: number) {
    super(file, { step, ...settings }, offset, size);
    this.settings = settings;
  }

  /** A stream that lies inside this file. Its warnings are this file's. */
  part(start: number, size = this.size): Decoding {
    const context: DecodeContext = { ...this.settings, step: async (progress) => this.onStep?.(progress) };
    const part = new Decoding(this.input, context, this.offset + start, Math.min(size, this.size - start));
    part.reasons = this.reasons;
    return part;
  }

  silence(channelCount: number, frames: Frames): Float32Array[] {
    return Array.from(
      { length: channelCount },
      () => this.settings.allocate?.(frames) ?? new Float32Array(frames),
    );
  }

  /** An open file outlives the job that opened it, and is not cancelled with that. */
  endOpening(): void {
    this.onStep = undefined;
  }

  get warnings(): string[] {
    return [...this.reasons].map((reason) => this.error(reason).message);
  }

  warn(reason: string): void {
    this.reasons.add(reason);
  }

  warnCutOff(): void {
    this.warn('the file is cut off; the audio before the cut was kept');
  }

  warnDamaged(): void {
    this.warn('part of the audio is damaged');
  }

  /** `what` names an encoding or a format. */
  unsupported(what: string): Error {
    return this.error(`${what} is not supported; convert it to plain WAV or FLAC`);
  }

  /** A codec library may fail in any way on damaged data; this makes that the file's error. */
  async decodeWithLibrary<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch {
      throw this.error('its audio is too damaged to be read');
    }
  }

  async step(fraction: number): Promise<void> {
    await this.onStep?.({ label: `Reading ${this.name}`, fraction });
  }

  /** Refuses what a header claims, if it is impossible or past a limit. */
  checkShape({ sampleRate, channelCount, frames }: Shape): void {
    if (!(sampleRate >= LIMITS.lowestSampleRate && sampleRate <= LIMITS.highestSampleRate)) {
      throw this.error(`its header gives an impossible sample rate, ${sampleRate} Hz`);
    }
    if (channelCount < 1) throw this.error('its header says that it has no channels');
    checkCount(this.name, 'channels', channelCount);
    checkDecodedSize(this.name, frames * channelCount);
  }
}
