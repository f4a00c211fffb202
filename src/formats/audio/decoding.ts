import type { Audio, Loop } from '../../instrument/sample';
import type { Hertz, MidiNote } from '../../instrument/units';
import { ByteReader } from '../bytes';
import type { InputFile, ReadContext } from '../input';
import { checkCount, checkDecodedSize, LIMITS } from '../limits';

export type DecodeContext = Pick<ReadContext, 'step' | 'decodeNatively'>;

/** What a file says about how it is to be played. */
export interface SamplerData {
  root: MidiNote | null;
  loop: Loop | null;
}

/** What each format's reader gives. The loop is as stored: it may be a placeholder, or overrun the audio. */
export type Recording = Audio & Partial<SamplerData>;

/** One audio file on its way through a decoder. */
export class Decoding extends ByteReader {
  private readonly reasons = new Set<string>();

  constructor(
    file: InputFile,
    readonly context?: DecodeContext,
  ) {
    super(file);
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

  async step(fraction: number): Promise<void> {
    await this.context?.step({ label: `Decoding ${this.name}`, fraction });
  }

  /** Refuses what a header claims, if it is impossible or past a limit. */
  checkShape(sampleRate: Hertz, channelCount: number, frames: number): void {
    if (!(sampleRate >= LIMITS.lowestSampleRate && sampleRate <= LIMITS.highestSampleRate)) {
      throw this.error(`its header gives an impossible sample rate, ${sampleRate} Hz`);
    }
    if (channelCount < 1) throw this.error('its header says that it has no channels');
    checkCount(this.name, 'channels', channelCount);
    checkDecodedSize(this.name, frames * channelCount);
  }

  allocate(sampleRate: Hertz, channelCount: number, frames: number): Audio {
    this.checkShape(sampleRate, channelCount, frames);
    return { sampleRate, channels: Array.from({ length: channelCount }, () => new Float32Array(frames)) };
  }
}
