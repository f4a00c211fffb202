import { INPUT } from '../../../src/instrument/modulation';
import type { Frames, Hertz } from '../../../src/instrument/units';
import { WAVE_SHAPES } from '../../../src/instrument/voice';
import { ZERO } from '../clock';
import type { Note } from '../voice/note';
import { VoicePart } from '../voice/part';
import { scrambled } from '../random';
import { OSCILLATOR, type Slots } from './slots';
import { WAVE, type OscillatorWiring } from './wiring';

const [SINE, TRIANGLE, PULSE, SAW, RANDOM] = (['sine', 'triangle', 'pulse', 'saw', 'random'] as const).map(
  (shape) => WAVE_SHAPES.indexOf(shape),
);
const HIGHEST_RATE: Hertz = 1000;

/** A slow oscillator. It leaves its output in the moved slots. */
export class Oscillator extends VoicePart {
  private value = ZERO;
  /** Where it would be if it could jump. */
  private wanted = ZERO;
  private cycles = ZERO;
  private ageFrames: Frames = ZERO;
  private seed = 0;

  constructor(private readonly sampleRate: Hertz) {
    super();
  }

  start(wiring: OscillatorWiring, slots: Slots, note: Note): void {
    this.cycles = this.ageFrames = 0;
    this.seed = ((note.read(INPUT.zoneRandom) * 65536) | 0) + wiring.at;
    this.evaluate(wiring, slots.steady);
    this.value = this.wanted;
    this.writeOutput(wiring, slots);
  }

  advance(frames: Frames, wiring: OscillatorWiring, slots: Slots): void {
    const { steady, moved } = slots;
    const { at } = wiring;
    this.ageFrames += frames;
    const runningFrames = this.ageFrames - steady[at + OSCILLATOR.delaySeconds] * this.sampleRate;
    const rateHz = steady[at + OSCILLATOR.rateHz] + moved[at + OSCILLATOR.rateHz];
    if (runningFrames > 0 && rateHz > 0)
      this.cycles += (Math.min(frames, runningFrames) * Math.min(HIGHEST_RATE, rateHz)) / this.sampleRate;
    this.evaluate(wiring, steady);
    const steepest = (frames * wiring.steepestPerSecond) / this.sampleRate;
    this.value = Math.min(this.value + steepest, Math.max(this.value - steepest, this.wanted));
    this.writeOutput(wiring, slots);
  }

  private writeOutput({ at }: OscillatorWiring, { steady, moved }: Slots): void {
    const gain = steady[at + OSCILLATOR.gain] + moved[at + OSCILLATOR.gain];
    moved[at + OSCILLATOR.output] =
      this.value * gain * steady[at + OSCILLATOR.amplitude] * moved[at + OSCILLATOR.amplitude];
  }

  private evaluate(
    { at, waves, stepCount, cycles: mostCycles }: OscillatorWiring,
    steady: Float64Array,
  ): void {
    const seconds = this.ageFrames / this.sampleRate - Math.max(0, steady[at + OSCILLATOR.delaySeconds]);
    this.wanted = 0;
    if (!(seconds >= 0) || this.cycles >= mostCycles) return;
    let sum = 0;
    for (let i = 0; i < waves.length; i += WAVE.size) {
      const shape = waves[i + WAVE.shape];
      const cycles = this.cycles * waves[i + WAVE.ratio] + steady[at + OSCILLATOR.phase];
      const phase = cycles - Math.floor(cycles);
      let value = 0;
      if (shape === SINE) value = Math.sin(2 * Math.PI * phase);
      else if (shape === TRIANGLE) value = phase < 0.75 ? 1 - Math.abs(4 * phase - 1) : 4 * phase - 4;
      else if (shape === PULSE) value = phase < waves[i + WAVE.duty] ? 1 : 0;
      else if (shape === SAW) value = 2 * phase - 1;
      else if (shape === RANDOM)
        value = scrambled(this.seed + i, Math.floor(2 * cycles) & 0xffffff) / 2 ** 23 - 1;
      else if (stepCount > 0)
        value = Math.min(
          1,
          Math.max(-1, steady[at + OSCILLATOR.size + (((phase * stepCount) | 0) % stepCount)]),
        );
      sum += value * waves[i + WAVE.scale] + waves[i + WAVE.offset];
    }
    const fadeSeconds = steady[at + OSCILLATOR.fadeSeconds];
    this.wanted = (seconds < fadeSeconds ? (sum * seconds) / fadeSeconds : sum) || 0;
  }
}
