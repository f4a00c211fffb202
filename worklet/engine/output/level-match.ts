import type { Frames, Seconds } from '../../../src/instrument/units';
import type { Heap } from '../../kernels/kernels';
import { ZERO, type Clock } from '../clock';
import { Smoothed } from '../voice/smoothed';
import type { Route } from './route';

/** Too long to follow the beats between an alias and a partial, which would pass them on to the clean mode. */
const MEMORY: Seconds = 0.4;
/** Each note loses another share of its level, so it starts the measuring afresh, unless that has only just begun. */
const SHORTEST_MEASURING: Seconds = 0.06;
/** What is measured sooner than this tells more of the two modes' delays than of their levels. */
const FIRST_READING: Seconds = 0.015;
/** −20 dB. Beyond it, one of the two lacks the sound altogether, and that is no matter of level. */
const LEAST_GAIN = 0.1;
/** Keeps the ratio defined in silence. */
const FLOOR_ENERGY = 1e-20;

/** Turns the louder of A and B down to the RMS of the other. The gains do not depend on which is heard. */
export class LevelMatch {
  private energyA = ZERO;
  private energyB = ZERO;
  private measuredSeconds: Seconds = ZERO;
  private noteSerial = 0;
  private readonly gainA = new Smoothed();
  private readonly gainB = new Smoothed();

  constructor(
    private readonly heap: Heap,
    private readonly clock: Clock,
  ) {}

  reset(): void {
    this.energyA = this.energyB = this.measuredSeconds = 0;
    this.gainA.value = this.gainA.target = this.gainB.value = this.gainB.target = 1;
  }

  measure(a: Route, b: Route, frames: Frames, noteSerial: number): void {
    const { floats } = this.heap;
    if (noteSerial !== this.noteSerial && this.measuredSeconds >= SHORTEST_MEASURING)
      this.energyA = this.energyB = this.measuredSeconds = 0;
    this.noteSerial = noteSerial;
    this.measuredSeconds += frames / this.clock.sampleRate;
    const kept = Math.exp(-frames / (MEMORY * this.clock.sampleRate));
    let energyA = kept * this.energyA + FLOOR_ENERGY;
    let energyB = kept * this.energyB + FLOOR_ENERGY;
    for (let i = 0; i < 2 * frames; i++) {
      energyA += floats[a.output + i] * floats[a.output + i];
      energyB += floats[b.output + i] * floats[b.output + i];
    }
    if (!(energyA + energyB < Infinity)) return;
    this.energyA = energyA;
    this.energyB = energyB;
    if (this.measuredSeconds < FIRST_READING) return;
    const ratio = Math.sqrt(energyB / energyA);
    this.gainA.target = Math.max(LEAST_GAIN, Math.min(1, ratio));
    this.gainB.target = Math.max(LEAST_GAIN, Math.min(1, 1 / ratio));
  }

  /** Leaves the chosen one in A's output. */
  choose(a: Route, b: Route, frames: Frames, isB: boolean): void {
    const { floats } = this.heap;
    const chosen = isB ? this.gainB : this.gainA;
    const from = isB ? b.output : a.output;
    let gain = chosen.value;
    this.gainA.advance(frames, this.clock.levelSmoothing);
    this.gainB.advance(frames, this.clock.levelSmoothing);
    const slope = (chosen.value - gain) / (2 * frames);
    for (let i = 0; i < 2 * frames; i++, gain += slope) floats[a.output + i] = gain * floats[from + i];
  }
}
