import type { Loop } from '../../instrument/sample';
import type { Frames, Hertz, MidiNote } from '../../instrument/units';
import { ByteReader } from '../bytes';
import type { InputFile, ReadContext } from '../input';
import { checkCount, checkDecodedSize, LIMITS } from '../limits';

export type DecodeContext = Pick<ReadContext, 'step' | 'decodeNatively'>;

/** What a file says about how it is to be played. */
export interface SamplerData {
  root: MidiNote | null;
  loop: Loop | null;
}

export interface Shape {
  sampleRate: Hertz;
  channelCount: number;
  /** What decoding will set aside. A damaged or compressed file may turn out to hold fewer. */
  frames: Frames;
}

/**
 * What each format's reader learns before any audio is decoded, so that limits can be checked first.
 * The loop is as stored: it may be a placeholder, or overrun the audio.
 */
export interface AudioSource extends Shape, Partial<SamplerData> {
  /** An encoder's delay that the file does not state may fill this many frames at the start. */
  unstatedDelay?: Frames;
  /** Only a browser can decode it. */
  isNative?: boolean;
  decode(): Promise<Float32Array[]>;
}

/** Keeps a range of frames, in buffers of their own length. */
export const trim = (channels: Float32Array[], start: Frames, end: Frames): Float32Array[] =>
  channels.map((channel) => (start === 0 && end >= channel.length ? channel : channel.slice(start, end)));

/** One audio file on its way through a decoder. */
export class Decoding extends ByteReader {
  constructor(
    file: InputFile,
    readonly context?: DecodeContext,
    private readonly reasons = new Set<string>(),
  ) {
    super(file);
  }

  /** A stream that lies inside this file. Its warnings are this file's. */
  part(start: number, size = this.size): Decoding {
    const blob = this.input.blob.slice(start, start + size);
    return new Decoding({ path: this.input.path, blob }, this.context, this.reasons);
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
    await this.context?.step({ label: `Decoding ${this.name}`, fraction });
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

  allocate({ channelCount, frames }: Shape): Float32Array[] {
    try {
      return Array.from({ length: channelCount }, () => new Float32Array(frames));
    } catch {
      throw this.error('there is not enough memory left to decode it');
    }
  }
}
