import type { Audio, Sample } from '../instrument/sample';

/** Equal for two records of the same audio. */
export const sampleKey = ({ fileId, bankIndices }: Sample): string =>
  `${fileId}/${bankIndices?.join() ?? ''}`;

/** Enough for the sample being edited and the one being prepared. */
const RECENT_SAMPLES = 2;

/** Decoded audio between one job and the next. The engine has its own copy, so none of this is kept for long. */
export class AudioCache {
  private readonly handedOver = new Map<string, Audio>();
  private readonly recent = new Map<string, Audio>();

  /** Holds audio that a reader decoded until it is first asked for. */
  keep(sample: Sample, audio: Audio): void {
    this.handedOver.set(sampleKey(sample), audio);
  }

  async get(sample: Sample, decode: () => Promise<Audio>): Promise<Audio> {
    const key = sampleKey(sample);
    const audio = this.handedOver.get(key) ?? this.recent.get(key) ?? (await decode());
    this.handedOver.delete(key);
    this.recent.delete(key);
    this.recent.set(key, audio);
    for (const oldest of [...this.recent.keys()].slice(0, -RECENT_SAMPLES)) this.recent.delete(oldest);
    return audio;
  }

  clear(): void {
    this.handedOver.clear();
    this.recent.clear();
  }
}
