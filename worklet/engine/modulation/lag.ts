import type { Frames, Hertz } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { VoicePart } from '../voice/part';
import { LAG, type Slots } from './slots';

/** Goes to each new value in a straight line. `at` is its first slot. */
export class Lag extends VoicePart {
  private value = ZERO;
  private goal = ZERO;
  private framesLeft: Frames = ZERO;

  constructor(private readonly sampleRate: Hertz) {
    super();
  }

  start(at: number, { steady, moved }: Slots): void {
    moved[at + LAG.output] = this.value = this.goal = steady[at + LAG.value];
    this.framesLeft = 0;
  }

  advance(frames: Frames, at: number, { steady, moved }: Slots): void {
    if (steady[at + LAG.value] !== this.goal) {
      this.goal = steady[at + LAG.value];
      this.framesLeft = steady[at + LAG.output] * this.sampleRate;
    }
    this.value =
      frames < this.framesLeft
        ? this.value + ((this.goal - this.value) * frames) / this.framesLeft
        : this.goal;
    this.framesLeft -= frames;
    moved[at + LAG.output] = this.value;
  }
}
