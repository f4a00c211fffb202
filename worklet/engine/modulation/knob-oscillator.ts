import { PARAMETERS } from '../../../src/instrument/parameters';
import { beatsOf } from '../../../src/instrument/tempo';
import type { Cents, Frames } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { CONTROL } from '../controls';
import { scrambled } from '../random';
import { VoicePart } from '../voice/part';
import type { Settings } from '../voice/settings';
import { Smoothed } from '../voice/smoothed';

const [SINE, TRIANGLE, SQUARE, SAW_DOWN, SAW_UP] = (
  ['sine', 'triangle', 'square', 'saw-down', 'saw-up'] as const
).map((shape) => PARAMETERS.lfoShape.choices.indexOf(shape));
const BEATS_PER_CYCLE = Float64Array.from(PARAMETERS.lfoSync.choices, (length) =>
  length === 'off' ? 0 : beatsOf(length),
);
/** An edge takes 8 ms from bottom to top, so that it does not click. The fastest sine, of 40 Hz, is just as steep. */
const STEEPEST_PER_SECOND = 252;

/**
 * The oscillator of the instrument's knobs. Unlike a zone's, it changes shape under a note and follows the beat. It
 * has no slots, so a voice pays nothing for it while its amounts are 0.
 */
export class KnobOscillator extends VoicePart {
  isOn = false;
  cutoffCents: Cents = ZERO;
  /** The factors of each side, for volume and pan. */
  left = ZERO;
  right = ZERO;
  private readonly filterDepth = new Smoothed();
  private readonly volumeDepth = new Smoothed();
  private readonly panDepth = new Smoothed();
  private cycles = ZERO;
  /** From −1 to 1. */
  private value = ZERO;
  /** Where it would be if it could jump. */
  private wanted = ZERO;
  private noteSeed = 0;

  constructor(private readonly settings: Settings) {
    super();
  }

  /** The seed chooses its random steps, unless it is synced. */
  start(seed: number): void {
    this.noteSeed = seed;
    this.isOn = false;
    this.follow();
    this.filterDepth.jump();
    this.volumeDepth.jump();
    this.panDepth.jump();
    this.left = this.right = 1;
    if (this.isOn) this.writeOutputs();
  }

  follow(): void {
    const { values } = this.settings.controls;
    this.filterDepth.target = 100 * values[CONTROL.lfoFilterSemitones];
    this.volumeDepth.target = values[CONTROL.lfoVolume];
    this.panDepth.target = values[CONTROL.lfoPan];
    if (this.isOn || !this.isWanted) return;
    this.isOn = true;
    this.cycles = 0;
    this.move(0);
    this.value = this.wanted;
  }

  advance(frames: Frames): void {
    const { levelSmoothing, sampleRate } = this.settings.clock;
    this.move(frames);
    const steepest = (frames * STEEPEST_PER_SECOND) / sampleRate;
    this.value = Math.min(this.value + steepest, Math.max(this.value - steepest, this.wanted));
    this.filterDepth.advance(frames, levelSmoothing);
    this.volumeDepth.advance(frames, levelSmoothing);
    this.panDepth.advance(frames, levelSmoothing);
    this.writeOutputs();
    this.isOn = this.isWanted || this.filterDepth.value + this.volumeDepth.value + this.panDepth.value > 0;
  }

  private get isWanted(): boolean {
    return this.filterDepth.target + this.volumeDepth.target + this.panDepth.target > 0;
  }

  /** To the end of a span. */
  private move(frames: Frames): void {
    const { clock, controls } = this.settings;
    const { values } = controls;
    const beatsPerCycle = BEATS_PER_CYCLE[values[CONTROL.lfoSync] | 0];
    if (beatsPerCycle > 0) this.cycles = (clock.beats + frames * clock.beatsPerFrame) / beatsPerCycle;
    else this.cycles += (frames * values[CONTROL.lfoRateHz]) / clock.sampleRate;
    const whole = Math.floor(this.cycles);
    const phase = this.cycles - whole;
    const shape = values[CONTROL.lfoShape];
    if (shape === SINE) this.wanted = Math.sin(2 * Math.PI * phase);
    else if (shape === TRIANGLE) this.wanted = phase < 0.75 ? 1 - Math.abs(4 * phase - 1) : 4 * phase - 4;
    else if (shape === SQUARE) this.wanted = phase < 0.5 ? 1 : -1;
    else if (shape === SAW_DOWN) this.wanted = 1 - 2 * phase;
    else if (shape === SAW_UP) this.wanted = 2 * phase - 1;
    else this.wanted = scrambled(beatsPerCycle > 0 ? 1 : this.noteSeed, whole & 0xffffff) / 2 ** 23 - 1;
  }

  /** The pan keeps the power constant. The volume only ever dips, so that it cannot overload. */
  private writeOutputs(): void {
    const gain = 1 - (this.volumeDepth.value * (1 - this.value)) / 2;
    const pan = this.panDepth.value * this.value;
    this.cutoffCents = this.filterDepth.value * this.value;
    this.left = pan === 0 ? gain : gain * Math.SQRT2 * Math.sin(((1 - pan) * Math.PI) / 4);
    this.right = pan === 0 ? gain : gain * Math.SQRT2 * Math.sin(((1 + pan) * Math.PI) / 4);
  }
}
