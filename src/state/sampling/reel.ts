import { peakOf } from '../../dsp/levels';
import type { Audio } from '../../instrument/sample';
import type { Seconds } from '../../instrument/units';

/** A bowed or sung note can take this long to reach the threshold. What of it is silent is trimmed later. */
export const PRE_ROLL: Seconds = 0.3;

const secondsOf = ({ channels, sampleRate }: Audio): Seconds => channels[0].length / sampleRate;

export const peakOfBlock = ({ channels }: Audio): number => Math.max(...channels.map(peakOf));

/** Collects a recording from blocks of two channels. Until one reaches the threshold, it keeps only the pre-roll. */
export class Reel {
  seconds: Seconds = 0;
  hasStarted = false;
  private readonly blocks: Audio[] = [];

  /** A `threshold` of 0 starts it at once. */
  add(block: Audio, threshold: number): void {
    this.blocks.push(block);
    this.seconds += secondsOf(block);
    this.hasStarted ||= peakOfBlock(block) >= threshold;
    while (!this.hasStarted && this.seconds - secondsOf(this.blocks[0]) >= PRE_ROLL)
      this.seconds -= secondsOf(this.blocks.splice(0, 1)[0]);
  }

  /** An output device that takes over from another may have a rate of its own. */
  accepts({ sampleRate }: Audio): boolean {
    return this.blocks.length === 0 || sampleRate === this.blocks[0].sampleRate;
  }

  /** `null` if it never started. */
  join(): Audio | null {
    if (!this.hasStarted) return null;
    const frames = this.blocks.reduce((sum, { channels }) => sum + channels[0].length, 0);
    const channels = [0, 1].map((side) => {
      const joined = new Float32Array(frames);
      this.blocks.reduce(
        (at, { channels }) => (joined.set(channels[side], at), at + channels[side].length),
        0,
      );
      return joined;
    });
    return { sampleRate: this.blocks[0].sampleRate, channels };
  }
}
