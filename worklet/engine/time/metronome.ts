import type { Frames, Hertz, Seconds } from '../../../src/instrument/units';
import { ZERO, type Clock } from '../clock';

export interface MetronomeSettings {
  /** It clicks on the beats before this one: 0 for a count-in alone. */
  untilBeat: number;
  beatsPerBar: number;
  /** The peak of an accent, up to `LOUDEST_CLICK`. */
  gain: number;
}

/** Up to here, a click that is scaled by 1 − x² cannot take music x past full scale. */
const LOUDEST_CLICK = 0.5;
const CLICK: Seconds = 0.04;
const RISE: Seconds = 0.001;
const [ACCENT, PLAIN]: Hertz[] = [1760, 1320];
const PLAIN_SHARE = 0.6;

/** A struck sine whose level and slope begin and end at zero. */
function strike(hertz: Hertz, peak: number, sampleRate: Hertz): Float32Array {
  return Float32Array.from({ length: CLICK * sampleRate }, (_, frame) => {
    const seconds = frame / sampleRate;
    const rise = Math.sin(0.5 * Math.PI * Math.min(1, seconds / RISE)) ** 2;
    return peak * rise * (1 - seconds / CLICK) ** 4 * Math.sin(2 * Math.PI * hertz * seconds);
  });
}

/** It has an output of its own, so that it is in no effect, export or resampling. */
export class Metronome {
  private untilBeat = ZERO;
  private beatsPerBar = ZERO;
  private gain = ZERO;
  private readonly accent: Float32Array;
  private readonly plain: Float32Array;
  /** What is yet to be heard, as a ring, so that a restart adds a click and cuts none short. */
  private readonly coming: Float32Array;
  private at: Frames = 0;
  private framesToRest: Frames = 0;
  private nextBeat = ZERO;
  private restartCount = -1;

  /** `delay` is that of the music, in the limiter. */
  constructor(
    private readonly clock: Clock,
    private readonly delay: Frames,
  ) {
    this.accent = strike(ACCENT, 1, clock.sampleRate);
    this.plain = strike(PLAIN, PLAIN_SHARE, clock.sampleRate);
    this.coming = new Float32Array(2 * this.accent.length + delay);
  }

  set({ untilBeat, beatsPerBar, gain }: MetronomeSettings): void {
    this.untilBeat = untilBeat;
    this.beatsPerBar = beatsPerBar;
    this.gain = gain;
  }

  /** Call after the engine has rendered the music. `click` is mono, and silent as it comes. */
  render(left: Float32Array, right: Float32Array, click: Float32Array): void {
    const { clock, coming } = this;
    if (this.restartCount !== clock.restartCount) this.nextBeat = Math.ceil(clock.restartBeats);
    this.restartCount = clock.restartCount;
    const frame = Math.round(left.length + (this.nextBeat - clock.beats) / clock.beatsPerFrame);
    if (frame < left.length) {
      if (this.nextBeat < this.untilBeat) this.strikeAt(Math.max(0, frame) | 0);
      this.nextBeat++;
    }
    for (let i = 0; i < click.length && this.framesToRest > 0; i++, this.framesToRest--) {
      const room = 1 - Math.max(left[i] * left[i], right[i] * right[i]);
      click[i] = room * Math.max(-LOUDEST_CLICK, Math.min(LOUDEST_CLICK, coming[this.at]));
      coming[this.at] = 0;
      this.at = (this.at + 1) % coming.length;
    }
  }

  private strikeAt(frame: Frames): void {
    const { coming, delay, beatsPerBar, gain } = this;
    const sound = this.nextBeat % beatsPerBar === 0 ? this.accent : this.plain;
    const from = this.at + frame + delay;
    for (let i = 0; i < sound.length; i++) coming[(from + i) % coming.length] += gain * sound[i];
    this.framesToRest = frame + delay + sound.length;
  }
}
