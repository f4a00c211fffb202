import type { Frames } from '../../../src/instrument/units';
import { FILTER_TYPES } from '../../../src/instrument/voice';
import { LANES, PASS_RAMPS, RAMP_WORDS } from '../../kernels/assembly/layout';
import type { Words } from '../../kernels/kernels';
import { ZERO, type Clock } from '../clock';
import { FILTER, NO_FILTER, type Slots } from '../modulation/slots';
import type { SectionWiring } from '../modulation/wiring';
import { NEPERS_PER_CENT, NEPERS_PER_DECIBEL } from '../nepers';
import { VoicePart } from './part';
import { Ramp, Smoothed } from './smoothed';

/** The limits of the cutoff, as fractions of the sample rate. */
const [LOWEST_CUTOFF, HIGHEST_CUTOFF] = [1e-4, 0.49];
const [LOWEST_RESONANCE_DB, HIGHEST_RESONANCE_DB] = [-12, 48];
const [LOWEST_GAIN_DB, HIGHEST_GAIN_DB] = [-96, 48];
const [NARROWEST_OCTAVES, MOST_DAMPING] = [0.001, 100];

/**
 * The coefficients of a state-variable filter. Every type is a blend of its input and its three outputs, so a type
 * can change unheard. One pole is two with a zero on one of them.
 */
export class Section extends VoicePart {
  /** False while the signal would pass untouched, and then it costs nothing. */
  isOn = false;
  /** Its ramps have arrived, and only a source can move its cutoff. */
  private isSettled = false;
  /** In cents from the sample rate. */
  private readonly cutoff = new Smoothed();
  /** A shelf's poles lie to one side of its middle, by this factor. */
  private readonly shift = new Smoothed();
  private frequencyFrom = ZERO;
  private frequency = ZERO;
  private tangent = ZERO;
  private tangentCents = NaN;
  private readonly damping = new Ramp();
  private readonly dry = new Ramp();
  private readonly low = new Ramp();
  private readonly band = new Ramp();
  private readonly high = new Ramp();

  constructor(private readonly clock: Clock) {
    super();
  }

  private get isBoundForDry(): boolean {
    return this.dry.target === 1 && this.low.target === 0 && this.band.target === 0 && this.high.target === 0;
  }

  start(wiring: SectionWiring, slots: Slots): void {
    this.isOn = false;
    this.configure(wiring, slots);
    this.dry.jump();
    this.low.jump();
    this.band.jump();
    this.high.jump();
  }

  configure(wiring: SectionWiring, slots: Slots): void {
    const { steady } = slots;
    const { at } = wiring;
    if (steady[at + FILTER.type] !== NO_FILTER) {
      const hertz = Math.max(1, steady[at + FILTER.frequencyHz]);
      this.cutoff.target =
        1200 * Math.log2(hertz / this.clock.sampleRate) + steady[at + FILTER.cutoffCents] || 0;
    }
    this.design(wiring, slots);
  }

  advance(frames: Frames, wiring: SectionWiring, slots: Slots): void {
    if (wiring.isReshaped) this.design(wiring, slots);
    if (!this.isOn) return;
    if (!this.isSettled) this.ramp(frames);
    this.frequencyFrom = this.frequency;
    this.tune(wiring, slots);
  }

  /** Writes this span's ramps into one lane of a group's pass. */
  writeRamps(floats: Float32Array, lane: Words): void {
    const at = lane + PASS_RAMPS;
    floats[at] = this.frequencyFrom;
    floats[at + LANES] = this.frequency;
    writeRamp(floats, at + RAMP_WORDS, this.damping);
    writeRamp(floats, at + 2 * RAMP_WORDS, this.dry);
    writeRamp(floats, at + 3 * RAMP_WORDS, this.low);
    writeRamp(floats, at + 4 * RAMP_WORDS, this.band);
    writeRamp(floats, at + 5 * RAMP_WORDS, this.high);
  }

  private ramp(frames: Frames): void {
    const { levelSmoothing } = this.clock;
    this.cutoff.advance(frames, levelSmoothing);
    this.shift.advance(frames, levelSmoothing);
    this.damping.step(frames, levelSmoothing);
    this.dry.step(frames, levelSmoothing);
    this.low.step(frames, levelSmoothing);
    this.band.step(frames, levelSmoothing);
    this.high.step(frames, levelSmoothing);
    const wasDry = this.dry.from === 1 && this.low.from === 0 && this.band.from === 0 && this.high.from === 0;
    this.isOn = !wasDry || !this.isBoundForDry;
    const { cutoff, shift, damping, dry, low, band, high } = this;
    const isTuned = cutoff.value === cutoff.target && shift.value === shift.target;
    this.isSettled = isTuned && damping.isStill && dry.isStill && low.isStill && band.isStill && high.isStill;
  }

  private design(wiring: SectionWiring, slots: Slots): void {
    const { steady, moved } = slots;
    const { at } = wiring;
    this.isSettled = false;
    this.dry.target = 1;
    this.low.target = this.band.target = this.high.target = 0;
    if (steady[at + FILTER.type] === NO_FILTER) return;
    this.shift.target = 1;
    this.damping.target = wiring.damping;
    const type = steady[at + FILTER.type] | 0;
    if (wiring.isBand) {
      if (FILTER_TYPES[type] === 'peak') this.dampForOctaves(at, slots);
    } else if (wiring.isResonant) {
      const decibels = steady[at + FILTER.resonanceDb] + moved[at + FILTER.resonanceDb] || 0;
      const limited = Math.min(HIGHEST_RESONANCE_DB, Math.max(LOWEST_RESONANCE_DB, decibels));
      this.damping.target *= Math.exp(-limited * NEPERS_PER_DECIBEL);
    }
    this.blend(type, wiring, slots);
    if (this.isOn || this.isBoundForDry) return;
    this.isOn = true;
    this.cutoff.jump();
    this.shift.jump();
    this.damping.jump();
    this.tune(wiring, slots);
  }

  /** As in Bristow-Johnson's "Cookbook formulae for audio EQ biquad filter coefficients". */
  private dampForOctaves(at: number, { steady, moved }: Slots): void {
    const octaves = Math.max(
      NARROWEST_OCTAVES,
      steady[at + FILTER.octaves] + moved[at + FILTER.octaves] || 0,
    );
    const fraction = Math.min(
      HIGHEST_CUTOFF,
      Math.max(LOWEST_CUTOFF, Math.exp(this.cutoff.target * NEPERS_PER_CENT)),
    );
    const radians = 2 * Math.PI * fraction;
    this.damping.target = Math.min(
      MOST_DAMPING,
      2 * Math.sinh((0.5 * Math.LN2 * octaves * radians) / Math.sin(radians)),
    );
  }

  private blend(type: number, { at, hasOnePole }: SectionWiring, { steady, moved }: Slots): void {
    const { damping, dry, low, band, high, shift } = this;
    const name = FILTER_TYPES[type];
    if (name === 'peak' || name === 'lowshelf' || name === 'highshelf') {
      const decibels = steady[at + FILTER.gainDb] + moved[at + FILTER.gainDb] || 0;
      const gain = Math.exp(
        Math.min(HIGHEST_GAIN_DB, Math.max(LOWEST_GAIN_DB, decibels)) * NEPERS_PER_DECIBEL,
      );
      const root = Math.sqrt(gain);
      if (name === 'peak') {
        damping.target /= root;
        band.target = damping.target * (gain - 1);
        return;
      }
      const spread = hasOnePole ? root : Math.sqrt(root);
      shift.target = name === 'lowshelf' ? 1 / spread : spread;
      band.target = hasOnePole ? gain - 1 : damping.target * (root - 1);
      (name === 'lowshelf' ? low : high).target = gain - 1;
    } else if (name === 'notch') band.target = -damping.target;
    else if (name === 'allpass' && !hasOnePole) band.target = -2 * damping.target;
    else {
      dry.target = 0;
      low.target = name === 'lowpass' || name === 'allpass' ? 1 : 0;
      high.target = name === 'highpass' ? 1 : name === 'allpass' ? -1 : 0;
      // Scaled by the damping, a band of two poles peaks at unity.
      if (name !== 'allpass') band.target = hasOnePole ? 1 : name === 'bandpass' ? damping.target : 0;
    }
  }

  private tune({ at, isReshaped }: SectionWiring, { moved }: Slots): void {
    const cents = this.cutoff.value + moved[at + FILTER.cutoffCents];
    if (cents !== this.tangentCents || isReshaped) {
      const fraction =
        Math.exp(cents * NEPERS_PER_CENT) + moved[at + FILTER.frequencyHz] / this.clock.sampleRate;
      this.tangent = Math.tan(
        Math.PI * (fraction > LOWEST_CUTOFF ? Math.min(HIGHEST_CUTOFF, fraction) : LOWEST_CUTOFF),
      );
      this.tangentCents = isReshaped ? NaN : cents;
    }
    this.frequency = this.tangent * this.shift.value;
  }
}

function writeRamp(floats: Float32Array, at: Words, ramp: Ramp): void {
  floats[at] = ramp.from;
  floats[at + LANES] = ramp.value;
}
